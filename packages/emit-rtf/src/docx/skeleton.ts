// The package around the body: page set-up, headers and footers, settings, properties and content types.
import { twips } from '../word/model.ts';
import type { Theme } from '@george/model';
import {
  Document,
  Footer,
  Header,
  type ISectionOptions,
  Packer,
  Paragraph,
  SimpleField,
  Tab,
  TextRun,
} from 'docx';
import { strFromU8, unzipSync } from 'fflate';
import { COLUMN_GAP, type Paragraph as RunningLine, type Stretch, type WordDocument } from '../word/model.ts';
import { styleId } from './xml.ts';

export interface Skeleton {
  parts: Map<string, string>;
  /** The `w:sectPr` of each stretch. */
  pageSetUps: string[];
}

function runningLine({ style, content }: RunningLine): Paragraph {
  const children = content.map((span) => {
    if (span.type === 'field') return new SimpleField(span.instruction, span.result || ' ');
    return new TextRun(span.type === 'run' ? span.text : { children: [new Tab()] });
  });
  return new Paragraph({ style: styleId(style.name), children });
}

function sectionOptions(stretch: Stretch, { page }: Theme): ISectionOptions {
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
    ...(running && {
      headers: { default: new Header({ children: running.header.map(runningLine) }) },
      footers: { default: new Footer({ children: running.footer.map(runningLine) }) },
    }),
    children: [],
  };
}

/** The library stamps the time of day. A manual has its own date, or none. */
function dated(properties: string, date: string | undefined): string {
  const stamp = /(<dcterms:\w+ [^>]*>)[^<]*(<\/dcterms:\w+>)/g;
  const isDay = date !== undefined && new Date(`${date}T00:00:00Z`).toJSON()?.slice(0, 10) === date;
  return properties.replace(stamp, isDay ? `$1${date}T00:00:00Z$2` : '');
}

export async function buildSkeleton({ metadata, theme, stretches }: WordDocument): Promise<Skeleton> {
  const document = new Document({
    title: metadata.title,
    subject: metadata.subtitle,
    creator: metadata.author || 'george',
    lastModifiedBy: 'george',
    sections: stretches.map((stretch) => sectionOptions(stretch, theme)),
  });
  const files = Object.entries(unzipSync(await Packer.toBuffer(document))).filter(
    ([path]) => !path.endsWith('/'),
  );
  const parts = new Map(files.map(([path, bytes]) => [path, strFromU8(bytes)]));
  parts.set('docProps/core.xml', dated(parts.get('docProps/core.xml') ?? '', metadata.date));
  const pageSetUps = parts.get('word/document.xml')?.match(/<w:sectPr\b.*?<\/w:sectPr>/g) ?? [];
  parts.delete('word/document.xml');
  return { parts, pageSetUps };
}
