// The style sheet and the font table. The schema fixes the order of all properties.

import type { Theme } from '@george/model';
import type {
  Border,
  CharacterFormat,
  ParagraphStyle,
  Style,
  TableStyle,
  WordDocument,
} from '../word/model.ts';
import { SIDES, twips } from '../word/model.ts';
import type { Numbering } from './numbering.ts';
import { DECLARATION, element, group, hex, MAIN_NAMESPACE, setting, styleId } from './xml.ts';

function runProperties(format: CharacterFormat, language?: string): string {
  const { font, size, colour, bold, italic } = format;
  const family = font?.family;
  const halfPoints = size && Math.round(size * 2);
  return group(
    'w:rPr',
    family ? element('w:rFonts', { 'w:ascii': family, 'w:hAnsi': family, 'w:cs': family }) : '',
    setting('w:b', bold),
    setting('w:bCs', bold),
    setting('w:i', italic),
    setting('w:iCs', italic),
    setting('w:strike', format.struck),
    setting('w:noProof', format.noProof),
    setting('w:vanish', format.hidden),
    setting('w:color', colour && hex(colour)),
    setting('w:sz', halfPoints),
    setting('w:szCs', halfPoints),
    setting('w:u', format.underlined ? 'single' : undefined),
    setting('w:vertAlign', format.position),
    setting('w:lang', language),
  );
}

function border(name: string, line: Border | undefined): string {
  if (!line) return '';
  const { width, space, colour } = line;
  return element(name, {
    'w:val': 'single',
    'w:sz': Math.round(width * 8),
    'w:space': space,
    'w:color': hex(colour),
  });
}

function shading(fill: string | undefined): string {
  return fill ? element('w:shd', { 'w:val': 'clear', 'w:color': 'auto', 'w:fill': hex(fill) }) : '';
}

function paragraphBorders({ own: { borders }, parent }: ParagraphStyle): string {
  if (!borders) return '';
  const cancelled = (side: (typeof SIDES)[number]): string =>
    parent?.format.borders?.[side] ? setting(`w:${side}`, 'nil') : '';
  return group('w:pBdr', ...SIDES.map((side) => border(`w:${side}`, borders[side]) || cancelled(side)));
}

function lengths(name: string, attributes: Record<string, number | undefined>, extra = {}): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  if (given.length === 0) return '';
  return element(name, { ...Object.fromEntries(given.map(([key, value]) => [key, twips(value)])), ...extra });
}

function paragraphProperties(style: ParagraphStyle, numbering: Numbering): string {
  const { own } = style;
  const tabs = (own.tabs ?? []).map(({ align, dotted, position }) =>
    element('w:tab', { 'w:val': align, 'w:leader': dotted ? 'dot' : undefined, 'w:pos': twips(position) }),
  );
  const lineRule = own.line === undefined ? {} : { 'w:lineRule': 'atLeast' };
  return group(
    'w:pPr',
    setting('w:keepNext', own.keepNext),
    setting('w:keepLines', own.keepLines),
    setting('w:pageBreakBefore', own.startsPage),
    setting('w:widowControl', style.parent ? undefined : true),
    own.list ? numbering.properties(own.list) : '',
    paragraphBorders(style),
    shading(own.fill),
    group('w:tabs', ...tabs),
    lengths('w:spacing', { 'w:before': own.before, 'w:after': own.after, 'w:line': own.line }, lineRule),
    lengths('w:ind', { 'w:left': own.left, 'w:right': own.right, 'w:hanging': own.hanging }),
    setting('w:jc', own.align),
    setting('w:outlineLvl', own.outlineLevel && own.outlineLevel - 1),
  );
}

/** The gallery offers what a writer would choose, not the styles that are derived for a setting. */
function isOffered(name: string): boolean {
  return !/ in | and | Kept$|^(?:toc|index|Cover|Code|Diagram|Separator|header|footer)|[4-9]$/.test(name);
}

function styleXml(type: string, style: Style<unknown>, properties: string): string {
  const { name, builtIn, parent, next } = style;
  const attributes = {
    'w:type': type,
    'w:default': name === 'Normal' ? 1 : undefined,
    'w:customStyle': builtIn ? undefined : 1,
    'w:styleId': styleId(name),
  };
  const content = [
    setting('w:name', name),
    setting('w:basedOn', parent && styleId(parent.name)),
    setting('w:next', next && styleId(next)),
    setting('w:qFormat', isOffered(name) || undefined),
    properties,
  ];
  return element('w:style', attributes, content.join(''));
}

function cellMargins(sides: number, top = 0): string {
  const margin = (name: string, points: number): string =>
    element(name, { 'w:w': twips(points), 'w:type': 'dxa' });
  return group('w:tblCellMar', margin('w:top', top), margin('w:left', sides), margin('w:right', sides));
}

function tableStyleXml({ name, borders, padding, topPadding, headingFill }: TableStyle): string {
  const lines = group(
    'w:tblBorders',
    ...SIDES.map((side) => border(`w:${side}`, borders[side])),
    border('w:insideH', borders.betweenRows),
    border('w:insideV', borders.betweenColumns),
  );
  const content = [
    setting('w:name', name),
    setting('w:basedOn', 'TableNormal'),
    group('w:tblPr', lines, cellMargins(padding, topPadding)),
    element('w:tblStylePr', { 'w:type': 'firstRow' }, group('w:tcPr', shading(headingFill))),
  ];
  return element(
    'w:style',
    { 'w:type': 'table', 'w:customStyle': 1, 'w:styleId': styleId(name) },
    content.join(''),
  );
}

function defaultStyle(type: string, id: string, name: string, properties = ''): string {
  const content = `${setting('w:name', name)}<w:semiHidden/>${properties}`;
  return element('w:style', { 'w:type': type, 'w:default': 1, 'w:styleId': id }, content);
}

export function stylesPart(document: WordDocument, numbering: Numbering): string {
  const { theme, metadata, paragraphStyles, characterStyles, tableStyles } = document;
  const defaults = runProperties(
    { font: theme.fonts.body, size: theme.sizes.body },
    metadata.language ?? 'en-US',
  );
  const content = [
    group('w:docDefaults', group('w:rPrDefault', defaults), '<w:pPrDefault/>'),
    ...paragraphStyles.map((style) =>
      styleXml('paragraph', style, paragraphProperties(style, numbering) + runProperties(style.own)),
    ),
    defaultStyle('character', 'DefaultParagraphFont', 'Default Paragraph Font'),
    ...characterStyles.map((style) => styleXml('character', style, runProperties(style.own))),
    defaultStyle('table', 'TableNormal', 'Normal Table', group('w:tblPr', cellMargins(5.4))),
    ...tableStyles.map(tableStyleXml),
  ];
  return DECLARATION + element('w:styles', MAIN_NAMESPACE, content.join(''));
}

const FAMILIES = { serif: 'roman', 'sans-serif': 'swiss', monospace: 'modern' };

/** Tells a reader that lacks a font what kind to use instead. */
export function fontTablePart({ fonts }: Theme): string {
  const generics = new Map(Object.values(fonts).map(({ family, generic }) => [family, generic]));
  const content = [...generics].map(([family, generic]) => {
    const pitch = setting('w:pitch', generic === 'monospace' ? 'fixed' : 'variable');
    return element('w:font', { 'w:name': family }, setting('w:family', FAMILIES[generic]) + pitch);
  });
  return DECLARATION + element('w:fonts', MAIN_NAMESPACE, content.join(''));
}
