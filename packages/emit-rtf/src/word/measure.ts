// How wide text is and where its lines break, near enough to choose column widths and to count pages.
import type { Typeface } from '@george/model';
import type { CharacterFormat, Item, Paragraph, ParagraphFormat, Span } from './model.ts';

/** The advance widths of Calibri and Carlito from space to tilde, in thousandths of the size. */
const REGULAR = [
  226, 326, 401, 498, 507, 715, 682, 221, 303, 303, 498, 498, 250, 306, 252, 386, 507, 507, 507, 507, 507,
  507, 507, 507, 507, 507, 268, 268, 498, 498, 498, 463, 894, 579, 544, 533, 615, 488, 459, 631, 623, 252,
  319, 520, 420, 855, 646, 662, 517, 673, 543, 459, 487, 642, 567, 890, 519, 487, 468, 307, 386, 307, 498,
  498, 291, 479, 525, 423, 525, 498, 305, 471, 525, 229, 239, 455, 229, 799, 525, 527, 525, 525, 349, 391,
  335, 525, 452, 715, 433, 453, 395, 314, 460, 314, 498,
];
const BOLD = [
  226, 326, 438, 498, 507, 729, 705, 233, 312, 312, 498, 498, 258, 306, 267, 430, 507, 507, 507, 507, 507,
  507, 507, 507, 507, 507, 276, 276, 498, 498, 498, 463, 898, 606, 561, 529, 630, 488, 459, 637, 631, 267,
  331, 547, 423, 874, 659, 676, 532, 686, 563, 473, 495, 653, 591, 906, 551, 520, 478, 325, 430, 325, 498,
  498, 300, 494, 537, 418, 537, 503, 316, 474, 537, 246, 255, 480, 246, 813, 537, 538, 537, 537, 355, 399,
  347, 537, 473, 745, 459, 474, 397, 344, 475, 344, 498,
];

/** Other faces are taken for a wider Calibri. */
const WIDER = { serif: 1.04, 'sans-serif': 1.1 };
/** Consolas is narrower, but the fonts that stand in for it are not. */
const MONOSPACED = 602;
const FIRST_WIDE_CHARACTER = 0x2e80;

/** In thousandths of the size. */
export function advance(code: number, font: Typeface | undefined, bold = false): number {
  if (code >= FIRST_WIDE_CHARACTER) return 1000;
  if (font?.generic === 'monospace') return MONOSPACED;
  const width = (bold ? BOLD : REGULAR)[code - 32] ?? 520;
  return !font || font.family === 'Calibri' || font.family === 'Carlito'
    ? width
    : width * WIDER[font.generic];
}

type Advances = readonly number[];

const tables = { regular: new WeakMap<object, Advances>(), bold: new WeakMap<object, Advances>() };

/** The advances of the ASCII characters. */
function advancesOf(font: Typeface | undefined, bold: boolean | undefined): Advances {
  const known = bold ? tables.bold : tables.regular;
  let advances = known.get(font ?? tables);
  if (!advances) {
    advances = Array.from({ length: 128 }, (_, code) => advance(code, font, bold));
    known.set(font ?? tables, advances);
  }
  return advances;
}

const [SPACE, HYPHEN] = [32, 45];

/** Breaks a paragraph into lines. It keeps only the word in hand: a stretch that cannot be broken. */
class Typesetter implements Extent {
  readonly heights: number[] = [];
  least = 0;
  most = 0;
  private readonly format: ParagraphFormat;
  private readonly room: number;
  private used: number;
  private height: number;
  private word = 0;
  private space = 0;
  private mayBreak = false;

  constructor({ style: { format }, content }: Paragraph, width: number) {
    const { left = 0, right = 0, hanging = 0, line = 0, list } = format;
    this.format = format;
    this.room = Math.max(width - left - right, 10);
    this.used = list ? 0 : -hanging;
    this.height = line;
    this.add(content);
    this.placeWord();
    this.endLine();
  }

  private add(spans: readonly Span[]): void {
    for (const span of spans) {
      if (span.type === 'run') this.addText(span.text, span.style?.format);
      else if (span.type === 'hyperlink') this.add(span.content);
      else if (span.type === 'field') this.addText(span.result ?? '');
      else if (span.type === 'tab') this.addText('    ');
      else if (span.type === 'picture' || span.type === 'drawing') this.addBox(span.width, span.height);
      else if (span.type === 'lineBreak') {
        this.placeWord();
        this.endLine();
      }
    }
  }

  private endLine(): void {
    this.heights.push(this.height);
    this.used = 0;
    this.height = this.format.line ?? 0;
  }

  /** A word that is longer than a line is cut, but a picture, which has a `height`, is not. */
  private placeWord(height = 0): void {
    const { word, room } = this;
    if (this.used > 0 && word > 0 && this.used + word > room) this.endLine();
    this.least = Math.max(this.least, word);
    this.most = Math.max(this.most, this.used + word);
    let rest = word;
    for (; height === 0 && this.used + rest > room && rest > room; rest -= room) this.endLine();
    this.used += rest + this.space;
    this.height = Math.max(this.height, height);
    this.word = 0;
    this.space = 0;
    this.mayBreak = false;
  }

  private addBox(width: number, height: number): void {
    this.placeWord();
    this.word = width;
    this.placeWord(height);
  }

  private addText(text: string, own: CharacterFormat = this.format): void {
    if (own.hidden) return;
    const { format } = this;
    const { font = format.font, bold = format.bold, size = format.size ?? 10 } = own;
    const advances = advancesOf(font, bold);
    const scale = size / 1000;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const width = (code < advances.length ? (advances[code] as number) : advance(code, font, bold)) * scale;
      if (code === SPACE) {
        this.space += width;
        this.mayBreak = true;
        continue;
      }
      if (this.mayBreak) this.placeWord();
      this.word += width;
      this.mayBreak = code >= FIRST_WIDE_CHARACTER || code === HYPHEN;
    }
  }
}

/** The height of each line of a paragraph that is set in this width. */
export function lineHeights(paragraph: Paragraph, width: number): number[] {
  return new Typesetter(paragraph, width).heights;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export interface Extent {
  /** The width that breaks no word. */
  least: number;
  /** The width that breaks no line. */
  most: number;
}

export function extentOf(items: readonly Item[]): Extent {
  let [least, most] = [0, 0];
  for (const item of items) {
    if (item.type === 'table') {
      most = Math.max(most, item.indent + sum(item.widths));
      continue;
    }
    const { left = 0, right = 0 } = item.style.format;
    const text = new Typesetter(item, Number.POSITIVE_INFINITY);
    least = Math.max(least, left + right + text.least);
    most = Math.max(most, left + right + text.most);
  }
  return { least, most };
}

/** As `flatMap`, which is many times slower on the short arrays that a manual is made of. */
export function gather<From, To>(values: readonly From[], map: (value: From, index: number) => To[]): To[] {
  if (values.length === 1) return map(values[0] as From, 0);
  const gathered: To[] = [];
  for (let index = 0; index < values.length; index++)
    for (const one of map(values[index] as From, index)) gathered.push(one);
  return gathered;
}
