import { FORMAT_NAMES } from '@george/project';
import type { Display } from '../display.ts';
import { getopt } from '../getopt.ts';
import { src2man } from './index.ts';

const HELP = `NAME
  src2man - write man pages from comments in C

SYNOPSIS
  george src2man [-hn] [-d when] [-r release] [-v volume] [--to format] [path ...]

DESCRIPTION
  Reads each path, or standard input. Each comment like this one becomes a page
  in the working folder, here ring_pop.3, whose name is printed:

    /** 3
     * ring_pop - take the oldest item
     * Flat text, as george txt2man reads it.
     */
    void *ring_pop(struct ring *r)

  The declaration below the comment is the synopsis, unless a blank line comes
  between them or the comment has a SYNOPSIS of its own.

OPTIONS
  -n           Print the names, and write nothing.
  -d when      The date in the footer. Default: today.
  -r release   The left of the footer. Default: unknown.
  -v volume    The centre of the header.
  --to format  One of ${FORMAT_NAMES.join(', ')}.
  -h           Print this text.

ENVIRONMENT
  SOURCE_DATE_EPOCH  The date, in seconds since 1970. It overrides -d.
`;

export async function run(args: string[], withDisplay: Display): Promise<number> {
  const line = getopt('src2man', args, 'hnd:v:r:', ['to:']);
  if (line.has('h')) {
    process.stdout.write(HELP);
    return 0;
  }
  const names = await withDisplay(({ report }) =>
    src2man({
      paths: line.operands,
      format: line.value('to') ?? 'man',
      date: line.value('d'),
      release: line.value('r'),
      volume: line.value('v'),
      dryRun: line.has('n'),
      report,
    }),
  );
  process.stdout.write(names.map((name) => `${name}\n`).join(''));
  return 0;
}
