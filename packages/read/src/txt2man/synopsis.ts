// Learns a page's own names from its synopsis, which is either command lines or C.
import { leastIndent } from '../lines.ts';
import { printed } from './escapes.ts';
import { BOLD, ITALIC, type Vocabulary } from './words.ts';

const C_WORDS = new Set(
  `void char short int long float double signed unsigned bool _Bool const volatile restrict register struct
  union enum typedef extern static inline sizeof __attribute__ __declspec`.split(/\s+/),
);

const C_TOKEN = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|"(?:\\.|[^"\\\n])*"?|#[ ]*include.*|\w+|[^\s]/g;
const NAME_LIKE = /^[\p{L}\p{N}_](?:[^[\]()|]*[\p{L}\p{N}_])?$/u;

export function isC(synopsis: string): boolean {
  return /^ *(?:# *(?:include|define)\b|(?:typedef|struct|union|enum|extern) )|\w\(|\) *;$/m.test(synopsis);
}

function isIdentifier(token: string | undefined): token is string {
  return token !== undefined && /^[a-z_]\w*$/i.test(token) && !C_WORDS.has(token);
}

/** Whether the identifier at `at`, which is inside parentheses, names a parameter and not its type. */
function isParameter(tokens: string[], at: number, inMacro: boolean): boolean {
  const before = tokens[at - 1] ?? '';
  if (!/^[,)[=]$/.test(tokens[at + 1] ?? '')) return false;
  if (before === '(' || before === ',') return inMacro || !/_t$|^[A-Z]/.test(tokens[at] ?? '');
  return /^[\w*&]/.test(before) && !/^(?:struct|union|enum)$/.test(before);
}

/** A macro's body declares nothing, so each `#define` is cut down to its head. */
function withoutMacroBodies(synopsis: string): string {
  return synopsis.replaceAll('\\\n', ' ').replace(/^( *# *define +\w+(?:\([^)\n]*\))?).*/gm, '$1;');
}

function learnC(synopsis: string, vocabulary: Vocabulary): void {
  const tokens = (withoutMacroBodies(synopsis).match(C_TOKEN) ?? []).filter(
    (token) => !/^\/[*/]/.test(token),
  );
  let depth = 0;
  let inMacro = false;
  for (const [at, token] of tokens.entries()) {
    if (token === '(') depth++;
    else if (token === ')') depth = Math.max(depth - 1, 0);
    else if (token === '#' || token === ';') inMacro = token === '#';
    if (!isIdentifier(token)) continue;
    const isCalled = tokens[at + 1] === '(' && tokens[at + 2] !== '*';
    const isPointer = depth === 1 && tokens[at - 2] === '(' && tokens[at - 1] === '*';
    if ((isCalled && tokens[at - 1] !== '#') || isPointer) vocabulary.add(token, BOLD);
    else if (depth > 0 && isParameter(tokens, at, inMacro)) vocabulary.add(token, ITALIC);
  }
}

/** A line at the margin opens with a command. Any other word that is not an option is an argument. */
function learnCommands(synopsis: string, names: readonly string[], vocabulary: Vocabulary): void {
  const lines = synopsis.split('\n');
  const margin = leastIndent(lines);
  const own = new Set(names);
  for (const line of lines) {
    for (const [index, typed] of line.trim().split(/ +/).entries()) {
      const word = /^\[*([^[\]]*)\]*$/.exec(typed)?.[1] ?? '';
      const isCommand = own.has(word) || (index === 0 && line[margin] !== ' ' && word === typed);
      if (NAME_LIKE.test(word)) vocabulary.add(word, isCommand ? BOLD : ITALIC);
    }
  }
}

/** `names` are those that the NAME section lists. */
export function learnSynopsis(source: string, names: readonly string[], vocabulary: Vocabulary): void {
  const synopsis = printed(source);
  if (isC(synopsis)) learnC(synopsis, vocabulary);
  else learnCommands(synopsis, names, vocabulary);
}
