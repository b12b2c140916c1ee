// The one place where a user's text becomes roff.
import { controlPicture, hexCode } from '@george/model';

/** `prose` is filled, `literal` keeps its spaces, and an `argument` stands between a macro's quotes. */
export type Context = 'prose' | 'literal' | 'argument';

const GLYPHS = new Map([
  ['\\', '\\e'],
  // Typesetters turn the next five into hyphens, curly quotes and accents, which no shell or compiler takes.
  ['-', '\\-'],
  ["'", '\\(aq'],
  ['`', '\\(ga'],
  ['^', '\\(ha'],
  ['~', '\\(ti'],
  ['"', '\\(dq'],
  // whatis knows these, and the accented letters below, by name only.
  ['ß', '\\(ss'],
  ['—', '\\(em'],
  ['–', '\\(en'],
  ['“', '\\(lq'],
  ['”', '\\(rq'],
  ['‘', '\\(oq'],
  ['’', '\\(cq'],
  ['\u00a0', '\\ '],
  ['\u00ad', '\\%'],
  ['\u200b', '\\:'],
]);

const ACCENTED_LETTERS = { "'": 'áéíóúý', '`': 'àèìòù', '^': 'âêîôû', ':': 'äëïöü', '~': 'ãñõ', ',': 'ç' };
for (const [accent, small] of Object.entries(ACCENTED_LETTERS)) {
  for (const letter of small + small.toUpperCase()) {
    GLYPHS.set(letter, `\\(${accent}${letter.normalize('NFD').charAt(0)}`);
  }
}

const SPECIAL: Record<Context, RegExp> = {
  // An apostrophe inside a word may be curly, and the source is easier to edit with it left alone.
  prose: /[\\`^~-]|(?<![A-Za-z])'|'(?![A-Za-z])|[^ -~]/gu,
  literal: /[\\`^~'-]|[^ -~]/gu,
  argument: /[\\`^~'"-]|[^ -~]/gu,
};

/** Most text has no character that any context escapes. */
const NOT_PLAIN = /[\\`^"'-]|[^ -}]/;

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u;

function glyph(character: string): string {
  const named = GLYPHS.get(character);
  if (named) return named;
  const shown = UNPRINTABLE.test(character) ? controlPicture(character) : character;
  // Pages stay ASCII, since groff reads UTF-8 only when something converts it first.
  return `\\[u${hexCode(shown.codePointAt(0) ?? 0)}]`;
}

export function escapeText(value: string, context: Context): string {
  return NOT_PLAIN.test(value) ? value.replace(SPECIAL[context], glyph) : value;
}

const UNFOLDED = /[\t-\r]| {2}/;

export function foldSpace(value: string): string {
  return UNFOLDED.test(value) ? value.replace(/[ \t-\r]+/g, ' ') : value;
}

export function quoted(value: string): string {
  return `"${escapeText(foldSpace(value).trim(), 'argument')}"`;
}

const COMMAND = /^(?:[.']|T\})/;

/** Keeps an escaped line from being read as a request, or as the end of a table's cell. */
export function textLine(line: string): string {
  return COMMAND.test(line) ? `\\&${line}` : line;
}

const TAB_WIDTH = 8;

/** roff's tab stops are not those of the editor in which the code was lined up. The text starts at `column`. */
export function expandTabs(text: string, column = 0): string {
  if (!text.includes('\t')) return text;
  return text
    .split('\t')
    .reduce((done, next) => done + ' '.repeat(TAB_WIDTH - ((column + done.length) % TAB_WIDTH)) + next);
}

/** One printed character of escaped text, with the changes of font before it. */
const PRINTED = /(?:\\f(?:\(..|.)|\\[&%:])*(?:\\\[\w+\]|\\\(..|\\.|.)/g;

/** The columns that escaped text may take on a terminal, where ideographs and emoji take two. */
export function printedWidth(escaped: string): number {
  const bare = escaped.replace(/\\f(?:\(..|.)|\\[&%:]/g, '');
  if (!bare.includes('\\')) return bare.length;
  return bare.replace(/\\\[u(?:[3-9A-F]\w{3}|\w{5})\]/g, 'xx').replace(/\\\[\w+\]|\\\(..|\\./g, 'x').length;
}

function breakWord(word: string, width: number): string {
  if (printedWidth(word) <= width) return word;
  let run = 0;
  return word.replace(PRINTED, (printed, offset: number) => {
    run += printed.length === 1 ? 1 : printedWidth(printed);
    const rest = word.charAt(offset + printed.length);
    const atJoint = /[/_:,&=?]$/.test(printed) && /\w/.test(rest);
    if (rest === '' || !(atJoint || run >= width - 1)) return printed;
    run = 0;
    return `${printed}\\:`;
  });
}

function hasLongWord(escaped: string, width: number): boolean {
  for (let start = 0; escaped.length - start > width; ) {
    const space = escaped.lastIndexOf(' ', start + width);
    if (space < start) return true;
    start = space + 1;
  }
  return escaped.includes('\\ ');
}

/** Adds invisible break points to the words of escaped text that would not fit in `width` columns. */
export function breakLongWords(escaped: string, width: number): string {
  if (escaped.length <= width || !hasLongWord(escaped, width)) return escaped;
  return escaped.replace(/(?:\\.|[^ ])+/g, (word) => (word.length > width ? breakWord(word, width) : word));
}
