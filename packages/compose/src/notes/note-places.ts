// Puts the notes that name a place into the composed manual, where any passage can be named.
import {
  type Block,
  columnCount,
  inlineText,
  type Node,
  type Passage,
  passagesOf,
  type Section,
  squeezed,
  wordsOfPassage,
} from '@george/model';
import { allItems } from '../catalogue/item.ts';
import { groupBy } from '../collections.ts';
import type { Manual } from '../manual.ts';
import type { NamedChapter } from '../outline/arrange.ts';
import { type Notes, type ReadNote, warnOfNote } from './notes.ts';

type Holder = Node & { children: Node[] };

/** A place among the children of the last of `holders`. */
interface Spot {
  holders: Node[];
  index: number;
}

/** A comment that was touched up still has this share of its words. */
const ALIKE = 0.6;

function spliced({ holders, index }: Spot, removed: number, nodes: readonly Node[]): Section {
  const holder = holders.at(-1) as Holder;
  const changed = { ...holder, children: holder.children.toSpliced(index, removed, ...nodes) } as Node;
  return holders.length === 1 ? (changed as Section) : spliced(spotOf(holders), 1, [changed]);
}

/** Of the last node of a path, or just past it. */
function spotOf(path: Node[], offset = 0): Spot {
  const holders = path.slice(0, -1);
  return { holders, index: (holders.at(-1) as Holder).children.indexOf(path.at(-1) as Node) + offset };
}

function isTitle({ node }: Passage): boolean {
  return ['section', 'part', 'admonition', 'definitionItem'].includes(node.type);
}

function endOf(holders: Node[], ...followers: Node['type'][]): Spot {
  const { children } = holders.at(-1) as Holder;
  const index = children.findIndex(({ type }) => followers.includes(type));
  return { holders, index: index < 0 ? children.length : index };
}

/** Past the part that a passage heads, or else the nearest table, box or whole list that it is in. */
function below({ node, holders }: Passage): Spot {
  const path = [...holders, node];
  if (node.type === 'section') return endOf(path, 'section');
  if (node.type === 'part') return spotOf(path, 1);
  const kinds = ['list', 'definitionList', 'table', 'admonition', 'blockquote'];
  let depth = path.findLastIndex(({ type }) => kinds.includes(type));
  while (path[depth]?.type === 'list' && path[depth - 1]?.type === 'listItem') depth -= 2;
  return spotOf(depth < 0 ? path : path.slice(0, depth + 1), 1);
}

function likeness(a: string, b: string): number {
  const [left, right] = [a, b].map((text) => new Set(text.toLowerCase().match(/[\p{L}\p{N}_]+/gu))) as [
    Set<string>,
    Set<string>,
  ];
  return (2 * [...left].filter((word) => right.has(word)).length) / (left.size + right.size || 1);
}

class Placement {
  /** What stands now for each paragraph that a note replaced, so that other notes still find their place. */
  private readonly successors = new Map<string, string>();

  constructor(
    public section: Section,
    private readonly manual: Manual,
  ) {}

  noteReplacement({ replaces = '', blocks }: ReadNote): void {
    const words = blocks.map(wordsOfPassage).findLast(Boolean);
    if (words) this.successors.set(squeezed(replaces), words);
  }

  place(note: ReadNote): void {
    const { owner, origin } = note;
    const item = owner && 'symbol' in owner ? owner : undefined;
    const blocks = this.manual.linker.blocks(note.blocks, { origin, item, anchor: this.section.anchor });
    if (note.replaces !== undefined) {
      this.replace(note, note.replaces, blocks);
      return;
    }
    const words = note.after ?? note.below ?? note.before;
    const passage = words === undefined ? undefined : this.nearest(words, note.occurrence);
    if (note.mode === 'extend' && passage && this.extend(passage, blocks, note.before === undefined)) return;
    this.section = spliced(this.spotFor(note, passage), 0, blocks);
  }

  private spotFor(note: ReadNote, passage: Passage | undefined): Spot {
    if (!passage) return endOf([this.section], 'part', 'section');
    if (note.below !== undefined || note.mode === 'extend') return below(passage);
    const path = [...passage.holders, passage.node];
    const before = note.before !== undefined && !['section', 'definitionItem'].includes(passage.node.type);
    if (before) return spotOf(path);
    return isTitle(passage) ? { holders: path, index: 0 } : spotOf(path, 1);
  }

  /** Items join a list, and rows a table. Whatever else the note has goes below. */
  private extend(passage: Passage, [first, ...rest]: Block[], follows: boolean): boolean {
    if (first?.type !== 'list' && first?.type !== 'table') return false;
    const depth = passage.holders.findLastIndex(({ type }) => type === first.type);
    const host = passage.holders[depth];
    if (
      !host ||
      (first.type === 'table' && host.type === 'table' && columnCount(first) !== columnCount(host))
    )
      return false;
    const members =
      first.type === 'list' ? first.children : first.children.map((row) => ({ ...row, heading: false }));
    const { index } = spotOf(passage.holders.slice(0, depth + 2), Number(follows));
    const longer = { ...host, children: (host as Holder).children.toSpliced(index, 0, ...members) } as Node;
    this.section = spliced(spotOf(passage.holders.slice(0, depth + 1)), 1, [longer, ...rest]);
    return true;
  }

  private replace(note: ReadNote, words: string, blocks: Block[]): void {
    const found = this.saying(words).filter((passage) => !isTitle(passage))[(note.occurrence ?? 1) - 1];
    if (found) {
      this.section = spliced(spotOf([...found.holders, found.node]), 1, blocks);
      this.noteReplacement(note);
      return;
    }
    const own = blocks.map(wordsOfPassage);
    const adopted = own.length > 0 && own.every((text) => text && this.saying(text).length > 0);
    const passage = this.nearest(words);
    const now = passage ? ` (it now says "${passage.words}")` : '';
    const message = adopted
      ? `the comment of ${note.subject} now says what this note says, so the note can be deleted`
      : `the comment of ${note.subject} no longer says "${words}", which this note replaces${now}; the manual has both texts until the note is brought up to date`;
    warnOfNote(note, 'stale-note', message, this.manual.options.report);
    if (!adopted) this.section = spliced(this.spotFor(note, passage), 0, blocks);
  }

  private saying(words: string): Passage[] {
    const wanted = squeezed(words);
    return passagesOf(this.section).filter((passage) => squeezed(passage.words) === wanted);
  }

  private nearest(words: string, occurrence = 1): Passage | undefined {
    const tried = new Set<string>();
    for (let next = words; next && !tried.has(next); next = this.successors.get(squeezed(next)) ?? '') {
      tried.add(next);
      const found = this.saying(next);
      if (found.length > 0) return found[occurrence - 1] ?? found.at(-1);
    }
    const scored = passagesOf(this.section).map((passage) => ({
      passage,
      score: likeness(words, passage.words),
    }));
    return scored.filter(({ score }) => score >= ALIKE).sort((a, b) => b.score - a.score)[0]?.passage;
  }
}

/** A chapter of a writer's follows the one whose title its note gives. */
function moved(chapters: NamedChapter[], anchor: string | undefined, title: string): NamedChapter[] {
  const others = chapters.filter(({ section }) => section.anchor !== anchor);
  const index = others.findIndex(
    ({ name, section }) => name === title || squeezed(inlineText(section.title)) === squeezed(title),
  );
  const own = chapters.filter(({ section }) => section.anchor === anchor);
  return index < 0 ? chapters : others.toSpliced(index + 1, 0, ...own);
}

function tellSubjects({ catalogue, outline, targets, options }: Manual, { subjects }: Notes): void {
  const { noteObserver } = options;
  if (!noteObserver) return;
  const told = new Set<string>();
  // A type comes before its members, and a file before its groups, which have the same anchor.
  const pages = [...catalogue.files.values(), ...outline.pages, ...catalogue.groups.values()];
  for (const owner of [...allItems(catalogue.items), ...pages]) {
    const anchor = targets.anchorOf(owner);
    if (anchor === undefined || told.has(anchor)) continue;
    told.add(anchor);
    noteObserver.subject(anchor, subjects.nameOf(owner) ?? anchor);
  }
}

export function placeNotes(chapters: NamedChapter[], manual: Manual): NamedChapter[] {
  const { notes, files } = manual.catalogue;
  if (!notes) return chapters;
  tellSubjects(manual, notes);
  const anchorOf = ({ owner, subject }: ReadNote): string | undefined =>
    owner ? manual.targets.anchorOf(owner) : subject;
  const unplaced = new Set(notes.waiting.filter(({ chapter }) => chapter === undefined));
  const [waiting, replacing] = [groupBy(unplaced, anchorOf), groupBy(notes.replacing, anchorOf)];
  const noted = (section: Section): Section => {
    const children = section.children.map((child) => (child.type === 'section' ? noted(child) : child));
    const placement = new Placement({ ...section, children }, manual);
    for (const note of replacing.get(section.anchor) ?? []) placement.noteReplacement(note);
    for (const note of waiting.get(section.anchor) ?? []) {
      placement.place(note);
      unplaced.delete(note);
    }
    return placement.section;
  };
  let result = chapters.map(({ name, section }) => ({ name, section: noted(section) }));
  for (const note of unplaced) {
    const { owner, subject } = note;
    // What the selection leaves out takes its notes with it.
    if (owner && ('symbol' in owner || files.get(owner.origin.file) !== owner)) continue;
    const what = owner ? 'has no chapter' : 'is no symbol, file or chapter';
    const message = `this note is about ${subject}, which ${what}; its text is in no manual`;
    warnOfNote(note, 'orphan-note', message, manual.options.report);
  }
  const following = notes.waiting.filter(({ chapter, after }) => chapter !== undefined && after);
  // One may follow another, which may itself have yet to move.
  for (const _ of following)
    for (const note of following) result = moved(result, anchorOf(note), note.after ?? '');
  return result;
}
