// Draws laid-out pages as a PDF file.
import { buffer } from 'node:stream/consumers';
import { deflateSync } from 'node:zlib';
import type { Metadata, Theme } from '@george/model';
import PDFDocument from 'pdfkit';
import type { Font } from '../fonts/font.ts';
import type { Book, DestinationItem, LinkItem, OutlineEntry, Page, PictureItem } from '../layout/pages.ts';
import { rounded } from '../operands.ts';
import { Content } from './content.ts';
import { EmbeddedFont } from './embedded-font.ts';
import { addObject, literal, written } from './objects.ts';
import { pictureDrawer } from './pictures.ts';

/** A level of compression. */
const QUICK = 3;

interface DrawnPage {
  /** Operators up to the last picture, with the pictures that pdfkit is to draw between them. */
  content: (Uint8Array | PictureItem)[];
  /** The rest, compressed. */
  packed: Uint8Array;
  fonts: Set<EmbeddedFont>;
  links: LinkItem[];
  destinations: DestinationItem[];
}

/** pdfkit has no call for page labels, so they go straight into its catalogue. */
interface HasCatalogue {
  _root: { data: Record<string, unknown> };
}

/** pdfkit has this method, but its published types lack it. */
interface HasMetadata {
  appendXML(xml: string): void;
}

function dateOf({ date = '' }: Metadata): Date | undefined {
  const parsed = new Date(/^\d{4}-\d\d-\d\d$/.test(date) ? date : Number.NaN);
  return Number.isNaN(parsed.getTime()) ? undefined : parsed;
}

function openDocument(metadata: Metadata): PDFKit.PDFDocument {
  const { title, author, subtitle, language } = metadata;
  const date = dateOf(metadata);
  const options: PDFKit.PDFDocumentOptions & { objectStreams: boolean } = {
    autoFirstPage: false,
    pdfVersion: '1.7',
    // They make the file smaller, and Ghostscript 10.00 misreads a bare object that holds the word `trailer`.
    objectStreams: true,
    // No built-in font is loaded.
    font: '',
    lang: language ?? 'en',
    displayTitle: true,
    info: {
      Title: title,
      ...(author ? { Author: author } : {}),
      ...(subtitle ? { Subject: subtitle } : {}),
      Creator: 'george',
      // pdfkit would read the clock, and makes the file's id from this too.
      CreationDate: date ?? new Date(0),
    },
  };
  const pdf = new PDFDocument(options);
  // The one part of the file that is not compressed, where a later build can recognise it as ours.
  (pdf as unknown as HasMetadata).appendXML('<!-- Creator (george) -->');
  if (!date) Object.defineProperty(pdf.info, 'CreationDate', { enumerable: false });
  return pdf;
}

function linkDictionary({ x, y, width, height, target }: LinkItem, pageHeight: number): object {
  const corners = [x, pageHeight - y - height, x + width, pageHeight - y].map(rounded).join(' ');
  const action =
    'url' in target ? `/A<</S/URI/URI${literal(target.url)}>>` : `/Dest${literal(target.destination)}`;
  return written(`<</Type/Annot/Subtype/Link/Rect[${corners}]/Border[0 0 0]${action}>>`);
}

function addOutline(entries: OutlineEntry[], parent: PDFKit.PDFOutline, book: Book): void {
  for (const { title, page, y, children } of entries) {
    // pdfkit measures `left` from the right edge.
    const options = { expanded: false, pageNumber: page, fit: false, top: rounded(y), left: book.width };
    addOutline(children, parent.addItem(title, options), book);
  }
}

function addPageLabels(pdf: PDFKit.PDFDocument, book: Book): void {
  const front = book.frontPages > 0 ? [0, { S: 'r' }] : [];
  const body = book.frontPages < book.pages.length ? [book.frontPages, { S: 'D' }] : [];
  (pdf as unknown as HasCatalogue)._root.data.PageLabels = { Nums: [...front, ...body] };
}

export class PdfWriter {
  private readonly pdf: PDFKit.PDFDocument;
  private readonly paper: Theme['page'];
  private readonly fonts = new Map<Font, EmbeddedFont>();
  private readonly drawPicture: (picture: PictureItem) => void;

  constructor(metadata: Metadata, paper: Theme['page']) {
    this.pdf = openDocument(metadata);
    this.paper = paper;
    this.drawPicture = pictureDrawer(this.pdf);
  }

  draw({ items }: Page): DrawnPage {
    const page: DrawnPage = {
      content: [],
      packed: new Uint8Array(),
      fonts: new Set(),
      links: [],
      destinations: [],
    };
    const content = new Content();
    for (const item of items) {
      switch (item.kind) {
        case 'text':
          content.text(item, this.embedded(item.font, page));
          break;
        case 'box':
          content.box(item);
          break;
        case 'path':
          content.path(item);
          break;
        case 'picture':
          page.content.push(content.drain(), item);
          break;
        case 'link':
          page.links.push(item);
          break;
        case 'destination':
          page.destinations.push(item);
          break;
        default:
          item satisfies never;
      }
    }
    // The compressor's own buffer is far larger than its result.
    page.packed = new Uint8Array(deflateSync(content.drain(), { level: QUICK }));
    return page;
  }

  finish(book: Book<DrawnPage>): Promise<Uint8Array> {
    const { pdf } = this;
    for (const page of book.pages) this.addPage(page);
    for (const font of this.fonts.values()) font.finish();
    addOutline(book.outline, pdf.outline, book);
    addPageLabels(pdf, book);
    pdf.end();
    return buffer(pdf);
  }

  private embedded(font: Font, page: DrawnPage): EmbeddedFont {
    let found = this.fonts.get(font);
    if (!found) {
      found = new EmbeddedFont(font, `T${this.fonts.size + 1}`, this.pdf);
      this.fonts.set(font, found);
    }
    page.fonts.add(found);
    return found;
  }

  private addPage({ content, packed, fonts, links, destinations }: DrawnPage): void {
    const { pdf } = this;
    const { width, height } = this.paper;
    pdf.addPage({ size: [width, height], margin: 0 });
    for (const piece of content) {
      if (piece instanceof Uint8Array) pdf.page.write(piece);
      else this.drawPicture(piece);
    }
    const rest = addObject(pdf, { Filter: 'FlateDecode' }, packed);
    Object.assign(pdf.page.dictionary.data, { Contents: [pdf.page.content, rest] });
    for (const { name, reference } of fonts) pdf.page.fonts[name] = reference;
    for (const link of links.splice(0))
      pdf.page.annotations.push(addObject(pdf, linkDictionary(link, height)));
    for (const { name, y } of destinations) pdf.addNamedDestination(name, 'XYZ', 0, rounded(y), 0);
  }
}
