// A paragraph as a flat list of characters and objects, each with its formatting, and back again.
import { childElements, findElements, rewriteAttributes, type XmlElement } from '@george/syntax';
import { OBJECT } from '../splitter.ts';
import { characterOf, EMBEDDED, type Field, Fields } from './inline.ts';
import { attribute, encode, textIn, without } from './xml.ts';

/** A link, a tracked insertion or a control around some runs. */
export interface Wrapper {
  name: string;
  /** That of a control takes in its settings. */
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
  /** The paragraph's own tags, with those of the controls that start or end at it. */
  open: string;
  close: string;
  /** The children of `w:pPr`. */
  properties: string;
  atoms: Atom[];
}

const WRAPPERS = new Set([
  'w:hyperlink',
  'w:ins',
  'w:moveTo',
  'w:smartTag',
  'w:customXml',
  'w:sdt',
  'w:dir',
  'w:bdo',
]);
const NOISE = new Set(['w:proofErr', 'w:lastRenderedPageBreak']);

class RunReader {
  readonly atoms: Atom[] = [];
  properties = '';
  private readonly xml: string;
  private readonly fields = new Fields();

  constructor(xml: string) {
    this.xml = xml;
  }

  inline(parent: XmlElement, wrappers: Wrapper[]): void {
    const { xml, atoms, fields } = this;
    for (const child of childElements(xml, parent)) {
      const { name, start, end } = child;
      const content = WRAPPERS.has(name) ? this.contentOf(child) : undefined;
      if (name === 'w:r') {
        this.run(child, wrappers);
      } else if (content) {
        const [open, close] = [xml.slice(start, content.innerStart), xml.slice(content.innerEnd, end)];
        this.inline(content, [...wrappers, { name, open, close }]);
      } else if (name === 'w:pPr') {
        this.properties = this.inner(child);
      } else if (!NOISE.has(name)) {
        const text = EMBEDDED.has(name) && fields.showsText ? OBJECT : '';
        atoms.push({ text, xml: xml.slice(start, end), wrappers });
      }
    }
  }

  /** Nothing for an empty wrapper, which is kept as an object. */
  private contentOf(wrapper: XmlElement): XmlElement | undefined {
    const content =
      wrapper.name === 'w:sdt'
        ? childElements(this.xml, wrapper).find(({ name }) => name === 'w:sdtContent')
        : wrapper;
    return content && content.innerStart < content.innerEnd ? content : undefined;
  }

  private inner(element: XmlElement | undefined): string {
    return element ? this.xml.slice(element.innerStart, element.innerEnd) : '';
  }

  private run(run: XmlElement, wrappers: Wrapper[]): void {
    const { atoms, fields } = this;
    const children = childElements(this.xml, run);
    const format = this.inner(children.find(({ name }) => name === 'w:rPr'));
    for (const child of children) {
      const { name, start, end } = child;
      if (name === 'w:rPr' || NOISE.has(name)) continue;
      if (name === 'w:t' && fields.showsText) {
        for (const text of textIn(this.inner(child)).split('')) atoms.push({ text, format, wrappers });
        continue;
      }
      const xml = this.xml.slice(start, end);
      const ended = name === 'w:fldChar' ? fields.pass(attribute(xml, 'w:fldCharType')) : undefined;
      if (name === 'w:instrText') fields.instruct(textIn(xml));
      if (name === 'w:t') fields.show(textIn(xml));
      const shown = EMBEDDED.has(name) ? OBJECT : characterOf(name, attribute(xml, 'w:type'));
      const text = fields.showsText ? shown : '';
      atoms.push({ text, xml, format, wrappers, field: ended ?? fields.open.at(-1) });
    }
  }
}

/** Reads the first paragraph in some markup. */
export function readRuns(xml: string): Runs {
  const [paragraph] = findElements(xml, 'w:p', { most: 1 });
  if (!paragraph) return paragraphOf([]);
  const reader = new RunReader(xml);
  reader.inline(paragraph, []);
  const { innerStart, innerEnd, end } = paragraph;
  const isEmpty = innerStart === end;
  return {
    open: isEmpty ? `${xml.slice(0, end - '/>'.length)}>` : xml.slice(0, innerStart),
    close: isEmpty ? `</w:p>${xml.slice(end)}` : xml.slice(innerEnd),
    properties: reader.properties,
    atoms: reader.atoms,
  };
}

export function paragraphOf(atoms: Atom[], properties = ''): Runs {
  return { open: '<w:p>', close: '</w:p>', properties, atoms };
}

export function isControl({ name }: Wrapper): boolean {
  return name === 'w:sdt';
}

export function isLink({ name }: Wrapper): boolean {
  return name === 'w:hyperlink';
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

/** Two controls are two, however alike. */
function isSame(a: Wrapper | undefined, b: Wrapper | undefined): boolean {
  return a === b || (a?.open === b?.open && !isControl(a as Wrapper));
}

function writeWrapped(atoms: readonly Atom[], depth: number, reopen: (wrapper: Wrapper) => string): string {
  let xml = '';
  for (let start = 0, end = 0; start < atoms.length; start = end) {
    const wrapper = atoms[start]?.wrappers[depth];
    while (end < atoms.length && isSame(atoms[end]?.wrappers[depth], wrapper)) end++;
    const group = atoms.slice(start, end);
    xml += wrapper
      ? reopen(wrapper) + writeWrapped(group, depth + 1, reopen) + wrapper.close
      : writeAtoms(group);
  }
  return xml;
}

/** A tracked change or a control that new text cuts in two cannot have its id twice. */
export function writeRuns({ open, close, properties, atoms }: Runs, newId: () => number): string {
  const opened = new Set<string>();
  const reopen = (wrapper: Wrapper): string => {
    const again = opened.has(wrapper.open);
    opened.add(wrapper.open);
    if (!again) return wrapper.open;
    return rewriteAttributes(without(wrapper.open, 'w:id'), 'w:id', () => String(newId()));
  };
  return `${open}${properties && `<w:pPr>${properties}</w:pPr>`}${writeWrapped(atoms, 0, reopen)}${close}`;
}
