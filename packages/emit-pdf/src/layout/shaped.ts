// A paragraph as one long measured line, before it is broken.
import { type Asset, hexCode, type IndexTerm } from '@george/model';
import { EM, type Font } from '../fonts/font.ts';
import { type Context, warn } from './context.ts';
import type { TextStyle } from './styles.ts';

export interface Picture {
  asset: Asset;
  width: number;
  height: number;
}

/** A stretch of the text in one style, which one font or one picture shows. */
export interface Run {
  start: number;
  end: number;
  style: TextStyle;
  content: Font | Picture;
}

const TAB_STOP = 4;
const PICTURE_PLACE = '\ufffc';
const PLAIN_ASCII = /^[ -~\n]*$/;
const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;

/** Puts accents onto their letters, and takes out what by definition has no appearance. */
function printable(text: string): string {
  return text
    .replace(/\r\n?|[\u2028\u2029\f\v]/g, '\n')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/\p{Cs}/gu, '\ufffd')
    .replace(/\p{L}\p{M}+/gu, (cluster) => cluster.normalize('NFC'));
}

export class Shaped {
  /** A line end in it is a forced break. */
  text = '';
  /** `edges[i]` is the width of the first `i` code units. */
  readonly edges = [0];
  readonly runs: Run[] = [];
  readonly marks: { offset: number; mark: IndexTerm }[] = [];
  readonly context: Context;
  /** Whether spaces and line ends stay as they are. */
  readonly verbatim: boolean;
  private lineStart = 0;
  private afterSpace = true;

  constructor(context: Context, verbatim: boolean) {
    this.context = context;
    this.verbatim = verbatim;
  }

  readonly widthOf = (start = 0, end = this.text.length): number =>
    (this.edges[end] ?? 0) - (this.edges[start] ?? 0);

  addText(value: string, style: TextStyle): void {
    const text = PLAIN_ASCII.test(value) ? value : this.checked(printable(value));
    if (!this.verbatim) {
      const spaced = text.replace(/[ \t\n]{2,}|[\t\n]/g, ' ');
      this.append(this.afterSpace && spaced.startsWith(' ') ? spaced.slice(1) : spaced, style);
      return;
    }
    for (const piece of text.split(/([\t\n])/)) {
      if (piece === '\n') this.addBreak();
      else this.append(piece === '\t' ? this.tab() : piece, style);
    }
  }

  addBreak(): void {
    this.edges.push(this.widthOf());
    this.text += '\n';
    this.lineStart = this.text.length;
    this.afterSpace = true;
  }

  addPicture(picture: Picture, style: TextStyle): void {
    const start = this.text.length;
    this.runs.push({ start, end: start + 1, style, content: picture });
    this.edges.push(this.widthOf() + picture.width);
    this.text += PICTURE_PLACE;
    this.afterSpace = false;
  }

  addMark(mark: IndexTerm): void {
    this.marks.push({ offset: this.text.length, mark });
  }

  private tab(): string {
    return ' '.repeat(TAB_STOP - ((this.text.length - this.lineStart) % TAB_STOP));
  }

  private checked(text: string): string {
    if (RIGHT_TO_LEFT.test(text)) {
      warn(this.context, 'right-to-left', 'right-to-left text is printed from left to right, unjoined');
    }
    return text;
  }

  private append(text: string, style: TextStyle): void {
    if (text === '') return;
    const { edges, runs } = this;
    const chain = this.context.job.fonts.chain(style);
    const scale = style.size / EM;
    let edge = this.widthOf();
    let run: Run | undefined;
    let previous = 0;
    for (let index = 0; index < text.length; index++) {
      const codePoint = text.codePointAt(index) as number;
      const font = chain.fontFor(codePoint);
      const { id, advance } = font.glyph(codePoint);
      if (id === 0) this.reportMissing(codePoint);
      if (run?.content === font) {
        edge += font.kern(previous, codePoint) * scale;
        edges[edges.length - 1] = edge;
      } else {
        run = { start: edges.length - 1, end: 0, style, content: font };
        runs.push(run);
      }
      edge += advance * scale;
      if (codePoint > 0xffff) {
        edges.push(edge);
        index++;
      }
      run.end = edges.push(edge) - 1;
      previous = codePoint;
    }
    this.text += text;
    this.afterSpace = text.endsWith(' ');
  }

  private reportMissing(codePoint: number): void {
    const character = String.fromCodePoint(codePoint);
    const number = `U+${hexCode(codePoint)}`;
    const name = /\p{C}/u.test(character) ? number : `${number} (${character})`;
    warn(this.context, 'missing-glyph', `no font has ${name}; it is printed as a box`);
  }
}
