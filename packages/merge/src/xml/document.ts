// Cuts the XML's flow into paragraphs and groups.

import { decodeXml, eachTagWith, XML_REFERENCE } from '@george/syntax';
import { type Patch, patched } from '../core/text.ts';
import { damagedAt } from '../damage.ts';
import { levelOfTag, NOTE } from '../mif/flow.ts';
import type { Block, Document, Group, Span } from '../splitter.ts';
import { emptyParagraph, type InlineReader, readParagraph, type TextParagraph } from '../text/inline.ts';
import { pastBlanks } from '../text/sticky.ts';
import { attributesOf, canonical, treeOf, type XmlNode } from './tree.ts';

export interface Xml extends Document {
  manual: XmlNode;
}

export interface XmlParagraph extends TextParagraph {
  /** Set on what has no words, and is replaced whole or not at all: a drawing, a rule, a comment. */
  opaque?: boolean;
}

const GROUPS = new Map<string, Group['kind']>([
  ['Table', 'table'],
  ['Row', 'row'],
  ...['Cell', 'Part', 'List', 'Definitions', 'Item', 'Admonition', 'Quote', 'Diagram'].map(
    (name): [string, 'box'] => [name, 'box'],
  ),
]);
const OPAQUE = new Set(['Drawing', 'Rule', 'Contents', 'Index', '#other']);
const VERBATIM = new Set(['Code', 'Signature']);
const CDATA = { open: '<![CDATA[', close: ']]>' };

class Inlines {
  private readonly source: string;
  private readonly reader: InlineReader;
  private readonly verbatim: boolean;

  constructor(source: string, reader: InlineReader, verbatim: boolean) {
    this.source = source;
    this.reader = reader;
    this.verbatim = verbatim;
  }

  read(node: XmlNode): void {
    const { source, reader } = this;
    const { name, start, end, inner, children } = node;
    if (name === '#text') this.text(node);
    else if (name === '#cdata')
      reader.escape(source.slice(start + CDATA.open.length, end - CDATA.close.length), start, end);
    else if (name === 'Break') reader.escape('\n', start, end);
    else if (name === 'Char') reader.escape('\ufffd', start, end);
    else if (children.length === 0) {
      reader.escape('', start, end);
      reader.objects.push(canonical(source, node));
    } else {
      if (name === 'Link') reader.objects.push(`link ${attributesOf(source, node).get('url')}`);
      reader.open(name, start, inner.start, `</${name}>`);
      for (const child of children) this.read(child);
      reader.close(inner.end, end);
    }
  }

  private text({ start, end }: Span): void {
    const { reader } = this;
    const plain = (from: number, to: number): void =>
      this.verbatim ? reader.verbatim(from, to) : reader.words(from, to);
    let from = start;
    for (const { 0: reference, index } of this.source.slice(start, end).matchAll(XML_REFERENCE)) {
      plain(from, start + index);
      from = start + index + reference.length;
      reader.escape(decodeXml(reference), start + index, from);
    }
    plain(from, end);
  }
}

function paragraphOf(source: string, node: XmlNode, span: Span): XmlParagraph {
  if (OPAQUE.has(node.name)) {
    const objects = [canonical(source, node)];
    return Object.assign(emptyParagraph(source, span), { objects, opaque: true });
  }
  const isText = node.name.startsWith('#');
  const attributes = isText ? undefined : attributesOf(source, node);
  const format = attributes?.get('format') ?? '';
  const nodes = isText ? [node] : node.children;
  const lead = nodes[0];
  const opening = lead?.name === '#text' ? source.slice(lead.start, lead.end) : '';
  const note = opening.includes('[george:')
    ? NOTE.exec(opening.trimStart().replace(/\s/g, ' '))?.[0]
    : undefined;
  const skipped = note ? opening.length - opening.trimStart().length + note.length : 0;
  const { start, end } = isText ? node : node.inner;
  const verbatim = VERBATIM.has(format);
  const read = (reader: InlineReader): void => {
    const inlines = new Inlines(source, reader, verbatim);
    for (const child of nodes)
      inlines.read(child === lead ? { ...lead, start: lead.start + skipped } : child);
  };
  return readParagraph(
    { source, span, inner: { start: start + skipped, end }, dialect: verbatim ? 'XML code' : 'XML' },
    read,
    { level: levelOfTag(format), anchor: attributes?.get('anchor'), marked: note !== undefined },
  );
}

/** A block takes the line end and the indentation before it. */
function addBlock(blocks: Block[], source: string, node: XmlNode, parent: XmlNode): void {
  if (node.name === '#text' && pastBlanks(source, node.start) >= node.end) return;
  const span = { start: blocks[blocks.length - 1]?.end ?? parent.inner.start, end: node.end };
  const kind = GROUPS.get(node.name);
  if (!kind) {
    blocks.push(paragraphOf(source, node, span));
    return;
  }
  const children: Block[] = [];
  for (const child of node.children) addBlock(children, source, child, node);
  blocks.push({
    kind,
    start: span.start,
    end: span.end,
    inside: node.inner.start,
    children: children.slice(),
  });
}

const FILLABLE = ['Flow', 'Para', ...GROUPS.keys()];

/** Gives `<Cell/>` an inside, so that it can be filled. */
function withInsides(file: string): string {
  const patches: Patch[] = [];
  eachTagWith(file, '/>', ({ token, name, end }) => {
    if (token === 'empty' && FILLABLE.includes(name))
      patches.push({ start: end - '/>'.length, end, text: `></${name}>` });
  });
  return patches.length > 0 ? patched(file, { start: 0, end: file.length }, patches) : file;
}

function childNamed(parent: XmlNode | undefined, name: string): XmlNode | undefined {
  return parent?.children.find((child) => child.name === name);
}

/** An element joins its parent when it ends, so a namesake that is already there came before. */
function isInFirstFlow({ 0: root, 1: manual, 2: flow }: readonly XmlNode[]): boolean {
  return (
    manual?.name === 'Manual' &&
    flow?.name === 'Flow' &&
    !childNamed(root, 'Manual') &&
    !childNamed(manual, 'Flow')
  );
}

export function readXml(file: string): Xml {
  const source = withInsides(file);
  const blocks: Block[] = [];
  // The nodes of the flow would take most of the memory, so each is read as soon as it ends.
  const root = treeOf(source, (node, outer) => {
    if (outer.length !== 3 || !isInFirstFlow(outer)) return false;
    addBlock(blocks, source, node, outer[2] as XmlNode);
    return true;
  });
  const manual = childNamed(root, 'Manual');
  const flow = childNamed(manual, 'Flow');
  if (!manual || !flow) throw damagedAt(source, manual?.start ?? 0, 'it has no <Flow> in a <Manual>');
  const { start } = flow.inner;
  return { source, manual, blocks, body: { start, end: blocks.at(-1)?.end ?? start } };
}
