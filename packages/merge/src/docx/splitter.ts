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
import { fromBytes, toBytes } from '../text/bytes.ts';
import { Archive } from './archive.ts';
import { type Docx, xmlAt } from './document.ts';
import { Importer } from './importer.ts';
import { regenerate, typedInto } from './lists.ts';
import { around, partsOf } from './margins.ts';
import { Notes } from './notes.ts';
import { Rewriter } from './rewrite.ts';
import { type Atom, type Runs, readRuns, writeRuns } from './runs.ts';
import { Settings } from './settings/index.ts';
import { readId, writeId } from './stamp.ts';
import { Tracker } from './tracking.ts';
import { append, encode, swapInOrder, without } from './xml.ts';

export { split } from './document.ts';
export const binary = true;
export const tracks = true;

/** The editor works on text, and the source that it patches is bytes. */
export function edit(files: Versions<Docx>, context: Context): Editor<Docx> {
  const editor = new DocxEditor(files, context);
  return {
    adopt: (block, from) => toBytes(editor.adopt(block, around(from, block))),
    rewrite: (change) => toBytes(editor.rewrite({ ...change, files: partsOf(change) })),
    mark: (content, advice) => toBytes(editor.mark(content, advice)),
    remove: (block, from) => toBytes(editor.remove(block, from)),
    carry: (markup, from) => toBytes(editor.carry(fromBytes(markup), from)),
    regenerate: (edited, fresh, outline) => toBytes(editor.regenerate(edited, fresh, outline)),
    relate: editor.relate.bind(editor),
    finish: editor.finish.bind(editor),
  };
}

class DocxEditor {
  private readonly base: Docx | undefined;
  private readonly edited: Docx;
  private readonly fresh: Docx;
  private readonly archive: Archive;
  private readonly importer: Importer;
  private readonly settings: Settings;
  private readonly tracker: Tracker | undefined;
  private readonly context: Context;
  /** The user's headings that get a bookmark, for their line in the contents. They are bytes. */
  private readonly bookmarked: [old: string, xml: string][] = [];
  private readonly notes: Notes;

  constructor(files: Versions<Docx>, context: Context) {
    const { base, edited, fresh = edited } = files;
    this.context = context;
    this.base = base;
    this.edited = edited;
    this.fresh = fresh;
    this.archive = new Archive(edited.content);
    this.importer = new Importer(edited, fresh, this.archive);
    this.settings = new Settings(files, this.archive, this.importer, context);
    this.notes = new Notes(edited, this.importer);
    this.tracker = context.trackChanges ? new Tracker(this.importer.newId) : undefined;
  }

  adopt(block: Block, from: Docx): string {
    const xml = this.tracker?.block('w:ins', block, from) ?? xmlAt(from, block);
    return this.settings.adopt(xml, block, from);
  }

  carry(xml: string, from: Docx): string {
    if (from.archive === this.edited.archive) return xml;
    const renumbered = xml.replace(
      /(<w:(?:ins|del|moveTo|moveFrom|\w+Change) w:id=)"\d+"/g,
      (_, lead) => `${lead}"${this.importer.newId()}"`,
    );
    return this.notes.carry(this.settings.carry(renumbered, from), from);
  }

  relate(edited: Block, fresh: Block, files: Versions<Docx>): void {
    this.settings.relate(edited, fresh, files);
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
      this.importer.translate(without(xmlAt(from, paragraph), 'w:sectPr'), around(from, paragraph)),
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
    return this.settings.remove(block, from);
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
    const { archive } = this;
    this.settings.save(closeCells(swapInOrder(source, this.bookmarked)));
    this.notes.save(archive, source);
    this.importer.save();
    const id = readId(this.fresh.archive);
    if (id) writeId(archive, id);
    return archive.bytes();
  }
}

function plain(words: string): Runs {
  const atom = { text: words, xml: `<w:t>${encode(words)}</w:t>`, format: '', wrappers: [] };
  return { open: '<w:p>', properties: '', atoms: [atom] };
}

/** Word demands that a cell end in a paragraph. */
function closeCells(source: string): string {
  return source.replace(/(<\/w:tcPr>|<w:tc>|<\/w:tbl>)(?=<\/w:tc>)/g, '$1<w:p/>');
}
