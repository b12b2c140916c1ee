// Puts atoms back into inline nodes, and pairs the HTML tags among them.
import { type Inline, inlines, text } from '@george/model';
import { inlineElement, isInlineElement } from '../html/inline-elements.ts';
import { append } from '../lines.ts';
import { DEEPEST_NESTING, type Prose, type Tag } from './atoms.ts';
import { linkTo } from './nodes.ts';

interface OpenElement {
  tag?: Tag;
  children: Inline[];
}

/** An element that is left open ends with the nodes, and an end tag that has no start is ignored. */
export function restore(nodes: readonly Inline[], prose: Prose): Inline[] {
  const root: OpenElement = { children: [] };
  const open = [root];
  const add = (added: readonly Inline[]): void => append((open.at(-1) ?? root).children, added);
  const closeFrom = (depth: number): void => {
    while (open.length > depth) {
      const { tag, children } = open.pop() ?? root;
      if (tag) add(inlineElement(tag, inlines(children), prose));
    }
  };
  const addTag = (tag: Tag): void => {
    if (!isInlineElement(tag.name)) add([text(tag.source)]);
    else if (tag.closing) {
      const depth = open.findLastIndex((element) => element.tag?.name === tag.name);
      if (depth > 0) closeFrom(depth);
    } else if (open.length < DEEPEST_NESTING) open.push({ tag, children: [] });
  };

  for (const node of nodes) {
    if (node.type !== 'text') {
      add([restoreInside(node, prose)]);
      continue;
    }
    for (const piece of prose.atoms.split(node.value)) {
      if (typeof piece === 'string') add([text(piece)]);
      else if (piece.kind === 'tag') addTag(piece);
      else if (piece.kind !== 'inline') add([text(prose.atoms.unmask(piece.source))]);
      else if (piece.label) prose.onLabel(piece.label);
      else if (piece.subpage) prose.onSubpage?.(piece.subpage);
      else add(piece.nodes);
    }
  }
  closeFrom(1);
  return inlines(root.children);
}

/** A short cut for tidy text whose atoms are each one word, such as code or a link, and leave it tidy. */
export function restoreWords(masked: string, { atoms }: Prose): Inline[] | undefined {
  const words = atoms.split(masked).map((piece) => {
    if (typeof piece === 'string') return piece;
    const node = piece.kind === 'inline' && piece.nodes.length === 1 ? piece.nodes[0] : undefined;
    return node?.type === 'text' || node?.type === 'break' ? undefined : node;
  });
  return words.every((word) => word !== undefined) ? inlines(words) : undefined;
}

function restoreInside(node: Inline, prose: Prose): Inline {
  if (node.type === 'link' || node.type === 'image') {
    const atom = prose.atoms.at(node.url);
    const { url, title } = atom?.kind === 'destination' ? atom : node;
    const titled = title ? { url, title } : { url };
    if (node.type === 'image') return { type: 'image', ...titled, alt: prose.atoms.unmask(node.alt ?? '') };
    return linkTo(titled, restore(node.children, prose));
  }
  return 'children' in node ? { ...node, children: restore(node.children, prose) } : node;
}
