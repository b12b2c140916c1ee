// The definitions that open a MIF file.
import type { Colour, Theme } from '@george/model';
import { type Catalogue, capitalised } from '../flow/catalogue.ts';
import type { Font, ParagraphFormat } from '../flow/model.ts';
import { CELL_PADDING } from '../flow/tables.ts';
import { colourTag, group, points, quoted, yesNo } from './syntax.ts';

export const TABLE_TAG = quoted('Table');
export const CROSS_REFERENCES = { Heading: '<$paratext>', Page: '<$pagenum>' };
export const VARIABLES = {
  page: { name: 'Current Page #', definition: '<$curpagenum>' },
  chapter: { name: 'Running H/F 1', definition: '<$paratext[Heading1]>' },
};

function colour(value: Colour): string {
  const channels = [1, 3, 5].map((at) => Number.parseInt(value.slice(at, at + 2), 16) / 255);
  const light = Math.max(...channels);
  const [cyan, magenta, yellow] = channels.map((channel) =>
    (light ? 100 * (1 - channel / light) : 0).toFixed(1),
  );
  const inks = `<ColorCyan ${cyan}> <ColorMagenta ${magenta}> <ColorYellow ${yellow}>`;
  return `<Color <ColorTag ${colourTag(value)}> ${inks} <ColorBlack ${(100 * (1 - light)).toFixed(1)}>>`;
}

function coloursOf({ colours: { tokens, admonitions, ...plain } }: Theme): Colour[] {
  const all = [
    ...Object.values(plain),
    ...Object.values(tokens),
    ...Object.values(admonitions).map(({ bar }) => bar),
  ];
  return [...new Set(all.map((each) => each.toLowerCase()))];
}

/** Only what the font states: a character format leaves the rest to its paragraph. */
export function fontProperties({
  typeface,
  size,
  colour,
  bold,
  italic,
  struck,
  position,
}: Partial<Font>): string {
  return [
    typeface && `<FFamily ${quoted(typeface.family)}>`,
    size && `<FSize ${points(size)}>`,
    bold !== undefined && `<FWeight ${quoted(bold ? 'Bold' : 'Regular')}>`,
    italic !== undefined && `<FAngle ${quoted(italic ? 'Italic' : 'Regular')}>`,
    struck !== undefined && `<FStrike ${yesNo(struck)}>`,
    position && `<FPosition F${capitalised(position)}>`,
    colour && `<FColor ${colourTag(colour)}>`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Each depth of list counts in a series of its own, named by a letter. */
export function numberFormat({ numbering }: ParagraphFormat, restart?: number): string {
  if (!numbering) return '';
  const { kind, depth } = numbering;
  if (kind === 'bullet') return `${depth % 2 ? '•' : '–'}\\t`;
  if (kind === 'section') return `S:${'<n>.'.repeat(depth - 1)}<n+> `;
  return `${String.fromCharCode(0x60 + depth)}:<n${restart === undefined ? '+' : `=${restart}`}>.\\t`;
}

/** Whatever a format leaves out is inherited from the one before it, so each states everything. */
function paragraphFormat(format: ParagraphFormat, theme: Theme): string {
  const { font, tabs, next, numbering } = format;
  const fullFont = fontProperties({ bold: false, italic: false, struck: false, ...font });
  const stops = tabs.map(
    ({ position, align, dotted }) =>
      `<TabStop <TSX ${points(position)}> <TSType ${capitalised(align)}> <TSLeaderStr ${quoted(dotted ? '. ' : ' ')}>>`,
  );
  return [
    `<Pgf <PgfTag ${quoted(format.tag)}> <PgfUseNextTag ${yesNo(Boolean(next))}> <PgfNextTag ${quoted(next ?? '')}>`,
    `<PgfAlignment ${capitalised(format.align)}> <PgfFIndent ${points(format.left - format.hanging)}> <PgfLIndent ${points(format.left)}> <PgfRIndent 0 pt>`,
    `<PgfPlacement ${format.startsPage ? 'PageTop' : 'Anywhere'}> <PgfSpBefore ${points(format.before)}> <PgfSpAfter ${points(format.after)}>`,
    `<PgfWithPrev No> <PgfWithNext ${yesNo(format.keepNext)}> <PgfBlockSize 2> <PgfHyphenate No>`,
    `<PgfFont <FTag \`'> <FVar \`Regular'> ${fullFont} <FPosition FNormal>>`,
    // Proportional spacing makes room for a picture in the line.
    `<PgfLineSpacing Proportional> <PgfLeading ${points(font.size * (theme.lineHeight - 1))}>`,
    `<PgfAutoNum ${yesNo(Boolean(numbering))}>${numbering ? ` <PgfNumFormat ${quoted(numberFormat(format))}>` : ''}`,
    `${[`<PgfNumTabs ${stops.length}>`, ...stops].join(' ')}>`,
  ].join('\n  ');
}

function tableFormat({ tables, colours, paragraphGap }: Theme): string {
  const [rule, upright] = [quoted('Rule'), quoted(tables === 'grid' ? 'Rule' : '')];
  const rulings = (names: string[], tag: string): string =>
    names.map((name) => `<Tbl${name}Ruling ${tag}>`).join(' ');
  return [
    `<TblFormat <TblTag ${TABLE_TAG}>`,
    `<TblColumn <TblColumnNum 0> <TblColumnWidth 72 pt> <TblColumnH <PgfTag \`CellHeading'>> <TblColumnBody <PgfTag \`CellBody'>> <TblColumnF <PgfTag \`CellBody'>>>`,
    `<TblCellMargins ${points(CELL_PADDING, 4, CELL_PADDING, 3)}> <TblLIndent 0 pt> <TblRIndent 0 pt> <TblAlignment Left>`,
    `<TblPlacement Anywhere> <TblSpBefore 0 pt> <TblSpAfter ${points(paragraphGap * 1.5)}> <TblTitlePlacement None>`,
    `<TblHFFill 0> <TblHFColor ${colourTag(colours.shade)}> <TblBodyFill 15> <TblXFill 15>`,
    rulings(['T', 'B', 'BodyRow', 'XRow', 'HFRow', 'Separator'], rule),
    `${rulings(['L', 'R', 'Column', 'XColumn'], upright)}>`,
  ].join('\n  ');
}

export function catalogues({ paragraphs, characters }: Catalogue, theme: Theme): string[] {
  const ruling = `<Ruling <RulingTag \`Rule'> <RulingPenWidth 0.5 pt> <RulingColor ${colourTag(theme.colours.rule)}> <RulingPen 0> <RulingLines 1>>`;
  const fonts = [...characters.values()].map(
    ({ tag, font }) => `<Font <FTag ${quoted(tag)}> ${fontProperties(font)}>`,
  );
  const variables = Object.values(VARIABLES).map(
    ({ name, definition }) =>
      `<VariableFormat <VariableName ${quoted(name)}> <VariableDef ${quoted(definition)}>>`,
  );
  const references = Object.entries(CROSS_REFERENCES).map(
    ([name, definition]) => `<XRefFormat <XRefName ${quoted(name)}> <XRefDef ${quoted(definition)}>>`,
  );
  return [
    group('ColorCatalog', coloursOf(theme).map(colour)),
    group(
      'PgfCatalog',
      [...paragraphs.values()].map((format) => paragraphFormat(format, theme)),
    ),
    group('FontCatalog', fonts),
    group('RulingCatalog', [ruling]),
    group('TblCatalog', [tableFormat(theme)]),
    group('VariableFormats', variables),
    group('XRefFormats', references),
  ];
}
