// Plain text as blocks: underlined headings, paragraphs, list items and table rows.
import type { Block, Document, Span } from '../splitter.ts';
import { emptyParagraph, readParagraph, type TextParagraph } from '../text/inline.ts';
import { type Line, linesOf } from './lines.ts';
import { partBlocks } from './seams.ts';
import { HEAD } from './stamping.ts';

/** By level, as the emitter writes them. */
export const UNDERLINES = '=-~^"\'.';
const UNDERLINE = /^([=\-~^"'.#*])\1{2,}[ \t]*$/;
const BULLET = /^\s*(?:[-*•]|\d+\.) (?=\S)/;
/** Three spaces part the columns of a table; filled text has at most two. */
export const COLUMN_GAP = /(?<=\S) {3,}(?=\S)/;
const INDEX_LETTER = /^\s+-- \S+ --\s*$/;
const MARK = /^\s*\[george:/;
const NESTING = 4;

export function indentOf(text: string): number {
  return text.length - text.trimStart().length;
}

export function standsAlone(text: string): boolean {
  return BULLET.test(text) || COLUMN_GAP.test(text);
}

class Parser {
  private readonly source: string;
  private readonly lines: Line[];
  private at = 0;
  private afterContentsHeading = false;

  constructor(source: string, from: number) {
    this.source = source;
    this.lines = linesOf(source).filter(({ start }) => start >= from);
  }

  blocks(): Block[] {
    const blocks: Block[] = [];
    while (this.at < this.lines.length) {
      if (this.isBlank(this.at) && !this.opensPage(this.at)) this.at++;
      else blocks.push(this.block());
    }
    return blocks;
  }

  private text(index: number): string {
    return this.lines[index]?.text ?? '';
  }

  private isBlank(index: number): boolean {
    return this.text(index).trim() === '';
  }

  private isHeading(index: number): boolean {
    return /^\S/.test(this.text(index)) && UNDERLINE.test(this.text(index + 1));
  }

  private opensPage(index: number): boolean {
    return /^\f\s*$/.test(this.text(index)) && this.isHeading(index + 1);
  }

  private endsChunk(index: number): boolean {
    return this.isBlank(index) || this.isHeading(index);
  }

  /** Takes the lines up to `next`. */
  private take(next: number): Span {
    const span = { start: (this.lines[this.at] as Line).start, end: (this.lines[next - 1] as Line).end };
    this.at = next;
    return span;
  }

  private block(): Block {
    const isContents = this.afterContentsHeading && indentOf(this.text(this.at)) > 0;
    this.afterContentsHeading = false;
    if (this.opensPage(this.at) || this.isHeading(this.at)) return this.heading();
    if (isContents) return { kind: 'generated', text: 'contents', ...this.take(this.chunkEnd(this.at)) };
    if (INDEX_LETTER.test(this.text(this.at))) return this.index();
    return MARK.test(this.text(this.at)) ? this.mark() : this.paragraph();
  }

  private chunkEnd(first: number): number {
    let next = first + 1;
    while (!this.endsChunk(next)) next++;
    return next;
  }

  private heading(): TextParagraph {
    const index = this.opensPage(this.at) ? this.at + 1 : this.at;
    const { start, end } = this.lines[index] as Line;
    const sign = this.text(index + 1).charAt(0);
    this.afterContentsHeading = sign === '*';
    return this.words(this.take(index + 2), { start, end }, UNDERLINES.indexOf(sign) + 1 || undefined);
  }

  private words(span: Span, inner: Span, level?: number): TextParagraph {
    const site = { source: this.source, span, inner, dialect: 'plain' };
    return readParagraph(site, (reader) => reader.words(inner.start, inner.end), { level });
  }

  private index(): Block {
    let next = this.chunkEnd(this.at);
    while (this.isBlank(next) && INDEX_LETTER.test(this.text(next + 1))) next = this.chunkEnd(next + 1);
    return { kind: 'generated', text: 'index', ...this.take(next) };
  }

  /** The advice in brackets, and on the next line what it is about. */
  private mark(): TextParagraph {
    const { start } = this.lines[this.at] as Line;
    const end = this.chunkEnd(this.at);
    let next = this.at + 1;
    while (next < end && !this.text(next - 1).includes(']')) next++;
    if (next === end) return emptyParagraph(this.source, this.take(end), { marked: true });
    this.at = next;
    return { ...this.paragraph(), start, marked: true };
  }

  /** A line that merely happens to start with a dash, in the middle of a paragraph, is no item. */
  private continues(first: string, previous: string, line: string): boolean {
    const [opening, above, own] = [indentOf(first), indentOf(previous), indentOf(line)];
    if (MARK.test(line) || COLUMN_GAP.test(line)) return false;
    if (standsAlone(first)) return own > opening && !BULLET.test(line);
    if (BULLET.test(line) && own !== above) return false;
    return opening === 0 ? own < NESTING : own > opening || above <= opening;
  }

  private paragraph(): TextParagraph {
    const first = this.text(this.at);
    let next = this.at + 1;
    while (!this.endsChunk(next) && this.continues(first, this.text(next - 1), this.text(next))) next++;
    const hasOwnLine = next > this.at + 1 && indentOf(this.text(this.at + 1)) > indentOf(first) + NESTING;
    const name = COLUMN_GAP.test(first) || hasOwnLine ? first.split(COLUMN_GAP)[0]?.trim() : undefined;
    const span = this.take(next);
    const start = span.start + (BULLET.exec(first)?.[0].length ?? indentOf(first));
    return Object.assign(this.words(span, { start, end: span.end }), { name });
  }
}

export function parse(source: string): Document {
  const start = HEAD.exec(source)?.[0].length ?? 0;
  const blocks = partBlocks(new Parser(source, start).blocks(), source, source.length);
  return { source, body: { start, end: source.length }, blocks };
}
