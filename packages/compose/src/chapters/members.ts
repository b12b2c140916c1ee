// The members of a chapter: sorted into divisions, and listed in its summary.
import {
  anchorFor,
  type Block,
  type Inline,
  part,
  type Section,
  section,
  type Table,
  table,
  tableRow,
} from '@george/model';
import { hasChapter, hasTrait, type Item, isRecord, isType, type Page } from '../catalogue/item.ts';
import { groupBy } from '../collections.ts';
import { symbolSection } from '../entries/entry.ts';
import { wholeText } from '../entries/parts.ts';
import type { Manual } from '../manual.ts';
import { relativeTitle, titleOf } from '../outline/titles.ts';

interface Division {
  title: string;
  members: Item[];
  /** Set when the author made the division, with `@name`. */
  page?: Page;
}

/** Where the divisions that the author made stand among the others. */
const AUTHORED = '';

const ORDER = [
  'Namespaces',
  'Classes',
  'Types',
  'Constructors and destructors',
  'Functions',
  'Member functions',
  'Slots',
  'Signals',
  'Static functions',
  AUTHORED,
  'Variables',
  'Data members',
  'Macros',
  'Protected members',
  'Private members',
  'Related functions',
];

function divisionTitle(item: Item): string {
  const { kind, access } = item.symbol;
  const inClass = item.parent !== undefined && isRecord(item.parent);
  if (kind === 'namespace') return 'Namespaces';
  if (kind === 'macro') return 'Macros';
  if (hasTrait(item, 'friend') || item.relatedTo) return 'Related functions';
  if (hasTrait(item, 'signal')) return 'Signals';
  if (hasTrait(item, 'slot') && access === 'public') return 'Slots';
  if (access === 'protected') return 'Protected members';
  if (access === 'private') return 'Private members';
  if (isType(item)) return hasChapter(item) ? 'Classes' : 'Types';
  if (kind !== 'function') return inClass ? 'Data members' : 'Variables';
  if (!inClass) return 'Functions';
  if (hasTrait(item, 'constructor') || hasTrait(item, 'destructor')) return 'Constructors and destructors';
  return hasTrait(item, 'static') ? 'Static functions' : 'Member functions';
}

function divide(members: Item[]): Division[] {
  const rank = ({ title, page }: Division): number => ORDER.indexOf(page ? AUTHORED : title);
  return [...groupBy(members, (item) => item.memberGroup ?? divisionTitle(item))]
    .map(([key, own]) =>
      typeof key === 'string' ? { title: key, members: own } : { title: key.title, members: own, page: key },
    )
    .sort((a, b) => rank(a) - rank(b));
}

/** One row for each item, linked to its entry. Overloads show their parameter types. */
export function summaryTable(items: Item[], manual: Manual, nameOf: (item: Item) => string): Table {
  const { targets, linker } = manual;
  const rows = items.map((item) => {
    const anchor = targets.anchorOf(item) ?? '';
    const name: Inline[] = [{ type: 'reference', anchor, children: [linker.shared.code(nameOf(item))] }];
    const overload = targets.overloadOf(item);
    const children = overload ? name.concat(linker.shared.code(overload)) : name;
    return tableRow([[{ type: 'paragraph', children }], linker.briefOf(item)]);
  });
  return table(rows, 'summary');
}

export interface MemberSections {
  summary: Block[];
  divisions: Section[];
}

/** `scope` is the namespace or class that the chapter is about: its own members need no qualified names. */
export function memberSections(
  members: Item[],
  chapterAnchor: string,
  manual: Manual,
  scope?: Item,
): MemberSections {
  const nameOf = (item: Item): string =>
    item.parent === scope || item.relatedTo ? titleOf(item) : relativeTitle(item, scope);
  const summary = ({ title, members: listed, page }: Division): Block =>
    part('summary', page ? `Summary: ${title}` : `Summary of ${title.toLowerCase()}`, [
      summaryTable(listed, manual, nameOf),
    ]);
  const division = ({ title, members: listed, page }: Division): Section[] => {
    const entries = listed
      .filter((item) => !hasChapter(item))
      .map((item) => symbolSection(item, manual, nameOf));
    const introduction = page
      ? wholeText(page.documentation, manual.linker, { origin: page.origin, item: scope })
      : [];
    if (entries.length === 0 && introduction.length === 0) return [];
    const anchor = manual.targets.claim(anchorFor(chapterAnchor, title.toLowerCase().replaceAll(' ', '-')));
    return [section('division', anchor, title, [...introduction, ...entries])];
  };
  const divisions = divide(members);
  // A report of chosen comment sections would only say each thing twice.
  return {
    summary: manual.options.select?.sections ? [] : divisions.map(summary),
    divisions: divisions.flatMap(division),
  };
}
