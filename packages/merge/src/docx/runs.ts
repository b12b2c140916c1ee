// A paragraph as a flat list of characters and objects, each with its formatting, and back again.
import { XMLParser } from 'fast-xml-parser';
import { damaged } from '../damage.ts';
import { OBJECT } from '../splitter.ts';
import { CHARACTERS, EMBEDDED, type Field, Fields } from './inline.ts';
import { decode, encode } from './xml.ts';

/** A link, a tracked insertion or a control around some runs. */
export interface Wrapper {
  name: string;
  open: string;
  close: string;
}

export interface Atom {
  /** One UTF-16 unit of the paragraph's text, or nothing. */
  text: string;
  /** Set on all but a plain character. */
  xml?: string;
  /** The children of its run's `w:rPr`. Absent on what stands outside runs. */
  format?: string;
  wrappers: Wrapper[];
  field?: Field;
}

export interface Runs {
  open: string;
  /** The children of `w:pPr`. */
  properties: string;
  atoms: Atom[];
}

type Node = Record<string, unknown>;

/** With any other settings the parser changes text. */
const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  trimValues: false,
  parseTagValue: false,
  parseAttributeValue: false,
  processEntities: false,
  maxNestedTags: 250,
});

const WRAPPERS = new Set([
  'w:hyperlink',
  'w:ins',
  'w:moveTo',
  'w:smartTag',
  'w:customXml',
  'w:sdt',
  'w:sdtContent',
  'w:dir',
  'w:bdo',
]);
const NOISE = new Set(['#text', 'w:proofErr', 'w:lastRenderedPageBreak']);

function nameOf(node: Node): string {
  return Object.keys(node).find((key) => key !== ':@') ?? '';
}

function childrenOf(node: Node | undefined): Node[] {
  return node ? (node[nameOf(node)] as Node[]) : [];
}

function attributesOf(node: Node): Record<string, string> {
  return (node[':@'] ?? {}) as Record<string, string>;
}

function openingOf(node: Node): string {
  const attributes = Object.entries(attributesOf(node));
  return `<${nameOf(node)}${attributes.map(([key, value]) => ` ${key}="${value.replaceAll('"', '&quot;')}"`).join('')}>`;
}

function innerXml(node: Node | undefined): string {
  return childrenOf(node).map(xmlOf).join('');
}

function xmlOf(node: Node): string {
  const name = nameOf(node);
  if (name === '#text') return String(node[name]);
  const inner = innerXml(node);
  return inner ? `${openingOf(node)}${inner}</${name}>` : `${openingOf(node).slice(0, -1)}/>`;
}

function readRun(run: Node, wrappers: Wrapper[], fields: Fields, atoms: Atom[]): void {
  const format = innerXml(childrenOf(run).find((child) => nameOf(child) === 'w:rPr'));
  for (const child of childrenOf(run)) {
    const name = nameOf(child);
    if (name === 'w:rPr' || NOISE.has(name)) continue;
    if (name === 'w:t' && fields.showsText) {
      for (const text of decode(innerXml(child)).split('')) atoms.push({ text, format, wrappers });
      continue;
    }
    const ended = name === 'w:fldChar' ? fields.pass(attributesOf(child)['w:fldCharType']) : undefined;
    if (name === 'w:instrText') fields.instruct(decode(innerXml(child)));
    const text = fields.showsText ? (CHARACTERS.get(name) ?? (EMBEDDED.has(name) ? OBJECT : '')) : '';
    atoms.push({ text, xml: xmlOf(child), format, wrappers, field: ended ?? fields.open.at(-1) });
  }
}

function readInline(nodes: Node[], wrappers: Wrapper[], fields: Fields, atoms: Atom[]): void {
  for (const node of nodes) {
    const name = nameOf(node);
    if (name === 'w:r') {
      readRun(node, wrappers, fields, atoms);
    } else if (WRAPPERS.has(name)) {
      readInline(
        childrenOf(node),
        [...wrappers, { name, open: openingOf(node), close: `</${name}>` }],
        fields,
        atoms,
      );
    } else if (name !== 'w:pPr' && !NOISE.has(name)) {
      atoms.push({ text: EMBEDDED.has(name) && fields.showsText ? OBJECT : '', xml: xmlOf(node), wrappers });
    }
  }
}

function parse(xml: string): Node {
  try {
    return (parser.parse(xml) as Node[])[0] as Node;
  } catch {
    throw damaged('one of its paragraphs is not well-formed XML');
  }
}

export function readRuns(xml: string): Runs {
  const paragraph = parse(xml);
  const atoms: Atom[] = [];
  readInline(childrenOf(paragraph), [], new Fields(), atoms);
  const properties = innerXml(childrenOf(paragraph).find((child) => nameOf(child) === 'w:pPr'));
  return { open: openingOf(paragraph), properties, atoms };
}

function writeAtoms(atoms: readonly Atom[]): string {
  let xml = '';
  let text = '';
  for (const [index, atom] of atoms.entries()) {
    const next = atoms[index + 1];
    if (atom.xml === undefined) text += atom.text;
    if (atom.xml === undefined && next && next.xml === undefined && next.format === atom.format) continue;
    const content = atom.xml ?? `<w:t xml:space="preserve">${encode(text)}</w:t>`;
    text = '';
    xml +=
      atom.format === undefined
        ? content
        : `<w:r>${atom.format && `<w:rPr>${atom.format}</w:rPr>`}${content}</w:r>`;
  }
  return xml;
}

function writeWrapped(atoms: readonly Atom[], depth: number, reopen: (wrapper: Wrapper) => string): string {
  let xml = '';
  for (let start = 0, end = 0; start < atoms.length; start = end) {
    const wrapper = atoms[start]?.wrappers[depth];
    while (end < atoms.length && atoms[end]?.wrappers[depth]?.open === wrapper?.open) end++;
    const group = atoms.slice(start, end);
    xml += wrapper
      ? reopen(wrapper) + writeWrapped(group, depth + 1, reopen) + wrapper.close
      : writeAtoms(group);
  }
  return xml;
}

/** A tracked change that new text cuts in two needs a second id. */
export function writeRuns({ open, properties, atoms }: Runs, newId: () => number): string {
  const opened = new Set<string>();
  const reopen = (wrapper: Wrapper): string => {
    const again = opened.has(wrapper.open);
    opened.add(wrapper.open);
    return again ? wrapper.open.replace(/ w:id="\d+"/, () => ` w:id="${newId()}"`) : wrapper.open;
  };
  return `${open}${properties && `<w:pPr>${properties}</w:pPr>`}${writeWrapped(atoms, 0, reopen)}</w:p>`;
}
