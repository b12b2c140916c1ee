// The typesetting half of roff: fonts, filling, breaks and indents. It turns lines of text into pieces.
import type { Block } from '@george/model';
import { addRun, commonEscape, type Escape, newPen, type Pen, ROMAN, type Run, readRuns } from './escapes.ts';
import { columns, EN, printedText } from './numbers.ts';
import type { Piece, TextPiece } from './pieces.ts';

/** What the text of a page and of its tables' cells have in common. */
export interface Surroundings {
  /** From `.tr` and `.char`. */
  translations: Map<string, string>;
  warn(code: string, message: string): void;
}

export const USUAL_INDENT = 7;
const TAB_STOP = 5;
const WIDEST_MOTION = 80;
/** Sizes, colours, marks and fine motions, which the theme decides instead. */
const WITHOUT_TEXT = new Set('aFgHkLlMmOpRrSsVvXxYz!?$');
/** How DocBook and Asciidoctor hang a bullet or a number in the margin. */
const HUNG_MARK = /^\\h'-([^']*)'(.{1,20}?)\\h'\+[^']*'\\c$/;

export class Setter {
  pieces: Piece[] = [];
  readonly pen: Pen = newPen();
  isFilling = true;
  indent = 0;
  previousIndent = 0;
  /** Where paragraphs start, and how far a tag's text is indented from there. */
  margin = { left: 0, hang: USUAL_INDENT };
  readonly outerMargins: Setter['margin'][] = [];
  /** False after `.PD 0`. */
  spacesParagraphs = true;
  tabStops: number[] = [];
  /** For the next line only. */
  extraIndent = 0;
  /** How many more lines stand alone, as centred ones do. */
  loneLines = 0;
  /** Takes the next line in place of the running text, as a tag or a heading does. */
  trap: ((line: Run[]) => void) | undefined;
  /** Whether the font returns to roman after the next line. */
  resetsFont = false;
  /** How many lines of text have been read. */
  linesSet = 0;
  readonly surroundings: Surroundings;
  private open: TextPiece | undefined;
  private partial: Run[] = [];
  private isInterrupted = false;
  private isTight = false;
  private isBroken = false;
  /** Whether the next text follows the last with no space or line end between. */
  private isGlued = false;

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
  }

  /** Reads text without setting it. */
  runs(source: string, pen: Pen = newPen()): Run[] {
    const { translations } = this.surroundings;
    const runs = readRuns(source.replace(/(?!\t)\p{Cc}/gu, ''), pen, (sequence) =>
      this.interpret(sequence, pen),
    );
    if (translations.size === 0) return runs;
    return runs.map((run) => ({
      ...run,
      text: run.text.replace(/./gu, (sign) => translations.get(sign) ?? sign),
    }));
  }

  plain(source: string): string {
    return this.runs(source)
      .map(({ text }) => text)
      .join('');
  }

  /** A line of the page that is not a request. */
  textLine(source: string): void {
    const [, hang = '', mark] = HUNG_MARK.exec(source) ?? [];
    if (mark !== undefined) this.addPiece('tag', [this.runs(mark)], this.indent - Math.max(1, columns(hang)));
    else if (source.trim() === '' && this.partial.length === 0) {
      if (!this.trap) this.space();
    } else {
      if (source.startsWith(' ') && this.partial.length === 0) this.isBroken = true;
      this.text(source);
    }
  }

  text(source: string): void {
    this.isInterrupted = false;
    this.linesSet++;
    for (const run of this.runs(source, this.pen)) addRun(this.partial, run);
    if (!this.isInterrupted) this.endLine();
    if (this.resetsFont) this.pen.font = ROMAN;
    this.resetsFont = false;
  }

  /** Text that closes up to the last, as the punctuation after a link does. */
  append(source: string): void {
    this.isGlued = this.partial.length === 0;
    this.text(source);
  }

  lineBreak(): void {
    if (this.partial.length > 0) this.endLine();
    this.isBroken = true;
  }

  /** A blank line. */
  space(): void {
    this.lineBreak();
    if (this.open?.kind === 'display') this.open.lines.push([]);
    else this.open = undefined;
    this.isTight = false;
  }

  setIndent(indent: number): void {
    this.lineBreak();
    this.previousIndent = this.indent;
    this.indent = indent;
  }

  addPiece(kind: TextPiece['kind'], lines: Run[][], indent = this.indent): TextPiece {
    const piece = { kind, indent, isTight: this.isTight, lines };
    this.pieces.push(piece);
    this.open = undefined;
    this.isTight = true;
    return piece;
  }

  addBlock(block: Block): void {
    this.space();
    this.open = undefined;
    this.pieces.push({ kind: 'block', indent: this.indent, block });
  }

  /** Hands over the pieces so far. */
  drain(): Piece[] {
    this.space();
    this.open = undefined;
    return this.pieces.splice(0);
  }

  private endLine(): void {
    const { trap, partial, isGlued } = this;
    this.partial = [];
    this.trap = undefined;
    this.isGlued = false;
    if (trap) {
      trap(partial);
      return;
    }
    const kind = this.isFilling ? 'text' : 'display';
    if (this.open?.kind !== kind || this.open.indent !== this.indent) this.open = this.addPiece(kind, []);
    const last = this.open.lines.at(-1);
    if (last && (isGlued || (this.isFilling && !this.isBroken))) {
      const url = last.at(-1)?.url === this.pen.url ? this.pen.url : undefined;
      if (!isGlued) addRun(last, { text: ' ', font: this.spaceFont(last, partial), rise: 0, url });
      for (const run of partial) addRun(last, run);
    } else this.open.lines.push(this.isFilling ? partial : this.tabulated(partial));
    this.isBroken = this.loneLines-- > 0;
    this.isTight = true;
    this.extraIndent = 0;
  }

  /** Between two words in one font, the space is in it too, unless the second may be the name of a page. */
  private spaceFont(before: Run[], after: Run[]): Run['font'] {
    const font = before.at(-1)?.font;
    return font && font === after[0]?.font && after.length === 1 ? font : ROMAN;
  }

  private tabulated(line: Run[]): Run[] {
    const lead = { text: ' '.repeat(Math.min(WIDEST_MOTION, this.extraIndent)), font: ROMAN, rise: 0 };
    let column = 0;
    const advance = (piece: string): string => {
      const stop = this.tabStops.find((at) => at > column) ?? column + TAB_STOP - (column % TAB_STOP);
      const shown = piece === '\t' ? ' '.repeat(Math.min(WIDEST_MOTION, stop - column)) : piece;
      column += shown.length;
      return shown;
    };
    return [lead, ...line.map((run) => ({ ...run, text: run.text.replace(/\t|[^\t]+/g, advance) }))];
  }

  private interpret(sequence: Escape, pen: Pen): string {
    const { kind, argument } = sequence;
    if (sequence.isUnclosed) {
      this.surroundings.warn(
        'man-unclosed',
        `the argument of \\${kind} is never closed; it is printed as text`,
      );
      return printedText(argument);
    }
    const known = kind === '(' ? this.surroundings.translations.get(`\\[${argument}]`) : undefined;
    const common = known ?? commonEscape(sequence, pen);
    if (common !== undefined) return common;
    if (kind === 'c') this.isInterrupted = true;
    else if (kind === 'u' || kind === 'd') pen.rise += kind === 'u' ? 1 : -1;
    else if (kind === 'h') {
      const width = argument.startsWith('|') ? 0 : columns(argument);
      return '\u00a0'.repeat(Math.max(0, Math.min(WIDEST_MOTION, width)));
    } else if (kind === 'w') return String(printedText(argument).length * EN);
    else if (kind === 'Z' || kind === 'o' || kind === 'b') return printedText(argument);
    else if (kind === 'D') this.surroundings.warn('man-unsupported', 'a drawing made with \\D is left out');
    else if (kind === '(' || kind === 'C' || kind === 'N') {
      this.surroundings.warn(
        'man-unknown-character',
        `there is no character ${argument}; its name is printed`,
      );
      return `[${argument}]`;
    } else if (kind !== 'f' && !WITHOUT_TEXT.has(kind)) return kind + argument;
    return '';
  }
}
