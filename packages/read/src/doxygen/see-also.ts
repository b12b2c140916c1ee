import type { Block, Inline } from '@george/model';
import type { Documentation } from '../documentation.ts';
import { append } from '../lines.ts';
import { referenceTo, SYMBOL } from './mentions.ts';

const NAME = new RegExp(String.raw`^(?:${SYMBOL}|[\w/-]+\.\w+)$`, 'u');
const ITEM = /(?:[^\s,(]|\([^()]{0,200}\)|\()+/g;

/** One item for each name when the paragraph is only a row of names, and otherwise the whole of it. */
function seeAlsoItems(nodes: Inline[]): Inline[][] {
  const [first, second] = nodes;
  if (first?.type === 'text' && !second && /^[A-Za-z_]\w*$/.test(first.value))
    return [[referenceTo(first.value)]];
  const items: Inline[][] = [];
  const hasCommas = nodes.some((node) => node.type === 'text' && node.value.includes(','));
  let ordinaryWords = 0;
  for (const [index, node] of nodes.entries()) {
    if (node.type === 'break') continue;
    if (node.type !== 'text') {
      items.push([node]);
      continue;
    }
    const value = index === nodes.length - 1 ? node.value.replace(/\.$/, '') : node.value;
    // Two words with no comma between them are a phrase, unless both look like code.
    if (hasCommas && /(?:^|[ ,])\p{L}+ \p{L}/u.test(value.replace(/\([^()]{0,200}\)/g, '()'))) return [nodes];
    for (const [word] of value.matchAll(ITEM)) {
      if (!NAME.test(word) || /^(?:and|or)$/.test(word)) return [nodes];
      if (/^\p{L}\p{Ll}*$/u.test(word)) ordinaryWords++;
      items.push([referenceTo(word)]);
    }
  }
  return !hasCommas && ordinaryWords > 0 && items.length > 1 ? [nodes] : items;
}

/** The paragraphs of a `@see`, also those in its lists, and whatever else it holds. */
function flattened(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) =>
    block.type === 'list' ? block.children.flatMap((item) => flattened(item.children)) : [block],
  );
}

/** Gives back the blocks that are no items to see, such as code. */
export function addSeeAlso({ seeAlso }: Documentation, blocks: readonly Block[]): Block[] {
  return flattened(blocks).filter((block) => {
    if (block.type === 'paragraph') append(seeAlso, seeAlsoItems(block.children));
    return block.type !== 'paragraph';
  });
}
