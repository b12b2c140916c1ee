// Formatting as named properties, with values that no save changes and that a writer can read.
import { isNear } from '../../paper.ts';
import type { Header } from '../header.ts';
import { numberOf } from '../tokens.ts';
import { TWIPS } from './page.ts';

export const NONE = 'none';
export const NUMBERING = 'numbering';

/** Words that follow each other, and set one property. Any other word is a setting of no property. */
export interface Setting {
  property: string | undefined;
  words: string[];
}

/** What the values of a file's words depend on. */
export interface Tables {
  header: Header;
  /** The widths that the text has in any version, in points. */
  widths: readonly number[];
}

type Reader = (words: string, tables: Tables) => string;

const ALIGNMENTS = new Map(Object.entries({ c: 'centred', r: 'right', j: 'justified' }));
const LINE = /^brdr(?![tlbr]$)|^brsp$/;

function lastNumber(words: string): number {
  return Number(/-?\d*$/.exec(words)?.[0]);
}

function points(twips: number): string {
  return twips ? `${twips / TWIPS} pt` : NONE;
}

function colourOf(number: number | undefined, { colours }: Header): string {
  const parts = colours[number ?? 0]?.match(/\d+/g);
  return parts ? `#${Buffer.from(parts.map(Number)).toString('hex')}` : NONE;
}

const length: Reader = (words) => points(lastNumber(words));
const toggle: Reader = (words) => (/(?:0|none)$/.test(words) ? NONE : 'on');
const colour: Reader = (words, { header }) => colourOf(lastNumber(words), header);

const line: Reader = (words, { header }) => {
  const width = numberOf(words, 'brdrw');
  if (!width || words.includes('\\brdrnone')) return NONE;
  const gap = numberOf(words, 'brsp');
  return `${points(width)} ${colourOf(numberOf(words, 'brdrcf'), header)}${gap ? ` at ${points(gap)}` : ''}`;
};

/** A stop that follows the margin is the same on any paper. */
const tabs: Reader = (words, { widths }) => {
  const stops = (words.match(/.*?\\tx-?\d+/g) ?? []).map((stop) => {
    const [position, kind] = [lastNumber(stop), /\\tq([cr])/.exec(stop)?.[1] ?? ''];
    const follows = widths.some((width) => isNear(position / TWIPS, kind === 'c' ? width / 2 : width));
    const place = follows ? `the ${kind === 'c' ? 'middle' : 'margin'}` : points(position);
    return `${ALIGNMENTS.get(kind) ?? 'left'}${stop.includes('\\tldot') ? ' dotted' : ''} at ${place}`;
  });
  return [...new Set(stops)].join(', ') || NONE;
};

interface Property {
  /** The names of its words. */
  words: RegExp;
  read: Reader;
  /** Those that go on with it. */
  continuing?: RegExp;
  /** Set where `\plain` ends it. */
  isCharacter?: boolean;
}

function character(words: RegExp, read: Reader): Property {
  return { words, read, isCharacter: true };
}

const TABS = /^(?:tq[a-z]+|tl(?:dot|hyph|ul|th|eq)|tx)$/;
const SIDES = ['top', 'left', 'bottom', 'right'];

export const PROPERTIES = new Map<string, Property>([
  ['font', character(/^a?f$/, (words, { header }) => header.fonts.get(lastNumber(words))?.name ?? NONE)],
  ['font size', character(/^fs$/, (words) => points(lastNumber(words) * 10))],
  ['colour', character(/^cf$/, colour)],
  ['bold', character(/^b$/, toggle)],
  ['italic', character(/^i$/, toggle)],
  ['underline', character(/^ul(?:none)?$/, toggle)],
  ['strikethrough', character(/^strike$/, toggle)],
  ['capitals', character(/^caps$/, toggle)],
  ['small capitals', character(/^scaps$/, toggle)],
  ['alignment', { words: /^q[lcrj]$/, read: (words) => ALIGNMENTS.get(words.slice(-1)) ?? NONE }],
  ['first-line indent', { words: /^fi$/, read: length }],
  ['left indent', { words: /^lin?$/, read: length }],
  ['right indent', { words: /^rin?$/, read: length }],
  ['space before', { words: /^sb$/, read: length }],
  ['space after', { words: /^sa$/, read: length }],
  // LibreOffice saves a style's least spacing as an exact one, which is negative.
  ['line spacing', { words: /^sl$/, read: (words) => points(Math.abs(lastNumber(words))) }],
  ['keeping lines together', { words: /^keep$/, read: toggle }],
  ['keeping with the next', { words: /^keepn$/, read: toggle }],
  ['page break before', { words: /^pagebb$/, read: toggle }],
  ['shading', { words: /^cbpat$/, read: colour }],
  ['cell shading', { words: /^clcbpat$/, read: colour }],
  ['tab stops', { words: TABS, continuing: TABS, read: tabs }],
  [
    NUMBERING,
    {
      words: /^(?:ls|ilvl)$/,
      continuing: /^(?:ls|ilvl)$/,
      read: (words, { header }) => header.labelOf(numberOf(words, 'ls'), numberOf(words, 'ilvl')) || NONE,
    },
  ],
  ...SIDES.flatMap((side): [string, Property][] => [
    [`${side} border`, { words: new RegExp(`^brdr${side[0]}$`), continuing: LINE, read: line }],
    [`cell ${side} border`, { words: new RegExp(`^clbrdr${side[0]}$`), continuing: LINE, read: line }],
  ]),
]);

const byWord = new Map<string, string | undefined>();

function propertyOf(name: string): string | undefined {
  if (!byWord.has(name)) byWord.set(name, [...PROPERTIES].find(([, { words }]) => words.test(name))?.[0]);
  return byWord.get(name);
}

export function settingsIn(words: readonly string[]): Setting[] {
  const settings: Setting[] = [];
  for (const word of words) {
    const name = word.slice(1).replace(/-?\d+$/, '');
    const last = settings.at(-1);
    if (last && PROPERTIES.get(last.property ?? '')?.continuing?.test(name)) last.words.push(word);
    else settings.push({ property: propertyOf(name), words: [word] });
  }
  return settings;
}

export function readValue({ property = '', words }: Setting, tables: Tables): string {
  return PROPERTIES.get(property)?.read(words.join(''), tables) ?? NONE;
}
