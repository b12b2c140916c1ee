// The one way from a user's text into the file.
import { withControlPictures } from '@george/model';
import { canSet, codeOf, isNative } from './characters.ts';
import { type State, warn } from './state.ts';

const SIGNS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '`': '\\textasciigrave{}',
  "'": '\\textquotesingle{}',
};

/** An apostrophe inside a word may curl; any other quote stays straight, as it may be C. */
const SPECIAL_IN_PROSE = /[\\^~`{}$&#%_]|(?<!\p{L})'|'(?!\p{L})/gu;
const SPECIAL_IN_CODE = /[\\^~`{}$&#%_']/g;
const SPECIAL_IN_LISTING = /[\\{}]/g;
/** The fonts would join these pairs into dashes and quotation marks. */
const LIGATURE = /([-<>,‘’])(?=\1)|[–](?=-)|[!?](?=‘)/g;

const TAB_COLUMNS = 8;

/** The longest word that is sure to fit a column as wide as the page. */
const LETTERS_ON_LINE = 64;
const LONGEST_UNBROKEN = 28;
/** Where a name breaks best: after a sign, or before a capital. */
const JOINT = /(?<=[\p{L}\p{N}](?:::|[_/.,(<=|-]))(?=[\p{L}\p{N}])|(?<=\p{Ll})(?=\p{Lu})/u;
/** TeX reads no line beyond 200,000 bytes. */
const LONGEST_LINE = 2000;
const FULL_LINE = new RegExp(`.{${LONGEST_LINE}}(?=.)`, 'gsuy');
/** Half a line, up to where a name may break or a command ends. */
const PIECE_OF_WORD = new RegExp(String.raw`.{${LONGEST_LINE / 2}}.*?(?:\\\?|\}(?!\{|$))`, 'gsy');
const SOURCE_COLUMNS = 100;

/** A summary comes before the entry whose words it repeats, so an entry is the better place to name. */
function noteCharacters(value: string, { characters, section }: State): void {
  for (const [character] of value.matchAll(/[^\t\n -~]/gu)) {
    if (isNative(character)) continue;
    const isBetter = section?.role === 'entry' && characters.get(character)?.role !== 'entry';
    if (isBetter || !characters.has(character)) characters.set(character, section);
  }
}

export function reportMissing(state: State): void {
  for (const [character, section] of state.characters) {
    if (canSet(character)) continue;
    const message = `pdflatex cannot set "${character}"; the LaTeX manual prints U+${codeOf(character)} in its place`;
    warn({ ...state, section }, 'missing-glyph', message);
  }
}

function printable(value: string, state: State): string {
  if (!/[^\n -~]/.test(value)) return value;
  // TeX cannot add an accent to a letter that it has already set.
  const result = withControlPictures(value).normalize('NFC');
  noteCharacters(result, state);
  return result;
}

function signs(value: string, { font }: State): string {
  const special = font === 'listing' ? SPECIAL_IN_LISTING : font ? SPECIAL_IN_CODE : SPECIAL_IN_PROSE;
  const escaped = value.replace(special, (sign) => SIGNS[sign] ?? `\\${sign}`);
  return font === 'listing' ? escaped : escaped.replace(LIGATURE, '$&{}');
}

function breakable(word: string, longest: number, state: State): string {
  const piece = new RegExp(`.{1,${longest}}`, 'gsu');
  return (state.font === 'listing' ? [word] : word.split(JOINT))
    .flatMap((part) => part.match(piece) ?? [])
    .map((part) => signs(part, state))
    .join('\\?');
}

function expandTabs(line: string): string {
  const [first = '', ...rest] = line.split('\t');
  return rest.reduce(
    (done, next) => done + ' '.repeat(TAB_COLUMNS - (done.length % TAB_COLUMNS)) + next,
    first,
  );
}

export function lettersOnLine({ share }: State): number {
  return Math.max(Math.floor(LETTERS_ON_LINE * share), 2);
}

export function escapeText(value: string, state: State): string {
  const isListing = state.font === 'listing';
  const room = lettersOnLine(state);
  const longest = isListing ? room : Math.min(room, LONGEST_UNBROKEN);
  const clean = isListing
    ? printable(value, state).replace(/[^\n]+/g, (line) => expandTabs(line).replace(FULL_LINE, '$&\n'))
    : printable(value.replace(/[ \t\r\n\f]+/g, ' '), state);
  return clean.replace(/[^ \n]+/g, (word) =>
    word.length > longest ? breakable(word, longest, state) : signs(word, state),
  );
}

/** For a title, a label or a name: text that is not a node. */
export function escapeLabel(value: string, state: State): string {
  return filled(escapeText(value, state), Number.POSITIVE_INFINITY);
}

/** `url` has been through `safeUrl`. */
export function escapeUrl(url: string): string {
  return url.replace(/[#%&]/g, '\\$&');
}

/** Running text as lines of the source. A comment sign joins the lines of a word that is too long for one. */
export function filled(source: string, columns = SOURCE_COLUMNS): string {
  let column = 0;
  return source
    .split(' ')
    .filter(Boolean)
    .map((word) => {
      const gap = column === 0 ? '' : column + word.length < Math.min(columns, LONGEST_LINE) ? ' ' : '\n';
      column = (gap === ' ' ? column + 1 : 0) + word.length;
      return gap + (word.length > LONGEST_LINE ? word.replace(PIECE_OF_WORD, '$&%\n') : word);
    })
    .join('');
}
