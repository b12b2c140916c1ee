// How wide text is and where its lines break, near enough to choose column widths and to count pages.
import type { Typeface } from '@george/model';
import type { CharacterFormat, Item, Paragraph, Span } from './model.ts';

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

/** A stretch of a line that cannot be broken, and the space that follows it. */
interface Word {
  width: number;
  space: number;
  height: number;
  endsLine: boolean;
}

class Words {
  readonly all: Word[] = [];
  private word = this.start();
  private mayBreak = false;

  add(spans: readonly Span[], base: CharacterFormat): this {
    for (const span of spans) {
      if (span.type === 'run') this.addText(span.text, base, span.style?.format);
      else if (span.type === 'hyperlink') this.add(span.content, base);
      else if (span.type === 'field') this.addText(span.result ?? '', base);
      else if (span.type === 'tab') this.addText('    ', base);
      else if (span.type === 'lineBreak') this.endLine();
      else if (span.type === 'picture' || span.type === 'drawing') this.addBox(span.width, span.height);
    }
    return this;
  }

  private start(): Word {
    const word = { width: 0, space: 0, height: 0, endsLine: false };
    this.all.push(word);
    this.mayBreak = false;
    return word;
  }

  private endLine(): void {
    this.word.endsLine = true;
    this.word = this.start();
  }

  private addBox(width: number, height: number): void {
    this.word = Object.assign(this.start(), { width, height });
    this.mayBreak = true;
  }

  private addText(text: string, base: CharacterFormat, own = base): void {
    if (own.hidden) return;
    const { font = base.font, bold = base.bold, size = base.size ?? 10 } = own;
    const scale = size / 1000;
    for (const character of text) {
      const code = character.charCodeAt(0);
      const width = advance(code, font, bold) * scale;
      if (character === ' ') {
        this.word.space += width;
        this.mayBreak = true;
        continue;
      }
      if (this.mayBreak) this.word = this.start();
      this.word.width += width;
      this.mayBreak = code >= FIRST_WIDE_CHARACTER || character === '-';
    }
  }
}

function wordsOf({ content, style }: Paragraph): Word[] {
  return new Words().add(content, style.format).all;
}

/** The height of each line of a paragraph that is set in this width. */
export function lineHeights(paragraph: Paragraph, width: number): number[] {
  const { left = 0, right = 0, hanging = 0, line = 0, list } = paragraph.style.format;
  const room = Math.max(width - left - right, 10);
  const heights: number[] = [];
  let used = list ? 0 : -hanging;
  let height = line;
  const endLine = (): void => {
    heights.push(height);
    [used, height] = [0, line];
  };
  for (const word of wordsOf(paragraph)) {
    if (used > 0 && word.width > 0 && used + word.width > room) endLine();
    let rest = word.width;
    for (; word.height === 0 && used + rest > room && rest > room; rest -= room) endLine();
    used += rest + word.space;
    height = Math.max(height, word.height);
    if (word.endsLine) endLine();
  }
  endLine();
  return heights;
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
    let used = left + right;
    for (const word of wordsOf(item)) {
      least = Math.max(least, left + right + word.width);
      most = Math.max(most, used + word.width);
      used = word.endsLine ? left + right : used + word.width + word.space;
    }
  }
  return { least, most };
}
