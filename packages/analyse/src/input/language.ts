import { extname } from 'node:path';
import { continuesConditional, opensConditional } from '../preprocess/guards.ts';
import { type Directive, isToken, type Lexeme, spell, textAt } from '../preprocess/tokens.ts';
import type { Language } from '../symbols.ts';

/** Undefined when the content must decide. */
export function languageByName(path: string): Language | undefined {
  const extension = extname(path);
  if (extension === '.c') return 'c';
  return ['.h', '.inl', '.inc', '.def', ''].includes(extension) ? undefined : 'c++';
}

export interface LanguageEvidence {
  hasCpp: boolean;
  /** Whether it keeps more than `extern "C"` for C++ compilers. */
  servesBoth: boolean;
  /** The includes that a C compiler would follow too. */
  includes: Directive[];
}

/** Looks for C++ outside the parts that a C header keeps for C++ compilers, or has switched off. */
export function weighLanguage(lexemes: readonly Lexeme[]): LanguageEvidence {
  const includes: Directive[] = [];
  const hidden: boolean[] = [];
  let isHidden = false;
  let servesBoth = false;
  let attributeDepth = 0;
  for (let at = 0; at < lexemes.length; at++) {
    const lexeme = lexemes[at] as Lexeme;
    if (lexeme.kind === 'directive') {
      const isTest = opensConditional(lexeme) || continuesConditional(lexeme);
      const hides = isTest && /cplusplus|__OBJC__|^0$/.test(spell(lexeme.tokens));
      if (opensConditional(lexeme)) hidden.push(hides || isHidden);
      else if (continuesConditional(lexeme) && hides) hidden.splice(-1, 1, true);
      else if (lexeme.name === 'endif') hidden.pop();
      else if (lexeme.name === 'include' && !isHidden) {
        if (/^<[a-z_]+>$/.test(spell(lexeme.tokens))) return { hasCpp: true, servesBoth, includes };
        includes.push(lexeme);
      }
      isHidden = hidden.at(-1) === true;
    } else if (lexeme.kind !== 'comment') {
      if (lexeme.text === '[') attributeDepth++;
      else if (lexeme.text === ']') attributeDepth--;
      else if (attributeDepth === 0 && isCpp(lexeme.text, lexemes, at)) {
        if (!isHidden) return { hasCpp: true, servesBoth, includes };
        servesBoth ||= lexeme.text !== 'extern';
      }
    }
  }
  return { hasCpp: false, servesBoth, includes };
}

/** C may use any of these words as a name, so each needs the right thing after it. */
const SIGNS = new Map([
  ['class', /^\w+ [\w{:;]/],
  ['namespace', /^(?:\w+ [{=:]|\{)/],
  ['template', /^</],
  ['using', /^\w+ [\w=:]/],
  ['public', /^: \D/],
  ['protected', /^: \D/],
  ['private', /^: \D/],
  ['virtual', /^[\w~]/],
  ['explicit', /^\w+ \(/],
  ['operator', /^(?:[-+*/<>!=]=|[-+*/<>=]+ \(|\( \)|\[ \]|\w+ \()/],
  ['extern', /^"C(?:\+\+)?"/],
  ['constexpr', /^\w+ \w+ \(/],
  ['noexcept', /^[;{]/],
  ['::', /^[A-Za-z_~]/],
  ['~', /^\w+ \( \) [;{=]/],
  ['struct', /^\w+ : /],
  ['&', /^\w+ [,)]/],
  [')', /^const [;{]/],
]);

function isCpp(text: string, lexemes: readonly Lexeme[], at: number): boolean {
  const sign = SIGNS.get(text);
  if (!sign) return false;
  if (text === ')' && textAt(lexemes, at + 1) !== 'const') return false;
  if (text === 'struct' && textAt(lexemes, at + 2) !== ':') return false;
  if (text === '&' && !followsParameterType(lexemes, at)) return false;
  const following = lexemes.slice(at + 1, at + 6).filter(isToken);
  return sign.test(following.map((token) => token.text).join(' '));
}

/** `const T &`, which no expression can hold. */
function followsParameterType(lexemes: readonly Lexeme[], at: number): boolean {
  return lexemes
    .slice(Math.max(0, at - 2), at)
    .some((lexeme) => lexeme.kind === 'word' && lexeme.text === 'const');
}
