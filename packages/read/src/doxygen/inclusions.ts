// Commands that show another file, or a marked part of it.
import { type Block, code, inlineCode, paragraph } from '@george/model';
import { splitLines } from '../frame.ts';
import { codeText } from '../lines.ts';
import { withoutMarks } from '../prose/atoms.ts';
import { each, type Masker, type Scanner, sourceFrom } from './scanner.ts';

const ARGUMENTS = /(?:\{[^{}\n]{0,100}\})? +(?:"([^"\n]+)"|(\S+))(.*)/y;

/** Gives the block, or why there is none. */
type Show = (scanner: Scanner, file: string, rest: string) => Block | string;

function inclusion(show: Show): Masker {
  return (scanner, start) => {
    const { cursor, atoms } = scanner;
    const [, quoted, bare, typed = ''] = (cursor.startsLine(start) && cursor.take(ARGUMENTS)) || [];
    const file = quoted ?? bare;
    if (!file) return undefined;
    const rest = typed.trim();
    const shown = show(scanner, file, rest);
    const source = sourceFrom(scanner, start);
    if (typeof shown !== 'string') {
      return show === snippet || rest === ''
        ? atoms.block(source, shown)
        : atoms.block(source, shown, paragraph(rest));
    }
    scanner.report(start, 'warning', 'file-not-included', `${file} is named in the manual, but ${shown}`);
    return atoms.block(source, paragraph('See ', inlineCode(file), rest ? ` (${rest}).` : '.'));
  };
}

const UNREAD = 'the project has no such text file';

function linesIn({ readFile }: Scanner, file: string): string[] | undefined {
  const text = readFile(file);
  return text === undefined ? undefined : splitLines(withoutMarks(text));
}

function languageOf(file: string): string {
  return /\.(\w+)$/.exec(file)?.[1]?.toLowerCase() ?? 'text';
}

function whole(language?: string): Show {
  return (scanner, file) => {
    const lines = linesIn(scanner, file);
    return lines ? code(codeText(lines), language ?? languageOf(file)) : UNREAD;
  };
}

/** The lines between the two that hold `[name]`. */
const snippet: Show = (scanner, file, name) => {
  const lines = linesIn(scanner, file);
  if (!lines) return UNREAD;
  const marker = `[${name}]`;
  // `items[first]` in the code is no marker.
  const isMarker = (line: string): boolean =>
    line.includes(marker) && !/[\w)\]]$/.test(line.split(marker, 1)[0] ?? '');
  const first = lines.findIndex(isMarker);
  const last = lines.findIndex((line, index) => index > first && isMarker(line));
  if (last < 0) return `it has no two lines that are marked ${marker}`;
  return code(codeText(lines.slice(first + 1, last)), languageOf(file));
};

export const INCLUSIONS: [string, Masker][] = [
  ...each('include includelineno', inclusion(whole())),
  ...each('snippet snippetlineno', inclusion(snippet)),
  ['verbinclude', inclusion(whole('text'))],
  ...each(
    'htmlinclude dontinclude dotfile mscfile diafile',
    inclusion(() => 'its content is not included'),
  ),
];
