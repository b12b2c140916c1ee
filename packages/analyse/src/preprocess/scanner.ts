import { detached, type Token } from './tokens.ts';

const NUMBER = /\.?\d(?:[eEpP][+-]|'\w|[\w.])*/y;
const QUOTED = /"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'/y;
const RAW_OPENER = /"([^\s()\\]{0,16})\(/y;
const HEADER_NAME = /<[^>\n]*>/y;
const PUNCTUATION = /\.\.\.|<=>|<<=|->\*?|::|##|&&|\|\||<<|\+\+|--|[-+*/%&|^!=<>]=|[\s\S]/y;
const STRING_PREFIX = /^(?:u8|[uUL])?R?$/;

function tableOf(characters: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => Number(characters.test(String.fromCharCode(code))));
}

const IN_WORD = tableOf(/[\w$]/);
/** What may be the second character of a sign. */
const IN_SIGN = tableOf(/[.=<>:#&|+-]/);

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/**
 * Recent spellings, by hash. One string for each word saves its allocation, its hashing for each lookup, and
 * room in the symbols. A slice would also keep the whole file's text alive.
 */
const SPELLINGS: string[] = new Array(1 << 14).fill('');

/** V8 keeps one flat copy of each property name, and compares two of them by address. */
function interned(text: string): string {
  const holder = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] as string;
}

/** Finds where tokens end, and allocates nothing. */
export class Scanner {
  /** Of the last token. */
  kind: Token['kind'] = 'word';
  private hash = 0;

  constructor(private readonly text: string) {}

  /** The end of the token that starts here. */
  scan(start: number, inInclude: boolean): number {
    const code = this.text.charCodeAt(start);
    if (code > 160 || (IN_WORD[code] === 1 && !isDigit(code))) return this.scanWord(start);
    const next = this.codeAt(start + 1);
    this.hash = code * 131 + next;
    if (isDigit(code) || (code === 46 && isDigit(next))) {
      this.kind = 'number';
      return this.endOf(NUMBER, start);
    }
    const pattern = code === 34 || code === 39 ? QUOTED : code === 60 && inInclude ? HEADER_NAME : undefined;
    const end = pattern ? this.endOf(pattern, start) : 0;
    this.kind = end ? 'string' : 'punctuation';
    return end || (next < 128 && IN_SIGN[next] === 1 ? this.endOf(PUNCTUATION, start) : start + 1);
  }

  /** The text of the last token. */
  spelling(start: number, end: number): string {
    const { text, kind } = this;
    if (end - start === 1) return text.charAt(start);
    if (kind === 'string' || kind === 'number') return detached(text.slice(start, end));
    const slot = this.hash & (SPELLINGS.length - 1);
    const known = SPELLINGS[slot] as string;
    if (known.length === end - start && this.spells(known, start)) return known;
    const fresh = interned(text.slice(start, end));
    SPELLINGS[slot] = fresh;
    return fresh;
  }

  /** A read past the end would make V8 throw the compiled code away. */
  codeAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : 0;
  }

  private spells(word: string, start: number): boolean {
    const { text } = this;
    for (let at = 0; at < word.length; at++) {
      if (word.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
    }
    return true;
  }

  private scanWord(start: number): number {
    const { text } = this;
    let end = start;
    let hash = 0;
    let code = 0;
    for (; end < text.length; end++) {
      code = text.charCodeAt(end);
      if (code < 128 ? IN_WORD[code] === 0 : code <= 160) break;
      hash = (hash * 31 + code) & 0xffffff;
    }
    this.hash = hash;
    const mayBePrefix = (code === 34 || code === 39) && STRING_PREFIX.test(text.slice(start, end));
    const stringEnd = mayBePrefix ? this.endOfString(end) : 0;
    this.kind = stringEnd ? 'string' : 'word';
    return stringEnd || end;
  }

  private endOfString(quote: number): number {
    if (this.text[quote - 1] !== 'R') return this.endOf(QUOTED, quote);
    const body = this.endOf(RAW_OPENER, quote);
    if (!body) return 0;
    const closer = `)${this.text.slice(quote + 1, body - 1)}"`;
    const end = this.text.indexOf(closer, body);
    return end < 0 ? 0 : end + closer.length;
  }

  /** Where a match that starts here ends, or 0. */
  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }
}
