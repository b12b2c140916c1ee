import { FORMAT_NAMES, UserError } from '@george/project';
import type { Display } from '../display.ts';
import { type CommandLine, getopt } from '../getopt.ts';
import { bindBook, writeRendered } from './index.ts';

const HELP = `NAME
  bookman - bind man pages into a book

SYNOPSIS
  george bookman [-hpP] [-o file] [-t title] [-a author] [-d when] [-r release]
                 [-v volume] [-c cover] [--to format] [page ...]

DESCRIPTION
  Sets each page, in the order given, after a cover and a contents list. With
  no page, their file names are read from standard input. They may be packed
  with gzip, bzip2 or compress.

OPTIONS
  -P           Write PostScript. This is the default.
  -p           Write PDF.
  --to format  One of ${FORMAT_NAMES.join(', ')}.
  -o file      Write to file. Default: standard output.
  -t title     For the cover and the header.
  -a author    For the cover.
  -d when      For the cover and the footer. Default: today.
  -r release   For the cover and the footer.
  -v volume    For the cover, below the title.
  -c cover     Take the cover's words from this file, in the ms macros.
  -h           Print this text.

ENVIRONMENT
  SOURCE_DATE_EPOCH  The date, in seconds since 1970. It overrides -d.
`;

const REFUSED = new Map([
  ['x', "-x needs groff's X11 previewer; write a PDF with -p -o book.pdf, and open that"],
  ['n', "-n gives groff's own intermediate output; use -P for PostScript, -p for PDF, or --to txt"],
]);
const FORMAT_FLAGS = new Map([
  ['p', 'pdf'],
  ['P', 'ps'],
]);
const UNREADABLE_FORMATS = new Set(['docx', 'pdf', 'ps']);

/** The last option that chooses a format wins. */
function formatOf({ options }: CommandLine): string {
  const [name = 'P', value = ''] =
    options.findLast(([each]) => each === 'to' || FORMAT_FLAGS.has(each) || REFUSED.has(each)) ?? [];
  const refusal = REFUSED.get(name);
  if (refusal) throw new UserError('bad-option', refusal);
  return FORMAT_FLAGS.get(name) ?? value;
}

export async function run(args: string[], withDisplay: Display): Promise<number> {
  const line = getopt('bookman', args, 'hpPxno:a:d:r:t:v:c:', ['to:']);
  if (line.has('h')) {
    process.stdout.write(HELP);
    return 0;
  }
  const format = formatOf(line);
  const output = line.value('o') === '-' ? undefined : line.value('o');
  if (output === undefined && UNREADABLE_FORMATS.has(format) && process.stdout.isTTY) {
    throw new UserError('binary-output', `a terminal cannot show ${format}; add -o book.${format}`);
  }
  const [title, author, date, release, volume] = [...'tadrv'].map(line.value);
  const metadata = { title, author, date, release, volume };
  const book = await withDisplay(({ report }) =>
    bindBook({ pages: line.operands, format, metadata, cover: line.value('c'), output, report }),
  );
  if (output === undefined) process.stdout.write(book.content);
  else writeRendered(output, book);
  return 0;
}
