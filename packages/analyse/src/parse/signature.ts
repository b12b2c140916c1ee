import { type Expansion, spell, type Token } from '../preprocess/tokens.ts';
import type { Span } from '../symbols.ts';
import type { Code, Range } from './code.ts';
import { isSpecifier } from './words.ts';

const KEYWORDS = /^(?:noexcept|throw|override|final|[()*,])$/;

const PARENTHESIS = '('.charCodeAt(0);
const BRACKET = '['.charCodeAt(0);
const COMMA = ','.charCodeAt(0);
const STAR = '*'.charCodeAt(0);

/** Writes tokens on one line as they stood in the source: a macro that lies wholly in one part keeps its name. */
export class Signature {
  text = '';
  /** The code of its last character. */
  private last = 0;
  private lastStart = 0;

  constructor(private readonly code: Code) {}

  /** Adds one part, and says where it lies. `spaced` overrides the spacing before it. */
  add(indices: readonly number[], spaced?: boolean): Span {
    let start = -1;
    let previous: Expansion | undefined;
    for (let at = 0; at < indices.length; ) {
      const token = this.code.token(indices[at] as number);
      const whole =
        token.origins.length === 0
          ? undefined
          : token.origins.find((origin) => this.showsAsWritten(origin, indices, at));
      // In `template(T)(requires X)` the first macro ends with the name of the second, which nobody wrote here.
      const goesOn =
        previous && whole && whole.written.length > 1 && whole.written[0]?.origins.includes(previous);
      previous = whole;
      const text = whole
        ? oneLine(spell(goesOn ? whole.written.slice(1) : whole.written))
        : token.kind === 'string'
          ? oneLine(token.text)
          : token.text;
      this.append(text, at === 0 ? (spaced ?? token.spaced) : token.spaced && !goesOn);
      if (start < 0) start = this.lastStart;
      at += whole?.size ?? 1;
    }
    return [start < 0 ? this.text.length : start, this.text.length];
  }

  addRange(from: number, to: number): void {
    if (from < to) this.add(this.code.shown({ from, to }));
  }

  /** Adds a declared name, which is what the compiler sees even if a macro made it. */
  addName(range: Range): Span {
    const { code } = this;
    const isWhole = range.to === range.from + 1 && !code.isOmitted(range.from);
    const tokens = isWhole ? [code.token(range.from)] : code.shown(range).map((at) => code.token(at));
    const spaced = (tokens[0]?.spaced ?? true) && !(this.last === STAR && this.starBelongsTo(range.from));
    return this.write(spell(tokens), spaced);
  }

  /** Once `API(char *) name` has lost its macro, the star belongs with the name. */
  private starBelongsTo(name: number): boolean {
    const { text, origins } = this.code.token(name - 1);
    return (text !== '*' || origins.length > 0 || this.code.startsLine(name)) && /[ (]\*+$/.test(this.text);
  }

  write(text: string, spaced: boolean): Span {
    this.append(text, spaced);
    return [this.lastStart, this.text.length];
  }

  /** As `write`, where the place is of no interest. */
  append(text: string, spaced: boolean): void {
    if (this.needsSpace(text, spaced)) this.text += ' ';
    this.lastStart = this.text.length;
    this.text += text;
    if (text !== '') this.last = text.charCodeAt(text.length - 1);
  }

  private needsSpace(next: string, spaced: boolean): boolean {
    const { last } = this;
    if (last === 0 || last === PARENTHESIS || last === BRACKET) return false;
    if (next === ')' || next === ']' || next === ',' || (next === '(' && !spaced)) return false;
    return spaced || last === COMMA || (isAlphanumeric(last) && isAlphanumeric(next.charCodeAt(0)));
  }

  private showsAsWritten(origin: Expansion, indices: readonly number[], start: number): boolean {
    if (origin.wrapper || origin.size === 0 || start + origin.size > indices.length) return false;
    let saysMore = false;
    for (let at = start; at < start + origin.size; at++) {
      const token = this.code.token(indices[at] as number);
      if (!token.origins.includes(origin)) return false;
      saysMore ||= !isKeyword(token);
    }
    return saysMore;
  }
}

function isAlphanumeric(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || code === 95;
}

function oneLine(text: string): string {
  return text.includes('\n') ? text.replace(/\\?\n\s*/g, ' ') : text;
}

/** `LIB_INLINE` says less than `static inline`. */
function isKeyword({ text }: Token): boolean {
  return isSpecifier(text, true) || KEYWORDS.test(text);
}

export function show(code: Code, indices: readonly number[]): string {
  const signature = new Signature(code);
  signature.add(indices);
  return flatten(signature.text);
}

const MAX_VALUE_TOKENS = 60;

/** An initialiser, with what is in its braces left out if it is a table or a lambda. */
export function showValue(code: Code, range: Range): string {
  const indices = code.shown(range);
  const brace = indices.findIndex((at) => code.text(at) === '{');
  const whole =
    brace >= 0 &&
    indices.length > MAX_VALUE_TOKENS &&
    code.token(indices[brace] as number).origins.length === 0;
  return whole ? `${show(code, indices.slice(0, brace + 1))} ... }` : show(code, indices);
}

/** V8 keeps a string that was built with `+=` as a tree of its parts, many times its size, until it is read. */
export function flatten(text: string): string {
  return text.trim();
}
