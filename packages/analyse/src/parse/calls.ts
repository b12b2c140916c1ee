import type { Code, Range } from './code.ts';
import { readName, segmentsOf, withoutArguments } from './names.ts';
import { BUILTIN_TYPES, isSpecifier, TYPE_OPERATORS } from './words.ts';

const NOT_FUNCTIONS =
  /^(?:if|for|while|switch|catch|sizeof|_?[aA]lignof|typeid|noexcept|requires|new|delete|operator|bool|_Generic|_?[sS]tatic_assert|\w+_cast|__builtin_\w+)$/;
/** After any other word, a name with a list declares a variable: `Lock guard(mutex)`. */
const BEFORE_EXPRESSION = /^(?:return|else|do|case|throw|co_await|co_return|co_yield|and|or|not)$/;

/** The functions and function-like macros that a body calls, each once, in order. */
export function findCalls(code: Code, { from, to }: Range): string[] {
  const calls: string[] = [];
  for (let at = from; at < to; at++) {
    const { kind, text, origins } = code.token(at);
    const macro = origins.length > 0 ? origins[0] : undefined;
    if (macro && macro.written.length > 1 && calls.at(-1) !== macro.name) calls.push(macro.name);
    if (kind !== 'word') continue;
    const next = code.text(at + 1);
    if (next !== '(' && next !== '::' && next !== '<') continue;
    if (isKeyword(text, code.cpp)) continue;
    const name = readName(code, at);
    if (!name) continue;
    if (code.text(name.to) === '(' && name.form === 'plain' && startsExpression(code, at))
      calls.push(segmentsOf(code, name).map(withoutArguments).join('::'));
    // Without a call after it, what looked like template arguments may be two comparisons.
    if (code.text(name.to) === '(') at = name.to;
  }
  return calls.length > 1 ? [...new Set(calls)] : calls.slice();
}

function isKeyword(word: string, cpp: boolean): boolean {
  return (
    NOT_FUNCTIONS.test(word) ||
    BEFORE_EXPRESSION.test(word) ||
    BUILTIN_TYPES.has(word) ||
    TYPE_OPERATORS.has(word) ||
    isSpecifier(word, cpp)
  );
}

/** A member of another object is passed over: without its type, the name would lead to the wrong function. */
function startsExpression(code: Code, at: number): boolean {
  const previous = code.text(at - 1);
  if (previous === '.' || previous === '->') return code.cpp && code.text(at - 2) === 'this';
  return !code.isWord(at - 1) || BEFORE_EXPRESSION.test(previous);
}
