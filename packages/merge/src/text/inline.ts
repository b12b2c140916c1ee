// Maps the text of a paragraph to its source, so that it can be rewritten word by word.
import { mindHeap } from '../heap.ts';
import type { Paragraph, Span } from '../splitter.ts';
import { pool } from './pool.ts';

/** Markup that lies around text. A character has at most one wrapper of each name. */
export interface Wrapper {
  name: string;
  open: string;
  close: string;
  /** What it compares by. */
  key: string;
}

/** Markup without what a formatter changes. */
export function plainMarkup(markup: string): string {
  return markup.replace(/[\s"']|\/(?=>)/g, '');
}

/** A stretch of source and what it reads as. With no text it is loose markup: a comment, a label. */
export interface Run {
  text: string;
  markup: string;
  wrappers: readonly Wrapper[];
}

export interface TextParagraph extends Paragraph {
  /** What lies between the markup that opens the paragraph and the markup that closes it. */
  inner: Span;
  runs: readonly Run[];
}

type Details = Pick<Paragraph, 'level' | 'anchor' | 'objects' | 'marked'>;

const UNWRAPPED: readonly Wrapper[] = [];

/** Is told of a paragraph's source from left to right. Whatever is passed over is loose markup. */
export class InlineReader {
  private readonly source: string;
  private readonly start: number;
  private readonly runs: Run[] = [];
  private readonly pool = pool();
  private wrappers = UNWRAPPED;
  /** For each open wrapper: those around it, and how many runs there were when it opened. */
  private readonly opened: { outer: readonly Wrapper[]; runs: number }[] = [];
  private position: number;
  /** The last run with text, and whether it ends in a space that others collapse into. */
  private last: Run | undefined;
  private spaced = true;

  /** `start` follows the markup that opens the paragraph. */
  constructor(source: string, start: number) {
    this.source = source;
    this.start = start;
    this.position = start;
  }

  /** Source that reads as itself, but for white space, which collapses and is trimmed from the ends. */
  words(start: number, end: number): void {
    const text = this.source.slice(start, end);
    let from = 0;
    for (const { 0: gap, index } of text.matchAll(/^[ \t\n]+|[ \t\n]+$|[ \t\n]{2,}|[\t\n]/g)) {
      this.verbatim(start + from, start + index);
      from = index + gap.length;
      this.space(start + index, start + from);
    }
    this.verbatim(start + from, end);
  }

  /** Source that reads exactly as itself. */
  verbatim(start: number, end: number): void {
    if (end > start) this.escape(this.source.slice(start, end), start, end);
  }

  /** Source that reads as one collapsing space. */
  space(start: number, end: number): void {
    if (this.spaced) return;
    this.escape(' ', start, end);
    this.spaced = true;
  }

  /** Source that reads as something else: an entity, or U+FFFC for a picture. */
  escape(text: string, start: number, end: number): void {
    this.passTo(start, end);
    const run = { text, markup: this.source.slice(start, end), wrappers: this.wrappers };
    this.runs.push(run);
    if (text === '') return;
    this.last = run;
    this.spaced = false;
  }

  /** `close` is how the wrapper is closed in a rewritten paragraph. */
  open(name: string, start: number, end: number, close: string): void {
    this.passTo(start, end);
    const open = this.source.slice(start, end);
    this.opened.push({ outer: this.wrappers, runs: this.runs.length });
    const make = (): Wrapper => ({ name, open, close, key: plainMarkup(open + close) });
    this.wrappers = this.pool.wrappers(this.wrappers, `${name}\0${open}\0${close}`, make);
  }

  /** Ends the innermost wrapper. The span is empty where the source only implies the end. */
  close(start: number, end: number): void {
    const wrapper = this.wrappers.at(-1);
    const opened = this.opened.pop();
    if (!wrapper || !opened) return;
    this.passTo(start, end);
    this.wrappers = opened.outer;
    if (this.runs.length === opened.runs)
      this.runs.push({ text: '', markup: wrapper.open + wrapper.close, wrappers: this.wrappers });
  }

  /** The markup that closes the paragraph begins at `innerEnd`. */
  paragraph(span: Span, innerEnd: number, { level, anchor, objects, marked }: Details = {}): TextParagraph {
    mindHeap();
    this.passTo(innerEnd, innerEnd);
    if (this.spaced && this.last) this.last.text = '';
    const { text, runs } = this.pool.content(this.source.slice(this.start, innerEnd), this.runs);
    const inner = { start: this.start, end: innerEnd };
    return {
      kind: 'paragraph',
      text,
      start: span.start,
      end: span.end,
      inner,
      runs,
      level,
      anchor,
      objects,
      marked,
    };
  }

  private passTo(start: number, end: number): void {
    if (start > this.position)
      this.runs.push({ text: '', markup: this.source.slice(this.position, start), wrappers: this.wrappers });
    this.position = end;
  }
}
