import { LIMITS } from '../limits.ts';
import type { Find, Macro } from './macros.ts';
import { Certainty, type Expansion, isToken, type Lexeme, spell, Token, withNotes } from './tokens.ts';

/** Stands for a macro that is named for deprecation but, with no compiler to please, comes to nothing. */
export const DEPRECATION_MARK = '__deprecated__';

/** The tokens that wait to be rescanned, and then the rest of the source. */
interface Input {
  /** In reverse order. */
  pending: Token[];
  source: readonly Lexeme[];
  next: number;
}

interface Call {
  written: Token[];
  arguments: Token[][];
}

/** A call that is being replaced. */
interface Use {
  macro: Macro;
  call: Call;
  site: Token;
  /** Those of each token that it makes. */
  origins: readonly Expansion[];
}

class Runaway extends Error {}

/** Replaces macros as the standard describes, and records on each token which macros made it. */
export class Expander {
  private budget = 0;
  private depth = 0;
  private readonly runaways = new Set<string>();

  constructor(
    private readonly find: Find,
    private readonly onRunaway: (name: Token) => void,
  ) {}

  /** How many tokens the last expansion went through. */
  get spent(): number {
    return LIMITS.macroTokens - this.budget;
  }

  /** Appends what the word at `start` comes to, and returns the index after all that it consumed. */
  expandAt(source: readonly Lexeme[], start: number, output: Token[]): number {
    const name = source[start] as Token;
    const input: Input = { pending: [name], source, next: start + 1 };
    const length = output.length;
    this.budget = LIMITS.macroTokens;
    this.depth = 0;
    try {
      this.drain(input, output);
      return input.next;
    } catch (error) {
      if (!(error instanceof Runaway)) throw error;
      this.runaways.add(name.text);
      this.onRunaway(name);
      output.length = length;
      output.push(name);
      return start + 1;
    }
  }

  /** Expands the expression of an `#if`. */
  expandAll(tokens: readonly Token[]): Token[] {
    const output: Token[] = [];
    for (let at = 0; at < tokens.length; ) at = this.expandAt(tokens, at, output);
    return output;
  }

  private drain(input: Input, output: Token[]): void {
    for (let token = input.pending.pop(); token; token = input.pending.pop()) {
      const replacement =
        token.kind !== 'word' || isOperandOfDefined(output) ? undefined : this.replace(token, input);
      if (!replacement) output.push(token);
      else for (let at = replacement.length - 1; at >= 0; at--) input.pending.push(replacement[at] as Token);
    }
  }

  private replace(name: Token, input: Input): Token[] | undefined {
    const definition = this.find(name.text);
    const macro = definition?.macro;
    if (!macro || this.runaways.has(macro.name)) return undefined;
    if (name.origins.some((origin) => origin.name === macro.name)) return undefined;
    const call = macro.parameters ? readCall(name, macro, input) : { written: [name], arguments: [] };
    if (!call) return undefined;
    const expansion: Expansion = {
      name: macro.name,
      written: call.written,
      size: 0,
      wrapper: macro.parameters !== undefined && isWrapper(macro),
      certain: definition.certainty === Certainty.certain,
    };
    const closer = call.written.at(-1) as Token;
    const origins =
      name.origins.length === 0
        ? [expansion]
        : [...name.origins.filter((origin) => closer.origins.includes(origin)), expansion];
    const tokens = this.substitute({ macro, call, site: name, origins }, macro.body);
    if ((tokens.length === 0 || expansion.wrapper) && /deprecated/i.test(macro.name)) {
      tokens.unshift(new Token('word', DEPRECATION_MARK, name, true, origins));
    }
    this.budget -= tokens.length + call.written.length;
    if (this.budget < 0 || origins.length > LIMITS.macroDepth) throw new Runaway();
    const first = tokens[0];
    if (first) {
      first.spaced = name.spaced;
      withNotes(first, name.notes);
    }
    return tokens;
  }

  /** Returns tokens of its own making, which the caller may change. */
  private substitute(use: Use, body: readonly Token[]): Token[] {
    const { macro, call, site, origins } = use;
    const result: Token[] = [];
    let leftIsEmpty = true;
    let pasted = false;
    for (let at = 0; at < body.length; at++) {
      const token = body[at] as Token;
      if (token.text === '##') {
        pasted = true;
        continue;
      }
      const argument = argumentOf(use, token);
      const quoted = token.text === '#' ? argumentOf(use, body[at + 1]) : undefined;
      // GNU C: the comma of `, ## __VA_ARGS__` goes when there are no arguments.
      const afterComma = pasted && argument !== undefined && macro.variadic && result.at(-1)?.text === ',';
      const start = result.length;
      if (quoted) {
        result.push(new Token('string', JSON.stringify(spell(quoted)), site, true, origins));
        at++;
      } else if (token.text === '__VA_OPT__' && macro.variadic) {
        const close = closingParenthesis(body, at + 1);
        if (call.arguments[(macro.parameters?.length ?? 0) - 1]?.length)
          addCopies(result, this.substitute(use, body.slice(at + 2, close)), origins);
        at = close;
      } else if (!argument) result.push(new Token(token.kind, token.text, site, token.spaced, origins));
      else {
        const isOperand = pasted || body[at + 1]?.text === '##';
        addCopies(result, isOperand ? argument : this.expandArgument(argument), origins);
      }
      const isEmpty = result.length === start;
      if (isEmpty && afterComma) result.pop();
      if (!isEmpty) join(result, start, token, pasted && !leftIsEmpty && !afterComma, origins);
      leftIsEmpty = isEmpty && (leftIsEmpty || !pasted);
      pasted = false;
      if (result.length > LIMITS.macroTokens) throw new Runaway();
    }
    return result;
  }

  private expandArgument(tokens: readonly Token[]): Token[] {
    if (++this.depth > LIMITS.macroDepth) throw new Runaway();
    const output: Token[] = [];
    this.drain({ pending: tokens.toReversed(), source: [], next: 0 }, output);
    this.depth--;
    return output;
  }
}

function argumentOf({ macro, call }: Use, token: Token | undefined): Token[] | undefined {
  const position = token && macro.parameters ? macro.parameters.indexOf(token.text) : -1;
  return position < 0 ? undefined : (call.arguments[position] ?? []);
}

function addCopies(result: Token[], tokens: readonly Token[], origins: readonly Expansion[]): void {
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    const inner = token.origins.length > 0 && token.origins.filter((origin) => !origins.includes(origin));
    const all = inner && inner.length > 0 ? origins.concat(inner) : origins;
    result.push(withNotes(new Token(token.kind, token.text, token, token.spaced, all), token.notes));
  }
}

/** The token at `start` takes the place of one in the macro's body, or is pasted to the one before it. */
function join(
  result: Token[],
  start: number,
  replaced: Token,
  paste: boolean,
  origins: Use['origins'],
): void {
  const right = result[start] as Token;
  const left = paste ? result[start - 1] : undefined;
  if (left) {
    const both = new Token(pastedKind(left, right), left.text + right.text, left, left.spaced, origins);
    result.splice(start - 1, 2, withNotes(both, left.notes));
  } else {
    right.spaced = replaced.spaced;
    right.notes = replaced.notes;
  }
}

function pastedKind(left: Token, right: Token): Token['kind'] {
  return right.kind === 'string' ? 'string' : left.kind;
}

function isOperandOfDefined(output: readonly Token[]): boolean {
  const { length } = output;
  const last = length > 0 ? output[length - 1]?.text : undefined;
  return last === 'defined' || (last === '(' && length > 1 && output[length - 2]?.text === 'defined');
}

function isWrapper({ parameters, body }: Macro): boolean {
  if (!parameters || !body.some((token) => parameters.includes(token.text))) return false;
  return body.every((token) => token.kind === 'word' || token.text === '*');
}

/** The index of the `)` that closes the `(` at `open`, or the length if there is none. */
export function closingParenthesis(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    const { text } = tokens[at] as Token;
    if (text === '(') depth++;
    else if (text === ')' && --depth === 0) return at;
  }
  return tokens.length;
}

/** Takes the arguments from the input, or takes nothing if no whole list follows. */
function readCall(name: Token, macro: Macro, input: Input): Call | undefined {
  const call: Call = { written: [name], arguments: [[]] };
  const most = macro.variadic ? (macro.parameters?.length ?? 0) : Number.POSITIVE_INFINITY;
  let pending = input.pending.length;
  let next = input.next;
  let depth = 0;
  do {
    const token = pending > 0 ? input.pending[--pending] : input.source[next++];
    if (token?.kind === 'comment' && depth > 0) continue;
    if (!token || !isToken(token) || (depth === 0 && token.text !== '(')) return undefined;
    call.written.push(token);
    if (token.text === ')') depth--;
    if (depth === 1 && token.text === ',' && call.arguments.length < most) call.arguments.push([]);
    else if (depth > 0) call.arguments.at(-1)?.push(token);
    if (token.text === '(') depth++;
  } while (depth > 0);
  // A compiler would refuse this, so the macro is not the one that the writer meant.
  if (call.arguments.length > Math.max(1, macro.parameters?.length ?? 0)) return undefined;
  input.pending.length = pending;
  input.next = next;
  return call;
}
