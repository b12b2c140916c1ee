// Tables in the language of tbl, from after `.TS` to `.TE`.
import {
  type Alignment,
  type Block,
  columnCount,
  plainText,
  type Table,
  type TableCell,
  type TableRow,
} from '@george/model';
import { squared } from '../prose/tables.ts';
import { type Font, fontNamed, ROMAN } from './escapes.ts';
import type { Line } from './interpreter.ts';
import { setLine } from './macros.ts';
import { blocksOf } from './pieces.ts';
import { Setter, type Surroundings } from './setter.ts';

interface Column {
  /** `l`, `c`, `r`, `n`, `a`; `s` joins the cell on the left, and `^` the one above; `_` is a rule. */
  key: string;
  font: Font;
}

const ALIGNMENTS = new Map<string, Alignment>([
  ['c', 'center'],
  ['r', 'right'],
  ['n', 'right'],
]);
const FORMAT_PART =
  /f *(?:\((..)|\[([^\]]*)\]|([A-Z]{1,2}|\w))|w *\([^)]*\)|[pvw][-+]?[\d.]+[icnm]?|[a-z^_=-]/gi;
const FOREIGN_TO_FORMAT = /[^\w\s.,|^=+-]|[ghjkoqy]/i;
/** Cells that hold a rule, or that continue the cell above. */
const EMPTY_CELL = /^(?:\\?[_=]|\\\^|\\R.)$/;
const MOST_COLUMNS = 100;

function formatRow(source: string): Column[] {
  const row: Column[] = [];
  for (const [whole, ...names] of source.matchAll(FORMAT_PART)) {
    const key = whole.toLowerCase();
    const last = row.at(-1);
    const name = names.find(Boolean);
    if (/^[lcrnas^_=-]$/.test(key)) row.push({ key: key.replace(/[=-]/, '_'), font: ROMAN });
    else if (last && name) last.font = fontNamed(name) ?? fontNamed(name.charAt(0)) ?? ROMAN;
    else if (last && key === 'b') last.font = { ...last.font, bold: true };
    else if (last && key === 'i') last.font = { ...last.font, italic: true };
  }
  return row.slice(0, MOST_COLUMNS);
}

function isAllBold({ children }: TableRow): boolean {
  const blocks = children.flatMap((cell) => cell.children);
  const isBold = (block: Block): boolean =>
    block.type === 'paragraph' &&
    block.children.every((node) => node.type === 'strong' || plainText(node).trim() === '');
  return blocks.length > 0 && blocks.every(isBold);
}

class TableReader {
  private readonly rows: TableRow[] = [];
  private formats: Column[][] = [];
  /** The format of the last row read. */
  private format: Column[] = [];
  private separator = '\t';
  /** How many rows stand above the first rule that is inside the table. */
  private aboveRule = 0;
  private isClosed = false;
  private readonly source: () => Line | undefined;
  private readonly surroundings: Surroundings;

  constructor(source: () => Line | undefined, surroundings: Surroundings) {
    this.source = source;
    this.surroundings = surroundings;
  }

  read(): Table {
    this.readFormats();
    for (let line = this.next(); line; line = this.next()) {
      if (line.name === 'T&') this.readFormats();
      else if (line.name === 'TH' || /^[_=]\s*$/.test(line.source)) this.aboveRule ||= this.rows.length;
      else if (line.name === undefined || /^(?:'|\.\d)/.test(line.source)) this.readRow(line.source);
      else this.readRequest(line);
    }
    return this.finish();
  }

  private next(): Line | undefined {
    const line = this.isClosed ? undefined : this.source();
    if (!line && !this.isClosed) this.surroundings.warn('man-unclosed', 'a table has no .TE');
    this.isClosed = !line || line.name === 'TE';
    return this.isClosed ? undefined : line;
  }

  private readFormats(): void {
    this.formats = [];
    for (let line = this.next(); line; line = this.next()) {
      if (line.name !== undefined) {
        if (line.name === '' && this.formats.length > 0) return;
        this.readRequest(line);
        continue;
      }
      const [options = ''] = /^.*;/.exec(line.source) ?? [];
      this.separator = /tab *\((.)\)/i.exec(options)?.[1] ?? this.separator;
      const source = line.source.slice(options.length).trim();
      if (FOREIGN_TO_FORMAT.test(source.replace(/f *\(..\)?|f\w|\([^)]*\)|\[[^\]]*\]/gi, ''))) {
        this.readRow(line.source);
        break;
      }
      for (const row of source.split(',').map(formatRow)) if (row.length > 0) this.formats.push(row);
      if (source.endsWith('.')) return;
    }
    this.surroundings.warn('man-bad-table', "a table's format does not end with a full stop");
  }

  /** A macro between rows. Most only add space, but one that gives text gets a row. */
  private readRequest(line: Line): void {
    const setter = new Setter(this.surroundings);
    setLine(line, setter);
    const children = blocksOf(setter.drain());
    if (children.length > 0)
      this.rows.push({ type: 'tableRow', children: [{ type: 'tableCell', children }] });
  }

  private nextFormat(): Column[] {
    // A format of rules alone takes no data.
    while (this.formats.length > 1 && this.formats[0]?.every(({ key }) => key === '_')) {
      this.formats.shift();
      this.aboveRule ||= this.rows.length;
    }
    this.format = this.formats.shift() ?? this.format;
    return this.format;
  }

  private readRow(source: string): void {
    const format = this.nextFormat();
    const cells: TableCell[] = [];
    let fields = source.split(this.separator).reverse();
    for (let column = 0; fields.length > 0 || column < format.length; column++) {
      const last = cells.at(-1);
      if (last && format[column]?.key === 's') {
        last.columnSpan = (last.columnSpan ?? 1) + 1;
        continue;
      }
      const setter = new Setter(this.surroundings);
      setter.pen.font = setter.pen.previous = format[column]?.font ?? ROMAN;
      const field = fields.pop()?.trim() ?? '';
      if (field === 'T{' && fields.length === 0) fields = this.readTextBlock(setter);
      else if (!EMPTY_CELL.test(field)) setter.text(field);
      const children = blocksOf(setter.drain());
      const isExtra = column >= format.length && (children.length === 0 || column >= MOST_COLUMNS);
      if (isExtra && last) last.children.push(...children);
      else cells.push({ type: 'tableCell', children });
    }
    if (cells.some(({ children }) => children.length > 0))
      this.rows.push({ type: 'tableRow', children: cells });
  }

  /** Sets the lines up to `T}`, and gives the fields that follow that, last first. */
  private readTextBlock(setter: Setter): string[] {
    for (let line = this.next(); line; line = this.next()) {
      if (line.source.startsWith('T}')) {
        const [after = '', ...fields] = line.source.slice(2).split(this.separator);
        if (after.trim()) setter.text(after);
        return fields.reverse();
      }
      setLine(line, setter);
    }
    return [];
  }

  private finish(): Table {
    const { rows, aboveRule, format } = this;
    const isRuledOff = aboveRule > 0 && aboveRule <= 2 && aboveRule < rows.length;
    const headings = isRuledOff ? aboveRule : Number(rows.length > 1 && isAllBold(rows[0] as TableRow));
    const children = rows.map((row, index) => (index < headings ? { ...row, heading: true } : row));
    const align = Array.from(
      { length: columnCount({ type: 'table', children }) },
      (_, index) => ALIGNMENTS.get(format[index]?.key ?? '') ?? null,
    );
    return squared({ type: 'table', ...(align.some(Boolean) ? { align } : {}), children });
  }
}

export function readTable(nextLine: () => Line | undefined, surroundings: Surroundings): Table {
  return new TableReader(nextLine, surroundings).read();
}
