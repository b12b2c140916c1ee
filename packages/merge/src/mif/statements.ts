// The syntax of MIF. Each character of a source is one byte, as a file may hold pictures beside its UTF-8.

import { damagedAt } from '../damage.ts';
import type { Span } from '../splitter.ts';
import { fromBytes, toBytes } from '../text/bytes.ts';
import { endOf } from '../text/sticky.ts';

const SIGN = /[<>`'#]|^[=&]/gm;
/** A comment, or a picture's facets, which run from a line that starts with `=` to `=EndInset`. */
const PASSED_OVER = /=(?!EndInset)[\s\S]*?^=EndInset|.*/my;
const WORD = /\w*/y;
const DATUM = /[\w.-]*/y;
const BLANKS = /\s*/y;
const REST_OF_LINE = /[ \t]*(?:#.*)?\n?/y;
const NEEDS_DECODING = /[\\\x80-\xff]/;
const DEEPEST = 200;

/** The columns of `Rows`. `NEXT` is the row after all that a statement holds, and `STRING` is where its string starts. */
const [START, END, NEXT, STRING, NAME, COLUMNS] = [0, 1, 2, 3, 4, 5];

/** A file's statements, in its order. There may be many millions, which as objects would fill Node's heap. */
class Rows {
  private readonly cells: Int32Array;
  /** By their numbers, of which the first is the whole file's. */
  private readonly names = [''];
  private readonly numbers = new Map<string, number>();

  constructor(readonly source: string) {
    let most = 1;
    for (let at = source.indexOf('<'); at >= 0; at = source.indexOf('<', at + 1)) most++;
    this.cells = new Int32Array(most * COLUMNS);
  }

  get(row: number, column: number): number {
    return this.cells[row * COLUMNS + column] as number;
  }

  set(row: number, column: number, value: number): void {
    this.cells[row * COLUMNS + column] = value;
  }

  nameOf(row: number): string {
    return this.names[this.get(row, NAME)] as string;
  }

  /** Reads the name of the statement that starts at an offset, and gives the offset after it. */
  readName(row: number, start: number): number {
    const end = endOf(WORD, this.source, start + 1);
    const name = this.source.slice(start + 1, end);
    let number = this.numbers.get(name);
    if (number === undefined) {
      number = this.names.push(name) - 1;
      this.numbers.set(name, number);
    }
    this.set(row, NAME, number);
    return end;
  }

  /** That of no row, if no statement has the name. */
  numberOf(name: string): number {
    return this.numbers.get(name) ?? -1;
  }
}

/** Made each time that it is asked for, so it is known by its `start`, and not by its identity. */
export class Statement implements Span {
  readonly name: string;
  readonly start: number;
  readonly end: number;

  constructor(
    private readonly rows: Rows,
    private readonly row: number,
  ) {
    this.name = rows.nameOf(row);
    this.start = rows.get(row, START);
    this.end = rows.get(row, END);
  }

  get children(): Statement[] {
    return this.find(undefined, false);
  }

  /** Its string, still escaped. */
  get string(): string | undefined {
    const { rows } = this;
    const start = rows.get(this.row, STRING);
    return start === 0 ? undefined : rows.source.slice(start, rows.source.indexOf("'", start));
  }

  /** Its children of these names. With `deep`, also those inside its other children, at any depth. */
  named(names: readonly string[], deep: boolean): Statement[] {
    return this.find(
      names.map((name) => this.rows.numberOf(name)),
      deep,
    );
  }

  firstNamed(name: string): Statement | undefined {
    const { rows } = this;
    const number = rows.numberOf(name);
    for (let row = this.row + 1, end = rows.get(this.row, NEXT); row < end; row = rows.get(row, NEXT))
      if (rows.get(row, NAME) === number) return new Statement(rows, row);
    return undefined;
  }

  private find(numbers: readonly number[] | undefined, deep: boolean): Statement[] {
    const { rows } = this;
    const found: Statement[] = [];
    for (let row = this.row + 1, end = rows.get(this.row, NEXT); row < end; ) {
      const wanted = !numbers || numbers.includes(rows.get(row, NAME));
      if (wanted) found.push(new Statement(rows, row));
      row = deep && !wanted ? row + 1 : rows.get(row, NEXT);
    }
    return found;
  }
}

/** The whole file, as one statement with no name. */
export function parse(source: string): Statement {
  const rows = new Rows(source);
  const outer: number[] = [];
  let [current, count] = [0, 1];
  for (SIGN.lastIndex = 0; SIGN.test(source); ) {
    const at = SIGN.lastIndex - 1;
    const sign = source[at];
    if (sign === '<') {
      if (outer.push(current) > DEEPEST) throw damagedAt(source, at, 'its statements are nested too deeply');
      current = count++;
      rows.set(current, START, at);
      SIGN.lastIndex = rows.readName(current, at);
    } else if (sign === '>') {
      if (current === 0) throw damagedAt(source, at, 'a ">" closes no statement');
      rows.set(current, END, at + 1);
      rows.set(current, NEXT, count);
      current = outer.pop() as number;
    } else if (sign === '`' || sign === "'") {
      const end = sign === '`' ? source.indexOf("'", at) : -1;
      if (end < 0)
        throw damagedAt(source, at, 'a string is not closed, or holds an apostrophe that is not written \\q');
      rows.set(current, STRING, at + 1);
      SIGN.lastIndex = end + 1;
    } else SIGN.lastIndex = endOf(PASSED_OVER, source, at);
  }
  if (current !== 0)
    throw damagedAt(source, rows.get(current, START), `<${rows.nameOf(current)} is never closed`);
  rows.set(0, END, source.length);
  rows.set(0, NEXT, count);
  return new Statement(rows, 0);
}

export function all(parent: Statement | undefined, name: string): Statement[] {
  return parent?.named([name], false) ?? [];
}

export function first(parent: Statement | undefined, name: string): Statement | undefined {
  return parent?.firstNamed(name);
}

/** The statements of these names at any depth, but not those inside them. */
export function within(parent: Statement, ...names: string[]): Statement[] {
  return parent.named(names, true);
}

/** The word or number that a statement starts with, and where it is. */
export function datum(source: string, statement: Statement | undefined): Span & { text: string } {
  if (!statement) return { start: 0, end: 0, text: '' };
  const start = endOf(BLANKS, source, statement.start + 1 + statement.name.length);
  const end = endOf(DATUM, source, start);
  return { start, end, text: source.slice(start, end) };
}

/** A statement with its indentation, its "# end of" comment and its line end. */
export function lineSpan(source: string, { start, end }: Span): Span {
  let from = start;
  while (source[from - 1] === ' ' || source[from - 1] === '\t') from--;
  return { start: source[from - 1] === '\n' ? from : start, end: endOf(REST_OF_LINE, source, end) };
}

const ESCAPES = new Map(Object.entries({ q: "'", Q: '`', t: '\t', n: '\n' }));
/** The codes below 0x20 of FrameMaker's own character set. Those above 0x7F are mostly Mac Roman's. */
const CONTROLS = new Map(
  Object.entries({
    '04': '\xad',
    '05': '\u2060',
    '06': '',
    '08': '\t',
    '09': '\n',
    10: '\u2007',
    11: '\xa0',
    12: '\u2009',
    13: '\u2002',
    14: '\u2003',
    15: '\u2011',
  }),
);

function coded(hex: string): string {
  return CONTROLS.get(hex) ?? new TextDecoder('macintosh').decode(Buffer.from(hex, 'hex'));
}

export function stringOf(statement: Statement | undefined): string {
  const bytes = statement?.string ?? '';
  if (!NEEDS_DECODING.test(bytes)) return bytes;
  return fromBytes(bytes).replace(
    /\\(?:x([\da-fA-F]{2}) ?|u([\da-fA-F]{4})|(.))/gs,
    (_, hex, unicode, sign) => {
      if (unicode) return String.fromCharCode(Number.parseInt(unicode, 16));
      return hex ? coded(hex) : (ESCAPES.get(sign) ?? sign);
    },
  );
}

export function quoted(text: string): string {
  const escaped = text
    .replace(/[\\>]/g, '\\$&')
    .replace(/['`\t\n]/g, (sign) => `\\${'qQtn'["'`\t\n".indexOf(sign)]}`);
  return `\`${toBytes(escaped)}'`;
}
