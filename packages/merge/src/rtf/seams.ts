// In RTF a group may span paragraphs, and formatting carries over from one to the next. Where it does, a
// seam closes all before the cut and restates it after, so that each block can be moved or replaced by
// itself. A seam whose two sides still touch after the merge is taken out, which gives the old bytes back.
import { joined } from '../text/large.ts';
import type { State } from './state.ts';

const [CLOSING, OPENING, END] = ['\u0100', '\u0101', '\u0102'];
/** The last paragraph of a cell ends with `\par` like any other, and the cell with one of these. */
export const CELL_ENDS = { cell: '\u0103', nestcell: '\u0104' };
/** Follows a row that is in no other table. */
export const ROW_END = '\u0105';

const WHOLE_SEAM = /\u0100(..)[^\u0102]*\u0102\u0101\1[^\u0102]*\u0102/g;
const SIGNS = /[\u0100\u0101]..|\u0102/g;
const CELL = /\\par(?![a-z])((?:[\s}]|\u0100..[^\u0102]*\u0102)*)([\u0103\u0104])|([\u0103\u0104])/g;
const ROW_DEFINITION = /\\trowd[^{}\u0100-\u0105]*\\cellx-?\d+/;
export const ROW_DEFINITIONS = new RegExp(ROW_DEFINITION, 'g');
/** What needs nothing of the text before it. */
const FRESH_START = /\s*(?:(?:\\pard\s*)+\\plain|(?:\\pard\s*)?\\(?:trowd|sect|row)|\})/y;

function restated(states: readonly State[]): string {
  const levels = states.map(({ paragraph, character, fallback }, index) => {
    const outer = states[index - 1];
    const lead = paragraph === outer?.paragraph ? '' : `\\pard${paragraph}`;
    const uc = fallback === (outer?.fallback ?? 1) ? '' : `\\uc${fallback}`;
    return `${lead}\\plain${character}${uc} `;
  });
  return levels.join('{');
}

/** Copies a file, with seams. */
export class Tailor {
  private readonly input: string;
  private readonly parts: string[] = [];
  private length = 0;
  private copied = 0;
  private seams = 0;

  constructor(input: string) {
    this.input = input;
  }

  /** Puts text in the place of a span of the input, and gives the offset after it in the copy. */
  put(start: number, end: number, text: string): number {
    this.parts.push(this.input.slice(this.copied, start), text);
    this.length += start - this.copied + text.length;
    this.copied = end;
    return this.length;
  }

  /** Gives the offset of the cut in the copy. `ending` completes a paragraph, and `sign` stands at the cut. */
  cut(offset: number, states: readonly State[], ending = '', sign = ''): number {
    FRESH_START.lastIndex = offset;
    const isClean =
      states.length === 1 && states[0]?.fallback === 1 && !ending && FRESH_START.test(this.input);
    if (isClean) return sign ? this.put(offset, offset, sign) : this.length + offset - this.copied;
    const id = String.fromCharCode(0x1000 + (this.seams >> 14), 0x1000 + (this.seams++ & 0x3fff));
    const cut = this.put(offset, offset, CLOSING + id + ending + '}'.repeat(states.length - 1) + END + sign);
    this.put(offset, offset, OPENING + id + restated(states) + END);
    return cut;
  }

  finish(): string {
    return joined([...this.parts, this.input.slice(this.copied)]);
  }
}

/** Markup whose seams are there for good. */
export function sewn(markup: string): string {
  return markup.replace(SIGNS, '');
}

export function rowDefinition(row: string): string {
  return ROW_DEFINITION.exec(row)?.[0] ?? '';
}

/** A reader drops the text of a cell that its row does not define, so a row that gained or lost one is set anew. */
function withEveryCell(row: string): string {
  const cells = row.split(CELL_ENDS.cell).length - 1;
  const edges = rowDefinition(row).match(/(?<=\\cellx)-?\d+/g) ?? [];
  if (cells === 0 || edges.length === 0 || edges.length === cells) return row;
  const width = Number(edges.at(-1)) / cells;
  return row.replace(ROW_DEFINITIONS, (definition) => {
    const look = /(?<=\\cellx-?\d+)(?:(?!\\cellx)\\[^\\]*)*(?=\\cellx-?\d+$)/
      .exec(definition)?.[0]
      .replace(/\\cl(?:w|fts)Width\d+/g, '');
    const added = Array.from(
      { length: cells },
      (_, index) => `${look ?? ''}\\cellx${Math.round(width * (index + 1))}`,
    );
    return definition.slice(0, definition.search(/\\cl|\\cellx/)) + added.join('');
  });
}

/** RTF again, from a patched copy. */
export function unstitched(source: string): string {
  const rows = source.split(ROW_END);
  const whole = rows.map((row, index) => (index < rows.length - 1 ? withEveryCell(row) : row)).join('');
  const ended = whole.replace(
    CELL,
    (_, between: string, sign: string | undefined, alone: string | undefined) => {
      const word = (sign ?? alone) === CELL_ENDS.cell ? '\\cell' : '\\nestcell';
      return sign ? word + between : `\\pard\\plain\\intbl${word === '\\cell' ? '' : '\\itap2'}${word} `;
    },
  );
  return sewn(ended.replace(WHOLE_SEAM, ''));
}
