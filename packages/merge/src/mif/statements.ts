// The syntax of MIF. Each character of a source is one byte, as a file may hold pictures beside its UTF-8.

import { damagedAt } from '../damage.ts';
import { mindHeap } from '../heap.ts';
import type { Span } from '../splitter.ts';
import { fromBytes, toBytes } from '../text/bytes.ts';

export interface Statement extends Span {
  name: string;
  children: Statement[];
  /** Its string, still escaped. */
  string?: string;
}

/** A picture's facets run from a line that starts with `=` to `=EndInset`. */
const TOKEN = /<(\w*)|>|`[^']*'|#.*|[`']|^=(?!EndInset)[\s\S]*?^=EndInset|^[=&].*/gm;
const DEEPEST = 200;
/** Most statements hold no others, and a large file has millions. */
const NONE: Statement[] = [];

/** The whole file, as one statement with no name. */
export function parse(source: string): Statement {
  const root: Statement = { name: '', start: 0, end: source.length, children: [] };
  const open = [root];
  let current = root;
  // One string for each name, in place of one for each statement.
  const names = new Map<string, string>();
  for (const { 0: token, 1: written, index } of source.matchAll(TOKEN)) {
    if (written !== undefined) {
      const name = names.get(written) ?? written;
      names.set(name, name);
      if (open.length > DEEPEST) throw damagedAt(source, index, 'its statements are nested too deeply');
      const statement: Statement = { name, start: index, end: index, children: NONE, string: undefined };
      if (current.children === NONE) current.children = [statement];
      else current.children.push(statement);
      mindHeap();
      open.push(statement);
      current = statement;
    } else if (token === '>') {
      if (current === root) throw damagedAt(source, index, 'a ">" closes no statement');
      current.end = index + 1;
      // A copy has no room to grow, which for a short list is most of its size.
      if (current.children.length > 1) current.children = current.children.slice();
      open.pop();
      current = open.at(-1) as Statement;
    } else if (token === '`' || token === "'") {
      throw damagedAt(
        source,
        index,
        'a string is not closed, or holds an apostrophe that is not written \\q',
      );
    } else if (token[0] === '`') {
      current.string = token.slice(1, -1);
    }
  }
  if (current !== root) throw damagedAt(source, current.start, `<${current.name} is never closed`);
  return root;
}

export function all(parent: Statement | undefined, name: string): Statement[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

export function first(parent: Statement | undefined, name: string): Statement | undefined {
  return parent?.children.find((child) => child.name === name);
}

/** The statements of a name at any depth, but not those inside them. */
export function within(parent: Statement, name: string, found: Statement[] = []): Statement[] {
  for (const child of parent.children) {
    if (child.name === name) found.push(child);
    else within(child, name, found);
  }
  return found;
}

/** The word or number that a statement starts with, and where it is. */
export function datum(source: string, statement: Statement | undefined): Span & { text: string } {
  if (!statement) return { start: 0, end: 0, text: '' };
  const pattern = /(\s*)([\w.-]*)/y;
  pattern.lastIndex = statement.start + 1 + statement.name.length;
  const text = pattern.exec(source)?.[2] ?? '';
  return { start: pattern.lastIndex - text.length, end: pattern.lastIndex, text };
}

/** A statement with its indentation, its "# end of" comment and its line end. */
export function lineSpan(source: string, { start, end }: Span): Span {
  let from = start;
  while (source[from - 1] === ' ' || source[from - 1] === '\t') from--;
  const rest = /[ \t]*(?:#.*)?\n?/y;
  rest.lastIndex = end;
  rest.test(source);
  return { start: source[from - 1] === '\n' ? from : start, end: rest.lastIndex };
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
  if (!/[\\\x80-\xff]/.test(bytes)) return bytes;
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
