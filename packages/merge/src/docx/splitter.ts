// The DOCX splitter.
import { isMark } from '../core/text.ts';
import {
  AUTHOR,
  type Block,
  type Context,
  type Editor,
  type Generated,
  type Heading,
  type Paragraph,
  type Rewrite,
  type Versions,
} from '../splitter.ts';
import { bufferOf, fromBytes, toBytes } from '../text/bytes.ts';
import { Archive, SEPARATOR } from './archive.ts';
import { type Docx, xmlAt } from './document.ts';
import { Importer, wordPart } from './importer.ts';
import { regenerate, typedInto } from './lists.ts';
import { Notes, unmovable } from './notes.ts';
import { changePart, partOf } from './parts.ts';
import { Rewriter } from './rewrite.ts';
import { type Atom, type Runs, readRuns, writeRuns } from './runs.ts';
import { readId, writeId } from './stamp.ts';
import { Tracker } from './tracking.ts';
import { append, elements, encode, setting, swap, swapInOrder, textIn, without } from './xml.ts';

export { split } from './document.ts';
export const binary = true;
export const tracks = true;

/** The editor works on text, and the source that it patches is bytes. */
export function edit(files: Versions<Docx>, context: Context): Editor<Docx> {
  const editor = new DocxEditor(files, context);
  return {
    adopt: (block, from) => toBytes(editor.adopt(block, from)),
    rewrite: (change) => toBytes(editor.rewrite(change)),
    mark: (content, advice) => toBytes(editor.mark(content, advice)),
    remove: (block, from) => toBytes(editor.remove(block, from)),
    carry: (markup, from) => toBytes(editor.carry(fromBytes(markup), from)),
    regenerate: (edited, fresh, outline) => toBytes(editor.regenerate(edited, fresh, outline)),
    relate: editor.relate.bind(editor),
    finish: editor.finish.bind(editor),
  };
}

/** Stands for the page set-up of an adopted paragraph, until the edited file's own is moved there. */
const BREAK = '<george-break/>';
const PROPERTIES = ['dc:title', 'dc:subject', 'dc:creator', 'dc:description', 'cp:keywords', 'cp:version'];

class DocxEditor {
  private readonly base: Docx | undefined;
  private readonly edited: Docx;
  private readonly fresh: Docx;
  private readonly archive: Archive;
  private readonly importer: Importer;
  /** The cell widths that the edited file has in place of a fresh row's. */
  private readonly widths = new Map<string, string[]>();
  private readonly tracker: Tracker | undefined;
  private readonly context: Context;
  /** The user's headings that get a bookmark, for their line in the contents. They are bytes. */
  private readonly bookmarked: [old: string, xml: string][] = [];
  private readonly notes: Notes;
  /** The other files that markup came from, whose namespaces it may need. */
  private readonly donors = new Set<Docx>();

  constructor({ base, edited, fresh = edited }: Versions<Docx>, context: Context) {
    this.context = context;
    this.base = base;
    this.edited = edited;
    this.fresh = fresh;
    this.archive = new Archive(edited.content);
    this.importer = new Importer(edited, fresh, this.archive);
    this.notes = new Notes(edited, this.importer);
    this.tracker = context.trackChanges ? new Tracker(this.importer.newId) : undefined;
  }

  adopt(block: Block, from: Docx): string {
    let xml = this.tracker?.block('w:ins', block, from) ?? xmlAt(from, block);
    for (const setUp of elements(xml, 'w:sectPr')) xml = swap(xml, setUp, BREAK);
    const widths = block.kind === 'row' && this.widths.get(elements(xml, 'w:tcW').join(''))?.values();
    if (widths) xml = xml.replace(/<w:tcW [^>]*>/g, (width) => widths.next().value ?? width);
    return this.importer.translate(xml, from);
  }

  carry(xml: string, from: Docx): string {
    if (from === this.edited) return xml;
    this.donors.add(from);
    for (const [, name, id = ''] of xml.matchAll(/<[^<>]* r:(\w+)="([^"]*)"/g)) {
      const { kind = 'image', external } = from.relationships.get(id) ?? {};
      if (!['id', 'embed'].includes(name ?? '') || !(external || kind === 'image'))
        throw unmovable(`an embedded object (${kind})`);
    }
    const renumbered = xml.replace(
      /(<w:(?:ins|del|moveTo|moveFrom|\w+Change) w:id=)"\d+"/g,
      (_, lead) => `${lead}"${this.importer.newId()}"`,
    );
    return this.notes.carry(this.importer.translate(renumbered, from), from);
  }

  relate(edited: Block, fresh: Block, files: Versions<Docx>): void {
    if (files.edited !== this.edited || !files.fresh) return;
    const [mine, theirs] = [xmlAt(this.edited, edited), xmlAt(files.fresh, fresh)];
    if (edited.kind === 'row') this.widths.set(elements(theirs, 'w:tcW').join(''), elements(mine, 'w:tcW'));
    const list = edited.kind === 'paragraph' && setting(theirs, 'w:numId');
    const own = list && setting(mine, 'w:numId');
    if (list && own && own !== '0') this.importer.continueList(list, own, files.fresh);
  }

  rewrite(change: Rewrite<Docx>): string {
    return new Rewriter(
      change,
      this.importer,
      (xml) => this.carry(xml, change.files.edited),
      this.tracker,
    ).write();
  }

  /** A tracked insertion, so that neither Accept All nor Reject All can touch the user's words. */
  mark(content: { paragraph: Paragraph; from: Docx } | string, advice: string): string {
    const { newId } = this.importer;
    const { properties, atoms } =
      typeof content === 'string' ? plain(content) : this.offered(content.paragraph, content.from);
    const tracking = (): string => `<w:ins w:id="${newId()}" w:author="${AUTHOR}"`;
    const inserted = { name: 'w:ins', open: `${tracking()}>`, close: '</w:ins>' };
    const id = newId();
    const words =
      typeof content === 'string' ? advice : `The source changed words that you had edited. ${advice}`;
    this.notes.add(
      'comment',
      `<w:comment w:id="${id}" w:author="${AUTHOR}" w:initials="g">${writeRuns(plain(words), newId)}</w:comment>`,
    );
    const marked: Atom[] = [
      { text: '', xml: `<w:commentRangeStart w:id="${id}"/>`, wrappers: [] },
      ...atoms.map((atom) => ({ ...atom, wrappers: [...atom.wrappers, inserted] })),
      { text: '', xml: `<w:commentRangeEnd w:id="${id}"/>`, wrappers: [] },
      { text: '', xml: `<w:commentReference w:id="${id}"/>`, format: '', wrappers: [inserted] },
    ];
    return writeRuns(
      { open: '<w:p>', properties: `${properties}<w:rPr>${tracking()}/></w:rPr>`, atoms: marked },
      newId,
    );
  }

  /** The source's paragraph, less what would make it a second heading or a second target of links. */
  private offered(paragraph: Paragraph, from: Docx): Runs {
    const { open, properties, atoms } = readRuns(
      this.importer.translate(without(xmlAt(from, paragraph), 'w:sectPr'), from),
    );
    return {
      open,
      properties: paragraph.level ? '' : properties,
      atoms: atoms.filter(({ text }) => text !== ''),
    };
  }

  remove(block: Block, from: Docx): string {
    if (this.tracker && block.kind !== 'generated' && !isMark(block))
      return this.carry(this.tracker.block('w:del', block, from), from);
    const setUps = from === this.edited ? elements(xmlAt(from, block), 'w:sectPr') : [];
    return setUps.map((setUp) => `<w:p><w:pPr>${setUp}</w:pPr></w:p>`).join('');
  }

  regenerate(edited: Generated, fresh: Generated, outline: Heading[]): string {
    for (const line of typedInto(edited, this.edited, this.base)) this.context.notify('replaced', line, '');
    const headings = outline.map((heading) =>
      heading.own && edited.text === 'TOC' ? this.bookmark(heading) : heading,
    );
    return regenerate({ edited: this.edited, fresh: this.fresh }, { edited, fresh }, headings, this.importer);
  }

  private bookmark(heading: Heading): Heading {
    const { markup = '' } = heading;
    const known = /w:name="(_Toc\d+)"/.exec(markup)?.[1];
    if (known || !markup.endsWith('</w:p>')) return { ...heading, anchor: known };
    const id = this.importer.newId();
    const anchor = `_Toc7${String(id).padStart(9, '0')}`;
    const bookmark = `<w:bookmarkStart w:id="${id}" w:name="${anchor}"/><w:bookmarkEnd w:id="${id}"/>`;
    this.bookmarked.push([markup, append(markup, bookmark)]);
    return { ...heading, anchor };
  }

  finish(source: string): Uint8Array {
    const { archive, edited } = this;
    const [body = '', ...margins] = swapInOrder(source, this.bookmarked).split(SEPARATOR);
    if (body !== edited.source.split(SEPARATOR, 1)[0])
      archive.set(edited.main, this.withNamespaces(mend(body)));
    for (const [index, { name }] of edited.asides.entries())
      archive.set(name, bufferOf([margins[index] ?? '']));
    this.notes.save(archive, source);
    this.updateStyles();
    this.updateProperties();
    this.importer.save();
    const id = readId(this.fresh.archive);
    if (id) writeId(archive, id);
    return archive.bytes();
  }

  private updateStyles(): void {
    for (const [name, { xml: old }] of this.base?.styles.byName ?? []) {
      const next = this.fresh.styles.byName.get(name)?.xml;
      if (!next || next === old || this.edited.styles.byName.get(name)?.xml !== old) continue;
      changePart(this.archive, this.edited.main, wordPart('styles'), (xml) =>
        swap(xml, old, this.importer.translate(next)),
      );
    }
  }

  private updateProperties(): void {
    const part = partOf(this.archive, '', 'core-properties');
    if (!part || !this.base) return;
    const read = ({ archive }: Docx, name: string): string =>
      elements(archive.text(partOf(archive, '', 'core-properties') ?? '') ?? '', name)[0] ?? '';
    for (const name of PROPERTIES) {
      const [base, mine, fresh] = [read(this.base, name), read(this.edited, name), read(this.fresh, name)];
      const xml = this.archive.text(part);
      if (!xml || base === fresh || textIn(base) !== textIn(mine)) continue;
      this.archive.set(part, mine ? swap(xml, mine, fresh) : append(xml, fresh));
    }
  }

  /** A save drops the namespaces that a file did not use, and adopted drawings need them. */
  private withNamespaces(xml: string): Buffer {
    const root = (source: string): string => /<w:document[^>]*/.exec(source)?.[0] ?? '';
    const mine = root(xml);
    const theirs = [this.fresh, ...this.donors].flatMap(({ source }) => [
      ...root(source).matchAll(/ (xmlns:\w+=)"[^"]*"/g),
    ]);
    const missing = new Map(
      theirs.filter(([, name]) => !mine.includes(name as string)).map(([whole, name]) => [name, whole]),
    );
    const at = xml.indexOf(mine) + mine.length;
    return bufferOf([xml.slice(0, at), ...missing.values(), xml.slice(at)]);
  }
}

function plain(words: string): Runs {
  const atom = { text: words, xml: `<w:t>${encode(words)}</w:t>`, format: '', wrappers: [] };
  return { open: '<w:p>', properties: '', atoms: [atom] };
}

/** Restores what Word demands of the structure, and keeps the title page's break after its last line. */
function mend(body: string): string {
  let xml = body.replace(/(<\/w:tcPr>|<w:tc>|<\/w:tbl>)(?=<\/w:tc>)/g, '$1<w:p/>');
  const at = xml.indexOf(BREAK);
  if (at < 0) return xml;
  const [setUp, ...later] = elements(xml.slice(0, at), 'w:sectPr');
  if (setUp && later.length === 0) xml = swap(swap(xml, setUp, ''), BREAK, setUp);
  return xml.replaceAll(BREAK, '');
}
