// roff's arithmetic, in the units of a terminal. It has no precedence: operators apply from left to right.
import { commonEscape, escapeAt, newPen, readRuns } from './escapes.ts';

/** The width of a character. */
export const EN = 24;

const UNITS: Record<string, number> = { i: 240, c: 94.5, P: 40, v: 40, m: EN, n: EN, p: 10 / 3, M: 0.24 };
const NUMBER = /(\d+\.?\d*|\.\d+)([icPvmnpMusz]?)/y;
const OPERATOR = /<=|>=|==|<\?|>\?|[-+*/%<>=&:]/y;
const DEEPEST_BRACKETS = 32;

const OPERATIONS: Record<string, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '=': (a, b) => a === b,
  '==': (a, b) => a === b,
  '&': (a, b) => a > 0 && b > 0,
  ':': (a, b) => a > 0 || b > 0,
  '<?': Math.min,
  '>?': Math.max,
};

/** The characters that a piece of source would print. */
export function printedText(source: string): string {
  const runs = readRuns(source, newPen(), (sequence, pen) => commonEscape(sequence, pen) ?? '');
  return runs.map(({ text }) => text).join('');
}

class Expression {
  at = 0;
  private readonly source: string;
  private readonly unit: string;

  constructor(source: string, unit: string) {
    this.source = source;
    this.unit = unit;
  }

  sum(depth: number): number {
    let value = this.term(depth);
    for (let sign = this.take(OPERATOR); sign; sign = this.take(OPERATOR)) {
      // Registers hold 32-bit integers, and a division by zero gives 0.
      value = Number(OPERATIONS[sign[0]]?.(value, this.term(depth))) | 0;
    }
    return value;
  }

  private term(depth: number): number {
    if (depth > 0) this.take(/ +/y);
    const signs = this.take(/[-+|]+/y)?.[0] ?? '';
    const value = this.unsigned(depth);
    if (depth > 0) this.take(/ +/y);
    return signs.split('-').length % 2 === 0 ? -value : value;
  }

  private unsigned(depth: number): number {
    if (depth < DEEPEST_BRACKETS && this.take(/\((?:[a-z];)?/y)) {
      const value = this.sum(depth + 1);
      this.take(/\)/y);
      return value;
    }
    if (this.source.startsWith('\\w', this.at)) {
      const { argument, end } = escapeAt(this.source, this.at);
      this.at = end;
      this.take(/[a-z]/y);
      return printedText(argument).length * EN;
    }
    const [, digits = '0', unit] = this.take(NUMBER) ?? [];
    return Math.round(Number(digits) * (UNITS[unit || this.unit] ?? 1)) | 0;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}

/** The expression at the start of `source`, and where it ends. `unit` is for numbers that name none. */
export function evaluate(source: string, unit = 'u'): { value: number; end: number } {
  const expression = new Expression(source, unit);
  return { value: expression.sum(0), end: expression.at };
}

/** A horizontal distance, as a count of characters. */
export function columns(source: string): number {
  return Math.round(evaluate(source, 'n').value / EN);
}
