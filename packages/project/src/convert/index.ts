// One document from one format to another.
import { basename, dirname, extname, resolve } from 'node:path';
import { type Document, defaultTheme, extendTheme, type Report, UserError } from '@george/model';
import { includePage } from '../files/man-pages.ts';
import { refuseOverwriting } from '../files/own-files.ts';
import { unpacked } from '../files/unpack.ts';
import { FORMAT_NAMES } from '../formats.ts';
import { unknownName } from '../nearest.ts';
import { pictureLoader } from '../pictures.ts';
import { checkFormat, type Rendered, render, writeRendered } from '../render.ts';
import { readStandardInput, readTextBytes, textOf } from '../text-files.ts';

export interface ConvertOptions {
  /** `-` is standard input. */
  input: string;
  /** `-` leaves the writing to the caller. */
  output: string;
  from?: string;
  to?: string;
  report: Report;
}

type Reader = (
  text: string,
  options: { file: string; report: Report; asTyped: boolean },
) => Promise<Document>;

const READERS = new Map<string, Reader>([
  [
    'md',
    async (text, { file, report }) => {
      const { composeArticle } = await import('@george/compose');
      const loadAsset = pictureLoader({ cwd: resolve('.'), sources: [resolve(dirname(file))] }, report);
      return composeArticle({ path: file, name: basename(file), text }, { report, loadAsset });
    },
  ],
  ['txt2man', async (text, options) => (await import('@george/read/txt2man')).readTxt2man(text, options)],
  [
    'man',
    async (text, options) =>
      (await import('@george/read/man')).readMan(text, { ...options, include: includePage }),
  ],
  ['xml', async (text, options) => (await import('@george/read/xml')).readXml(text, options)],
]);

const OTHER_NAMES = new Map([
  ['markdown', 'md'],
  ['latex', 'tex'],
  ['text', 'txt'],
  ['htm', 'html'],
  ['roff', 'man'],
  ['postscript', 'ps'],
]);

function formatName(typed: string): string {
  const name = typed.toLowerCase();
  return /^\d[a-z]*$/.test(name) ? 'man' : (OTHER_NAMES.get(name) ?? name);
}

function formatByContent(text: string): string {
  if (/^\s*<(?:\?xml|[A-Z]\w*[\s>])/.test(text)) return 'xml';
  if (/^[.']\s*(?:TH|SH|Dd|so)\b/m.test(text)) return 'man';
  return /^NAME\s*$/m.test(text) ? 'txt2man' : 'md';
}

function readerFor({ input, from }: ConvertOptions, text: string): Reader {
  const named = formatName(from ?? extname(input.replace(/\.(?:gz|bz2|Z)$/, '')).slice(1));
  const reader = READERS.get(named === 'txt' ? 'txt2man' : named);
  if (reader) return reader;
  if (from !== undefined)
    throw new UserError('unknown-format', unknownName('input format', from, [...READERS.keys()]));
  if (FORMAT_NAMES.includes(named)) {
    throw new UserError(
      'unknown-format',
      'george converts from Markdown, txt2man text, man pages and its own XML; this is none of them',
      { file: input },
    );
  }
  return READERS.get(formatByContent(text)) as Reader;
}

function outputFormat({ output, to }: ConvertOptions): string {
  const typed = to ?? extname(output).slice(1);
  if (typed === '')
    throw new UserError('no-format', `say which format to write, with --to: ${FORMAT_NAMES.join(', ')}`);
  checkFormat(formatName(typed));
  return formatName(typed);
}

export async function convert(options: ConvertOptions): Promise<Rendered> {
  const { input, output, report } = options;
  const format = outputFormat(options);
  const file = input === '-' ? 'stdin' : input;
  const bytes = input === '-' ? await readStandardInput(file) : readTextBytes(input, file, 'the input');
  const text = textOf(unpacked(bytes, file), file, report);
  if (output !== '-') refuseOverwriting([output], [input]);
  const document = await readerFor(options, text)(text, { file, report, asTyped: format === 'man' });
  const theme = extendTheme(defaultTheme, { chaptersStartPages: document.metadata.titlePage === true });
  const rendered = await render(document, format, { report, theme });
  if (output !== '-') writeRendered(output, rendered);
  else if (rendered.companions.length > 0) {
    report({
      file,
      level: 'warning',
      code: 'missing-picture',
      message: 'its pictures need files of their own; name an output file to get them',
    });
  }
  return rendered;
}
