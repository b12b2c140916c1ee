import { FORMAT_NAMES, UserError } from '@george/project';
import type { Display } from '../display.ts';
import { doctext } from './index.ts';

const HELP = `NAME
  doctext - write a page for each of Sowing's structured comments

SYNOPSIS
  george doctext [option ...] path ...

DESCRIPTION
  Each comment such as /*@ ... @*/ or /*M ... M*/ becomes the file NAME.EXT.
  Name the files that hold /*N blocks before those that use them.

OPTIONS
  -man, -html, -latex, -myst   The format. Default: -man.
  --to format      One of ${FORMAT_NAMES.join(', ')}.
  -mpath dir       The folder of the pages. Default: this one.
  -ext ext         Their extension, and the section of man pages.
  -outfile file    Write all pages into this file.
  -heading text    The centre of the header.
  -date text       The date. Default: the day that the source last changed.
  -nolocation      Leave out the section that names the source.
  -locdir dir      Show the source as a file of this folder.
  -basedir dir     Take this folder off the start of the source's path.
  -I file          Put this file's text above each declaration.
  -ignore word     Leave this word out of declarations. May be repeated.
  -quotefmt        'text' is code and \`text\` is emphasis. Otherwise \`text\` is code.
  -skipprefix text Take this off the start of each line.
  -index file      Add a record of each page to this file.
  -indexdir url    Start the addresses in those records with this.
  -mapref file     Link the words that have a record in this file. May be repeated.
  -Wnone           Print no warnings.
  -help            Print this text.

ENVIRONMENT
  DOCTEXT_MPATH, DOCTEXT_EXT and so on stand in for each flag that takes a value.
  SOURCE_DATE_EPOCH is the date, in seconds since 1970, when -date is not given.
`;

const FORMATS = new Map([
  ['man', 'man'],
  ['html', 'html'],
  ['latex', 'tex'],
  ['myst', 'md'],
]);
const SWITCHES = new Set(['nolocation', 'quotefmt', 'Wnone', 'help', 'h']);
const VALUED = new Set(
  'to mpath ext outfile heading date locdir basedir I ignore skipprefix index indexdir mapref'.split(' '),
);
const REFUSED = new Map([
  ['defn', 'george has no output templates; choose a format with --to'],
  ['keyword', 'keywords appear on the pages, and -index lists the pages'],
  ['jumpfile', 'use -index and -mapref for links'],
  ['dosnl', 'george reads any line ends, and writes those of Unix'],
  ['oldargstyle', 'lists are always read with +, . and -'],
  ['Wargdesc', 'george check compares parameters with declarations'],
]);

interface Flags {
  /** The values of each flag, in the order given. A format's flag counts as `to`. */
  given: Map<string, string[]>;
  paths: string[];
}

/** doctext's flags are whole words after one dash, and may stand among the files. */
function parse(args: string[]): Flags {
  const flags: Flags = { given: new Map(), paths: [] };
  const add = (name: string, value: string): void => {
    flags.given.set(name, [...(flags.given.get(name) ?? []), value]);
  };
  const rest = args.values();
  for (const arg of rest) {
    const [, name = '', joined] = /^--?([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    const format = FORMATS.get(name);
    if (arg === '--') flags.paths = [...flags.paths, ...rest];
    else if (name === '') flags.paths.push(arg);
    else if (format) add('to', format);
    else if (SWITCHES.has(name)) add(name, '');
    else if (VALUED.has(name)) add(name, joined ?? rest.next().value ?? refuse(`${arg} needs a value`));
    else if (REFUSED.has(name)) refuse(`${arg} is not supported: ${REFUSED.get(name)}`);
    else refuse(`doctext has no option ${arg}`);
  }
  return flags;
}

function refuse(problem: string): never {
  throw new UserError('bad-option', `${problem}; see george doctext -help`);
}

export async function run(args: string[], withDisplay: Display): Promise<number> {
  const { given, paths } = parse(args);
  if (given.has('help') || given.has('h')) {
    process.stdout.write(HELP);
    return 0;
  }
  if (paths.length === 0) refuse('name the source files, or - for standard input');
  const values = (name: string): string[] => {
    const fallback = process.env[`DOCTEXT_${name.toUpperCase()}`];
    return given.get(name) ?? (fallback ? [fallback] : []);
  };
  const value = (name: string): string | undefined => values(name).at(-1);
  await withDisplay(({ report }) =>
    doctext({
      paths,
      format: value('to') ?? 'man',
      folder: value('mpath'),
      extension: value('ext'),
      outputFile: value('outfile'),
      heading: value('heading'),
      date: value('date'),
      omitLocation: given.has('nolocation'),
      locationFolder: value('locdir'),
      baseFolder: value('basedir'),
      preambleFile: value('I'),
      ignored: values('ignore'),
      quoteFormat: given.has('quotefmt'),
      skipPrefix: value('skipprefix'),
      indexFile: value('index'),
      indexBase: value('indexdir'),
      mapFiles: values('mapref'),
      report: given.has('Wnone') ? () => {} : report,
    }),
  );
  return 0;
}
