// The three-way merge of the blocks of one entry, as patches to the edited file.
import type { Finding, MergeInput } from '../api.ts';
import type { Block, Document, Editor, Generated, Group, Paragraph, Versions } from '../splitter.ts';
import { withoutAgreed } from './agreed.ts';
import { type Alignment, align, alignCells, type RowHeirs } from './align.ts';
import type { Journal } from './journal.ts';
import { DOUBT_NOTE, isChapterNote, isNote, ORPHAN_NOTE } from './notes.ts';
import { dropsChangedObject, rivalObjects, wordedBeyond } from './objects.ts';
import { surplus } from './sequences.ts';
import { type Stretch, stretchesOf } from './stretches.ts';
import {
  insertion,
  isMark,
  levelOf,
  markupOf,
  type Patch,
  paragraphsOf,
  patched,
  replacement,
  sayTheSame,
  textOf,
  textOfAll,
  undated,
} from './text.ts';
import { mergeWords } from './words.ts';

export interface Setting<D> {
  files: Versions<D>;
  editor: Editor<D>;
  journal: Journal;
  find(kind: Finding['kind'], offset: number | undefined, yours: string, theirs: string): void;
  change(before: string, after: string): void;
  carry(markup: string): string;
  rowHeirs?: RowHeirs;
  /** Is told of the base's blocks whose return would not undo this merge. */
  lose?(base: Blocks): void;
  /** Is told of the one paragraph that the user changed in what is now marked. */
  strand?(base: Paragraph, edited: Paragraph): void;
  /** The file's own base is missing, so what differs from this one need not be the user's. */
  unsure: boolean;
  sides: MergeInput['sides'];
  /** Each change is tracked, so no more than that is replaced. */
  tracking: boolean;
  /** What precedes the blocks, where they are not a whole entry. */
  before?: Block;
  /** Contents wait until the headings are settled. */
  regenerate(edited: Generated, fresh: Generated): Patch;
}

type Blocks = readonly Block[];

/** The paragraphs that the user wrote or changed, or put an object in. */
export function writtenIn(base: Blocks, edited: Blocks): Paragraph[] {
  if (sayTheSame(base, edited)) return [];
  const key = ({ text, objects = [] }: Paragraph): string => [text.trim(), ...objects].join('\0');
  const paragraphs = paragraphsOf(edited).filter((paragraph) => key(paragraph) !== '' && !isNote(paragraph));
  const own = new Set(surplus(paragraphs.map(key), paragraphsOf(base).map(key)));
  return paragraphs.filter((paragraph) => own.has(key(paragraph)));
}

export class BlockMerge<D extends Document> {
  private readonly setting: Setting<D>;
  private readonly editor: Editor<D>;
  /** Blocks that this merge removed or replaced, and so has no more to say about. */
  private readonly settled = new Set<Block>();
  private readonly rewritten = new Map<Block, string>();

  constructor(setting: Setting<D>) {
    this.setting = setting;
    this.editor = setting.editor;
  }

  /** With no base, nothing is deleted, and every difference from the fresh text is marked. */
  merge(base: Blocks | undefined, edited: Blocks, fresh: Blocks, start: number): Patch[] {
    const unchanged = base && !this.isInDoubt(base, edited) && this.isUnchanged(base, 'fresh', fresh);
    const patches = unchanged ? [] : this.list(base, edited, fresh, start);
    this.account(base ?? fresh, edited);
    return patches;
  }

  /** Counts the user's paragraphs, and reports the marks of earlier builds. */
  account(base: Blocks, edited: Blocks): void {
    const { journal, find } = this.setting;
    const own = writtenIn(base, edited).filter(
      (paragraph) => !isMark(paragraph) && !this.settled.has(paragraph),
    );
    journal.report.kept += own.length;
    for (const paragraph of own) journal.promised.push(this.rewritten.get(paragraph) ?? paragraph.text);
    const paragraphs = paragraphsOf(edited);
    for (const [index, mark] of paragraphs.entries()) {
      if (!isMark(mark) || this.settled.has(mark) || isChapterNote(mark)) continue;
      const before = paragraphs[index - 1] ?? this.setting.before;
      const yours = (isNote(mark) && levelOf(before) && paragraphs[index + 1]) || before;
      const words = yours ? textOf(yours) : '';
      if (isNote(mark)) find(mark.text === DOUBT_NOTE ? 'doubtful' : 'orphan', mark.start, words, '');
      else find('conflict', mark.start, words, mark.text);
    }
  }

  /** An entry that the source no longer has keeps its heading and the user's blocks. */
  orphan(base: Blocks, edited: Blocks, start: number): Patch[] {
    const own = new Set<Block>(writtenIn(base, edited));
    const heading = levelOf(edited[0]) ? edited[0] : undefined;
    const stays = (block: Block): boolean =>
      block === heading || paragraphsOf([block]).some((p) => own.has(p));
    const patches = edited.filter((block) => !stays(block)).map((block) => this.remove(block));
    this.account(base, edited);
    this.setting.find('orphan', start, textOfAll(own.size > 0 ? [...own] : edited.slice(0, 1)), '');
    return [insertion(heading?.end ?? start, this.note(ORPHAN_NOTE, heading)), ...patches];
  }

  /** An entry that neither the base nor the source has, in a file where that does not make it the user's. */
  doubt([heading, ...rest]: Blocks): Patch[] {
    if (!heading || isNote(rest[0])) return [];
    this.setting.find('doubtful', heading.start, textOfAll(rest), '');
    return [insertion(heading.end, this.note(DOUBT_NOTE, heading))];
  }

  note(text: string, after: Block | undefined): string {
    const { journal, sides } = this.setting;
    const advice = journal.advice[text === DOUBT_NOTE ? 'doubtful' : 'orphan'];
    return sides === 'bases' ? '' : this.editor.mark(text, advice, after);
  }

  private isInDoubt(base: Blocks, edited: Blocks): boolean {
    return this.setting.unsure && !sayTheSame(base, edited);
  }

  /** Whether a version has the very markup of the base. */
  private isUnchanged(base: Blocks, version: 'edited' | 'fresh', blocks: Blocks): boolean {
    const { files } = this.setting;
    const isSame = (block: Block, index: number): boolean =>
      markupOf(files.base as D, block) === markupOf(files[version] as D, blocks[index] as Block);
    // A note lies apart from the markup that refers to it.
    return base.length === blocks.length && base.every(isSame) && sayTheSame(base, blocks);
  }

  private get freshFile(): D {
    return this.setting.files.fresh as D;
  }

  private list(
    known: Blocks | undefined,
    edited: Blocks,
    fresh: Blocks,
    start: number,
    cells = false,
  ): Patch[] {
    const rest = cells ? undefined : withoutAgreed(known ?? [], edited, fresh, this.setting.rowHeirs);
    const open = rest ?? { base: known ?? [], edited, fresh };
    const aligner: typeof align = cells ? alignCells : align;
    const user = aligner(open.base, open.edited, 'user');
    const source = aligner(open.base, open.fresh, 'source', this.setting.rowHeirs);
    const stretches = stretchesOf(open.base, open.edited, user);
    /** The last edited block that stands for each fresh one, where new blocks can follow it. */
    const standing = new Map(rest?.standing);
    const claimed = new Set([...stretches.flatMap((stretch) => stretch.edited), ...standing.values()]);
    const twins = aligner(
      open.edited.filter((block) => !claimed.has(block) && !isNote(block)),
      open.fresh.filter((block) => !source.from.has(block)),
      'loose',
    );
    for (const [theirs, mine] of standing)
      if (textOf(mine) === textOf(theirs)) this.editor.relate?.(mine, theirs, this.setting.files);
    const carried = new Map<Block, string>();
    const patches: Patch[][] = [];
    for (const [mine, theirs] of twins.to) {
      const differ = textOf(mine) !== textOf(theirs) || wordedBeyond([theirs], [mine]).length > 0;
      if (differ && known && !this.setting.unsure) continue;
      standing.set(theirs, mine);
      claimed.add(mine);
      patches.push(this.twin(mine, theirs, edited));
    }
    const revival = known ? [] : this.revive(edited);
    patches.push(revival);
    this.relate(user, source);
    for (const stretch of stretches) {
      const freshes = stretch.base.flatMap((block) => source.to.get(block) ?? []);
      const changes = this.stretch(stretch, freshes, edited);
      const [first, last, origin] = [stretch.edited[0], stretch.edited.at(-1), stretch.base[0] as Block];
      if (
        first &&
        last &&
        freshes.length === 1 &&
        source.moved.has(origin) &&
        !user.moved.has(origin) &&
        !isMark(first) &&
        first.kind !== 'generated'
      ) {
        const span = { start: first.start, end: last.end };
        carried.set(
          freshes[0] as Block,
          patched(this.setting.files.edited.source, span, changes, this.setting.carry),
        );
        patches.push([replacement(span, '')]);
        continue;
      }
      patches.push(changes);
      if (last && !user.moved.has(origin)) for (const block of freshes) standing.set(block, last);
    }
    if (this.setting.unsure) patches.push(this.doubts(edited, claimed));
    const ends = endsOfAdditions(edited, claimed);
    // The text of an entry that returns goes above the notes that outlived it.
    if (revival.length > 0) ends.delete(edited[0] as Block);
    let offset = edited[0]?.start ?? start;
    let before: Block | undefined;
    for (const block of fresh) {
      const mine = standing.get(block);
      before = mine ?? before;
      if (mine) offset = ends.get(mine) ?? mine.end;
      else if (carried.has(block)) patches.push([insertion(offset, carried.get(block) ?? '')]);
      else if (!source.from.has(block)) patches.push([insertion(offset, this.add(block, before))]);
    }
    return patches.flat();
  }

  private relate(user: Alignment, source: Alignment): void {
    for (const [base, fresh] of source.to) {
      const edited = user.to.get(base);
      if (edited) this.editor.relate?.(edited, fresh, this.setting.files);
    }
  }

  /** Marks each block that only the edited file has, unless it is marked already. */
  private doubts(edited: Blocks, claimed: Set<Block>): Patch[] {
    return edited.flatMap((block, index) => {
      const [last, next] = [paragraphsOf([block]).at(-1), edited[index + 1]];
      if (claimed.has(block) || levelOf(block) || !last || textOf(block).trim() === '') return [];
      if (isMark(last) || (next && isMark(next))) return [];
      this.setting.find('doubtful', block.start, textOf(block), '');
      return insertion(last.end, this.note(DOUBT_NOTE, last));
    });
  }

  /** An orphaned entry that the source has again needs no note under its heading. */
  private revive([heading, note]: Blocks): Patch[] {
    return levelOf(heading) && note && isNote(note) ? [this.remove(note)] : [];
  }

  /** Two blocks that correspond, with no base to tell who changed what. */
  private twin(edited: Block, fresh: Block, siblings: Blocks): Patch[] {
    if (edited.kind === 'generated') return [this.setting.regenerate(edited, fresh as Generated)];
    this.editor.relate?.(edited, fresh, this.setting.files);
    if (textOf(edited) === textOf(fresh)) return this.anchored(edited, fresh);
    if (edited.kind === 'paragraph') {
      if (this.isRedated([fresh], [edited])) return this.takeTheirs(edited, fresh as Paragraph);
      return edited.marked
        ? [this.renew(edited, fresh as Paragraph, siblings)]
        : this.conflict([edited], [fresh as Paragraph]);
    }
    return this.list(
      undefined,
      edited.children,
      (fresh as Group).children,
      edited.inside ?? edited.start,
      edited.kind === 'row',
    );
  }

  /** A heading of the user's that the source now has too takes its anchor, so that links find it. */
  private anchored(edited: Block, fresh: Block): Patch[] {
    if (edited.kind !== 'paragraph' || fresh.kind !== 'paragraph') return [];
    return edited.level && !edited.anchor && fresh.anchor ? this.takeTheirs(edited, fresh) : [];
  }

  private takeTheirs(edited: Paragraph, fresh: Paragraph): Patch[] {
    const files = { ...this.setting.files, base: this.setting.files.edited };
    const pieces = mergeWords([edited], [edited], [fresh])?.[0] ?? [];
    if (edited.text !== fresh.text) {
      this.settled.add(edited);
      this.setting.journal.redated.push(edited);
    }
    return [
      replacement(edited, this.editor.rewrite({ edited, origin: { base: edited, fresh }, pieces, files })),
    ];
  }

  /** Whether only the date of another build tells one paragraph from another. */
  private isRedated(generated: Blocks, edited: Blocks): boolean {
    if (!(this.setting.sides || this.setting.unsure) || generated.length > 1 || edited.length > 1)
      return false;
    const [before, after] = [textOfAll(generated), textOfAll(edited)];
    return before !== after && undated(before) === undated(after);
  }

  private stretch({ base, edited }: Stretch, fresh: Block[], siblings: Blocks): Patch[] {
    const inDoubt = this.isInDoubt(base, edited);
    if (!inDoubt && this.isUnchanged(base, 'fresh', fresh)) return [];
    const [mine, theirs] = [edited[0], fresh[0]];
    if (!mine) {
      const news = textOfAll(base) === textOfAll(fresh) ? wordedBeyond(fresh, base) : [textOfAll(fresh)];
      if (!theirs) this.setting.lose?.(base);
      else if (inDoubt && textOfAll(fresh)) this.setting.find('doubtful', undefined, '', textOfAll(fresh));
      else if (news.length > 0) this.setting.find('changed-deleted', undefined, '', news.join('; '));
      return [];
    }
    if (!theirs) return this.withdraw(base, edited);
    if (mine.kind === 'generated') return [this.setting.regenerate(mine, theirs as Generated)];
    if (mine.kind === 'paragraph') {
      if (mine.marked && isMark(theirs) && mine.text === theirs.text) return [];
      if (mine.marked && writtenIn(base, edited).length === 0)
        return [this.renew(mine, theirs as Paragraph, siblings)];
      if (this.isRedated(base, edited) && this.isRedated(fresh, edited))
        return this.takeTheirs(mine, theirs as Paragraph);
      if (inDoubt && textOfAll(edited) !== textOfAll(fresh)) {
        const next = siblings[siblings.indexOf(edited.at(-1) as Block) + 1];
        return next && isMark(next) ? [] : this.conflict(edited as Paragraph[], fresh as Paragraph[]);
      }
      return this.paragraphs(base as Paragraph[], edited as Paragraph[], fresh as Paragraph[]);
    }
    if (this.isUnchanged(base, 'edited', edited) && !this.setting.tracking) {
      const [added, gone] = [writtenIn(base, fresh), writtenIn(fresh, base)];
      for (let index = 0; index < Math.max(added.length, gone.length); index++)
        this.setting.change(gone[index]?.text ?? '', added[index]?.text ?? '');
      // They would pass for the user's, if the user made a copy of them.
      for (const paragraph of paragraphsOf(edited)) this.settled.add(paragraph);
      return [replacement(mine, this.editor.adopt(theirs, this.freshFile))];
    }
    const children = (block: Block | undefined): Blocks => (block as Group).children;
    return this.list(
      children(base[0]),
      mine.children,
      children(theirs),
      mine.inside ?? mine.start,
      mine.kind === 'row',
    );
  }

  private paragraphs(base: Paragraph[], edited: Paragraph[], fresh: Paragraph[]): Patch[] {
    const { files } = this.setting;
    const origin = { base: base[0] as Paragraph, fresh: fresh[0] as Paragraph };
    const merged = mergeWords(base, edited, fresh);
    if (!merged || dropsChangedObject(merged, base, edited)) {
      this.strand(base, edited);
      const patches = this.conflict(edited, fresh);
      const [heading] = edited;
      if (!heading?.level) return patches;
      // Links must still find the entry, under its new anchor.
      const pieces = [{ text: heading.text, edited: { paragraph: heading, offset: 0 } }];
      return [
        replacement(heading, this.editor.rewrite({ edited: heading, origin, pieces, files })),
        ...patches,
      ];
    }
    const rivals = rivalObjects(base, edited, fresh);
    if (rivals) this.setting.find('overruled', edited[0]?.start, ...rivals);
    return edited.map((paragraph, index) => {
      const pieces = merged[index] ?? [];
      const text = pieces.map((piece) => piece.text).join('');
      this.rewritten.set(paragraph, text);
      this.setting.change(paragraph.text, text);
      const change = { edited: paragraph, origin: index === 0 ? origin : undefined, pieces, files };
      return replacement(paragraph, this.editor.rewrite(change));
    });
  }

  private conflict(edited: Paragraph[], fresh: Paragraph[]): Patch[] {
    const last = edited.at(-1) as Paragraph;
    this.setting.find('conflict', last.start, textOfAll(edited), textOfAll(fresh));
    return fresh.map((paragraph) => insertion(last.end, this.mark(paragraph, last)));
  }

  private mark(paragraph: Paragraph, after: Block | undefined): string {
    if (this.setting.sides === 'bases') return '';
    return this.editor.mark({ paragraph, from: this.freshFile }, this.setting.journal.advice.conflict, after);
  }

  /** An open conflict follows the source, and ends if the source comes round to the user's words. */
  private renew(mark: Paragraph, fresh: Paragraph, siblings: Blocks): Patch {
    const before = siblings[siblings.indexOf(mark) - 1] ?? this.setting.before;
    const yours = before ? textOf(before) : '';
    const removal = this.remove(mark);
    if (yours === fresh.text) return removal;
    this.setting.find('conflict', mark.start, yours, fresh.text);
    return replacement(mark, removal.text + this.mark(fresh, before));
  }

  private withdraw(base: Blocks, edited: Blocks): Patch[] {
    const own = writtenIn(base, edited);
    const last = paragraphsOf(edited).at(-1);
    if (own.length === 0 || !last) {
      this.setting.lose?.(base);
      return edited.map((block) => this.remove(block));
    }
    this.strand(base, edited);
    this.setting.find('orphan', last.start, textOfAll(own), '');
    return [insertion(last.end, this.note(ORPHAN_NOTE, last))];
  }

  private strand(base: Blocks, edited: Blocks): void {
    this.setting.lose?.(base);
    const [[was, ...alsoWas], [is, ...alsoIs]] = [writtenIn(edited, base), writtenIn(base, edited)];
    if (was && is && alsoWas.length + alsoIs.length === 0) this.setting.strand?.(was, is);
  }

  remove(block: Block): Patch {
    for (const paragraph of paragraphsOf([block])) {
      this.settled.add(paragraph);
      if (!paragraph.marked) this.setting.change(paragraph.text, '');
    }
    return replacement(block, this.editor.remove?.(block, this.setting.files.edited) ?? '');
  }

  private add(block: Block, after: Block | undefined): string {
    if (isMark(block)) return isNote(block) ? this.note(block.text, after) : this.mark(block, after);
    for (const { text } of paragraphsOf([block])) this.setting.change('', text);
    return this.editor.adopt(block, this.freshFile);
  }
}

/** Where the user's additions after each block end, so that new text does not come between them. */
function endsOfAdditions(edited: Blocks, claimed: Set<Block>): Map<Block, number> {
  const ends = new Map<Block, number>();
  let host: Block | undefined;
  for (const block of edited) {
    if (claimed.has(block)) host = block;
    else if (levelOf(block)) host = undefined;
    if (host) ends.set(host, block.end);
  }
  return ends;
}
