import type { CodeSymbol } from '../symbols.ts';
import type { Code, Range } from './code.ts';
import { readTemplateParameters } from './parameters.ts';
import { afterConstraint } from './pieces.ts';
import { Signature } from './signature.ts';

/** What comes before a declaration proper: `template <...>` clauses with their constraints. */
export interface Prefix extends Range {
  /** The last clause, which is the declaration's own. */
  clause: Range | undefined;
}

export function readPrefix(code: Code, from: number): Prefix {
  const prefix: Prefix = { from, to: from, clause: undefined };
  while (code.cpp && code.text(prefix.to) === 'template' && code.text(prefix.to + 1) === '<') {
    const to = code.afterAngles(prefix.to + 1);
    if (!to) break;
    prefix.clause = { from: prefix.to, to };
    prefix.to = code.text(to) === 'requires' ? afterConstraint(code, to + 1) : to;
  }
  return prefix;
}

/** Starts a symbol's signature with its template clause, if it has one. */
export function startSignature(code: Code, prefix: Prefix, symbol: CodeSymbol): Signature {
  const signature = new Signature(code);
  if (prefix.clause) {
    symbol.layout.template = signature.add(code.shown(prefix));
    symbol.templateParameters = readTemplateParameters(code, prefix.clause);
  }
  return signature;
}
