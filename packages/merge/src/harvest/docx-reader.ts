// Reads a paragraph of a DOCX file with all that a note can keep of it.
import { posix } from 'node:path';
import { isBreakAtom } from '../docx/breaks.ts';
import { type Docx, xmlAt } from '../docx/document.ts';
import { fieldName, isLabel } from '../docx/inline.ts';
import { type Relationship, relationshipsOf } from '../docx/parts.ts';
import { type Atom, readRuns } from '../docx/runs.ts';
import { attribute, decode, element, elements, isOn, setting, textIn } from '../docx/xml.ts';
import { AUTHOR, type Block, OBJECT, type Paragraph, SOURCE_AUTHOR } from '../splitter.ts';
import { Formats } from './docx-formats.ts';
import { type Letter, lettersOf, type Picture, type Reader, type Reading } from './reading.ts';

type Relationships = ReadonlyMap<string, Relationship>;

const PICTURES = ['png', 'jpg', 'jpeg', 'gif', 'svg'];
const OBJECTS = ['w:drawing', 'w:pict', 'w:object', 'w:footnoteReference', 'w:endnoteReference'];

function saysSomething(xml: string): boolean {
  return elements(xml, 'w:t').some((text) => textIn(text) !== '') || element(xml, OBJECTS) !== '';
}

/** Tells the letters of a link that is a field which field they are in. */
function inFields(atoms: Atom[]): Atom[] {
  let open: Atom['field'];
  return atoms.map((atom) => {
    const type = attribute(atom.xml ?? '', 'w:fldCharType');
    if (type) open = type === 'separate' ? atom.field : undefined;
    return { ...atom, field: atom.field ?? open };
  });
}

function objectName(xml: string): string {
  if (xml.startsWith('<m:')) return 'an equation';
  if (xml.startsWith('<w:sym')) return 'a character from a symbol font';
  return xml.includes('txbxContent') ? 'a text box or frame' : 'a shape, a chart or an embedded object';
}

export class DocxReader implements Reader {
  readonly exact = true;
  private readonly file: Docx;
  private readonly formats: Formats;
  /** The manual's anchors, by their bookmarks. */
  private readonly anchors: ReadonlyMap<string, string>;

  constructor(file: Docx, anchors: ReadonlyMap<string, string>) {
    this.file = file;
    this.formats = new Formats(file);
    this.anchors = anchors;
  }

  read(paragraph: Paragraph): Reading {
    const markup = xmlAt(this.file, paragraph);
    if (element(markup, 'w:altChunk')) return { letters: [], obstacle: 'an embedded file' };
    const { properties, atoms } = readRuns(markup);
    const reading: Reading = { ...this.formats.paragraph(properties, paragraph.text), letters: [] };
    reading.letters = inFields(atoms).flatMap((atom) => this.letters(atom, this.file.relationships, reading));
    return reading;
  }

  isPending(paragraph: Paragraph): boolean {
    // An insertion that holds nothing is the end of a paragraph, which says nothing.
    return elements(xmlAt(this.file, paragraph), ['w:ins', 'w:moveTo']).some(
      (xml) => ![AUTHOR, SOURCE_AUTHOR].includes(attribute(xml, 'w:author') ?? '') && saysSomething(xml),
    );
  }

  looks(paragraph: Paragraph): string[] {
    return this.formats.looks(xmlAt(this.file, paragraph));
  }

  columns(cell: Block): number {
    const [properties = ''] = elements(xmlAt(this.file, cell), 'w:tcPr');
    return Number(setting(properties, 'w:gridSpan')) || 1;
  }

  private letters(atom: Atom, relationships: Relationships, reading: Reading): Letter[] {
    const { text, xml = '', format = '', field } = atom;
    const look = { marks: this.formats.marksOf(format), url: this.address(atom, relationships) };
    if (text && isOn(element(format, 'w:vanish'))) reading.obstacle = 'hidden text';
    if (text === OBJECT && xml) {
      const picture = this.picture(xml, relationships);
      if (typeof picture === 'string') reading.obstacle = picture;
      else return [{ ...look, marks: [], text, picture }];
    }
    if (text) return [{ ...look, text }];
    if (isBreakAtom(atom)) return [{ ...look, text: ' ', inset: true }];
    const note = /^<w:(footnote|endnote)Reference\b/.exec(xml)?.[1];
    if (note) return [{ text: '', marks: [], inset: true, footnote: this.footnote(note, xml, reading) }];
    const isResult = xml.startsWith('<w:fldSimple') || (/^<w:t\b/.test(xml) && field && !isLabel(field));
    return isResult ? lettersOf(textIn(elements(xml, 'w:t').join('')), { ...look, inset: true }) : [];
  }

  private footnote(kind: string, reference: string, reading: Reading): Letter[] {
    const { archive, relationships, notes } = this.file;
    const part = [...relationships.values()].find((other) => other.kind === `${kind}s`)?.target ?? '';
    const own = new Map(relationshipsOf(archive, part).map((other) => [other.id, other]));
    return elements(notes.get(`${kind} ${attribute(reference, 'w:id')}`) ?? '', 'w:p').flatMap((xml) => [
      { text: ' ', marks: [] },
      ...inFields(readRuns(xml).atoms)
        // A note cannot have a note, but a damaged file may say so.
        .filter((atom) => !atom.xml?.includes('noteReference'))
        .flatMap((atom) => this.letters(atom, own, reading)),
    ]);
  }

  private address({ wrappers, field }: Atom, relationships: Relationships): string | undefined {
    const link = wrappers.find(({ name }) => name === 'w:hyperlink')?.open ?? '';
    const instruction = field && fieldName(field) === 'HYPERLINK' ? field.instruction : '';
    const target = relationships.get(attribute(link, 'r:id') ?? '')?.target;
    const url = target ? decode(target) : /HYPERLINK\s+"([^"]+)"/.exec(instruction)?.[1];
    const place = attribute(link, 'w:anchor') ?? /\\l\s+"([^"]+)"/.exec(instruction)?.[1];
    if (url) return place ? `${url}#${place}` : url;
    const anchor = this.anchors.get(place ?? '');
    return anchor && `#${anchor}`;
  }

  /** The picture, or what the object is instead. */
  private picture(xml: string, relationships: Relationships): Picture | string {
    const id = attribute(xml, 'r:embed') ?? attribute(elements(xml, 'v:imagedata')[0] ?? '', 'r:id');
    const part = relationships.get(id ?? '');
    if (!part || /txbxContent|^<w:object|<wpg:/.test(xml)) return objectName(xml);
    const extension = posix.extname(part.target).slice(1).toLowerCase();
    const bytes = this.file.archive.read(part.target);
    if (!bytes || !PICTURES.includes(extension)) return 'a picture that is not PNG, JPEG, GIF or SVG';
    const alt = decode(attribute(xml, 'descr') ?? '');
    return { bytes, extension, alt, floats: xml.includes('<wp:anchor'), name: this.file.nameOf(xml) };
  }
}
