// RTF's tokens. A file is held as Latin-1, so characters above U+00FF are free for the splitter's own signs.
import type { UserError } from '@george/model';
import { damaged } from '../damage.ts';

const DESTINATION = /\{\s*(\\\*\s*)?\\([a-zA-Z]+)/y;
const TEXT = /[^\\{}\r\n\0\u0100-\uffff]+/y;
const DATA = /\\bin(\d+) ?/y;
const [OPEN, CLOSE, BACKSLASH, SPACE, MINUS] = [0x7b, 0x7d, 0x5c, 0x20, 0x2d];

export function isLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function cutShort(): UserError {
  return damaged('its braces do not close, so it may be cut short');
}

/** The offset after `\binN` and its bytes. */
function endOfData(source: string, start: number): number {
  DATA.lastIndex = start;
  const length = DATA.exec(source)?.[1];
  return length ? DATA.lastIndex + Number(length) : start + 1;
}

/** The offset after the group that opens at `start`. */
export function groupEnd(source: string, start: number): number {
  let depth = 0;
  for (let at = start; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === OPEN) depth++;
    else if (code === CLOSE && --depth === 0) return at + 1;
    else if (code === BACKSLASH) at = source.startsWith('bin', at + 1) ? endOfData(source, at) - 1 : at + 1;
  }
  throw cutShort();
}

/** The groups directly inside a group. */
export function groupsIn(group: string): string[] {
  const groups: string[] = [];
  const tokens = new Tokens(group, 1);
  while (tokens.next()) if (tokens.kind === 'open') groups.push(tokens.group());
  return groups;
}

const openings = new Map<string, RegExp>();

/** The first group that starts with a control word, at any depth. */
export function findGroup(source: string, name: string): { start: number; end: number } | undefined {
  const pattern = openings.get(name) ?? new RegExp(String.raw`(?<!\\)\{\s*(?:\\\*\s*)?\\${name}(?![a-zA-Z])`);
  openings.set(name, pattern);
  const start = source.search(pattern);
  return start < 0 ? undefined : { start, end: groupEnd(source, start) };
}

export function groupNamed(source: string, name: string): string {
  const span = findGroup(source, name);
  return span ? source.slice(span.start, span.end) : '';
}

const numbers = new Map<string, RegExp>();

/** The number of the last control word of a name among some. */
export function numberOf(words: string, name: string): number | undefined {
  const pattern = numbers.get(name) ?? new RegExp(String.raw`^.*\\${name}(-?\d+)`, 's');
  numbers.set(name, pattern);
  const value = pattern.exec(words)?.[1];
  return value === undefined ? undefined : Number(value);
}

export function wordsIn(words: string): string[] {
  return words.match(/\\[a-zA-Z]+-?\d*/g) ?? [];
}

/** Text as 7-bit RTF that reads the same wherever it is put. */
export function encode(text: string): string {
  const unit = (letter: string): string => `\\u${(letter.charCodeAt(0) << 16) >> 16}\\'3f`;
  return text.replace(/[\\{}]|[\t\n]|[^ -~\t\n]+/g, (found) => {
    if (found === '\t' || found === '\n') return found === '\t' ? '\\tab ' : '\\line ';
    return /[ -~]/.test(found) ? `\\${found}` : `{\\uc1${found.split('').map(unit).join('')}}`;
  });
}

export class Tokens {
  readonly source: string;
  /** `bytes` are text in the font's code page. A control symbol is a `word`. */
  kind: 'open' | 'close' | 'word' | 'bytes' = 'close';
  /** A word's name, or the bytes. */
  name = '';
  value: string | undefined;
  start = 0;
  end: number;

  constructor(source: string, offset = 0) {
    this.source = source;
    this.end = offset;
  }

  /** The current word, with no delimiter. */
  get word(): string {
    return `\\${this.name}${this.value ?? ''}`;
  }

  next(): boolean {
    const { source } = this;
    for (; this.end < source.length; this.end++) {
      this.start = this.end;
      const code = source.charCodeAt(this.start);
      if (code === BACKSLASH) return this.control();
      if (code === OPEN || code === CLOSE) return this.take(code === OPEN ? 'open' : 'close', '', 1);
      TEXT.lastIndex = this.start;
      if (TEXT.test(source))
        return this.take('bytes', source.slice(this.start, TEXT.lastIndex), TEXT.lastIndex - this.start);
    }
    return false;
  }

  /** The first word of the group that has just opened. With `starred`, a reader need not know it. */
  destination(): { name: string; starred: boolean } {
    DESTINATION.lastIndex = this.start;
    const found = DESTINATION.exec(this.source);
    return { name: found?.[2] ?? '', starred: found?.[1] !== undefined };
  }

  /** Passes the group that has just opened, and gives it whole. */
  group(): string {
    this.end = groupEnd(this.source, this.start);
    return this.source.slice(this.start, this.end);
  }

  private take(kind: Tokens['kind'], name: string, length: number, value?: string): true {
    this.kind = kind;
    this.name = name;
    this.value = value;
    this.end = this.start + length;
    return true;
  }

  /** By hand, as a match would make several objects for each of a manual's millions of words. */
  private controlWord(): true {
    const { source, start } = this;
    let end = start + 1;
    while (isLetter(source.charCodeAt(end))) end++;
    const name = source.slice(start + 1, end);
    const digits = source.charCodeAt(end) === MINUS ? end + 1 : end;
    let value: string | undefined;
    if (isDigit(source.charCodeAt(digits))) {
      const from = end;
      for (end = digits; isDigit(source.charCodeAt(end)); ) end++;
      value = source.slice(from, end);
    }
    if (source.charCodeAt(end) === SPACE) end++;
    if (name === 'bin') end += Math.max(0, Number(value ?? 0));
    return this.take('word', name, end - start, value);
  }

  private control(): true {
    const { source, start } = this;
    if (isLetter(source.charCodeAt(start + 1))) return this.controlWord();
    const symbol = source.charAt(start + 1);
    if (symbol === "'")
      return this.take(
        'bytes',
        String.fromCharCode(Number.parseInt(source.slice(start + 2, start + 4), 16)),
        4,
      );
    if ('\\{}'.includes(symbol)) return this.take('bytes', symbol, 2);
    return this.take('word', symbol === '\n' || symbol === '\r' ? 'par' : symbol, 2);
  }
}
