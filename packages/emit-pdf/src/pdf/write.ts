// Draws laid-out pages as a PDF file.
import { buffer } from 'node:stream/consumers';
import type { Metadata } from '@george/model';
import PDFDocument from 'pdfkit';
import type { Font } from '../fonts/font.ts';
import type { Book, LinkItem, OutlineEntry, Page, PictureItem } from '../layout/pages.ts';
import { rounded } from '../operands.ts';
import { Content } from './content.ts';
import { EmbeddedFont } from './embedded-font.ts';
import { addObject, pdfString } from './objects.ts';
import { pictureDrawer } from './pictures.ts';

interface Writer {
  pdf: PDFKit.PDFDocument;
  book: Book;
  fonts: Map<Font, EmbeddedFont>;
  drawPicture(picture: PictureItem): void;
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

function embedded(font: Font, { pdf, fonts }: Writer): EmbeddedFont {
  const found = fonts.get(font) ?? new EmbeddedFont(font, `T${fonts.size + 1}`, pdf);
  fonts.set(font, found);
  pdf.page.fonts[found.name] = found.reference;
  return found;
}

function addLink({ x, y, width, height, target }: LinkItem, { pdf, book }: Writer): void {
  const link = addObject(pdf, {
    Type: 'Annot',
    Subtype: 'Link',
    Rect: [x, book.height - y - height, x + width, book.height - y].map(rounded),
    Border: [0, 0, 0],
    A: 'url' in target ? { S: 'URI', URI: pdfString(target.url) } : undefined,
    Dest: 'destination' in target ? pdfString(target.destination) : undefined,
  });
  pdf.page.annotations.push(link);
}

function drawPage({ items }: Page, writer: Writer): void {
  const { pdf, book } = writer;
  const content = new Content();
  pdf.addPage({ size: [book.width, book.height], margin: 0 });
  for (const item of items) {
    switch (item.kind) {
      case 'text':
        content.text(item, embedded(item.font, writer));
        break;
      case 'box':
        content.box(item);
        break;
      case 'path':
        content.path(item);
        break;
      case 'picture':
        pdf.page.write(content.drain());
        writer.drawPicture(item);
        break;
      case 'link':
        addLink(item, writer);
        break;
      case 'destination':
        pdf.addNamedDestination(item.name, 'XYZ', 0, rounded(item.y), 0);
        break;
      default:
        item satisfies never;
    }
  }
  pdf.page.write(content.drain());
}

function addOutline(entries: OutlineEntry[], parent: PDFKit.PDFOutline, book: Book): void {
  for (const { title, page, y, children } of entries) {
    // pdfkit measures `left` from the right edge.
    const options = { expanded: false, pageNumber: page, fit: false, top: rounded(y), left: book.width };
    addOutline(children, parent.addItem(title, options), book);
  }
}

function addPageLabels({ pdf, book }: Writer): void {
  const front = book.frontPages > 0 ? [0, { S: 'r' }] : [];
  const body = book.frontPages < book.pages.length ? [book.frontPages, { S: 'D' }] : [];
  (pdf as unknown as HasCatalogue)._root.data.PageLabels = { Nums: [...front, ...body] };
}

export function writePdf(book: Book): Promise<Uint8Array> {
  const pdf = openDocument(book.metadata);
  const writer: Writer = { pdf, book, fonts: new Map(), drawPicture: pictureDrawer(pdf) };
  for (const page of book.pages) drawPage(page, writer);
  for (const font of writer.fonts.values()) font.finish();
  addOutline(book.outline, pdf.outline, book);
  addPageLabels(writer);
  pdf.end();
  return buffer(pdf);
}
