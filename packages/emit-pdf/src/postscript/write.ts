// Draws laid-out pages as a PostScript file that follows the Document Structuring Conventions, version 3.0.
import type { Asset } from '@george/model';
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

function pageCode({ label, items }: Page, index: number, resources: Resources): string {
  const code = new PageCode(resources);
  for (const item of items) code.add(item);
  return [
    `%%Page: ${label} ${index + 1}`,
    '%%BeginPageSetup',
    'george begin /before save def',
    '%%EndPageSetup',
    ...code.lines,
    'before restore end showpage',
  ].join('\n');
}

async function imagesOf({ pages }: Book): Promise<Map<Asset, string>> {
  const images = new Map<Asset, string>();
  for (const { items } of pages) {
    for (const item of items) {
      if (item.kind === 'picture' && !images.has(item.asset))
        images.set(item.asset, await imageCode(item.asset));
    }
  }
  return images;
}

export async function writePostScript(book: Book): Promise<Uint8Array> {
  const resources = { height: book.height, fonts: new FontSubsets(), images: await imagesOf(book) };
  const pages = book.pages.map((page, index) =>
    Buffer.from(`${pageCode(page, index, resources)}\n`, 'latin1'),
  );
  const fonts = resources.fonts.all.map((subset) => ({ key: subset.key, ...fontResource(subset) }));
  const opening = [
    ...header(
      book,
      fonts.map(({ name }) => name),
      resources.images.size > 0,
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
    '',
  ];
  return Buffer.concat([
    Buffer.from(opening.join('\n'), 'latin1'),
    ...pages,
    Buffer.from('%%Trailer\n%%EOF\n'),
  ]);
}
