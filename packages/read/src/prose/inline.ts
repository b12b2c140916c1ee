// Inline Markdown in masked text. Starting remark costs more than all else that is done to a comment,
// so it sees only spans that hold other spans; plain text, styles and links are built here.
import { type Block, emphasis, type Inline, inlines, strong, text } from '@george/model';
import { append, collapseSpaces, fitted } from '../lines.ts';
import { parseInlineMarkdown } from '../markdown/span.ts';
import { MARKS, type Prose } from './atoms.ts';
import { tidy } from './nodes.ts';
import { restore, restoreWords } from './restore.ts';
import { allSpans, outerSpans, type Span } from './spans.ts';

const SIGN = /[*_~[\]<>&\\`!]/g;

/** A longer one becomes several, since later stages pass the nodes of a paragraph as arguments. */
const LONGEST_PARAGRAPH = 100_000;

const MAYBE_MARKUP = /[*~\x8b]|(?:^|[^A-Za-z\d])_/;

export function readInline(masked: string, prose: Prose): Inline[] {
  const source = collapseSpaces(masked.trim());
  if (!MAYBE_MARKUP.test(source)) return source === '' ? [] : [text(source)];
  const spans = prose.isLiteral ? [] : outerSpans(source);
  const words = spans.length === 0 && restoreWords(source, prose);
  if (words) return words;
  const nodes: Inline[] = [];
  let done = 0;
  for (const span of spans) {
    nodes.push(text(source.slice(done, span.start)));
    append(nodes, readSpan(source.slice(span.start, span.end), span));
    done = span.end;
  }
  nodes.push(text(source.slice(done)));
  return fitted(tidy(restore(nodes, prose)));
}

/** A paragraph, or several when blocks such as code stand inside it. */
export function readParagraph(masked: string, prose: Prose, read = readInline): Block[] {
  if (masked.length <= LONGEST_PARAGRAPH && !masked.includes(MARKS.block)) {
    const children = read(masked, prose);
    return children.length > 0 ? [{ type: 'paragraph', children }] : [];
  }
  const blocks: Block[] = [];
  for (const piece of prose.atoms.split(masked, 'block')) {
    if (typeof piece !== 'string') append(blocks, piece.read());
    else
      for (const stretch of piece.length > LONGEST_PARAGRAPH ? cutUp(piece) : [piece]) {
        const children = read(stretch, prose);
        if (children.length > 0) blocks.push({ type: 'paragraph', children });
      }
  }
  return fitted(blocks);
}

/** Cuts at a blank or after a mask, so never inside one. */
function cutUp(masked: string): string[] {
  const stretches: string[] = [];
  const gap = /[\s\x8b]|$/g;
  for (let start = 0; start < masked.length; ) {
    gap.lastIndex = start + LONGEST_PARAGRAPH;
    const end = (gap.exec(masked)?.index ?? masked.length) + 1;
    stretches.push(masked.slice(start, end));
    start = end;
  }
  return stretches;
}

function readSpan(source: string, { opener, closer }: Span): Inline[] {
  const content = source.slice(opener, -closer);
  const inner = allSpans(content);
  if (inner.length > 0)
    return parseInlineMarkdown(source.slice(0, opener) + escapeSigns(content, inner) + source.slice(-closer));
  const children = inlines([content]);
  if (source.endsWith(')')) {
    const url = source.slice(']('.length - closer, -1);
    return [source.startsWith('!') ? { type: 'image', url, alt: content } : { type: 'link', url, children }];
  }
  if (source.startsWith('~')) return [{ type: 'delete', children }];
  if (opener === 3) return [emphasis(strong(content))];
  return [{ type: opener === 1 ? 'emphasis' : 'strong', children }];
}

/** Escapes each sign that is not the markup of one of the spans. */
function escapeSigns(content: string, spans: readonly Span[]): string {
  const markup = new Uint8Array(content.length);
  for (const { start, end, opener, closer } of spans) {
    markup.fill(1, start, start + opener).fill(1, end - closer, end);
  }
  return content.replace(SIGN, (sign, index: number) => (markup[index] ? sign : `\\${sign}`));
}
