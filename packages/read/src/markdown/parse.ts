import { type Inline, text } from '@george/model';
import type { PhrasingContent, Root } from 'mdast';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';

const processor = unified()
  .use(remarkParse)
  // One tilde is a destructor or a complement far more often than a deletion.
  .data({ micromarkExtensions: [gfm({ singleTilde: false })], fromMarkdownExtensions: [gfmFromMarkdown()] });

export function parseMarkdown(source: string): Root {
  return processor.parse(source);
}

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
