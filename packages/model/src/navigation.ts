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
  return term
    .normalize('NFD')
    .replace(/^[_~]+(?=.)|\p{M}/gu, '')
    .toLowerCase();
}

/** By code unit, since the order of a locale would differ between machines. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function letterOf(term: string): string {
  return /^\p{L}/u.exec(sortKey(term))?.[0].toUpperCase() ?? '#';
}

function groupTargets(
  targets: IndexTarget[],
  termOf: (mark: IndexTerm) => string,
): [string, IndexTarget[]][] {
  const groups = new Map<string, IndexTarget[]>();
  for (const target of targets) {
    const term = termOf(target.mark);
    const group = groups.get(term);
    if (group) group.push(target);
    else groups.set(term, [target]);
  }
  return [...groups]
    .map((group) => ({ group, key: sortKey(group[0]) }))
    .sort((a, b) => compareText(a.key, b.key) || compareText(a.group[0], b.group[0]))
    .map(({ group }) => group);
}

function indexTargets(document: Document, category: string | undefined): IndexTarget[] {
  const targets: IndexTarget[] = [];
  const collect = (node: Node, section?: Section): void => {
    if (node.type === 'indexTerm' && section && (category === undefined || node.category === category)) {
      targets.push({ mark: node, section });
    }
    for (const child of childrenOf(node)) collect(child, node.type === 'section' ? node : section);
  };
  collect(document);
  return targets;
}

export function collectIndex(document: Document, category?: string): IndexGroup[] {
  const letters = new Map<string, IndexEntry[]>();
  for (const [term, targets] of groupTargets(indexTargets(document, category), (mark) => mark.term)) {
    const nested = targets.filter(({ mark }) => mark.subterm);
    const subentries = groupTargets(nested, (mark) => mark.subterm ?? '').map(([subterm, own]) => ({
      term: subterm,
      targets: own,
      subentries: [],
    }));
    const letter = letterOf(term);
    const entries = letters.get(letter) ?? [];
    entries.push({ term, targets: targets.filter(({ mark }) => !mark.subterm), subentries });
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
