// Small rewrites of inline nodes.
import { type Inline, inlineCode, inlines, text } from '@george/model';
import { collapseSpaces } from '../lines.ts';

/** A link, or a reference when the address is a label: `#setup` or `@ref setup`. */
export function linkTo(address: { url: string; title?: string }, content: Inline[]): Inline {
  const target = /^(?:#|[@\\]ref )(.+)/.exec(address.url)?.[1];
  const children = content.length > 0 ? withoutLinks(content) : [text(target ?? address.url)];
  return target ? { type: 'reference', target, children } : { type: 'link', ...address, children };
}

function withoutLinks(nodes: readonly Inline[]): Inline[] {
  return inlines(
    nodes.flatMap((node): Inline[] => {
      if (node.type === 'link' || node.type === 'reference') return withoutLinks(node.children);
      return ['children' in node ? { ...node, children: withoutLinks(node.children) } : node];
    }),
  );
}

/** The same nodes with their text set as code. */
export function asCode(nodes: readonly Inline[]): Inline[] {
  return nodes.map((node) => {
    if (node.type === 'text') return inlineCode(node.value);
    return 'children' in node ? { ...node, children: asCode(node.children) } : node;
  });
}

/** With single spaces, none at either end or beside a line break, and no break at either end. */
export function tidy(nodes: readonly Inline[]): Inline[] {
  const isContent = (node: Inline): boolean =>
    node.type === 'text' ? node.value.trim() !== '' : node.type !== 'break';
  const first = nodes.findIndex(isContent);
  const kept = first < 0 ? [] : nodes.slice(first, nodes.findLastIndex(isContent) + 1);
  const isEdge = (index: number): boolean => (kept[index]?.type ?? 'break') === 'break';
  return inlines(
    kept.map((node, index) => {
      if (node.type !== 'text') return node;
      const value = collapseSpaces(node.value);
      const started = isEdge(index - 1) ? value.trimStart() : value;
      return isEdge(index + 1) ? started.trimEnd() : started;
    }),
  );
}
