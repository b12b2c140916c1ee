// Cuts the main part of a Word file at its headings.
import {
  type Cut,
  type Cutter,
  type Head,
  type Line,
  type List,
  offsetsOf,
  spansBetween,
} from '../abridge/cutter.ts';
import { bookmarkAt } from '../abridge/links.ts';
import { Archive } from './archive.ts';
import { partOf } from './parts.ts';
import { Styles } from './styles.ts';
import { decode } from './xml.ts';

const BOOKMARK = 'w:name="_g';
const ANCHOR = /^_g[0-9a-z]{14}(?=")/;
/** The most that a heading is taken to have before its bookmark. */
const LONGEST_OPENING = 600;
const STYLE = /<w:pStyle w:val="([^"]*)"/g;
/** What refers to other parts, or ends a section. */
const PINNED = [' r:', '<w:sectPr', 'Reference w:'];
const LIST = /<w:instrText[^>]*>\s*(TOC|INDEX)\b/;

/** The elements that tell nothing of what a paragraph says. */
const FORMATS =
  'r|t|rPr|pPr|[rp]Style|hyperlink|proofErr|lastRenderedPageBreak|bookmarkEnd|fldChar|lang|noProof|webHidden|rFonts|' +
  '[bi](?:Cs)?|u|sz(?:Cs)?|color|highlight|shd|vertAlign|spacing|ind|jc|keep(?:Next|Lines)|numPr|ilvl|numId|tabs|' +
  'widowControl|bidi|[pt]c?Bdr|top|left|start|bottom|right|end|inside[HV]|cnfStyle|cantSplit|vAlign|grid(?:Col|Span)|' +
  'tbl(?:Pr|PrEx|Style|W|Ind|Layout|Look|Grid|Header|CellMar|Borders)|tc(?:Pr|W|Mar|Borders)|tr(?:Pr|Height)';
const SILENT = [
  `</?w:(?:${FORMATS})(?:[ /][^>]*)?>`,
  '<w:(?:p|tc)(?: [^>]*[^/>])?>',
  '<w:tab w:[^>]*>',
  '<w:bookmarkStart [^>]*w:name="_(?!g)[^>]*>',
  '<w:instrText[^>]*> ?(?:XE |SET _george_|HYPERLINK |PAGEREF )[^<]*</w:instrText>',
];
const UNSAID = new RegExp(`(?:${SILENT.join('|')}){1,100}`, 'g');
/** The elements that do, each with a character that XML cannot hold, or with its own. */
const SIGNS = new Map(
  Object.entries({
    '/w:p': '\n',
    'w:br': '\v',
    'w:tab': '\t',
    'w:bookmarkStart': '\x01',
    '/w:tc': '\x02',
    'w:tr': '\x03',
    '/w:tr': '\x04',
    'w:tbl': '\x05',
    '/w:tbl': '\x06',
  }),
);

function headsIn(bytes: Buffer, styles: Styles): Head[] {
  const heads: Head[] = [];
  for (const at of offsetsOf(bytes, BOOKMARK)) {
    const from = Math.max(0, at - LONGEST_OPENING);
    const before = bytes.toString('latin1', from, at);
    const opening = Math.max(before.lastIndexOf('<w:p>'), before.lastIndexOf('<w:p '));
    const key = ANCHOR.exec(
      bytes.toString('latin1', at + BOOKMARK.length - 2, at + BOOKMARK.length + 15),
    )?.[0];
    if (opening < 0 || !key || before.includes('</w:p>', opening) || heads.at(-1)?.start === from + opening)
      continue;
    STYLE.lastIndex = opening;
    const level = styles.level(STYLE.exec(before)?.[1] ?? '');
    if (level) heads.push({ start: from + opening, level, key });
  }
  return heads;
}

/** New ids go on from the highest. */
function highestId(bytes: Buffer): number[] {
  let [highest, place] = [-1, 0];
  for (const at of offsetsOf(bytes, 'w:id="')) {
    const id = Number.parseInt(bytes.toString('latin1', at + 6, at + 20), 10);
    if (id > highest) [highest, place] = [id, at];
  }
  return [place];
}

function gist(markup: string, styles: Styles): string | undefined {
  let headings = 0;
  STYLE.lastIndex = 0;
  for (const [, style = ''] of markup.matchAll(STYLE)) if (styles.level(style)) headings++;
  const said = markup
    .replace(UNSAID, '')
    .replace(/<(\/?w:\w+)[^>]*>/g, (tag, name) => SIGNS.get(name) ?? tag)
    .replace(/&(?:quot|apos);/g, decode);
  return said.includes('<') ? undefined : `${headings}${said}`;
}

/** Apart from `open`, whose other functions must not hold on to the bytes. */
function landmarksIn(bytes: Buffer): Pick<Cut, 'pins' | 'bookmarks'> {
  return {
    pins: () => [...offsetsOf(bytes, ...PINNED), ...highestId(bytes)],
    bookmarks: () => offsetsOf(bytes, BOOKMARK).map((at) => bookmarkAt(bytes, at + BOOKMARK.length - 2)),
  };
}

function open(content: Uint8Array): Cut | undefined {
  const archive = new Archive(content);
  const main = partOf(archive, '', 'officeDocument') ?? '';
  const bytes = archive.read(main);
  if (!bytes) return undefined;
  const styles = new Styles(archive.text(partOf(archive, main, 'styles') ?? '') ?? '');
  return {
    bytes,
    heads: headsIn(bytes, styles),
    pack(parts) {
      const copy = new Archive(content);
      copy.setPieces(main, parts);
      return copy.bytes();
    },
    ...landmarksIn(bytes),
    gist: (markup) => gist(markup, styles),
  };
}

function count(text: string, sign: string): number {
  let found = 0;
  for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) found++;
  return found;
}

/** The paragraphs from the one that opens the field to the one that ends it. */
function list(markup: string): List | undefined {
  const field = LIST.exec(markup);
  if (!field) return undefined;
  const lines: Line[] = [];
  let start = Math.max(markup.lastIndexOf('<w:p>', field.index), markup.lastIndexOf('<w:p ', field.index));
  let depth = 0;
  do {
    const end = markup.indexOf('</w:p>', start) + '</w:p>'.length;
    if (end < start || start < 0) return undefined;
    const text = markup.slice(start, end);
    // Such a line starts with the tags of a control, which belong to other lines too.
    if (!/^<w:p[ >]/.test(text) && text.includes('w:sdt')) return undefined;
    depth += count(text, '"begin"') - count(text, '"end"');
    lines.push({ start, end, key: /w:anchor="(_g\w+)"/.exec(text)?.[1] });
    start = end;
  } while (depth > 0);
  return { isContents: field[1] === 'TOC', lines };
}

export const cutter: Cutter = {
  open,
  rows: (markup) => spansBetween(markup, /<w:tr[ >]/g, '</w:tr>'),
  list,
  variable: /(_g[0-9a-z]{14}|(?<=<w:t xml:space="preserve">)[^<]+)/,
};
