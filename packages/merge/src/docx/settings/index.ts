// Merges what is not text: page set-up, headers and footers, styles, and the file's properties.
import type { Block, Context, Versions } from '../../splitter.ts';
import { bufferOf } from '../../text/bytes.ts';
import { type Archive, SEPARATOR } from '../archive.ts';
import { type Docx, xmlAt } from '../document.ts';
import { type Importer, wordPart } from '../importer.ts';
import { changePart, partOf } from '../parts.ts';
import { append, elements, setting, swap, textIn } from '../xml.ts';

/** Stands for the page set-up of an adopted paragraph, until the edited file's own is moved there. */
const BREAK = '<george-break/>';
const PROPERTIES = ['dc:title', 'dc:subject', 'dc:creator', 'dc:description', 'cp:keywords', 'cp:version'];

export class Settings {
  private readonly base: Docx | undefined;
  private readonly edited: Docx;
  private readonly fresh: Docx;
  private readonly archive: Archive;
  private readonly importer: Importer;
  /** The cell widths that the edited file has in place of a fresh row's. */
  private readonly widths = new Map<string, string[]>();

  constructor(
    { base, edited, fresh = edited }: Versions<Docx>,
    archive: Archive,
    importer: Importer,
    _: Context,
  ) {
    this.base = base;
    this.edited = edited;
    this.fresh = fresh;
    this.archive = archive;
    this.importer = importer;
  }

  /** The markup of a fresh block, with the edited file's ids and measures. */
  adopt(markup: string, block: Block, from: Docx): string {
    let xml = markup;
    for (const setUp of elements(xml, 'w:sectPr')) xml = swap(xml, setUp, BREAK);
    const widths = block.kind === 'row' && this.widths.get(elements(xml, 'w:tcW').join(''))?.values();
    if (widths) xml = xml.replace(/<w:tcW [^>]*>/g, (width) => widths.next().value ?? width);
    return this.importer.translate(xml, from);
  }

  /** The user's markup from another edited file, with this file's ids. Its notes are not copied. */
  carry(xml: string, from: Docx): string {
    return this.importer.translate(xml, from);
  }

  relate(edited: Block, fresh: Block, files: Versions<Docx>): void {
    if (files.edited !== this.edited || !files.fresh) return;
    const [mine, theirs] = [xmlAt(this.edited, edited), xmlAt(files.fresh, fresh)];
    if (edited.kind === 'row') this.widths.set(elements(theirs, 'w:tcW').join(''), elements(mine, 'w:tcW'));
    const list = edited.kind === 'paragraph' && setting(theirs, 'w:numId');
    const own = list && setting(mine, 'w:numId');
    if (list && own && own !== '0') this.importer.continueList(list, own, files.fresh);
  }

  /** What must stay of a block that goes: its section breaks. */
  remove(block: Block, from: Docx): string {
    const setUps = from === this.edited ? elements(xmlAt(from, block), 'w:sectPr') : [];
    return setUps.map((setUp) => `<w:p><w:pPr>${setUp}</w:pPr></w:p>`).join('');
  }

  /** Writes the merged source into the main part, the headers and the footers, and merges the settings. */
  save(source: string): void {
    const { archive, edited } = this;
    const [body = '', ...margins] = source.split(SEPARATOR);
    const old = edited.source.split(SEPARATOR);
    const names = [edited.main, ...edited.asides.map(({ name }) => name)];
    for (const [index, xml] of [placeBreaks(body), ...margins].entries()) {
      if (xml === old[index]) continue;
      archive.set(
        names[index] as string,
        bufferOf(this.importer.declared(xml, (file) => file.source.split(SEPARATOR))),
      );
      this.importer.link(names[index] as string, xml);
    }
    this.updateStyles();
    this.updateProperties();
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
}

/** Keeps the title page's break after its last line. */
function placeBreaks(body: string): string {
  let xml = body;
  const at = xml.indexOf(BREAK);
  if (at < 0) return xml;
  const [setUp, ...later] = elements(xml.slice(0, at), 'w:sectPr');
  if (setUp && later.length === 0) xml = swap(swap(xml, setUp, ''), BREAK, setUp);
  return xml.replaceAll(BREAK, '');
}
