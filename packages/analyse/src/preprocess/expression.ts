import { closingParenthesis } from './expander.ts';
import type { Find } from './macros.ts';
import { Certainty, type Token } from './tokens.ts';

/** What a compiler would compute, and whether it would do so whatever the unset macros were. */
interface Value {
  number: bigint;
  known: boolean;
}

const UNKNOWN: Value = { number: 0n, known: false };
const MAX_DEPTH = 200;

const OPERATORS = new Map<string, [precedence: number, apply: (a: bigint, b: bigint) => bigint | boolean]>([
  ['||', [1, (a, b) => a !== 0n || b !== 0n]],
  ['&&', [2, (a, b) => a !== 0n && b !== 0n]],
  ['|', [3, (a, b) => a | b]],
  ['^', [4, (a, b) => a ^ b]],
  ['&', [5, (a, b) => a & b]],
  ['==', [6, (a, b) => a === b]],
  ['!=', [6, (a, b) => a !== b]],
  ['<', [7, (a, b) => a < b]],
  ['>', [7, (a, b) => a > b]],
  ['<=', [7, (a, b) => a <= b]],
  ['>=', [7, (a, b) => a >= b]],
  ['<<', [8, (a, b) => a << (b & 63n)]],
  ['>>', [8, (a, b) => a >> (b & 63n)]],
  ['+', [9, (a, b) => a + b]],
  ['-', [9, (a, b) => a - b]],
  ['*', [10, (a, b) => a * b]],
  ['/', [10, (a, b) => (b === 0n ? 0n : a / b)]],
  ['%', [10, (a, b) => (b === 0n ? 0n : a % b)]],
]);

const UNARY = new Map<string, (a: bigint) => bigint>([
  ['!', (a) => BigInt(a === 0n)],
  ['-', (a) => -a],
  ['+', (a) => a],
  ['~', (a) => ~a],
]);

const ALTERNATIVE_SPELLINGS = new Map([
  ['and', '&&'],
  ['or', '||'],
  ['not', '!'],
]);

/** The `Certainty` that an expanded `#if` expression is true. One that makes no sense is `unlikely`. */
export function evaluate(tokens: readonly Token[], find: Find): number {
  const evaluator = new Evaluator(tokens, find);
  const { number, known } = evaluator.conditional();
  if (!evaluator.understood()) return Certainty.unlikely;
  if (known) return number === 0n ? Certainty.off : Certainty.certain;
  return number === 0n ? Certainty.unlikely : Certainty.likely;
}

class Evaluator {
  private at = 0;
  private depth = 0;
  private failed = false;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly find: Find,
  ) {}

  understood(): boolean {
    return !this.failed && this.at === this.tokens.length;
  }

  conditional(): Value {
    const test = this.binary(1);
    if (!this.accept('?')) return test;
    if (++this.depth > MAX_DEPTH) return this.fail();
    const yes = this.conditional();
    this.expect(':');
    const no = this.conditional();
    this.depth--;
    const chosen = test.number === 0n ? no : yes;
    return { number: chosen.number, known: chosen.known && test.known };
  }

  private binary(least: number): Value {
    let left = this.unary();
    for (;;) {
      const isShift = this.peek() === '>' && this.tokens[this.at + 1]?.text === '>';
      const text = isShift ? '>>' : this.peek();
      const operator = OPERATORS.get(text);
      if (!operator || operator[0] < least) return left;
      this.at += isShift ? 2 : 1;
      const right = this.binary(operator[0] + 1);
      const known = (left.known && right.known) || decides(text, left) || decides(text, right);
      left = { number: BigInt(operator[1](left.number, right.number)), known };
    }
  }

  private unary(): Value {
    const apply = UNARY.get(this.peek());
    const token = this.tokens[this.at++];
    if (!token || ++this.depth > MAX_DEPTH) return this.fail();
    const { number, known } = apply ? this.unary() : this.primary(token);
    this.depth--;
    const certain = token.origins.every((origin) => origin.certain);
    return { number: apply ? apply(number) : number, known: known && certain };
  }

  private primary(token: Token): Value {
    if (token.kind === 'word') return this.word(token.text);
    if (token.text !== '(') {
      const number = literal(token.text);
      return number === undefined ? this.fail() : { number, known: true };
    }
    const value = this.conditional();
    this.expect(')');
    return value;
  }

  private word(name: string): Value {
    if (name === 'true' || name === 'false') return { number: BigInt(name === 'true'), known: true };
    if (name === 'defined') return this.defined();
    if (this.peek() !== '(') return { number: 0n, known: this.find(name)?.certainty === Certainty.certain };
    // `__has_include(<x>)` and its like.
    this.at = closingParenthesis(this.tokens, this.at) + 1;
    return UNKNOWN;
  }

  private defined(): Value {
    const parenthesised = this.accept('(');
    const definition = this.find(this.tokens[this.at++]?.text ?? '');
    if (parenthesised) this.expect(')');
    if (!definition) return UNKNOWN;
    const { macro, certainty } = definition;
    const number = BigInt(macro !== undefined && certainty > Certainty.unlikely);
    return { number, known: certainty === Certainty.certain };
  }

  private peek(): string {
    const text = this.tokens[this.at]?.text ?? '';
    return ALTERNATIVE_SPELLINGS.get(text) ?? text;
  }

  private accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.at++;
    return true;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.fail();
  }

  private fail(): Value {
    this.failed = true;
    this.at = this.tokens.length;
    return UNKNOWN;
  }
}

/** Whether one operand settles the result alone. */
function decides(operator: string, { number, known }: Value): boolean {
  return known && (number === 0n ? operator === '&&' : operator === '||');
}

function literal(text: string): bigint | undefined {
  const character = /^\w*'([^\\])'$/.exec(text)?.[1];
  if (character) return BigInt(character.charCodeAt(0));
  const digits = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ulz]*$/i.exec(text.replaceAll("'", ''))?.[1];
  return digits === undefined ? undefined : BigInt(digits.replace(/^0(?=\d)/, '0o'));
}
