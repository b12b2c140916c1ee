// The chapters that are gathered from the others: lists of deprecations and to-dos, and the indexes.
import {
  type AdmonitionKind,
  type Block,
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
import { append } from './collections.ts';

const LISTS: [AdmonitionKind, string][] = [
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
  rows: Map<AdmonitionKind, TableRow[]>;
  categories: Set<string | undefined>;
}

/** `member` is the name that heads the table row which the node is in. */
function gather(node: Node, found: Gathered, owner: Section, member?: string): void {
  if (node.type === 'indexTerm') found.categories.add(node.category);
  if (node.type === 'admonition') {
    const name = owner.name
      ? inlineCode(member ? `${owner.name}::${member}` : owner.name)
      : inlineText(owner.title);
    append(found.rows, node.kind, tableRow([[paragraph(reference(owner.anchor, name))], node.children]));
  }
  if (node.type === 'part' && (node.name === 'members' || node.name === 'values')) {
    for (const row of node.children.flatMap(childrenOf))
      gather(row, found, owner, inlineText(childrenOf(row).slice(0, 1)));
    return;
  }
  for (const child of childrenOf(node)) gather(child, found, node.type === 'section' ? node : owner, member);
}

function indexesByKind(categories: Gathered['categories']): Section[] {
  const divisions = INDEXES.filter(([category]) => categories.has(category)).map(([category, title]) =>
    section('division', `index-${category}`, title, [{ type: 'index', category }]),
  );
  // With one kind, it would only repeat the main index.
  return divisions.length > 1 ? [section('chapter', 'index-by-kind', 'Index by kind', divisions)] : [];
}

export function backMatter(chapters: Section[]): Block[] {
  const found: Gathered = { rows: new Map(), categories: new Set() };
  for (const chapter of chapters) gather(chapter, found, chapter);
  const lists = LISTS.flatMap(([kind, title]) => {
    const rows = found.rows.get(kind);
    return rows ? [section('chapter', `list-${kind}`, title, [table(rows, 'summary')])] : [];
  });
  const index = found.categories.size > 0 ? [section('chapter', 'index', 'Index', [{ type: 'index' }])] : [];
  return [...lists, ...indexesByKind(found.categories), ...index];
}
