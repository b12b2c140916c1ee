// The main part, written as strings: an object for each element costs ten times the time and memory.

import type { Theme } from '@george/model';
import type { StableIds } from '../word/ids.ts';
import { sum } from '../word/measure.ts';
import type { Cell, Item, Paragraph, Row, Span, Table } from '../word/model.ts';
import { twips } from '../word/model.ts';
import { DRAWING_NAMESPACES, diagramXml, pictureXml } from './drawings.ts';
import type { Numbering } from './numbering.ts';
import type { Relationships } from './relationships.ts';
import {
  DECLARATION,
  element,
  escapeXml,
  group,
  MAIN_NAMESPACE,
  setting,
  styleId,
  textElement,
} from './xml.ts';

export interface Writer {
  theme: Theme;
  /** Of bookmarks and drawings. */
  ids: StableIds;
  numbering: Numbering;
  relationships: Relationships;
}

function fieldCharacter(type: 'begin' | 'separate' | 'end'): string {
  return `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
}

function fieldOpening(instruction: string): string {
  return `${fieldCharacter('begin')}<w:r><w:instrText xml:space="preserve"> ${escapeXml(instruction)} </w:instrText></w:r>`;
}

const spanWriters: {
  [Type in Span['type']]: (span: Extract<Span, { type: Type }>, writer: Writer) => string;
} = {
  run: ({ text, style }) =>
    `<w:r>${style ? `<w:rPr><w:rStyle w:val="${styleId(style.name)}"/></w:rPr>` : ''}${textElement(text)}</w:r>`,
  tab: () => '<w:r><w:tab/></w:r>',
  lineBreak: () => '<w:r><w:br/></w:r>',
  hyperlink: ({ target, content }, writer) => {
    // Nearly all links are of this kind, and a bookmark's name needs no escapes.
    if (!target.url)
      return `<w:hyperlink w:anchor="${target.bookmark}">${spansXml(content, writer)}</w:hyperlink>`;
    const attributes = {
      'r:id': writer.relationships.link(target.url),
      'w:anchor': target.bookmark,
    };
    return element('w:hyperlink', attributes, spansXml(content, writer));
  },
  picture: pictureXml,
  drawing: diagramXml,
  field: ({ instruction, result }) => {
    const shown =
      result === undefined
        ? ''
        : fieldCharacter('separate') + (result && `<w:r>${textElement(result)}</w:r>`);
    return fieldOpening(instruction) + shown + fieldCharacter('end');
  },
  fieldStart: ({ instruction }) => fieldOpening(instruction) + fieldCharacter('separate'),
  fieldEnd: () => fieldCharacter('end'),
};

function spansXml(spans: readonly Span[], writer: Writer): string {
  let xml = '';
  for (const span of spans)
    xml += (spanWriters[span.type] as (span: Span, writer: Writer) => string)(span, writer);
  return xml;
}

export function paragraphXml(
  { style, content, bookmark, sequence }: Paragraph,
  writer: Writer,
  pageSetUp = '',
): string {
  const list = sequence ? writer.numbering.properties(sequence) : '';
  let spans = spansXml(content, writer);
  if (bookmark) {
    const id = writer.ids.of(bookmark);
    spans = `<w:bookmarkStart w:id="${id}" w:name="${bookmark}"/>${spans}<w:bookmarkEnd w:id="${id}"/>`;
  }
  return `<w:p><w:pPr><w:pStyle w:val="${styleId(style.name)}"/>${list}${pageSetUp}</w:pPr>${spans}</w:p>`;
}

function width(name: string, points: number): string {
  return `<${name} w:w="${twips(points)}" w:type="dxa"/>`;
}

function cellXml(cell: Cell, writer: Writer): string {
  let xml = `<w:tc><w:tcPr>${width('w:tcW', cell.width)}${cell.span > 1 ? setting('w:gridSpan', cell.span) : ''}</w:tcPr>`;
  for (const item of cell.content) xml += itemXml(item, writer);
  return `${xml}</w:tc>`;
}

function rowXml({ cells, heading, splits }: Row, writer: Writer): string {
  let xml = `<w:tr>${group('w:trPr', splits ? '' : '<w:cantSplit/>', heading ? '<w:tblHeader/>' : '')}`;
  for (const cell of cells) xml += cellXml(cell, writer);
  return `${xml}</w:tr>`;
}

function tableXml({ style, indent, widths, rows }: Table, writer: Writer): string {
  const hasHeading = rows[0]?.heading;
  const properties = group(
    'w:tblPr',
    setting('w:tblStyle', styleId(style.name)),
    width('w:tblW', sum(widths)),
    width('w:tblInd', indent),
    '<w:tblLayout w:type="fixed"/>',
    element('w:tblLook', { 'w:val': hasHeading ? '0620' : '0600', 'w:firstRow': hasHeading ? 1 : 0 }),
  );
  const grid = group('w:tblGrid', ...widths.map((column) => `<w:gridCol w:w="${twips(column)}"/>`));
  return group(
    'w:tbl',
    properties,
    grid,
    rows.reduce((xml, row) => xml + rowXml(row, writer), ''),
  );
}

export function itemXml(item: Item, writer: Writer): string {
  return item.type === 'table' ? tableXml(item, writer) : paragraphXml(item, writer);
}

export function bodyOpening(): string {
  const relationships = { 'xmlns:r': 'http://schemas.openxmlformats.org/officeDocument/2006/relationships' };
  const root = element('w:document', { ...MAIN_NAMESPACE, ...relationships, ...DRAWING_NAMESPACES });
  return `${DECLARATION}${root.replace(/\/>$/, '>')}<w:body>`;
}

export function bodyClosing(pageSetUp: string): string {
  return `${pageSetUp}</w:body></w:document>`;
}
