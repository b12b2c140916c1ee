// Says a property in a writer's words. They are also what is compared, so a save's own spelling is no change.
import { attributesAt } from '@george/syntax';
import { elements, isOn } from '../xml.ts';

/** Gives an attribute of the property, by its name without the prefix. An absent property has none. */
type Get = (name: string) => string | undefined;
type Wording = (get: Get, xml: string) => string;

const TWIPS_IN: Record<string, number> = {
  pt: 20,
  pc: 240,
  pi: 240,
  in: 1440,
  cm: 1440 / 2.54,
  mm: 144 / 2.54,
};
const PAPERS: [name: string, short: number, long: number][] = [
  ['A3', 297, 420],
  ['A4', 210, 297],
  ['A5', 148, 210],
  ['B5', 176, 250],
  ['Letter', 216, 279],
  ['Legal', 216, 356],
];
const ALIGNMENTS: Record<string, string> = {
  start: 'left',
  end: 'right',
  both: 'justified',
  center: 'centred',
};
/** LibreOffice takes a bullet from a font of symbols. */
const SYMBOL_BULLETS = /[\uf0b7\uf0a7]/g;

export function twips(length = '0'): number {
  return (Number.parseFloat(length) || 0) * (TWIPS_IN[length.slice(-2)] ?? 1);
}

function points(length: string | undefined): string {
  return `${Math.round(twips(length) / 2) / 10} pt`;
}

function toggle(on: string, off = `not ${on}`): Wording {
  return (_, xml) => (isOn(xml) ? on : off);
}

function length(words: string, ...names: string[]): Wording {
  return (get) => `${words} ${points(names.map(get).find((value) => value !== undefined))}`;
}

function choice(words: string, usual: string, name = 'val'): Wording {
  return (get) => `${words} ${get(name) ?? usual}`;
}

function colour(value = 'auto'): string {
  return value === 'auto' ? 'automatic' : `#${value.toUpperCase()}`;
}

function border(side: string): Wording {
  return (get) =>
    ['nil', 'none'].includes(get('val') ?? 'nil')
      ? `no ${side} border`
      : `${side} border ${get('val')} ${Number(get('sz') ?? 0) / 8} pt ${colour(get('color'))}`;
}

function paper(get: Get): string {
  const sides = [get('w'), get('h')].map((side) => Math.round(twips(side) / (TWIPS_IN.mm as number)));
  const [short, long] = [Math.min(...sides), Math.max(...sides)];
  const name = PAPERS.find((one) => Math.abs(one[1] - short) <= 1 && Math.abs(one[2] - long) <= 1)?.[0];
  return `page size ${name ?? `${short} × ${long} mm`}`;
}

function lineSpacing(get: Get): string {
  const rule = get('lineRule') ?? 'auto';
  if (rule === 'auto') return `line spacing ${Math.round(twips(get('line') ?? '240') / 2.4)}%`;
  return `line spacing ${rule === 'exact' ? 'exactly' : 'at least'} ${points(get('line'))}`;
}

function firstLine(get: Get): string {
  if (twips(get('hanging')) !== 0) return `hanging indent ${points(get('hanging'))}`;
  return `first line indent ${points(get('firstLine'))}`;
}

/** Without those that a program adds for a list, or to cancel its default. */
export function tabStops(xml: string): string[] {
  return elements(xml, 'w:tab').flatMap((tab) => {
    const {
      'w:val': side = '',
      'w:pos': at,
      'w:leader': leader = 'none',
    } = Object.fromEntries(attributesAt(tab));
    if (side === 'clear' || side === 'num') return [];
    return `${points(at)} ${ALIGNMENTS[side] ?? side}${leader === 'none' ? '' : ` (${leader} leader)`}`;
  });
}

function columns(get: Get): string {
  const count = Number(get('num') ?? 1);
  return count > 1 ? `${count} columns, ${points(get('space'))} apart` : 'one column';
}

function font(get: Get): string {
  const themed = get('asciiTheme');
  if (themed) return `the theme's ${themed.startsWith('major') ? 'heading' : 'body'} font`;
  return `font ${get('ascii') || get('hAnsi') || 'Times New Roman'}`;
}

const SIDES = ['top', 'left', 'bottom', 'right'];

/** By the end of a property's key. */
const WORDINGS: Record<string, Wording> = {
  basedOn: (get) => `based on ${get('val') ?? 'no style'}`,
  rFonts: font,
  'rPr/sz': (get) => `size ${Number(get('val') ?? 20) / 2} pt`,
  b: toggle('bold'),
  i: toggle('italic'),
  caps: toggle('in capitals'),
  smallCaps: toggle('in small capitals'),
  strike: toggle('struck through'),
  vanish: toggle('hidden'),
  u: choice('underline', 'none'),
  color: (get) => `colour ${colour(get('val'))}`,
  highlight: choice('highlight', 'none'),
  vertAlign: choice('position', 'baseline'),
  'rPr/spacing': length('letter spacing', 'val'),
  'lang@val': choice('language', 'en-US'),
  shd: (get) => `shading ${colour(get('fill'))}`,
  keepNext: toggle('kept with the next paragraph'),
  keepLines: toggle('kept on one page'),
  pageBreakBefore: toggle('on a new page'),
  contextualSpacing: toggle('no space between its paragraphs', 'space between its paragraphs'),
  jc: (get) => `alignment ${ALIGNMENTS[get('val') ?? ''] ?? get('val') ?? 'left'}`,
  outlineLvl: (get) =>
    Number(get('val') ?? 9) < 9 ? `outline level ${Number(get('val')) + 1}` : 'no outline level',
  'spacing@before': length('space before', 'before'),
  'spacing@after': length('space after', 'after'),
  'spacing@line': lineSpacing,
  'ind@left': length('left indent', 'left', 'start'),
  'ind@right': length('right indent', 'right', 'end'),
  'ind@hanging': firstLine,
  tabs: (_, xml) => `tab stops: ${tabStops(xml).join(', ') || 'none'}`,
  numPr: (_, xml) => (elements(xml, 'w:numId').some(isOn) ? 'in a list' : 'in no list'),
  ...Object.fromEntries(
    ['pBdr', 'tblBorders'].flatMap((group) => SIDES.map((side) => [`${group}/${side}`, border(side)])),
  ),
  'tblBorders/insideH': border('row'),
  'tblBorders/insideV': border('column'),
  ...Object.fromEntries(SIDES.map((side) => [`tblCellMar/${side}`, length(`${side} cell margin`, 'w')])),
  numFmt: choice('numbering', 'decimal'),
  lvlText: (get) => `label ${get('val')?.replace(SYMBOL_BULLETS, '•') || 'none'}`,
  start: choice('starting at', '0'),
  suff: choice('label followed by', 'tab'),
  'pgSz@w': paper,
  'pgSz@orient': (get) => (twips(get('w')) > twips(get('h')) ? 'landscape pages' : 'portrait pages'),
  ...Object.fromEntries(SIDES.map((side) => [`pgMar@${side}`, length(`${side} margin`, side)])),
  'pgMar@gutter': length('gutter', 'gutter'),
  'pgMar@header': length('header from the edge', 'header'),
  'pgMar@footer': length('footer from the edge', 'footer'),
  pgBorders: (_, xml) =>
    SIDES.map((side) => describe(`pBdr/${side}`, elements(xml, `w:${side}`)[0] ?? ''))
      .filter((words) => !words.startsWith('no '))
      .map((words) => `page's ${words}`)
      .join(', ') || 'no page border',
  cols: columns,
  type: choice('section start', 'nextPage'),
  titlePg: toggle('a different first page', 'no different first page'),
  'pgNumType@fmt': choice('page numbers in', 'decimal', 'fmt'),
  'pgNumType@start': (get) =>
    get('start') ? `page numbers from ${get('start')}` : 'page numbers that go on',
};

function wordingOf(key: string): Wording | undefined {
  const steps = key.split('/');
  return WORDINGS[steps.slice(-2).join('/')] ?? WORDINGS[steps.at(-1) ?? ''];
}

/** Whether a writer sets it. The others are mostly a program's bookkeeping, which comes and goes with a save. */
export function isVisible(key: string): boolean {
  return wordingOf(key) !== undefined;
}

export function describe(key: string, xml: string): string {
  const attributes = attributesAt(xml);
  const wording = wordingOf(key);
  if (wording) return wording((name) => attributes.get(`w:${name}`), xml);
  return xml && `${key} ${[...attributes].sort()}`.toLowerCase();
}

const LENGTH = /(-?[\d.]+) pt/;

/** A save may round a length by a twip or two. */
export function agree(a: string, b: string): boolean {
  const [mine, theirs] = [a.split(LENGTH), b.split(LENGTH)];
  const isNear = (piece: string, at: number): boolean =>
    piece === theirs[at] || (at % 2 === 1 && Math.abs(Number(piece) - Number(theirs[at])) < 0.11);
  return mine.length === theirs.length && mine.every(isNear);
}
