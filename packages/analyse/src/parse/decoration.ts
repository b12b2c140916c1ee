import { closingParenthesis } from '../preprocess/expander.ts';
import type { Macro } from '../preprocess/macros.ts';
import { endOfNoise } from '../preprocess/stream.ts';
import { looksLikeMacro } from '../preprocess/tokens.ts';
import { isDecoration, isSpecifier } from './words.ts';

const KEYWORD =
  /^(?:noexcept|throw|override|final|namespace|using|"C(?:\+\+)?"|_*(?:export|far|near|pascal|declspec))$/;
/** Stricter than `isDecoration`, which may rely on where a name stands: `SEEK_END` is a constant. */
const TELLING_NAME =
  /API$|EXPORT|IMPORT|EXTERN(?!AL)|DECL(?!ARE)|ATTR|VISIB|DEPRECATED|INLINE|NAMESPACE|NODISCARD|NORETURN|UNUSED|(?:STD|FAST|API)CALL/;

/** Whether a macro only dresses declarations up, or opens or closes a block of them. */
export function onlyDecorates({ name, parameters = [], body }: Macro): boolean {
  const isNamedSo = isDecoration(name) || (looksLikeMacro(name) && TELLING_NAME.test(name));
  let isSure = isNamedSo;
  for (let at = 0; at < body.length; ) {
    const text = body[at]?.text ?? '';
    const end = endOfNoise(body, at);
    if (end > at || KEYWORD.test(text) || isSpecifier(text, true)) isSure = true;
    else if (text === '{' || text === '}') isSure ||= body.length === 1;
    else if (!parameters.includes(text) && !(looksLikeMacro(text) && TELLING_NAME.test(text))) return false;
    if (end > at) at = end;
    else if (text === 'namespace') at = afterNamespaceName(body, at + 1);
    else if (body[at + 1]?.text === '(' && !parameters.includes(text))
      at = closingParenthesis(body, at + 1) + 1;
    else at++;
  }
  return isSure;
}

function afterNamespaceName(body: Macro['body'], from: number): number {
  let at = from;
  while (body[at]?.kind === 'word' || body[at]?.text === '::' || body[at]?.text === ';') at++;
  return at;
}
