// Maps the text of a paragraph to its source, so that it can be rewritten word by word.
import { mindHeap } from '../heap.ts';
import type { Paragraph, Span } from '../splitter.ts';
import { remembered } from './pool.ts';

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

type Content = Pick<TextParagraph, 'text' | 'runs' | 'objects'>;
type Details = Pick<Paragraph, 'level' | 'anchor' | 'marked'>;

/** Wrappers from the outermost in, with a number that no other such list has. */
interface Nest {
  id: number;
  wrappers: readonly Wrapper[];
}

const UNWRAPPED: Nest = { id: 0, wrappers: [] };
let nests = 0;
const GAP = /^[ \t\n]+|[ \t\n]+$|[ \t\n]{2,}|[\t\n]/g;

/** Is told of a paragraph's source from left to right. Whatever is passed over is loose markup. */
export class InlineReader {
  /** As in `Paragraph`. */
  readonly objects: string[] = [];
  private readonly source: string;
  private readonly runs: Run[] = [];
  private nest = UNWRAPPED;
  /** For each open wrapper: those around it, and how many runs there were when it opened. */
  private readonly opened: { outer: Nest; runs: number }[] = [];
  private position: number;
  /** The last run with text, and whether it ends in a space that others collapse into. */
  private last: Run | undefined;
  private spaced = true;

  /** `start` follows the markup that opens the paragraph. */
  constructor(source: string, start: number) {
    this.source = source;
    this.position = start;
  }

  /** Source that reads as itself, but for white space, which collapses and is trimmed from the ends. */
  words(start: number, end: number): void {
    const text = this.source.slice(start, end);
    let from = 0;
    for (let gap = GAP.exec(text); gap; gap = GAP.exec(text)) {
      this.verbatim(start + from, start + gap.index);
      from = GAP.lastIndex;
      this.space(start + gap.index, start + from);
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
    const outer = this.nest;
    this.opened.push({ outer, runs: this.runs.length });
    this.nest = remembered('wrappers', `${outer.id}\0${name}\0${open}\0${close}`, () => ({
      id: ++nests,
      wrappers: outer.wrappers.concat({ name, open, close, key: plainMarkup(open + close) }),
    }));
  }

  /** Ends the innermost wrapper. The span is empty where the source only implies the end. */
  close(start: number, end: number): void {
    const wrapper = this.wrappers.at(-1);
    const opened = this.opened.pop();
    if (!wrapper || !opened) return;
    this.passTo(start, end);
    this.nest = opened.outer;
    if (this.runs.length === opened.runs)
      this.runs.push({ text: '', markup: wrapper.open + wrapper.close, wrappers: this.wrappers });
  }

  /** The markup that closes the paragraph begins at `end`. */
  finish(end: number): Content {
    const { runs, objects } = this;
    this.passTo(end, end);
    if (this.spaced && this.last) this.last.text = '';
    // A copy has no room to grow, which for a short list is most of its size.
    return {
      text: runs.map(({ text }) => text).join(''),
      runs: runs.slice(),
      objects: objects.length > 0 ? objects.slice() : undefined,
    };
  }

  private get wrappers(): readonly Wrapper[] {
    return this.nest.wrappers;
  }

  private passTo(start: number, end: number): void {
    if (start > this.position)
      this.runs.push({ text: '', markup: this.source.slice(this.position, start), wrappers: this.wrappers });
    this.position = end;
  }
}

interface Site {
  source: string;
  span: Span;
  inner: Span;
  /** Where it is set, the same `inner` markup must read the same wherever it stands, and is read only once. */
  dialect?: string;
}

export function readParagraph(
  { source, span, inner, dialect }: Site,
  read: (reader: InlineReader) => void,
  details?: Details,
): TextParagraph {
  mindHeap();
  const { start, end } = inner;
  const content = (): Content => {
    const reader = new InlineReader(source, start);
    read(reader);
    return reader.finish(end);
  };
  const { text, runs, objects } = dialect
    ? remembered(dialect, source.slice(start, end), content)
    : content();
  return {
    kind: 'paragraph',
    text,
    start: span.start,
    end: span.end,
    inner: { start, end },
    runs,
    level: details?.level,
    anchor: details?.anchor,
    objects,
    marked: details?.marked,
  };
}

/** One with no words, which ends where its span does. */
export function emptyParagraph(source: string, span: Span, details?: Details): TextParagraph {
  return readParagraph({ source, span, inner: { start: span.end, end: span.end } }, () => {}, details);
}
