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
  /** Whether what it keeps for them is most of it. */
  favoursCpp: boolean;
  /** The includes that a C compiler would follow too. */
  includes: Directive[];
}

/** Looks for C++ outside the parts that a C header keeps for C++ compilers, or has switched off. */
export function weighLanguage(lexemes: readonly Lexeme[]): LanguageEvidence {
  const evidence: LanguageEvidence = { hasCpp: false, servesBoth: false, favoursCpp: false, includes: [] };
  const groups: Part[] = [];
  const sizes = { shared: 0, cpp: 0, other: 0 };
  let part: Part = 'shared';
  let attributeDepth = 0;
  for (let at = 0; at < lexemes.length; at++) {
    const lexeme = lexemes[at] as Lexeme;
    if (lexeme.kind === 'directive') {
      if (opensConditional(lexeme)) groups.push(part === 'shared' ? partOpenedBy(lexeme) : part);
      else if (continuesConditional(lexeme)) groups.splice(-1, 1, nextPart(lexeme, part, groups.at(-2)));
      else if (lexeme.name === 'endif') groups.pop();
      else if (lexeme.name === 'include' && part === 'shared') {
        if (/^<[a-z_]+>$/.test(spell(lexeme.tokens))) return { ...evidence, hasCpp: true };
        evidence.includes.push(lexeme);
      }
      part = groups.at(-1) ?? 'shared';
    } else if (lexeme.kind !== 'comment') {
      sizes[part]++;
      if (lexeme.text === '[') attributeDepth++;
      else if (lexeme.text === ']') attributeDepth--;
      else if (attributeDepth === 0 && isCpp(lexeme.text, lexemes, at)) {
        if (part === 'shared') return { ...evidence, hasCpp: true };
        evidence.servesBoth ||= lexeme.text !== 'extern';
      }
    }
  }
  evidence.favoursCpp = evidence.servesBoth && sizes.cpp > sizes.shared + sizes.other;
  return evidence;
}

/** Whom a branch is for: every compiler, C++ alone, or some other language or none. */
type Part = 'shared' | 'cpp' | 'other';

function partOpenedBy({ name, tokens }: Directive): Part {
  const test = spell(tokens);
  if (!/cplusplus|__OBJC__|^0$/.test(test)) return 'shared';
  return /^(?:defined ?\(? ?)?__cplusplus/.test(test) && !name.endsWith('ndef') ? 'cpp' : 'other';
}

function nextPart(directive: Directive, before: Part, outer: Part = 'shared'): Part {
  if (outer !== 'shared') return outer;
  const own = partOpenedBy(directive);
  return own === 'shared' && before !== 'shared' ? 'other' : own;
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
