// The package around the body: page set-up, headers and footers, settings, properties and content types.

import { Document, Footer, Header, type ISectionOptions, Packer, Paragraph } from 'docx';
import { strFromU8, unzipSync } from 'fflate';
import type { Margin, Template } from '../template/template.ts';
import {
  COLUMN_GAP,
  type Paragraph as RunningLine,
  type Stretch,
  twips,
  type WordDocument,
} from '../word/model.ts';

export const CONTENT_TYPES = '[Content_Types].xml';
export const STYLES = 'word/styles.xml';
export const NUMBERING = 'word/numbering.xml';

export interface Skeleton {
  parts: Map<string, string>;
  /** The `w:sectPr` of each stretch. */
  pageSetUps: string[];
}

/** Fills a header or footer until the body's writer, which knows fields and pictures, has written its lines. */
function placeholder(role: string, stretch: number): { children: Paragraph[] } {
  return { children: [new Paragraph(`${role} ${stretch}`)] };
}

function marginOptions(
  index: number,
  template: Template | undefined,
): Pick<ISectionOptions, 'headers' | 'footers'> {
  const kinds = hasEvenPages(template) ? ['default', 'even'] : ['default'];
  const missing = (role: Margin['role']): string[] => kinds.filter((pages) => !template?.margin(role, pages));
  return {
    headers: Object.fromEntries(
      missing('header').map((pages) => [pages, new Header(placeholder('header', index))]),
    ),
    footers: Object.fromEntries(
      missing('footer').map((pages) => [pages, new Footer(placeholder('footer', index))]),
    ),
  };
}

function hasEvenPages(template: Template | undefined): boolean {
  return template?.margins.some(({ pages }) => pages === 'even') ?? false;
}

function sectionOptions(
  stretch: Stretch,
  index: number,
  { theme: { page }, template }: WordDocument,
): ISectionOptions {
  const { top, right, bottom, left } = page.margins;
  const { running, columns } = stretch;
  return {
    properties: {
      type: stretch.startsPage ? 'nextPage' : 'continuous',
      page: {
        // The library swaps the sides of a landscape page.
        size: {
          width: twips(Math.min(page.width, page.height)),
          height: twips(Math.max(page.width, page.height)),
          orientation: page.width > page.height ? 'landscape' : 'portrait',
        },
        margin: {
          top: twips(top),
          right: twips(right),
          bottom: twips(bottom),
          left: twips(left),
          header: twips(top / 2),
          footer: twips(bottom / 2),
        },
        pageNumbers: {
          formatType: stretch.numerals === 'roman' ? 'lowerRoman' : 'decimal',
          start: stretch.restartsNumbers ? 1 : undefined,
        },
      },
      ...(columns > 1 && { column: { count: columns, space: twips(COLUMN_GAP) } }),
    },
    ...(running && marginOptions(index, template)),
    children: [],
  };
}

/** The library stamps the time of day. A manual has its own date, or none. */
function dated(properties: string, date: string | undefined): string {
  const stamp = /(<dcterms:\w+ [^>]*>)[^<]*(<\/dcterms:\w+>)/g;
  const isDay = date !== undefined && new Date(`${date}T00:00:00Z`).toJSON()?.slice(0, 10) === date;
  return properties.replace(stamp, isDay ? `$1${date}T00:00:00Z$2` : '');
}

export async function buildSkeleton(
  source: WordDocument,
  write: (line: RunningLine) => string,
): Promise<Skeleton> {
  const { metadata, stretches, template } = source;
  const document = new Document({
    title: metadata.title,
    subject: metadata.subtitle,
    creator: metadata.author || 'george',
    lastModifiedBy: 'george',
    sections: stretches.map((stretch, index) => sectionOptions(stretch, index, source)),
    evenAndOddHeaderAndFooters: hasEvenPages(template),
  });
  // We write these ourselves, and the library is slow to compress its own.
  const replaced = [STYLES, NUMBERING].map((path) => ({ path, data: '' }));
  const files = Object.entries(unzipSync(await Packer.toBuffer(document, false, replaced))).filter(
    ([path]) => !path.endsWith('/'),
  );
  const parts = new Map(files.map(([path, bytes]) => [path, strFromU8(bytes)]));
  parts.set('docProps/core.xml', dated(parts.get('docProps/core.xml') ?? '', metadata.date));
  for (const [path, xml] of parts) {
    if (!/^word\/(?:header|footer)/.test(path)) continue;
    const lines = (_: string, role: Margin['role'], index: string): string =>
      stretches[Number(index)]?.running?.[role].map(write).join('') ?? '';
    parts.set(path, xml.replace(/<w:p>.*>(header|footer) (\d+)<.*<\/w:p>/, lines));
  }
  const pageSetUps = parts.get('word/document.xml')?.match(/<w:sectPr\b.*?<\/w:sectPr>/g) ?? [];
  parts.delete('word/document.xml');
  return { parts, pageSetUps };
}
