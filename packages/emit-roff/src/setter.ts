// Styled words to lines of roff.
import { escapeText, expandTabs, foldSpace } from './escape.ts';

/** `PLAIN`, or a union of the others. */
export type Style = number;
export const PLAIN = 0;
export const BOLD = 1;
export const ITALIC = 2;
export const CODE = 4;

/** By the bits for bold and italic. */
const FONTS = ['\\fR', '\\fB', '\\fI', '\\f(BI'];

/**
 * `filled` text has no doubled spaces, and none at the ends of a line, where they would break it. A `tag`
 * is filled text that takes one line. `unfilled` text keeps its spaces and line ends.
 */
export type Mode = 'filled' | 'tag' | 'unfilled';

/** Every line starts and ends in roman, so that an edit to one cannot restyle the next. */
export class Setter {
  readonly mode: Mode;
  private readonly lines: string[] = [];
  private line = '';
  private font = PLAIN;
  /** Counted in unfilled text only. */
  private column = 0;
  /** The latest words of filled text, which wait until it is known whether they end the line. */
  private held = '';
  private heldStyle = PLAIN;

  constructor(mode: Mode) {
    this.mode = mode;
  }

  /** `words` are the user's own, not escaped. */
  add(words: string, style: Style): void {
    if (this.mode === 'unfilled') this.addUnfilled(words, style);
    else this.addFilled(foldSpace(words), style);
  }

  breakLine(): void {
    if (this.mode === 'tag') this.add(' ', PLAIN);
    else this.endLine();
  }

  /** The escaped lines, of which there is at least one. */
  finish(): string[] {
    this.endLine();
    return this.lines;
  }

  private addFilled(words: string, style: Style): void {
    const isDoubled = words.startsWith(' ') && (this.held === '' || this.held.endsWith(' '));
    const own = isDoubled ? words.slice(1) : words;
    if (own === '') return;
    this.set(this.held, this.heldStyle);
    this.held = own;
    this.heldStyle = style;
  }

  private addUnfilled(words: string, style: Style): void {
    for (let start = 0; ; this.endLine()) {
      const end = words.indexOf('\n', start);
      const own = expandTabs(words.slice(start, end < 0 ? words.length : end), this.column);
      this.set(own, style);
      this.column += own.length;
      if (end < 0) return;
      start = end + 1;
    }
  }

  private set(words: string, style: Style): void {
    if (words === '') return;
    const font = style & (BOLD | ITALIC);
    if (font !== this.font) this.line += FONTS[font];
    this.font = font;
    this.line += escapeText(words, style & CODE ? 'literal' : 'prose');
  }

  private endLine(): void {
    this.set(this.held.endsWith(' ') ? this.held.slice(0, -1) : this.held, this.heldStyle);
    this.lines.push(this.font === PLAIN ? this.line : this.line + FONTS[PLAIN]);
    this.line = this.held = '';
    this.font = PLAIN;
    this.column = 0;
  }
}
