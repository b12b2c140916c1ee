// Binds man pages into a book.

import {
  type Diagnostic,
  defaultTheme,
  type Metadata,
  type Report,
  type Section,
  type Theme,
  UserError,
} from '@george/model';
import {
  checkFormat,
  includePage,
  listedFiles,
  type Rendered,
  readPageFile,
  readStandardInput,
  refuseOverwriting,
  render,
} from '@george/project/files';
import { readCover, readMan } from '@george/read/man';
import { pageDate, STANDARD_INPUT } from '../txt2man/inputs.ts';
import { type BoundPage, bind } from './bind.ts';

export { writeRendered } from '@george/project/files';

export interface BookOptions {
  /** Their files. With none, standard input lists them. */
  pages: readonly string[];
  /** Where the book will go, which may not be one of its inputs. */
  output?: string;
  format: string;
  metadata: Partial<Pick<Metadata, 'title' | 'author' | 'date' | 'release' | 'volume'>>;
  /** A file in the ms macros, for the words of the cover. */
  cover?: string;
  report: Report;
}

const PAGED_FORMATS = new Set(['pdf', 'ps', 'docx', 'rtf', 'mif', 'ildoc', 'tex']);

/** A page that is reached again, as through a link, is bound once. */
function readPages(files: readonly string[], report: Report): BoundPage[] {
  const pages = new Map<string, BoundPage>();
  for (const file of files) {
    const said: Diagnostic[] = [];
    const document = readMan(readPageFile(file, report).text, {
      file,
      include: includePage,
      report: (each) => said.push(each),
    });
    const page = document.children[0] as Section;
    const key = JSON.stringify([page.title, page.children]);
    const earlier = pages.get(key);
    if (earlier) earlier.files.push(file);
    else {
      said.forEach(report);
      if (page.children.length > 0) pages.set(key, { page, files: [file] });
      else
        report({
          file,
          level: 'warning',
          code: 'empty-page',
          message: 'this page has no text, and is left out',
        });
    }
  }
  return [...pages.values()];
}

function coverOf({ metadata, cover, report }: BookOptions): Metadata {
  const own =
    cover === undefined
      ? {}
      : readCover(readPageFile(cover, report).text, {
          file: cover,
          report,
          include: includePage,
        });
  const { title, volume } = metadata;
  return {
    ...metadata,
    date: pageDate(metadata.date),
    title: title || volume || 'Manual Pages',
    subtitle: title ? volume : undefined,
    ...own,
    titlePage: true,
  };
}

const theme: Theme = { ...defaultTheme, footer: { ...defaultTheme.footer, center: '{{date}}' } };

export async function bindBook(options: BookOptions): Promise<Rendered> {
  const { format, output, cover, report } = options;
  checkFormat(format);
  const files =
    options.pages.length > 0 ? options.pages : listedFiles(await readStandardInput(STANDARD_INPUT));
  if (output !== undefined) refuseOverwriting([output], [cover, ...files]);
  const metadata = coverOf(options);
  const pages = readPages(files, report);
  if (pages.length === 0) throw new UserError('no-pages', 'there are no pages to bind');
  return render(bind(pages, metadata, PAGED_FORMATS.has(format)), format, { theme, report });
}
