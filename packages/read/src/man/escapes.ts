// Text with roff's escapes, to inline nodes.
import { emphasis, type Inline, inlineCode, strong, text } from '@george/model';
import { characterAt, namedCharacter, PREDEFINED_STRINGS } from './characters.ts';

export interface Font {
  bold: boolean;
  italic: boolean;
  code: boolean;
}

export const ROMAN: Font = { bold: false, italic: false, code: false };

/** What escapes leave in force for the text that follows, on later lines too. */
export interface Pen {
  font: Font;
  previous: Font;
  /** Half lines above the baseline. */
  rise: number;
  /** The address of the link that is open. */
  url?: string;
}

export function newPen(font: Font = ROMAN): Pen {
  return { font, previous: ROMAN, rise: 0 };
}

/** A stretch of plain text in one font. */
export interface Run {
  text: string;
  font: Font;
  rise: number;
  url?: string;
}

export interface Escape {
  /** The character after the backslash. */
  kind: string;
  argument: string;
  /** The offset that follows it. */
  end: number;
  /** Set when the line ends before the argument's closing delimiter. */
  isUnclosed?: boolean;
}

const TAKES_NAME = new Set('*$fFgkmMnOVY');
const TAKES_DELIMITED = new Set('AbBCDhHlLNoRSvwxXZ');
const NAME = /\[([^\]]{0,200})\]|\((..)|(.)/suy;
const SIZE = /[-+]?(?:\([-+]?\d\d|\[[^\]]{0,40}\]|'[^']{0,40}'|(?<![-+])[1-3]\d|\d)/y;
const DEEPEST_ESCAPE = 8;

function nameAt(source: string, kind: string, at: number): Escape {
  NAME.lastIndex = at;
  const match = NAME.exec(source);
  const argument = match?.[1] ?? match?.[2] ?? match?.[3] ?? '';
  return { kind, argument, end: match ? NAME.lastIndex : at };
}

function delimitedAt(source: string, kind: string, at: number, depth: number): Escape {
  let end = at + 1;
  while (end < source.length && source[end] !== source[at]) {
    end = source[end] === '\\' && depth < DEEPEST_ESCAPE ? escapeAt(source, end, depth + 1).end : end + 1;
  }
  return {
    kind,
    argument: source.slice(at + 1, end),
    end: Math.min(end + 1, source.length),
    isUnclosed: end >= source.length,
  };
}

/** Reads the escape whose backslash is at `at`. Both `\(xx` and `\[xx]` have the kind `(`. */
export function escapeAt(source: string, at: number, depth = 0): Escape {
  const point = source.codePointAt(at + 1);
  const kind = point === undefined ? '' : String.fromCodePoint(point);
  const next = at + 1 + kind.length;
  if (kind === '(' || kind === '[') return nameAt(source, '(', at + 1);
  if (TAKES_NAME.has(kind)) return nameAt(source, kind, next);
  if (TAKES_DELIMITED.has(kind)) return delimitedAt(source, kind, next, depth);
  SIZE.lastIndex = next;
  return { kind, argument: '', end: kind === 's' && SIZE.test(source) ? SIZE.lastIndex : next };
}

const FONT_POSITIONS = ['R', 'R', 'I', 'B', 'BI', 'CR'];

/** The font of `\fNAME` or `.ft NAME`: a style, with a family such as `C` (Courier) before it. */
export function fontNamed(name: string): Font | undefined {
  const known = /^\d$/.test(name) ? (FONT_POSITIONS[Number(name)] ?? '?') : name;
  const match = /^(CW?|[VL]|[THS]?)(R|B|I|BI|O|)$/.exec(known);
  if (!match) return undefined;
  const [, family = '', style = ''] = match;
  return { bold: style.includes('B'), italic: /[IO]/.test(style), code: /[CVL]/.test(family) };
}

/** Gives false, and leaves the pen alone, for a font that it does not know. */
export function selectFont(pen: Pen, name: string): boolean {
  const font = name === 'P' || name === '' ? pen.previous : fontNamed(name);
  if (!font) return false;
  pen.previous = pen.font;
  pen.font = font;
  return true;
}

/** The escapes that stand for fixed text. Those for hyphenation and fine spacing stand for none. */
const FIXED = new Map([
  ...Object.entries({
    '\\': '\\',
    e: '\\',
    E: '\\',
    '-': '-',
    '.': '.',
    "'": '´',
    '`': '`',
    _: '_',
    t: '\t',
  }),
  ...[...' ~0'].map((kind): [string, string] => [kind, '\u00a0']),
  ...[...'&)|^%:/,'].map((kind): [string, string] => [kind, '']),
]);

/** The text of an escape that names a character, a predefined string or a font. */
export function commonEscape({ kind, argument }: Escape, pen: Pen): string | undefined {
  if (kind === '(' || kind === 'C') return namedCharacter(argument);
  if (kind === 'N') return characterAt(/^\d+$/.test(argument) ? Number(argument) : 0);
  if (kind === '*') return PREDEFINED_STRINGS.get(argument);
  if (kind === 'f') return selectFont(pen, argument) ? '' : undefined;
  return FIXED.get(kind);
}

/** Adds text to `runs`, joined to the last run if that looks the same. */
export function addRun(runs: Run[], run: Run): void {
  const last = runs.at(-1);
  const { bold, italic, code } = run.font;
  const isAlike =
    last?.rise === run.rise &&
    last.url === run.url &&
    last.font.bold === bold &&
    last.font.italic === italic &&
    last.font.code === code;
  if (isAlike) last.text += run.text;
  else if (run.text !== '') runs.push({ ...run });
}

/**
 * Cuts text at its changes of font. Where `interpret` gives nothing for an escape, the backslash
 * prints, and what follows it is ordinary text.
 */
export function readRuns(
  source: string,
  pen: Pen = newPen(),
  interpret: (sequence: Escape, pen: Pen) => string | undefined = commonEscape,
): Run[] {
  const runs: Run[] = [];
  const add = (value: string): void =>
    addRun(runs, { text: value, font: pen.font, rise: pen.rise, url: pen.url });
  let from = 0;
  for (let at = source.indexOf('\\'); at >= 0; at = source.indexOf('\\', from)) {
    add(source.slice(from, at));
    const sequence = escapeAt(source, at);
    const value = interpret(sequence, pen);
    add(value ?? '\\');
    from = value === undefined ? at + 1 : sequence.end;
  }
  add(source.slice(from));
  return runs;
}

export function runToInline({ text: value, font, rise }: Run): Inline {
  if (value.trim() === '') return text(value);
  let node: Inline = font.code ? inlineCode(value) : text(value);
  if (font.italic) node = emphasis(node);
  if (font.bold) node = strong(node);
  return rise === 0 ? node : { type: rise > 0 ? 'superscript' : 'subscript', children: [node] };
}
