// Inline Markdown in masked text. Starting remark costs more than all else that is done to a comment,
// so it sees only links and nested styles; plain text and simple styles are built here.
import { type Block, type Inline, inlines, text } from '@george/model';
import { append, collapseSpaces } from '../lines.ts';
import { parseInlineMarkdown } from '../markdown/parse.ts';
import type { Prose } from './atoms.ts';
import { tidy } from './nodes.ts';
import { restore } from './restore.ts';
import { allSpans, outerSpans, type Span } from './spans.ts';

const SIGN = /[*_~[\]<>&\\`!]/g;

const MAYBE_MARKUP = /[*~\ufdd5]|(?:^|[^A-Za-z\d])_/;

export function readInline(masked: string, prose: Prose): Inline[] {
  const source = collapseSpaces(masked);
  if (!MAYBE_MARKUP.test(source)) return inlines([source.trim()]);
  const nodes: Inline[] = [];
  let done = 0;
  for (const span of prose.isLiteral ? [] : outerSpans(source)) {
    nodes.push(text(source.slice(done, span.start)));
    append(nodes, readSpan(source.slice(span.start, span.end), span));
    done = span.end;
  }
  nodes.push(text(source.slice(done)));
  return tidy(restore(nodes, prose));
}

/** A paragraph, or several when blocks such as code stand inside it. */
export function readParagraph(masked: string, prose: Prose, read = readInline): Block[] {
  const blocks: Block[] = [];
  for (const piece of prose.atoms.split(masked, 'block')) {
    if (typeof piece !== 'string') append(blocks, piece.read());
    else {
      const children = read(piece, prose);
      if (children.length > 0) blocks.push({ type: 'paragraph', children });
    }
  }
  return blocks;
}

function readSpan(source: string, { opener, closer }: Span): Inline[] {
  const content = source.slice(opener, -closer);
  const isSimple = opener === closer && opener < 3 && !/[*_~[]/.test(content);
  if (!isSimple)
    return parseInlineMarkdown(source.slice(0, opener) + escapeSigns(content) + source.slice(-closer));
  const type = source.startsWith('~') ? 'delete' : opener === 1 ? 'emphasis' : 'strong';
  return [{ type, children: [text(content)] }];
}

/** Escapes each sign that is not the markup of a span. */
function escapeSigns(content: string): string {
  const markup = new Uint8Array(content.length);
  for (const { start, end, opener, closer } of allSpans(content)) {
    markup.fill(1, start, start + opener).fill(1, end - closer, end);
  }
  return content.replace(SIGN, (sign, index: number) => (markup[index] ? sign : `\\${sign}`));
}
