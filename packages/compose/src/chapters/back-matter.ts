// The chapters that are gathered from the others: lists of deprecations and to-dos, and the indexes.
import {
  anchorFor,
  childrenOf,
  inlineCode,
  inlineText,
  type Node,
  paragraph,
  reference,
  type Section,
  section,
  type TableRow,
  table,
  tableRow,
} from '@george/model';
import { keywordTitle } from '../catalogue/catalogue.ts';
import type { ComposeOptions } from '../options.ts';
import type { NamedChapter } from '../outline/arrange.ts';

const LISTS: [key: string, title: string][] = [
  ['deprecated', 'Deprecated items'],
  ['todo', 'To-do items'],
];

const INDEXES = [
  ['type', 'Types'],
  ['function', 'Functions'],
  ['variable', 'Variables'],
  ['constant', 'Enumerators'],
  ['macro', 'Macros'],
] as const;

interface Gathered {
  /** By the kind of admonition or the keyword; only those that get a list are here. */
  rows: Map<string, TableRow[]>;
  categories: Set<string | undefined>;
}

/** `member` is the name that heads the table row which the nodes are in. */
function gather(nodes: readonly Node[], found: Gathered, owner: Section, member?: string): void {
  for (const node of nodes) {
    const { type } = node;
    // These are most of the tree, and hold nothing that is listed.
    if (type === 'text' || type === 'reference' || type === 'signature' || type === 'diagram') continue;
    // Only the terms of titles and members have a category, and one term of any kind calls for an index.
    if (type === 'paragraph' && member === undefined && found.categories.size > 0) continue;
    if (type === 'indexTerm') found.categories.add(node.category);
    const rows =
      (type === 'part' || type === 'admonition') && found.rows.get(type === 'part' ? node.name : node.kind);
    if (rows) {
      const name = owner.name
        ? inlineCode(member ? `${owner.name}::${member}` : owner.name)
        : inlineText(owner.title);
      rows.push(tableRow([[paragraph(reference(owner.anchor, name))], node.children]));
    }
    if (type === 'section') {
      gather(node.title, found, node);
      gather(node.children, found, node, member);
    } else if (type === 'part' && (node.name === 'members' || node.name === 'values')) {
      for (const row of node.children.flatMap(childrenOf))
        gather([row], found, owner, inlineText(childrenOf(row).slice(0, 1)));
    } else if (type !== 'table' || node.role !== 'summary') gather(childrenOf(node), found, owner, member);
  }
}

function indexesByKind(categories: Gathered['categories']): Section[] {
  const divisions = INDEXES.filter(([category]) => categories.has(category)).map(([category, title]) =>
    section('division', `index-${category}`, title, [{ type: 'index', category }]),
  );
  // With one kind, it would only repeat the main index.
  return divisions.length > 1 ? [section('chapter', 'index-by-kind', 'Index by kind', divisions)] : [];
}

export function backMatter(
  body: NamedChapter[],
  { keywords = {}, structure, select }: ComposeOptions,
): NamedChapter[] {
  const indexed = Object.entries(keywords).filter(([, { index }]) => index);
  const wanted = [
    ...LISTS,
    ...indexed.map(([word, { title }]) => [word.toLowerCase(), title ?? keywordTitle(word)] as const),
  ];
  const found: Gathered = { rows: new Map(wanted.map(([key]) => [key, []])), categories: new Set() };
  for (const { section: chapter } of body) gather([chapter], found, chapter);
  const lists = wanted.flatMap(([name, title]) => {
    const rows = found.rows.get(name) ?? [];
    return rows.length > 0
      ? { name, section: section('chapter', anchorFor('list', name), title, [table(rows, 'summary')]) }
      : [];
  });
  const index = found.categories.size > 0 ? [section('chapter', 'index', 'Index', [{ type: 'index' }])] : [];
  const indexes = [...(select?.sections ? [] : indexesByKind(found.categories)), ...index];
  return [...lists, ...indexes.map((chapter) => ({ name: chapter.anchor, section: chapter }))].filter(
    ({ name }) => !structure?.omit?.includes(name),
  );
}
