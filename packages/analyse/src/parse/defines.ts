import type { MacroDefinition } from '../preprocess/alternatives.ts';
import { negate } from '../preprocess/conditionals.ts';
import { spell } from '../preprocess/tokens.ts';
import type { Language, Span } from '../symbols.ts';
import { type Declared, declare } from './declared.ts';
import { onlyDecorates } from './decoration.ts';

/** A longer body is how the macro works, not what it is. It is still the symbol's `value`. */
const MAX_SHOWN_BODY = 100;

export function declareMacro({ macro, directive, branch }: MacroDefinition, language: Language): Declared {
  const declared = declare('macro', macro.name, directive.tokens[0] ?? directive, branch, language);
  const { symbol } = declared;
  let text = `#define ${macro.name}`;
  symbol.layout.name = [text.length - macro.name.length, text.length];
  if (macro.parameters) {
    text += '(';
    macro.parameters.forEach((parameter, at, all) => {
      const name = parameter === '__VA_ARGS__' ? '' : parameter;
      const type = macro.variadic && at === all.length - 1 ? '...' : '';
      if (at > 0) text += ', ';
      const span: Span = [text.length, text.length + name.length + type.length];
      text += name + type;
      symbol.parameters.push({ name, type });
      symbol.layout.parameters.push(span);
    });
    text += ')';
    symbol.traits.push('function-like');
  }
  if (onlyDecorates(macro)) symbol.traits.push('decoration');
  const body = spell(macro.body).replaceAll('\\\n', '');
  if (body) symbol.value = body;
  symbol.signature = body && !macro.parameters && body.length <= MAX_SHOWN_BODY ? `${text} ${body}` : text;
  return declared;
}

/**
 * What is a function on one platform and a macro on another is one thing to those who call it. It keeps the
 * form that the source gives first.
 */
export function foldStandIns(all: Declared[]): Declared[] {
  const firsts = new Map<string, Declared>();
  for (const declared of all) {
    const { symbol, conditions } = declared;
    if (conditions.length === 0 || !(symbol.kind === 'function' || symbol.traits.includes('function-like')))
      continue;
    const first = firsts.get(symbol.shortName) ?? declared;
    firsts.set(symbol.shortName, first);
    const excludes = first.conditions.some((term) => conditions.includes(negate(term)));
    if (first.symbol.kind === symbol.kind || !excludes) continue;
    // It stays as a lesser declaration of the same symbol, which gives its comments and its condition.
    declared.symbol = { ...first.symbol, traits: [...first.symbol.traits], comments: symbol.comments };
    declared.overload = first.overload;
  }
  return all;
}
