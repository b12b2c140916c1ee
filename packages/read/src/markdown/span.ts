import { type Inline, text } from '@george/model';
import type { PhrasingContent } from 'mdast';
import { parseMarkdown } from '../libraries.ts';

/** One span of styles and links, in which every other sign is escaped. */
export function parseInlineMarkdown(source: string): Inline[] {
  const convert = (node: PhrasingContent): Inline[] => {
    switch (node.type) {
      case 'emphasis':
      case 'strong':
      case 'delete':
        return [{ type: node.type, children: node.children.flatMap(convert) }];
      case 'link':
        return [{ type: 'link', url: node.url, children: node.children.flatMap(convert) }];
      case 'image':
        return [{ type: 'image', url: node.url, alt: node.alt }];
      default:
        return [text('value' in node ? node.value : '')];
    }
  };
  const [block, more] = parseMarkdown(source).children;
  return block?.type === 'paragraph' && !more ? block.children.flatMap(convert) : [text(source)];
}
