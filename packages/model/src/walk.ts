import type { Document, Node, Section, Table } from './tree.ts';

const NONE: readonly Node[] = [];

/** The nodes directly inside a node, in reading order: a title or term comes before the children. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.type) {
    // Most nodes are of these types, and asking for children that are not there is slow.
    case 'text':
    case 'token':
    case 'inlineCode':
      return NONE;
    case 'section':
      return (node.title as Node[]).concat(node.children);
    case 'definitionItem':
      return (node.term as Node[]).concat(node.children);
    case 'code':
      return node.highlighted ?? NONE;
    case 'diagram':
      return [node.outline];
    default:
      return (node as { children?: Node[] }).children ?? NONE;
  }
}

/** Visits a node and all inside it, in reading order. */
export function walk(node: Node, visit: (node: Node) => void): void {
  visit(node);
  for (const child of childrenOf(node)) walk(child, visit);
}

const INLINE_CONTAINERS: ReadonlySet<Node['type']> = new Set<Node['type']>([
  'paragraph',
  'heading',
  'signature',
  'emphasis',
  'strong',
  'delete',
  'subscript',
  'superscript',
  'link',
]);

/** The words of some inline nodes. */
export function inlineText(nodes: readonly Node[]): string {
  let words = '';
  for (const node of nodes) words += plainText(node);
  return words;
}

/** The words of a node, with a line end between its blocks. */
export function plainText(node: Node): string {
  if ('value' in node) return node.value;
  if (node.type === 'break') return '\n';
  if (node.type === 'image') return node.alt ?? '';
  if (node.type === 'reference')
    return inlineText(node.children) + (node.manSection ? `(${node.manSection})` : '');
  if (!('children' in node)) return node.type === 'diagram' ? plainText(node.outline) : '';
  if (INLINE_CONTAINERS.has(node.type)) return inlineText(node.children);
  const label = 'term' in node ? node.term : 'title' in node ? node.title : undefined;
  const lines = [Array.isArray(label) ? inlineText(label) : label, ...node.children.map(plainText)];
  return lines.filter(Boolean).join('\n');
}

export interface PlacedSection {
  section: Section;
  /** 1 for a child of the root. */
  level: number;
  parent?: PlacedSection;
}

/** Every section, in reading order. */
export function sectionsOf(document: Document): PlacedSection[] {
  const found: PlacedSection[] = [];
  const collect = (container: Document | Section, parent?: PlacedSection): void => {
    for (const section of container.children) {
      if (section.type !== 'section') continue;
      const placed = { section, level: (parent?.level ?? 0) + 1, parent };
      found.push(placed);
      collect(section, placed);
    }
  };
  collect(document);
  return found;
}

export function columnCount(table: Table): number {
  return table.children.reduce((most, row) => {
    const covered = row.children.reduce((sum, cell) => sum + (cell.columnSpan ?? 1), 0);
    return Math.max(most, covered);
  }, 0);
}

/** A copy in which nothing stands twice, for code that changes a tree in place. */
export function unshared<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(unshared) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, unshared(inner)])) as Value;
}
