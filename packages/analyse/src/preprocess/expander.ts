import { LIMITS } from '../limits.ts';
import type { Definition, Macro } from './macros.ts';
import {
  Certainty,
  type Expansion,
  isToken,
  type Lexeme,
  makeToken,
  spell,
  type Token,
  withNotes,
} from './tokens.ts';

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

class Runaway extends Error {}

/** Replaces macros as the standard describes, and records on each token which macros made it. */
export class Expander {
  private budget = 0;
  private depth = 0;
  private readonly runaways = new Set<string>();

  constructor(
    private readonly find: (name: string) => Definition | undefined,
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
      const replacement = isOperandOfDefined(output) ? undefined : this.replace(token, input);
      if (!replacement) output.push(token);
      else for (let at = replacement.length - 1; at >= 0; at--) input.pending.push(replacement[at] as Token);
    }
  }

  private replace(name: Token, input: Input): Token[] | undefined {
    const definition = name.kind === 'word' ? this.find(name.text) : undefined;
    const macro = definition?.macro;
    if (!macro || this.runaways.has(macro.name)) return undefined;
    if (name.origins.some((origin) => origin.name === macro.name)) return undefined;
    const call = macro.parameters ? readCall(name, macro, input) : { written: [name], arguments: [] };
    if (!call) return undefined;
    const expansion: Expansion = {
      name: macro.name,
      written: call.written,
      size: 0,
      wrapper: isWrapper(macro),
      certain: definition.certainty === Certainty.certain,
    };
    const closer = call.written.at(-1) as Token;
    const origins = [...name.origins.filter((origin) => closer.origins.includes(origin)), expansion];
    const tokens = this.substitute(macro, macro.body, call, name);
    if (/deprecated/i.test(macro.name) && (tokens.length === 0 || expansion.wrapper)) {
      tokens.unshift(makeToken('word', DEPRECATION_MARK, name, true));
    }
    this.budget -= tokens.length + call.written.length;
    if (this.budget < 0 || origins.length > LIMITS.macroDepth) throw new Runaway();
    return tokens.map((token, at) => {
      const inner = token.origins.filter((origin) => !origins.includes(origin));
      const all = inner.length > 0 ? [...origins, ...inner] : origins;
      const made = makeToken(token.kind, token.text, token, at === 0 ? name.spaced : token.spaced, all);
      return withNotes(withNotes(made, token.notes), at === 0 ? name.notes : undefined);
    });
  }

  private substitute(macro: Macro, body: readonly Token[], call: Call, site: Token): Token[] {
    const result: Token[] = [];
    const argumentOf = (token: Token | undefined): Token[] | undefined => {
      const position = token ? (macro.parameters?.indexOf(token.text) ?? -1) : -1;
      return position < 0 ? undefined : (call.arguments[position] ?? []);
    };
    const rest = macro.variadic ? call.arguments[(macro.parameters?.length ?? 0) - 1] : undefined;
    let leftIsEmpty = true;
    for (let at = 0; at < body.length; at++) {
      const token = body[at] as Token;
      if (token.text === '##') continue;
      const pasted = body[at - 1]?.text === '##';
      const argument = argumentOf(token);
      let part: Token[];
      if (token.text === '#' && argumentOf(body[at + 1])) {
        part = [makeToken('string', JSON.stringify(spell(argumentOf(body[++at]) ?? [])), site, true)];
      } else if (token.text === '__VA_OPT__' && macro.variadic) {
        const close = closingParenthesis(body, at + 1);
        part = rest?.length ? this.substitute(macro, body.slice(at + 2, close), call, site) : [];
        at = close;
      } else if (!argument) part = [makeToken(token.kind, token.text, site, token.spaced)];
      else part = pasted || body[at + 1]?.text === '##' ? argument : this.expandArgument(argument);

      // GNU C: the comma of `, ## __VA_ARGS__` goes when there are no arguments.
      const afterComma = pasted && argument !== undefined && macro.variadic && result.at(-1)?.text === ',';
      if (afterComma && part.length === 0) result.pop();
      append(result, part, token, pasted && !leftIsEmpty && !afterComma);
      leftIsEmpty = part.length === 0 && (leftIsEmpty || !pasted);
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

function append(result: Token[], part: readonly Token[], { spaced, notes }: Token, paste: boolean): void {
  part.forEach((token, at) => {
    const left = paste && at === 0 ? result.pop() : undefined;
    if (left)
      result.push(
        withNotes(makeToken(pastedKind(left, token), left.text + token.text, left, left.spaced), left.notes),
      );
    else
      result.push(
        at === 0 ? withNotes(makeToken(token.kind, token.text, token, spaced, token.origins), notes) : token,
      );
  });
}

function pastedKind(left: Token, right: Token): Token['kind'] {
  return right.kind === 'string' ? 'string' : left.kind;
}

function isOperandOfDefined(output: readonly Token[]): boolean {
  const last = output.at(-1)?.text;
  return last === 'defined' || (last === '(' && output.at(-2)?.text === 'defined');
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
