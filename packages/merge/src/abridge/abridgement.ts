// The three versions of one file, less what is steady in them, and the way back to a whole file.
import { levelOf } from '../core/text.ts';
import type { Document, Paragraph } from '../splitter.ts';
import { type Cutter, Unfit } from './cutter.ts';
import { aroundMoves, piecesNamed, type Run, runsIn, steadyIn } from './entries.ts';
import { pinLooseLinks } from './links.ts';
import { ListAbridgement, listingOf } from './lists.ts';
import { omitRows } from './rows.ts';
import { each, NAMES, type Piece, type Splice, shifted, stretchOf, type Three, Version } from './version.ts';

/** A key that a splitter reads as a cutter does. */
const PLAIN_KEY = /^[\w.:-]+$/;

export class Abridgement {
  readonly versions: Three<Version>;
  private readonly cutter: Cutter;
  private readonly runs: Run[];
  private readonly restorers: ((merged: Version) => Splice[])[] = [];
  private readonly contents: ListAbridgement | undefined;

  constructor(cutter: Cutter, versions: Three<Version>) {
    this.cutter = cutter;
    this.versions = versions;
    const { base, edited, fresh } = versions;
    edited.pin(edited.cut.pins?.() ?? []);
    pinLooseLinks(versions);
    const steady = steadyIn(versions);
    const front = this.listIn(each(versions, ({ pieces }) => pieces[0] as Piece));
    this.contents = front?.isContents ? front : undefined;
    // The deepest line of the contents tells how deep they go.
    const levels = new Map([...steady].reverse().map(([key, { base }]) => [base.level, key]));
    const listed = [...(this.contents?.keptKeys((key) => steady.has(key)) ?? [])].flatMap((key) => key ?? []);
    const kept = [aroundMoves(base, edited), aroundMoves(base, fresh), [...levels.values()], listed];
    this.runs = runsIn(versions, steady, new Set(kept.flat()));
    const gone = new Set<string | undefined>();
    for (const pieces of this.runs.flatMap((run) => run.pieces)) {
      gone.add(pieces.base.key);
      for (const name of NAMES)
        for (const span of versions[name].spansOf(pieces[name])) versions[name].omit(span);
    }
    if (this.contents) this.omitLines(this.contents, (key) => gone.has(key));
    for (const { key, level } of base.pieces) {
      const pieces = level > 0 && !gone.has(key) && piecesNamed(versions, key);
      if (pieces) this.abridgeEntry(pieces);
    }
  }

  /** Refuses an abridged version if the splitter reads it otherwise than the cutter did. */
  confirm(name: keyof Three<unknown>, { blocks }: Document): void {
    const headings = new Set(
      blocks.filter(levelOf).flatMap((block) => [(block as Paragraph).anchor, (block as Paragraph).text]),
    );
    const isMisread = this.runs.some(({ next }) => PLAIN_KEY.test(next) && !headings.has(next));
    // Contents that were not cut would be made again without the entries that are left out.
    const contents = blocks.filter(
      (block) => block.kind === 'generated' && /^(?:TOC|contents)$/.test(block.text),
    );
    if (isMisread || (name === 'edited' && contents.length > (this.contents ? 1 : 0))) throw new Unfit();
  }

  /** The merged file, with all that was left out. */
  restore(content: Uint8Array): Uint8Array {
    const cut = this.cutter.open(content);
    if (!cut) throw new Unfit();
    const merged = new Version(cut);
    const entries = this.runs.map(({ pieces, next }) => {
      const start = merged.find(next)?.start;
      if (start === undefined) throw new Unfit();
      const bytes = this.versions.edited.bytesOf(stretchOf(pieces.map(({ edited }) => edited)));
      return { start, end: start, bytes };
    });
    const { edited } = this.versions;
    const annexes = this.runs
      .flatMap(({ pieces }) => pieces.flatMap((piece) => edited.spansOf(piece.edited).slice(1)))
      .sort((a, b) => a.start - b.start)
      .map((span) => {
        const bytes = edited.bytesOf(span);
        const start = cut.annexes?.placeFor(bytes) ?? 0;
        return { start, end: start, bytes };
      });
    return merged.spliced([...entries, ...annexes, ...this.restorers.flatMap((restore) => restore(merged))]);
  }

  private listIn(pieces: Three<Piece>): ListAbridgement | undefined {
    const { cutter, versions } = this;
    const fresh = listingOf(cutter, versions.fresh, pieces.fresh);
    if (!fresh) return undefined;
    // A list may be a tenth of the file, and is mostly the same in each version.
    const [base, edited] = (['base', 'edited'] as const).map((name) => {
      const [version, piece] = [versions[name], pieces[name]];
      if (!version.agrees(piece, versions.fresh, pieces.fresh)) return listingOf(cutter, version, piece);
      return {
        ...fresh,
        lines: shifted(
          fresh.lines.map((line) => ({ ...line })),
          piece.start - pieces.fresh.start,
        ),
      };
    });
    if (!base || !edited) return undefined;
    // Such a line may be that of an entry that is left out.
    if (fresh.isContents && fresh.lines.some(({ key }) => key === undefined || !versions.fresh.has(key)))
      return undefined;
    return new ListAbridgement(cutter, versions, pieces.base.key, { base, edited, fresh });
  }

  private omitLines(list: ListAbridgement, goes: (key: string | undefined) => boolean): void {
    list.omit(goes);
    this.restorers.push((merged) => list.restore(merged));
  }

  private abridgeEntry(pieces: Three<Piece>): void {
    const list = this.listIn(pieces);
    if (list && !list.isContents) {
      const kept = list.keptKeys(() => true);
      this.omitLines(list, (key) => !kept.has(key));
      return;
    }
    const restore = omitRows(this.cutter, this.versions, pieces);
    if (restore) this.restorers.push(restore);
  }
}
