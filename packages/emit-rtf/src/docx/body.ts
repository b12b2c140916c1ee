// The main part, written as bytes: an object for each element costs ten times the time and memory.

import { sum, type Theme } from '@george/model';
import type { StableIds } from '../word/ids.ts';
import type {
  Cell,
  Field,
  Hyperlink,
  Item,
  Paragraph,
  Row,
  Span,
  SpanHandlers,
  Table,
} from '../word/model.ts';
import { dispatchSpan, twips } from '../word/model.ts';
import { DRAWING_NAMESPACES, diagramXml, pictureXml } from './drawings.ts';
import type { Numbering } from './numbering.ts';
import type { Relationships } from './relationships.ts';
import { DECLARATION, element, group, MAIN_NAMESPACE, RELATIONSHIP_TYPES, setting, styleId } from './xml.ts';
import { XmlBuffer } from './xml-buffer.ts';

export interface Writer {
  theme: Theme;
  /** Of bookmarks and drawings. */
  ids: StableIds;
  numbering: Numbering;
  relationships: Relationships;
  xml: XmlBuffer;
}

const MOST_VARIANTS = 1000;

/** Markup that has few variants, of which each is encoded once. */
function variants<Key>(markup: (key: Key) => string): (key: Key) => Uint8Array {
  const known = new Map<Key, Uint8Array>();
  return (key) => {
    let bytes = known.get(key);
    if (!bytes) {
      if (known.size === MOST_VARIANTS) known.clear();
      bytes = Buffer.from(markup(key));
      known.set(key, bytes);
    }
    return bytes;
  };
}

function fieldCharacter(type: 'begin' | 'separate' | 'end'): string {
  return `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
}

function width(name: string, length: number): string {
  return `<${name} w:w="${length}" w:type="dxa"/>`;
}

const TEXT = '<w:t xml:space="preserve">';
const RUN = Buffer.from(`<w:r>${TEXT}`);
const RUN_END = Buffer.from('</w:t></w:r>');
const TAB = Buffer.from('<w:r><w:tab/></w:r>');
const LINE_BREAK = Buffer.from('<w:r><w:br/></w:r>');
const INNER_LINK = Buffer.from('<w:hyperlink w:anchor="');
const TAG_END = Buffer.from('">');
const LINK_END = Buffer.from('</w:hyperlink>');
const INSTRUCTION = Buffer.from(`${fieldCharacter('begin')}<w:r><w:instrText xml:space="preserve"> `);
const INSTRUCTION_END = Buffer.from(' </w:instrText></w:r>');
const FIELD_RESULT = Buffer.from(fieldCharacter('separate'));
const FIELD_END = Buffer.from(fieldCharacter('end'));
const PARAGRAPH_END = Buffer.from('</w:p>');
const CELL_END = Buffer.from('</w:tc>');
const ROW_END = Buffer.from('</w:tr>');
const TABLE_END = Buffer.from('</w:tbl>');

function paragraphOpening(style: string, properties = ''): string {
  return `<w:p><w:pPr><w:pStyle w:val="${styleId(style)}"/>${properties}</w:pPr>`;
}

function cellOpening(length: number, properties = ''): string {
  return `<w:tc><w:tcPr>${width('w:tcW', length)}${properties}</w:tcPr>`;
}

function rowOpening(splits: boolean, properties = ''): string {
  return `<w:tr>${group('w:trPr', splits ? '' : '<w:cantSplit/>', properties)}`;
}

const styledRun = variants(
  (style: string) => `<w:r><w:rPr><w:rStyle w:val="${styleId(style)}"/></w:rPr>${TEXT}`,
);
const usualParagraph = variants(paragraphOpening);
const usualCell = variants(cellOpening);
const usualRow = variants(rowOpening);

function addRun(opening: Uint8Array, text: string, xml: XmlBuffer): void {
  xml.add(opening);
  xml.addText(text);
  xml.add(RUN_END);
}

function addLink({ target: { url, bookmark }, content }: Hyperlink, writer: Writer): void {
  const { xml, relationships } = writer;
  if (url) xml.addMarkup(`<w:hyperlink r:id="${relationships.link(url)}${bookmark ? '" w:anchor="' : ''}`);
  else xml.add(INNER_LINK);
  xml.addText(bookmark ?? '');
  if (url && content.length === 0) {
    xml.addMarkup('"/>');
    return;
  }
  xml.add(TAG_END);
  addSpans(content, writer);
  xml.add(LINK_END);
}

function addInstruction(instruction: string, xml: XmlBuffer): void {
  xml.add(INSTRUCTION);
  xml.addText(instruction);
  xml.add(INSTRUCTION_END);
}

function addField({ instruction, result }: Field, { xml }: Writer): void {
  addInstruction(instruction, xml);
  if (result !== undefined) xml.add(FIELD_RESULT);
  if (result) addRun(RUN, result, xml);
  xml.add(FIELD_END);
}

const spanWriters: SpanHandlers<Writer> = {
  run: ({ text, style }, { xml }) => addRun(style ? styledRun(style.name) : RUN, text, xml),
  tab: (_, { xml }) => xml.add(TAB),
  lineBreak: (_, { xml }) => xml.add(LINE_BREAK),
  hyperlink: addLink,
  picture: (picture, writer) => writer.xml.addMarkup(pictureXml(picture, writer)),
  drawing: (drawing, writer) => writer.xml.addMarkup(diagramXml(drawing, writer)),
  field: addField,
  fieldStart: ({ instruction }, { xml }) => {
    addInstruction(instruction, xml);
    xml.add(FIELD_RESULT);
  },
  fieldEnd: (_, { xml }) => xml.add(FIELD_END),
};

function addSpans(spans: readonly Span[], writer: Writer): void {
  for (const span of spans) dispatchSpan(spanWriters, span, writer);
}

export function addParagraph(
  { style, content, bookmark, sequence }: Paragraph,
  writer: Writer,
  pageSetUp = '',
): void {
  const { xml, numbering, ids } = writer;
  const properties = sequence ? numbering.properties(sequence) + pageSetUp : pageSetUp;
  if (properties) xml.addMarkup(paragraphOpening(style.name, properties));
  else xml.add(usualParagraph(style.name));
  const id = bookmark && ids.once(bookmark);
  if (id) xml.addMarkup(`<w:bookmarkStart w:id="${id}" w:name="${bookmark}"/>`);
  addSpans(content, writer);
  if (id) xml.addMarkup(`<w:bookmarkEnd w:id="${id}"/>`);
  xml.add(PARAGRAPH_END);
}

export function paragraphXml(paragraph: Paragraph, writer: Writer): string {
  const xml = new XmlBuffer();
  addParagraph(paragraph, { ...writer, xml });
  return xml.take().toString();
}

function addCell({ span, width, content }: Cell, writer: Writer): void {
  const { xml } = writer;
  if (span > 1) xml.addMarkup(cellOpening(twips(width), setting('w:gridSpan', span)));
  else xml.add(usualCell(twips(width)));
  for (const item of content) addItem(item, writer);
  xml.add(CELL_END);
}

function addRow({ cells, heading, splits }: Row, writer: Writer): void {
  const { xml } = writer;
  if (heading) xml.addMarkup(rowOpening(splits, '<w:tblHeader/>'));
  else xml.add(usualRow(splits));
  for (const cell of cells) addCell(cell, writer);
  xml.add(ROW_END);
}

function addTable({ style, indent, widths, rows }: Table, writer: Writer): void {
  const properties = group(
    'w:tblPr',
    `<w:tblStyle w:val="${styleId(style.name)}"/>`,
    width('w:tblW', twips(sum(widths))),
    width('w:tblInd', twips(indent)),
    '<w:tblLayout w:type="fixed"/>',
    rows[0]?.heading
      ? '<w:tblLook w:val="0620" w:firstRow="1"/>'
      : '<w:tblLook w:val="0600" w:firstRow="0"/>',
  );
  const grid = group('w:tblGrid', ...widths.map((column) => `<w:gridCol w:w="${twips(column)}"/>`));
  writer.xml.addMarkup(`<w:tbl>${properties}${grid}`);
  for (const row of rows) addRow(row, writer);
  writer.xml.add(TABLE_END);
}

export function addItem(item: Item, writer: Writer): void {
  if (item.type === 'table') addTable(item, writer);
  else addParagraph(item, writer);
}

export function bodyOpening(): string {
  const root = element('w:document', {
    ...MAIN_NAMESPACE,
    'xmlns:r': RELATIONSHIP_TYPES,
    ...DRAWING_NAMESPACES,
  });
  return `${DECLARATION}${root.replace(/\/>$/, '>')}<w:body>`;
}

export function bodyClosing(pageSetUp: string): string {
  return `${pageSetUp}</w:body></w:document>`;
}
