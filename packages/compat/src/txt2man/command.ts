import { FORMAT_NAMES, UserError } from '@george/project';
import type { Display } from '../display.ts';
import { type CommandLine, getopt } from '../getopt.ts';
import { showInPager, showInViewer } from '../preview.ts';
import { txt2man } from './index.ts';

/** It is valid input too: `george txt2man -h | george txt2man -T`. */
const HELP = `NAME
  txt2man - turn flat text into a man page

SYNOPSIS
  george txt2man [-hpTX] [-t title] [-s sect] [-d when] [-r release] [-v volume]
                 [-P project] [-B phrase] [-I phrase] [--to format] [path ...]

DESCRIPTION
  Reads each path, or standard input, and writes one page to standard output.

  A line of capitals is a heading, or a subheading if it is indented. Blank
  lines part paragraphs. An item starts with "-", "*", "o" or "1.", or with a
  term and two spaces. After a blank line, lines that are further in print as
  typed. The names in the synopsis stand out wherever they occur.

OPTIONS
  -t title     The page's name. Default: the first one under NAME.
  -s sect      Its section. Default: 3 for a synopsis in C, else 1.
  -d when      The date in the footer. Default: today.
  -r release   The left of the footer.
  -v volume    The centre of the header.
  -p           Take title from the file's name, release from the working
               folder's, and volume from project and sect.
  -P project   For -p. Default: the name of the system.
  -B phrase    Set phrase in bold throughout. May be repeated.
  -I phrase    Set phrase in italics throughout. May be repeated.
  -T           Show the page as text, in a pager.
  -X           Show the page as a PDF, in the desktop's viewer.
  --to format  One of ${FORMAT_NAMES.join(', ')}.
  -h           Print this text.

ENVIRONMENT
  PAGER              The pager for -T. Default: more(1).
  SOURCE_DATE_EPOCH  The date, in seconds since 1970. It overrides -d.
`;

const BINARY_FORMATS = new Set(['docx', 'pdf']);

const PREVIEWS = new Map([
  ['T', { format: 'txt', show: showInPager }],
  ['X', { format: 'pdf', show: showInViewer }],
]);

function destination(line: CommandLine): { format: string; show(page: string | Uint8Array): void } {
  const [flag = ''] = line.options.findLast(([name]) => PREVIEWS.has(name)) ?? [];
  const preview = PREVIEWS.get(flag);
  if (preview && line.has('to')) throw new UserError('bad-option', `-${flag} and --to exclude each other`);
  const format = line.value('to') ?? 'man';
  if (BINARY_FORMATS.has(format) && process.stdout.isTTY)
    throw new UserError('binary-output', `a terminal cannot show ${format}; add > page.${format}`);
  return preview ?? { format, show: (page) => process.stdout.write(page) };
}

export async function run(args: string[], withDisplay: Display): Promise<number> {
  const line = getopt('txt2man', args, 'hpTXt:P:r:s:v:d:I:B:', ['to:']);
  if (line.has('h')) {
    process.stdout.write(HELP);
    return 0;
  }
  const { format, show } = destination(line);
  const page = await withDisplay(({ report }) =>
    txt2man({
      paths: line.operands,
      format,
      title: line.value('t'),
      manSection: line.value('s'),
      date: line.value('d'),
      release: line.value('r'),
      volume: line.value('v'),
      bold: line.values('B'),
      italic: line.values('I'),
      probe: line.has('p'),
      project: line.value('P'),
      report,
    }),
  );
  show(page);
  return 0;
}
