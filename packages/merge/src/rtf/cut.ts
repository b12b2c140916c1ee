// Cuts an RTF file at its headings.
import {
  type Cut,
  type Cutter,
  type Head,
  type Line,
  type List,
  offsetsOf,
  spansOf,
} from '../abridge/cutter.ts';
import { bookmarkAt } from '../abridge/links.ts';
import { asBuffer } from '../text/bytes.ts';
import { Header } from './header.ts';
import { CHARACTERS, EMBEDDED, MARKERS } from './state.ts';

const BOOKMARK = '{\\*\\bkmkstart _g';
/** The most that a heading is taken to have before its bookmark. */
const LONGEST_OPENING = 700;
const PARAGRAPH_END = /\\(?:par|cell|row|sect)(?![a-z])/;
const LIST = /\{\\\*\\fldinst[\s{]*(?:\\\w+\s*)*(TOC|INDEX)\b/;
const LINE_END = /(?<!\\)\\par(?![a-z])[\s}]*/g;
const ROW = /\\trowd.*?\\row(?![a-z])[\s}]*/gs;

/** Words with which markup is more than plain text. */
const UNPLAIN = new RegExp(
  String.raw`\\(?:${[...EMBEDDED, ...MARKERS].join('|')}|revised|deleted|mv[ft]|footnote|annotation|atn\w+|` +
    String.raw`atrf\w+|sectd?|nest\w+|bin|uc(?=[02-9])|upr|v)(?![a-z])`,
);
const SAID = [...CHARACTERS.keys(), 'par', 'cell', 'row', 'u'].filter((name) => /[a-z]/.test(name));
/** A group with no more than two levels of groups in it. */
const INSIDE = String.raw`(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const SILENT = [
  String.raw`\\(?!(?:${SAID.join('|')})(?![a-z]))[a-zA-Z]+(?:-?\d+)? ?`,
  String.raw`\{\\\*\\fldinst[\s{]*(?:\\\w+\s*)*(?:XE|SET _george_\w+|HYPERLINK|PAGEREF) (?:[^{}]|\{[^{}]*\})*\}`,
  String.raw`\{(?:\\\*)?\\(?:bkmkend|bkmkstart _(?!g)|datafield|listtext|xe)${INSIDE}`,
  String.raw`[{}\r\n]`,
];
const TOKEN = new RegExp(
  String.raw`(?:${SILENT.join('|')}){1,100}|\\u(-?\d+) ?(?:\\'..|[^\\{}])|\\'(..)|\\([a-z]+|[^a-z]) ?(?<=[a-z] |[^ ])`,
  'g',
);

/** By how much some markup changes the depth of groups, and the least that it has on the way. */
function nesting(markup: string): { depth: number; least: number } {
  let [depth, least] = [0, 0];
  for (let at = 0; at < markup.length; at++) {
    const code = markup.charCodeAt(at);
    if (code === 92) at++;
    else if (code === 123) depth++;
    else if (code === 125 && --depth < least) least = depth;
  }
  return { depth, least };
}

function saidBy(_: string, unit?: string, byte?: string, word?: string): string {
  if (unit ?? byte) return String.fromCharCode(unit ? Number(unit) : Number.parseInt(byte ?? '', 16));
  if (word === undefined) return '';
  return word === 'par' ? '\r' : (CHARACTERS.get(word) ?? `\\${word}`);
}

function gist(markup: string, headingStyle: RegExp): string | undefined {
  const { depth, least } = nesting(markup);
  if (depth !== 0 || least < 0 || UNPLAIN.test(markup)) return undefined;
  // Only the first paragraph may be a heading.
  headingStyle.lastIndex = Math.max(0, markup.search(PARAGRAPH_END));
  return headingStyle.test(markup) ? undefined : markup.replace(TOKEN, saidBy);
}

function headsIn(bytes: Buffer, header: Header): Head[] {
  const heads: Head[] = [];
  for (const at of offsetsOf(bytes, BOOKMARK)) {
    const from = Math.max(0, at - LONGEST_OPENING);
    const before = bytes.toString('latin1', from, at);
    const opening = before.lastIndexOf('\\pard\\plain');
    const properties = before.slice(opening);
    if (opening < 0 || PARAGRAPH_END.test(properties) || heads.at(-1)?.start === from + opening) continue;
    const [level, name] = [header.levelOf(properties), at + BOOKMARK.length - 2];
    if (level) heads.push({ start: from + opening, level, key: bookmarkAt(bytes, name) });
  }
  return heads;
}

/** The first use of each list, from which the editor learns which style has which. */
function firstUses(bytes: Buffer, from: number): number[] {
  const uses = offsetsOf(bytes, '\\ls').filter((at) => at >= from);
  const numberAt = (at: number): number => Number.parseInt(bytes.toString('latin1', at + 3, at + 12), 10);
  return [...new Map(uses.reverse().map((at) => [numberAt(at), at])).values()];
}

function open(content: Uint8Array): Cut | undefined {
  const bytes = asBuffer(content);
  const text = bytes.indexOf('\\sectd');
  if (text < 0) return undefined;
  const header = new Header(`${bytes.toString('latin1', 0, text)}}`);
  const headings = [...header.styles.keys()]
    .filter((word) => header.levelOf(word))
    .map((word) => word.slice(1));
  const headingStyle = new RegExp(
    String.raw`\\(?:${[...headings, 'outlinelevel[0-8]'].join('|')})(?!\d)`,
    'g',
  );
  return {
    bytes,
    heads: headsIn(bytes, header),
    pack: (parts) => Buffer.concat(parts),
    pins: () => [...offsetsOf(bytes, '\\sect'), ...firstUses(bytes, text)],
    bookmarks: () => offsetsOf(bytes, BOOKMARK).map((at) => bookmarkAt(bytes, at + BOOKMARK.length - 2)),
    gist: (markup) => gist(markup, headingStyle),
  };
}

/** The paragraphs from the one that opens the field to the one that ends it. */
function list(markup: string): List | undefined {
  const field = LIST.exec(markup);
  if (!field) return undefined;
  const lines: Line[] = [];
  let start = markup.lastIndexOf('{\\field', field.index);
  let depth = 0;
  do {
    LINE_END.lastIndex = start;
    if (start < 0 || !LINE_END.test(markup)) return undefined;
    const text = markup.slice(start, LINE_END.lastIndex);
    depth += nesting(text).depth;
    lines.push({ start, end: start + text.length, key: /"(_g[0-9a-z]{14})"/.exec(text)?.[1] });
    start += text.length;
  } while (depth > 0);
  return { isContents: field[1] === 'TOC', lines };
}

export const cutter: Cutter = {
  open,
  rows: (markup) => spansOf(markup, ROW),
  list,
  variable: /(_g[0-9a-z]{14}|(?<=\\[a-z]+\d* )(?!HYPERLINK |PAGEREF )[^\\{}\n]+)/,
};
