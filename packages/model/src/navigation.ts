// What the `contents` and `index` nodes stand for. Every format lists the same things in the same order.
import type { Contents, Document, IndexTerm, Node, Section } from './tree.ts';
import { childrenOf, type PlacedSection, sectionsOf } from './walk.ts';

export function collectContents(document: Document, contents: Contents): PlacedSection[] {
  return sectionsOf(document).filter(({ level }) => level <= contents.depth);
}

export interface IndexTarget {
  /** The mark itself, for a format that knows on which page it fell. */
  mark: IndexTerm;
  /** The innermost section around the mark. */
  section: Section;
}

export interface IndexEntry {
  term: string;
  targets: IndexTarget[];
  subentries: IndexEntry[];
}

export interface IndexGroup {
  /** A capital, or `#` for terms that start with no letter. */
  letter: string;
  entries: IndexEntry[];
}

/** Ignores case, accents and the `_` or `~` that lead a name, so that `~Ring` stands beside `Ring`. */
function sortKey(term: string): string {
  const bare = /[^ -~]/.test(term) ? term.normalize('NFD').replace(/\p{M}/gu, '') : term;
  return bare.replace(/^[_~]+(?=.)/, '').toLowerCase();
}

/** By code unit, since the order of a locale would differ between machines. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

interface Term {
  term: string;
  key: string;
  targets: IndexTarget[];
}

function sortedTerms(targets: IndexTarget[], termOf: (mark: IndexTerm) => string): Term[] {
  const terms = new Map<string, Term>();
  for (const target of targets) {
    const term = termOf(target.mark);
    const known = terms.get(term);
    if (known) known.targets.push(target);
    else terms.set(term, { term, key: sortKey(term), targets: [target] });
  }
  return [...terms.values()].sort((a, b) => compareText(a.key, b.key) || compareText(a.term, b.term));
}

/** Gives the marks in the nodes to their sections, in reading order. */
function collectMarks(nodes: readonly Node[], section: Section | undefined, found: IndexTarget[]): void {
  for (const node of nodes) {
    const { type } = node;
    // These are most of the tree, and hold no mark.
    if (type === 'text' || type === 'inlineCode' || type === 'signature' || type === 'diagram') continue;
    if (type === 'section') {
      collectMarks(node.title, node, found);
      collectMarks(node.children, node, found);
    } else if (type !== 'indexTerm') collectMarks(childrenOf(node), section, found);
    else if (section) found.push({ mark: node, section });
  }
}

/** A manual has several indexes, in several formats, and its tree is not changed once it is written. */
const indexes = new WeakMap<Document, { targets: IndexTarget[]; terms?: Term[] }>();

function indexOf(document: Document): { targets: IndexTarget[]; terms?: Term[] } {
  let index = indexes.get(document);
  if (!index) {
    index = { targets: [] };
    collectMarks(document.children, undefined, index.targets);
    indexes.set(document, index);
  }
  return index;
}

/** Every index term, in reading order. */
export function indexTargetsOf(document: Document): readonly IndexTarget[] {
  return indexOf(document).targets;
}

function termsOf(document: Document): Term[] {
  const index = indexOf(document);
  index.terms ??= sortedTerms(index.targets, (mark) => mark.term);
  return index.terms;
}

function entryOf(term: string, targets: IndexTarget[]): IndexEntry {
  if (!targets.some(({ mark }) => mark.subterm)) return { term, targets, subentries: [] };
  const nested = targets.filter(({ mark }) => mark.subterm);
  return {
    term,
    targets: targets.filter(({ mark }) => !mark.subterm),
    subentries: sortedTerms(nested, (mark) => mark.subterm ?? '').map((own) => ({
      term: own.term,
      targets: own.targets,
      subentries: [],
    })),
  };
}

export function collectIndex(document: Document, category?: string): IndexGroup[] {
  const letters = new Map<string, IndexEntry[]>();
  const isWanted = ({ mark }: IndexTarget): boolean => category === undefined || mark.category === category;
  for (const { term, key, targets } of termsOf(document)) {
    if (!targets.some(isWanted)) continue;
    const letter = /^\p{L}/u.exec(key)?.[0].toUpperCase() ?? '#';
    const entries = letters.get(letter) ?? [];
    entries.push(entryOf(term, targets.every(isWanted) ? targets : targets.filter(isWanted)));
    letters.set(letter, entries);
  }
  return [...letters].sort(([a], [b]) => compareText(a, b)).map(([letter, entries]) => ({ letter, entries }));
}

/** `1`, `1.2`, `1.2.3` by anchor, for a theme with numbered headings. */
export function sectionNumbers(document: Document): Map<string, string> {
  const counters: number[] = [];
  const numbers = new Map<string, string>();
  for (const { section, level } of sectionsOf(document)) {
    counters.length = level;
    counters[level - 1] = (counters[level - 1] ?? 0) + 1;
    numbers.set(section.anchor, counters.join('.'));
  }
  return numbers;
}
