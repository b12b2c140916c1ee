// The strings, macros and registers of a page, and their interpolation.
import { namedCharacter, PREDEFINED_STRINGS } from './characters.ts';
import { escapeAt } from './escapes.ts';
import { EN, evaluate, printedText } from './numbers.ts';

const DEEPEST_CALL = 40;

/** What a page sees of the formatter: groff, on a terminal 78 characters wide. */
const REGISTERS: [string, number][] = [
  ['.g', 1],
  ['.x', 1],
  ['.y', 23],
  ['.H', EN],
  ['.V', 40],
  ['.v', 40],
  ['.l', 78 * EN],
  ['LL', 78 * EN],
  ['.u', 1],
  ['.f', 1],
  ['.s', 10],
];

/** Splits at blanks. Quotes hold blanks together, and a doubled one inside them is a quote. */
export function splitArguments(source: string): string[] {
  return [...source.matchAll(/"((?:[^"\\]+|\\.?|"")*)"?|(?:[^ \\]+|\\.?)+/g)].map(
    ([whole, quoted]) => quoted?.replaceAll('""', '"') ?? whole,
  );
}

/** Storing text takes one level of escaping off it. */
export function stored(source: string): string {
  return source.replace(/\\[\\E.]/g, (pair) => (pair === '\\.' ? '.' : '\\'));
}

function argumentOf(name: string, call: readonly string[]): string {
  if (name === '*') return call.slice(1).join(' ');
  if (name !== '@') return call[Number(name)] ?? '';
  return call
    .slice(1)
    .map((value) => `"${value.replaceAll('"', '""')}"`)
    .join(' ');
}

/** Where the `[` at `at` closes. A name may hold further escapes with names. */
function closingBracket(source: string, at: number): number {
  let open = 0;
  for (let index = at; index < Math.min(source.length, at + 200); index++) {
    if (source[index] === '[') open++;
    else if (source[index] === ']' && --open === 0) return index;
  }
  return -1;
}

export class Definitions {
  /** Strings and macros are the same thing to roff. A macro's lines each end in a line end. */
  readonly texts = new Map(PREDEFINED_STRINGS);
  readonly registers = new Map(REGISTERS);
  readonly steps = new Map<string, number>();
  /** The strings that were asked for in vain, since the caller last emptied this. */
  readonly missing = new Set<string>();
  /** How many more characters interpolation may give, so that a page cannot grow without end. */
  allowance = 1_000_000;
  private readonly onExcess: (name: string) => void;

  constructor(onExcess: (name: string) => void) {
    this.onExcess = onExcess;
  }

  /** Whether `name` may be expanded to so much text at this depth. */
  afford(name: string, length: number, depth: number): boolean {
    const isAllowed = depth < DEEPEST_CALL && length < this.allowance;
    this.allowance -= Math.min(length, isAllowed ? length : 100) + 10;
    if (!isAllowed) this.onExcess(name);
    return isAllowed;
  }

  /** Replaces `\*`, `\n` and `\$`. `call` is the name and the arguments of the running macro. */
  expand(source: string, call: readonly string[], depth = 0): string {
    let result = '';
    let from = 0;
    for (let at = source.indexOf('\\'); at >= 0; at = source.indexOf('\\', at)) {
      const kind = source.charAt(at + 1);
      if (kind !== '*' && kind !== 'n' && kind !== '$') {
        at += 2;
        continue;
      }
      const step = kind === 'n' ? (/^[-+]/.exec(source.charAt(at + 2))?.[0] ?? '') : '';
      const { name, end } = this.nameAt(source, at + 2 + step.length, call, depth);
      result += source.slice(from, at);
      result += kind === 'n' ? this.register(name, step, call) : this.text(kind, name, call, depth);
      from = at = end;
    }
    return result + source.slice(from);
  }

  /** Reads the condition of `.if`, and gives what follows it. */
  test(source: string, isBuiltIn: (name: string) => boolean): { holds: boolean; rest: string } {
    const negations = /^!*/.exec(source)?.[0].length ?? 0;
    const condition = source.slice(negations);
    const { holds, end } = this.condition(condition, isBuiltIn);
    return { holds: holds !== (negations % 2 === 1), rest: condition.slice(end) };
  }

  private condition(source: string, isBuiltIn: (name: string) => boolean): { holds: boolean; end: number } {
    if (/^[ntoev]/.test(source)) return { holds: /^[no]/.test(source), end: 1 };
    const [whole, kind, name = ''] = /^([drcmFS]) *(\\[^{}][^ \\]*|[^ \\]*)/.exec(source) ?? [];
    if (whole) {
      const { kind: sequence, argument } = escapeAt(name, 0);
      const holds =
        (kind === 'd' && (this.texts.has(name) || isBuiltIn(name))) ||
        (kind === 'r' && this.registers.has(name)) ||
        (kind === 'c' && (sequence !== '(' || namedCharacter(argument) !== undefined));
      return { holds, end: whole.length };
    }
    if (/^(?:[\d(+.|-]|\\w|$)/.test(source)) {
      const { value, end } = evaluate(source);
      return { holds: value > 0, end };
    }
    // A comparison: the middle delimiter ends one string and opens the other.
    const left = escapeAt(`\\Z${source}`, 0);
    const right = escapeAt(`\\Z${source.slice(left.end - 3)}`, 0);
    return {
      holds: printedText(left.argument) === printedText(right.argument),
      end: left.end + right.end - 5,
    };
  }

  private nameAt(
    source: string,
    at: number,
    call: readonly string[],
    depth: number,
  ): { name: string; end: number } {
    if (source[at] === '(') return { name: source.slice(at + 1, at + 3), end: at + 3 };
    const close = source[at] === '[' ? closingBracket(source, at) : -1;
    if (close < 0) return { name: source.charAt(at), end: at + 1 };
    return { name: this.expand(source.slice(at + 1, close), call, depth + 1), end: close + 1 };
  }

  private register(name: string, step: string, call: readonly string[]): string {
    if (name === '.$') return String(Math.max(0, call.length - 1));
    const change = step ? (this.steps.get(name) ?? 0) * (step === '-' ? -1 : 1) : 0;
    const value = (this.registers.get(name) ?? 0) + change;
    if (step) this.registers.set(name, value);
    return String(value);
  }

  private text(kind: string, name: string, call: readonly string[], depth: number): string {
    const own = kind === '*' && name.includes(' ') ? splitArguments(name) : undefined;
    const value = kind === '$' ? argumentOf(name, call) : this.texts.get(own?.[0] ?? name);
    if (value === undefined) this.missing.add(name);
    if (!value || !this.afford(name, value.length, depth)) return '';
    return kind === '$' ? value : this.expand(value.replaceAll('\n', ' '), own ?? call, depth + 1);
  }
}
