// Resolves the marks of the entries that the user names.
import type { Resolved, ResolveInput } from '../api.ts';
import type { Block, Document, Splitter } from '../splitter.ts';
import { Descent } from './descent.ts';
import { chapterOf, type Entry, entriesOf, isBelow } from './entries.ts';
import { inFile } from './files.ts';
import { MarkedFile } from './marks.ts';
import { foldOwnHeadings, Matching } from './matching.ts';
import { isChapterNote, isNoted } from './notes.ts';
import { isMark, paragraphsOf } from './text.ts';

/** A name may be qualified in part, and a class stands for its members. */
function isCalled(given: string, name: string, entry: Entry | undefined): boolean {
  const wanted = given.replace(/(?<!operator ?)\(\)$/, '');
  if (`::${name}::`.includes(`::${wanted}::`)) return true;
  if (!entry) return false;
  // Of an orphan, only its heading may be known.
  const isHeading = wanted === entry.title || (name === entry.title && wanted.endsWith(`::${name}`));
  return isHeading || wanted === chapterOf(entry).title;
}

export function resolve<D extends Document>(splitter: Splitter<D>, input: ResolveInput): Resolved {
  return inFile(input.path, () => new Resolution(splitter, input).run());
}

class Resolution<D extends Document> {
  private readonly input: ResolveInput;
  private readonly file: D;
  private readonly marked: MarkedFile<D>;
  private readonly origins: ReadonlyMap<Entry, Entry<D>>;
  private readonly entries: Entry[];
  private readonly result = { resolved: [] as string[], open: [] as string[], used: new Set<string>() };
  /** The entries that are to go, unless something stays below them. */
  private readonly leaving = new Set<Entry>();
  private readonly unresolved = new Set<Entry>();

  constructor(splitter: Splitter<D>, input: ResolveInput) {
    const { path, content, base } = input;
    this.input = input;
    this.file = splitter.split(content);
    this.marked = new MarkedFile(splitter, this.file);
    const found = entriesOf(path, this.file);
    this.origins = Matching.ofEdits(base ? entriesOf(path, splitter.split(base)) : [], found).from;
    this.entries = foldOwnHeadings(found, (entry) => this.origins.get(entry));
  }

  run(): Resolved {
    const { subjects = [], content, isLeftOver } = this.input;
    const descent = new Descent({ subjects: () => subjects, ancestorsOf: () => undefined });
    for (const entry of this.entries)
      this.settle(entry.blocks, () => descent.nameOf({ fresh: entry }), entry);
    for (const { role, blocks } of this.file.asides ?? []) this.settle(blocks, () => role);
    const { resolved, open, used } = this.result;
    if (resolved.length === 0) return { content, resolved, open, used: [] };
    const isSpent = this.removeEntries() && isLeftOver;
    return { content: isSpent ? undefined : this.marked.finish(), resolved, open, used: [...used] };
  }

  private settle(blocks: Block[], nameOf: () => string, entry?: Entry): void {
    const marks = paragraphsOf(blocks).filter((mark) => isMark(mark) && !isChapterNote(mark));
    if (marks.length === 0) return;
    const { names, side } = this.input;
    const name = nameOf();
    const fitting = names.filter((given) => isCalled(given, name, entry));
    const isChosen = names.length === 0 || fitting.length > 0;
    this.result[isChosen ? 'resolved' : 'open'].push(...marks.map(() => name));
    for (const given of fitting) this.result.used.add(given);
    if (!isChosen) {
      if (entry) this.unresolved.add(entry);
    } else if (entry && side === 'source' && isNoted(entry) && !this.origins.has(entry)) {
      this.leaving.add(entry);
    } else {
      for (const mark of marks)
        this.marked.settle(mark, side, blocks, entry && this.origins.get(entry)?.blocks);
    }
  }

  /** Also removes the headings and notes that were kept for them. Tells whether nothing is left. */
  private removeEntries(): boolean {
    const { entries, leaving, origins } = this;
    let last: Entry | undefined;
    for (const entry of entries) {
      const isPart = last && isBelow(entry, last) && !entry.anchor && !origins.has(entry) && !isNoted(entry);
      if (isPart) leaving.add(entry);
      else last = leaving.has(entry) ? entry : undefined;
    }
    const [held, heldOpen, emptied] = [new Set<unknown>(), new Set<unknown>(), new Set<unknown>()];
    let isEmpty = true;
    for (const entry of entries.toReversed()) {
      const { blocks, parent, level } = entry;
      const notes = blocks.filter(isChapterNote);
      const isBare = blocks.length - notes.length === Math.sign(level) && !origins.has(entry);
      const goes = (leaving.has(entry) || (isBare && emptied.has(entry))) && !held.has(entry);
      if (goes || leaving.has(entry)) this.marked.remove(blocks.slice(goes ? 0 : 1));
      else if (!heldOpen.has(entry)) this.marked.remove(notes);
      (goes ? emptied : held).add(parent);
      if (heldOpen.has(entry) || this.unresolved.has(entry)) heldOpen.add(parent);
      isEmpty &&= goes || isBare;
    }
    return isEmpty;
  }
}
