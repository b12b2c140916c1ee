// How wide text is and where its lines break, near enough to choose column widths and to count pages.
import { sum, type Typeface } from '@george/model';
import type {
  CharacterStyle,
  Item,
  Lines,
  Paragraph,
  ParagraphFormat,
  ParagraphStyle,
  Span,
} from './model.ts';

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

const [SPACE, HYPHEN, ASCII] = [32, 45, 128];

/** A font at one size. */
interface Face {
  hidden: boolean;
  widthOf(code: number): number;
  /** The widths of the ASCII characters. */
  widths: Float64Array;
}

function faceOf(format: ParagraphFormat, style: CharacterStyle | undefined): Face {
  const {
    font = format.font,
    bold = format.bold,
    size = format.size ?? 10,
    hidden = false,
  } = style?.format ?? format;
  const widthOf = (code: number): number => advance(code, font, bold) * (size / 1000);
  const widths = new Float64Array(ASCII);
  for (let code = 0; code < ASCII; code++) widths[code] = widthOf(code);
  return { hidden, widthOf, widths };
}

/** Breaks the paragraphs of one style into lines. It keeps only the word in hand: a stretch that cannot be broken. */
class Typesetter {
  readonly left: number;
  readonly right: number;
  private readonly format: ParagraphFormat;
  private readonly firstIndent: number;
  private readonly leastHeight: number;
  private readonly faces = new Map<CharacterStyle | undefined, Face>();
  private readonly heights: number[] = [];
  private linesEnded = 0;
  private wraps = false;
  private longestWord = 0;
  private longestLine = 0;
  private room = 0;
  private used = 0;
  private height = 0;
  private word = 0;
  private space = 0;
  private mayBreak = false;

  constructor(format: ParagraphFormat) {
    const { left = 0, right = 0, hanging = 0, line = 0, list } = format;
    this.format = format;
    this.left = left;
    this.right = right;
    this.firstIndent = list ? 0 : -hanging;
    this.leastHeight = line;
  }

  /** A cell's text is asked for in several widths, and seldom has to be measured again. */
  linesOf(paragraph: Paragraph, width: number): Lines {
    const room = Math.max(width - this.left - this.right, 10);
    const known = paragraph.lines;
    if (known && (known.room === room || (!known.wraps && known.longestLine <= room))) return known;
    this.room = room;
    this.used = this.firstIndent;
    this.height = this.leastHeight;
    this.linesEnded = this.longestWord = this.longestLine = 0;
    this.wraps = false;
    this.add(paragraph.content);
    this.placeWord();
    this.endLine();
    const { wraps, longestWord, longestLine } = this;
    paragraph.lines = {
      room,
      heights: this.heights.slice(0, this.linesEnded),
      wraps,
      longestWord,
      longestLine,
    };
    return paragraph.lines;
  }

  private add(spans: readonly Span[]): void {
    for (const span of spans) {
      const { type } = span;
      if (type === 'run') this.addText(span.text, span.style);
      else if (type === 'hyperlink') this.add(span.content);
      else if (type === 'field' && span.result) this.addText(span.result);
      else if (type === 'tab') this.addText('    ');
      else if (type === 'picture' || type === 'drawing') this.addBox(span.width, span.height);
      else if (type === 'lineBreak') {
        this.placeWord();
        this.endLine();
      }
    }
  }

  private endLine(): void {
    this.heights[this.linesEnded++] = this.height;
    this.used = 0;
    this.height = this.leastHeight;
  }

  private wrap(): void {
    this.wraps = true;
    this.endLine();
  }

  /** A word that is longer than a line is cut, but a picture is not. */
  private placeWord(isPicture = false): void {
    const { word, room } = this;
    if (this.used > 0 && word > 0 && this.used + word > room) this.wrap();
    if (word > this.longestWord) this.longestWord = word;
    if (this.used + word > this.longestLine) this.longestLine = this.used + word;
    let rest = word;
    for (; !isPicture && this.used + rest > room && rest > room; rest -= room) this.wrap();
    this.used += rest + this.space;
    this.word = 0;
    this.space = 0;
    this.mayBreak = false;
  }

  private addBox(width: number, height: number): void {
    this.placeWord();
    this.word = width;
    this.placeWord(true);
    this.height = Math.max(this.height, height);
  }

  private addText(text: string, style?: CharacterStyle): void {
    let face = this.faces.get(style);
    if (!face) {
      face = faceOf(this.format, style);
      this.faces.set(style, face);
    }
    if (face.hidden) return;
    const { widths } = face;
    const { length } = text;
    // As a method, it would be looked up for each character: V8 has too many kinds of string.
    const { charCodeAt } = String.prototype;
    for (let index = 0; index < length; index++) {
      const code = charCodeAt.call(text, index);
      if (code === SPACE) {
        this.space += widths[SPACE] as number;
        this.mayBreak = true;
        continue;
      }
      if (this.mayBreak) this.placeWord();
      if (code < ASCII) this.word += widths[code] as number;
      else this.word += face.widthOf(code);
      this.mayBreak = code >= FIRST_WIDE_CHARACTER || code === HYPHEN;
    }
  }
}

const typesetters = new WeakMap<ParagraphStyle, Typesetter>();

function typesetterOf({ style }: Paragraph): Typesetter {
  let typesetter = typesetters.get(style);
  if (!typesetter) {
    typesetter = new Typesetter(style.format);
    typesetters.set(style, typesetter);
  }
  return typesetter;
}

/** The height of each line of a paragraph that is set in this width. */
export function lineHeights(paragraph: Paragraph, width: number): readonly number[] {
  return typesetterOf(paragraph).linesOf(paragraph, width).heights;
}

export interface Extent {
  /** The width that breaks no word. */
  least: number;
  /** The width that breaks no line. */
  most: number;
}

/** Of a cell's content. */
export function extentOf(items: readonly Item[]): Extent {
  let least = 0;
  let most = 0;
  for (const item of items) {
    if (item.type === 'table') {
      most = Math.max(most, item.indent + sum(item.widths));
      continue;
    }
    const typesetter = typesetterOf(item);
    const indents = typesetter.left + typesetter.right;
    const { longestWord, longestLine } = typesetter.linesOf(item, Number.POSITIVE_INFINITY);
    least = Math.max(least, indents + longestWord);
    most = Math.max(most, indents + longestLine);
  }
  return { least, most };
}
