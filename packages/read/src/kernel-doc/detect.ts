// Tells kernel-doc from Doxygen. Both open with two stars and put `@` before words.
import type { RawComment } from '@george/model';
import { BLOCK_COMMANDS } from '../doxygen/block-commands.ts';
import { INLINE_COMMANDS } from '../doxygen/inline-commands.ts';
import { VERBATIM_COMMANDS } from '../doxygen/verbatim-commands.ts';
import { linesOf } from '../frame.ts';
import { isBlank } from '../lines.ts';

export const FIELD = /^ *@((?:\w+(?:\.|->))*\w+(?:\.\.\.)?|\.\.\.) *:(?!:)/;
export const SECTION = /^ *@?(description|context|returns?|notes?|examples?) *:(?!:)/i;
export const FREE_TEXT = /^ *DOC:(.*)/;
// `Read-only` and `Unused` are no names.
export const NAME_LINE =
  /^ *(?![A-Za-z][a-z]*(?:-\w)|[A-Z][a-z]*$)(?:(struct|union|enum|typedef(?: struct| union| enum)?|define|var) +)?\*?([A-Za-z_]\w*) *(\(\w*\))? *(-+|:(?!:)|$)/;

// A look at the raw text, which spares nearly all Doxygen comments the rest.
const OPENING =
  /^(?:\/\*\*)?[\s*]*(?:@[\w.]+ *:|DOC:|(?:\w+[ \t]+){0,2}\*?\w+[ \t]*(?:\(\w*\))?[ \t]*[-:\n])/;
const LATER_FIELD = /\n[ \t*]*@\w+:/;
const USE = /(?<![\w@\\])([@\\])([a-z]+)\b(:?)/g;
/** Doxygen's commands that people put a colon after. */
const SLIP = /^(?:brief|details|param|returns?|note|see|todo|deprecated|warning|author|since)$/;

function isCommand(word: string): boolean {
  return BLOCK_COMMANDS.has(word) || INLINE_COMMANDS.has(word) || VERBATIM_COMMANDS.has(word);
}

/** How often the text uses a command of Doxygen's that is not one of its own parameters. */
function countCommands(text: string, fields: ReadonlySet<string>): number {
  let count = 0;
  for (const { 1: sign, 2: word = '', 3: colon, index } of text.matchAll(USE)) {
    // "See @struct ring" is a slip for `&struct`.
    if (BLOCK_COMMANDS.get(word)?.leadsLine && /[\w(] ?$/.test(text.slice(index - 2, index))) continue;
    const isOwn = sign === '@' ? fields.has(word) || (colon && word.startsWith('return')) : word.length === 1;
    if (!isOwn && isCommand(word)) count++;
  }
  return count;
}

export function detect(comment: RawComment): boolean {
  const { text, stripped, placement } = comment;
  if (!stripped && !text.startsWith('/**')) return false;
  if (!OPENING.test(text.slice(0, 300)) && !LATER_FIELD.test(text)) return false;
  const lines = linesOf(comment).filter((line) => !isBlank(line));
  const [first = '', ...rest] = lines;
  const [, kind, name = '', brackets, separator] = NAME_LINE.exec(first) ?? [];
  const typed = lines.flatMap((line) => FIELD.exec(line)?.[1] ?? []);
  const isNamed = name !== '' && (kind !== undefined || brackets !== undefined || name.includes('_'));
  const fields = new Set(typed.filter((field) => isNamed || !SLIP.test(field)));
  const commands = countCommands(text, fields);
  if (FREE_TEXT.test(first)) return !/[@\\](?:brief|file|page|defgroup)\b/.test(text);
  if (FIELD.test(first))
    return placement !== 'free' && commands === 0 && (fields.size === 1 || ![...fields].some(isCommand));
  if (name === '') return commands === 0 && [...fields].some((field) => !isCommand(field));
  if (fields.size > 0)
    return commands === 0 || [...fields].filter((field) => !isCommand(field)).length > commands;
  if (commands > 0 || stripped || !/^\/\*\*[ \t]*\r?\n/.test(text) || !separator) return false;
  if (kind || brackets || rest.some((line) => /^(?:Context|Return):/.test(line))) return true;
  // `max_size - the limit`, unless that is the first row of a list.
  return isNamed && /^\w+ +- /.test(first) && !rest.some((line) => /^\w+ +- /.test(line));
}
