import type { CodeSymbol } from '@george/analyse';
import { overloadKey } from '@george/compose';
import { emptyDocumentation } from '@george/read';

/** Each symbol, then all inside it. */
export function everySymbol(symbols: CodeSymbol[]): CodeSymbol[] {
  return symbols.flatMap((symbol) => [symbol, ...everySymbol(symbol.members)]);
}

/** The name, and for a function what tells it from its overloads. */
export function overloadName(symbol: CodeSymbol): string {
  if (symbol.kind !== 'function') return symbol.name;
  return symbol.name + overloadKey({ symbol, documentation: emptyDocumentation(), members: [] });
}
