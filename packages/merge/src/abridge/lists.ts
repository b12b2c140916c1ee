// Leaves lines out of the contents or an index. If the merge makes the list again, the fresh lines are put
// back in the style that it gave to their like; if not, the edited list is.
import { groupBy } from '../core/sequences.ts';
import { bufferOf } from '../text/bytes.ts';
import { type Cut, type Cutter, type Line, Unfit } from './cutter.ts';
import {
  originsOf,
  type Piece,
  type Splice,
  shifted,
  stretchOf,
  type Three,
  type Version,
} from './version.ts';

export interface Listing {
  isContents: boolean;
  lines: Line[];
  texts: string[];
}

export function listingOf(cutter: Cutter, version: Version, piece: Piece | undefined): Listing | undefined {
  const markup = piece && cutter.list ? version.markupOf(piece) : '';
  const list = cutter.list?.(markup);
  if (!piece || !list || list.lines.length === 0) return undefined;
  const texts = list.lines.map(({ start, end }) => markup.slice(start, end));
  return { isContents: list.isContents, texts, lines: shifted(list.lines, piece.start) };
}

/** A word processor that updates a list changes its page numbers, and what stands between them. */
function withoutPages({ gist }: Cut): Cut['gist'] {
  return gist && ((markup) => gist(markup)?.replace(/(?:[\s,]+\d+)*\s*$/, ''));
}

/** Whether a line opens a list, or has no other right after it. */
function isOuter(lines: readonly Line[], index: number): boolean {
  return index === 0 || lines[index + 1]?.start !== lines[index]?.end;
}

export class ListAbridgement {
  readonly isContents: boolean;
  private readonly cutter: Cutter;
  private readonly versions: Three<Version>;
  private readonly key: string;
  private readonly lists: Three<Listing>;
  /** The line of the base that each edited one is. */
  private readonly origins: (Line | undefined)[];
  /** Whether the source left the list as it was. */
  private readonly isSteady: boolean;
  private readonly gone = { edited: new Set<Line>(), fresh: new Set<Line>() };

  constructor(cutter: Cutter, versions: Three<Version>, key: string, lists: Three<Listing>) {
    this.cutter = cutter;
    this.versions = versions;
    this.key = key;
    this.lists = lists;
    this.isContents = lists.fresh.isContents;
    this.isSteady = versions.base.agrees(
      stretchOf(lists.base.lines),
      versions.fresh,
      stretchOf(lists.fresh.lines),
    );
    const gists = { base: withoutPages(versions.base.cut), own: withoutPages(versions.edited.cut) };
    this.origins = originsOf(lists.edited.texts, lists.base.texts, gists).map(
      (index) => lists.base.lines[index ?? -1],
    );
  }

  /** The keys whose lines must stay: the essential ones, and a `typical` line of each style. */
  keptKeys(isTypical: (key: string) => boolean): Set<string | undefined> {
    const { origins, lists, cutter, versions } = this;
    const { base, edited, fresh } = lists;
    // The merge must still see that the source changed the list.
    const differing = fresh.texts.findIndex((text, index) => text !== base.texts[index]);
    const essential = [
      base.lines[differing],
      fresh.lines[differing],
      ...base.lines.filter((_, index) => isOuter(base.lines, index)),
      ...fresh.lines.filter((line, index) => isOuter(fresh.lines, index) || versions.fresh.isPinned(line)),
      ...origins.filter((_, index) => isOuter(edited.lines, index)),
    ];
    const kept = new Set([undefined, ...essential.map((line) => line?.key)]);
    if (!cutter.variable) return kept;
    const styles = new Set<string>();
    const variable = new RegExp(cutter.variable, 'g');
    for (const [index, { key }] of fresh.lines.entries()) {
      if (key === undefined || kept.has(key) || !isTypical(key)) continue;
      const style = fresh.texts[index]?.replace(variable, '\0') ?? '';
      if (!styles.has(style)) kept.add(key);
      styles.add(style);
    }
    return kept;
  }

  omit(goes: (key: string | undefined) => boolean): void {
    const { versions, lists, origins, gone } = this;
    for (const line of lists.base.lines) if (goes(line.key)) versions.base.omit(line);
    for (const line of lists.fresh.lines) if (goes(line.key)) gone.fresh.add(line);
    for (const [index, line] of lists.edited.lines.entries())
      if (goes(origins[index]?.key) && !versions.edited.isPinned(line)) gone.edited.add(line);
    for (const line of gone.fresh) versions.fresh.omit(line);
    for (const line of gone.edited) versions.edited.omit(line);
  }

  restore(merged: Version): Splice[] {
    const { versions, lists, gone } = this;
    if (gone.edited.size + gone.fresh.size === 0) return [];
    const list = listingOf(this.cutter, merged, merged.find(this.key));
    if (!list) throw new Unfit();
    const kept = lists.edited.lines.filter((line) => !gone.edited.has(line));
    const isAsEdited =
      this.isSteady &&
      kept.length === list.lines.length &&
      kept.every((line, index) => versions.edited.agrees(line, merged, list.lines[index] as Line));
    const places = isAsEdited ? new Map(kept.map((line, index) => [line, index])) : this.placesIn(list);
    const name = isAsEdited ? 'edited' : 'fresh';
    const restyle = isAsEdited ? undefined : this.restyler(list, places);
    const { lines, texts } = lists[name];
    const splices: Splice[] = [];
    for (let next = 0; next < lines.length; next++) {
      const first = next;
      while (gone[name].has(lines[next] as Line)) next++;
      if (next === first) continue;
      const start = list.lines[places.get(lines[next] as Line) ?? -1]?.start;
      if (start === undefined) throw new Unfit();
      const bytes = isAsEdited
        ? versions.edited.bytesOf(stretchOf(lines.slice(first, next)))
        : bufferOf(texts.slice(first, next).map(restyle ?? String));
      splices.push({ start, end: start, bytes });
    }
    return splices;
  }

  /** Where the merged list has each fresh line that was kept. */
  private placesIn({ lines }: Listing): Map<Line, number> {
    const free = groupBy([...lines.keys()].reverse(), (index) => lines[index]?.key ?? '');
    const places = new Map<Line, number>();
    for (const line of this.lists.fresh.lines) {
      const place = this.gone.fresh.has(line) ? undefined : free.get(line.key ?? '')?.pop();
      if (place !== undefined) places.set(line, place);
    }
    return places;
  }

  /** Learns from the kept lines what the editor makes of a fresh one. Nothing, if it copies them. */
  private restyler(list: Listing, places: Map<Line, number>): ((line: string) => string) | undefined {
    const { variable } = this.cutter;
    if (!variable) return undefined;
    const { lines, texts } = this.lists.fresh;
    const styleOf = (parts: string[]): string => parts.filter((_, index) => index % 2 === 0).join('\0');
    const models = new Map<string, string[]>();
    let copies = true;
    for (const [index, line] of lines.entries()) {
      const place = places.get(line) ?? 0;
      // The first and the last line hold the field itself.
      if (place === 0 || place === list.lines.length - 1 || index === 0 || index === lines.length - 1)
        continue;
      const [before, after] = [texts[index] ?? '', list.texts[place] ?? ''];
      const [parts, model] = [before.split(variable), after.split(variable)];
      copies &&= before === after;
      if (parts.length === model.length && parts.every((part, at) => at % 2 === 0 || part === model[at]))
        models.set(styleOf(parts), model);
    }
    if (copies) return undefined;
    return (line) => {
      const parts = line.split(variable);
      const model = models.get(styleOf(parts));
      if (!model) throw new Unfit();
      return parts.map((part, at) => (at % 2 === 0 ? model[at] : part)).join('');
    };
  }
}
