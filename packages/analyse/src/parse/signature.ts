import { type Expansion, spell, type Token } from '../preprocess/tokens.ts';
import type { Span } from '../symbols.ts';
import type { Code, Range } from './code.ts';
import { isSpecifier } from './words.ts';

const KEYWORDS = /^(?:noexcept|throw|override|final|[()*])$/;

/** Writes tokens on one line as they stood in the source: a macro that lies wholly in one part keeps its name. */
export class Signature {
  text = '';
  private last = '';
  private lastStart = 0;

  constructor(private readonly code: Code) {}

  /** Adds one part, and says where it lies. `spaced` overrides the spacing before it. */
  add(indices: readonly number[], spaced?: boolean): Span {
    let start = -1;
    for (let at = 0; at < indices.length; ) {
      const token = this.code.token(indices[at] as number);
      const whole =
        token.origins.length === 0
          ? undefined
          : token.origins.find((origin) => this.showsAsWritten(origin, indices, at));
      const text = whole ? spell(whole.written) : token.text;
      this.append(text, at === 0 ? (spaced ?? token.spaced) : token.spaced);
      if (start < 0) start = this.lastStart;
      at += whole?.size ?? 1;
    }
    return [start < 0 ? this.text.length : start, this.text.length];
  }

  /** Adds a declared name, which is what the compiler sees even if a macro made it. */
  addName(range: Range): Span {
    const tokens = this.code.shown(range).map((at) => this.code.token(at));
    // Once `API(char *) name` has lost its macro, the star belongs with the name.
    const isAdrift =
      this.code.text(range.from - 1) !== this.last ||
      this.code.token(range.from - 1).origins.length > 0 ||
      this.code.startsLine(range.from);
    const joinsStar = this.last === '*' && isAdrift && /[ (]\*+$/.test(this.text);
    return this.write(spell(tokens), !joinsStar && (tokens[0]?.spaced ?? true));
  }

  write(text: string, spaced: boolean): Span {
    this.append(text, spaced);
    return [this.lastStart, this.text.length];
  }

  private append(text: string, spaced: boolean): void {
    if (this.needsSpace(text, spaced)) this.text += ' ';
    this.lastStart = this.text.length;
    this.text += text.includes('\n') ? text.replace(/\\?\n\s*/g, ' ') : text;
    if (text) this.last = text.charAt(text.length - 1);
  }

  private needsSpace(next: string, spaced: boolean): boolean {
    const { last } = this;
    if (last === '' || last === '(' || last === '[' || next === ')' || next === ']' || next === ',')
      return false;
    if (next === '(' && !spaced) return false;
    return spaced || last === ',' || (/\w/.test(last) && /^\w/.test(next));
  }

  private showsAsWritten(origin: Expansion, indices: readonly number[], start: number): boolean {
    if (origin.wrapper || origin.size === 0 || start + origin.size > indices.length) return false;
    const tokens = indices.slice(start, start + origin.size).map((at) => this.code.token(at));
    return tokens.every(({ origins }) => origins.includes(origin)) && !tokens.every(isKeyword);
  }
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
