// Draws laid-out pages as a PostScript file that follows the Document Structuring Conventions, version 3.0.
import type { Asset, Theme } from '@george/model';
import type { Book, OutlineEntry, Page } from '../layout/pages.ts';
import { rounded } from '../operands.ts';
import { FontSubsets, fontResource } from './fonts.ts';
import { PageCode, PROCEDURES, type Resources } from './page.ts';
import { imageCode } from './pictures.ts';
import { commentText, textString } from './syntax.ts';

const PROCEDURE_SET = 'procset george 1.0 0';

function header({ metadata, width, height, pages }: Book, fontNames: string[], hasImages: boolean): string[] {
  return [
    '%!PS-Adobe-3.0',
    '%%Creator: george',
    `%%Title: ${commentText(metadata.title)}`,
    ...(metadata.date ? [`%%CreationDate: ${commentText(metadata.date)}`] : []),
    `%%LanguageLevel: ${hasImages ? 3 : 2}`,
    '%%DocumentData: Clean7Bit',
    `%%BoundingBox: 0 0 ${Math.ceil(width)} ${Math.ceil(height)}`,
    `%%DocumentMedia: Plain ${width} ${height} 0 () ()`,
    `%%DocumentSuppliedResources: ${PROCEDURE_SET}`,
    ...fontNames.map((name) => `%%+ font ${name}`),
    '%%Orientation: Portrait',
    `%%Pages: ${pages.length}`,
    '%%PageOrder: Ascend',
    '%%EndComments',
  ];
}

function outlineMarks(entries: OutlineEntry[], book: Book): string[] {
  return entries.flatMap(({ title, page, y, children }) => [
    `[/Title ${textString(title)}`,
    `/Page ${page + 1} /View [/XYZ 0 ${rounded(book.height - y)} null] /Count ${-children.length} /OUT pdfmark`,
    ...outlineMarks(children, book),
  ]);
}

/** What a converter to PDF needs to know about the whole book. A printer passes over it. */
function documentMarks(book: Book): string[] {
  const { title, author, subtitle, language = 'en' } = book.metadata;
  const facts = Object.entries({ Title: title, Author: author, Subject: subtitle, Creator: 'george' });
  const front = book.frontPages > 0 ? '0 << /S /r >>' : '';
  const body = book.frontPages < book.pages.length ? `${book.frontPages} << /S /D >>` : '';
  return [
    ...facts.flatMap(([key, value]) => (value ? [`[/${key} ${textString(value)} /DOCINFO pdfmark`] : [])),
    `[{Catalog} << /Lang ${textString(language)} /PageLabels << /Nums [${front} ${body}] >> >> /PUT pdfmark`,
    ...outlineMarks(book.outline, book),
  ];
}

function prologAndSetUp(book: Book, subsets: FontSubsets, hasImages: boolean): string[] {
  const fonts = subsets.all.map((subset) => ({ key: subset.key, ...fontResource(subset) }));
  return [
    ...header(
      book,
      fonts.map(({ name }) => name),
      hasImages,
    ),
    '%%BeginProlog',
    `%%BeginResource: ${PROCEDURE_SET}`,
    PROCEDURES,
    '%%EndResource',
    '%%EndProlog',
    '%%BeginSetup',
    // A printer that lacks this paper uses what it has.
    `mark { << /PageSize [${book.width} ${book.height}] >> setpagedevice } stopped cleartomark`,
    ...fonts.flatMap(({ name, program }) => [`%%BeginResource: font ${name}`, program, '%%EndResource']),
    ...fonts.map(({ key, name }) => `george /${key} /${name} put`),
    ...documentMarks(book),
    '%%EndSetup',
  ];
}

function bytesOf(lines: string[]): Uint8Array {
  return Buffer.from(`${lines.join('\n')}\n`, 'latin1');
}

interface DrawnPage {
  label: string;
  code: (Uint8Array | Asset)[];
}

export class PostScriptWriter {
  private readonly resources: Resources;

  constructor({ height }: Theme['page']) {
    this.resources = { height, fonts: new FontSubsets() };
  }

  draw({ label, items }: Page): DrawnPage {
    const page = new PageCode(this.resources);
    for (const item of items) page.add(item);
    const code: DrawnPage['code'] = [];
    const lines = ['%%BeginPageSetup', 'george begin /before save def', '%%EndPageSetup'];
    for (const line of page.lines) {
      if (typeof line === 'string') lines.push(line);
      else code.push(bytesOf(lines.splice(0)), line);
    }
    return { label, code: [...code, bytesOf([...lines, 'before restore end showpage'])] };
  }

  async finish(book: Book<DrawnPage>): Promise<Uint8Array> {
    const images = new Map<Asset, Uint8Array>();
    const pages: Uint8Array[] = [];
    for (const [index, { label, code }] of book.pages.entries()) {
      pages.push(bytesOf([`%%Page: ${label} ${index + 1}`]));
      for (const piece of code) {
        if (piece instanceof Uint8Array) pages.push(piece);
        else {
          const image = images.get(piece) ?? bytesOf([await imageCode(piece)]);
          images.set(piece, image);
          pages.push(image);
        }
      }
    }
    const opening = bytesOf(prologAndSetUp(book, this.resources.fonts, images.size > 0));
    return Buffer.concat([opening, ...pages, bytesOf(['%%Trailer', '%%EOF'])]);
  }
}
