import type { MacroDefinition } from '../preprocess/alternatives.ts';
import { spell } from '../preprocess/tokens.ts';
import type { Language, Span } from '../symbols.ts';
import { type Declared, declare } from './declared.ts';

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
  const body = spell(macro.body).replaceAll('\\\n', '');
  if (body) symbol.value = body;
  symbol.signature = body && !macro.parameters && body.length <= MAX_SHOWN_BODY ? `${text} ${body}` : text;
  return declared;
}
