// Finds doctext's comments, and cuts one into its kind, name and lines.
import { splitLines } from '../frame.ts';
import { isBlank, lineFinder } from '../lines.ts';
import { withoutMarks } from '../prose/atoms.ts';

/** Function, prototype, macro, free page, struct, enum, `#define`, include and named block. */
export type Kind = '@' | 'P' | 'M' | 'D' | 'S' | 'E' | 'J' | 'I' | 'N';

export interface Marked {
  kind: Kind;
  /** Between the opener and the closer. */
  content: string;
  /** Whether it closes with the character that it opens with. */
  isClosed: boolean;
}

export interface Found extends Marked {
  line: number;
  /** The source from its end to the next such comment. */
  following: string;
}

export interface Line {
  text: string;
  /** Its number in the file. */
  number: number;
}

export interface Head {
  name: string;
  /** Further names before the dash, as in `Open, OpenAt - opens`. */
  aliases: string[];
  hasDash: boolean;
  summary: string;
  body: Line[];
}

const OPENER = /\/\*([@PMDSEJIN])(?:[CX]{1,2}(?!\w))?/g;
const WHOLE = new RegExp(`^${OPENER.source}([^]*?)([@PMDSEJIN]?)\\*/\\s*$`);
const NAME_LINE = /^\s*([^\s,]{1,200})((?: *, *[^\s,-][^\s,]{0,200}){0,20}),?(\s+-+(?!\S)| *-+)?/;

/** A whole comment, if it is one of doctext's. One with the wrong closer must show a name and a dash. */
export function markedComment(text: string): Marked | undefined {
  const match = WHOLE.exec(text);
  if (!match) return undefined;
  const [, kind = '', inside = '', closer = ''] = match;
  const standsApart = /[\s">]$/.test(inside);
  const isNamed = /^\s*[^\s,]{1,200} +-+ /.test(inside);
  if (closer === kind && (standsApart || isNamed))
    return { kind: kind as Kind, content: inside, isClosed: true };
  if (!isNamed || !/^[ \t]*\r?\n/.test(inside) || 'IN'.includes(kind)) return undefined;
  return { kind: kind as Kind, content: standsApart ? inside : inside + closer, isClosed: false };
}

/** An example in a file of named blocks may hold C comments, so the closer on its own line is preferred. */
function commentAt(stretch: string, kind: string): string {
  const plainEnd = stretch.indexOf('*/', 2) + 2;
  if (stretch[plainEnd - 3] === kind) return stretch.slice(0, plainEnd);
  const alone = new RegExp(`^[ \\t]*${kind}\\*/`, 'm').exec(stretch);
  return stretch.slice(0, alone ? alone.index + alone[0].length : plainEnd);
}

/** `onUnclosed` gets the line of a comment that has a name line and no end. */
export function findComments(source: string, onUnclosed: (line: number) => void): Found[] {
  const lineAt = lineFinder(source);
  // `/*Note` opens nothing, and so cannot cut short the comment that it stands in.
  const openers = [...source.matchAll(OPENER)].filter(({ 0: opener, index }) =>
    /^(?:[\s"<]|\w+ +-)/.test(source.slice(index + opener.length, index + 200)),
  );
  const found: (Found & { start: number; end: number })[] = [];
  for (const [position, { 1: kind = '', index: start }] of openers.entries()) {
    const stretch = source.slice(start, openers[position + 1]?.index);
    const text = commentAt(stretch, kind);
    const marked = markedComment(text);
    const line = lineAt(start) + 1;
    if (marked) found.push({ ...marked, line, start, end: start + text.length, following: '' });
    else if (!stretch.includes('*/') && /^\S+\s+\S{1,200} +- /.test(stretch)) onUnclosed(line);
  }
  return found.map(({ start: _, end, ...comment }, index) => ({
    ...comment,
    following: source.slice(end, found[index + 1]?.start),
  }));
}

export function numbered(text: string, first: number): Line[] {
  return splitLines(withoutMarks(text), 8).map((line, index) => ({
    text: line.trimEnd(),
    number: first + index,
  }));
}

export function headOf(content: string, line: number): Head {
  const lines = numbered(content, line);
  const start = Math.max(
    0,
    lines.findIndex(({ text }) => !isBlank(text)),
  );
  // The original runs on to a blank line, and so takes a list or a section for part of the summary.
  const after = lines.findIndex(
    ({ text }, index) =>
      index > start && (isBlank(text) || /^(?:[.+$]|- )|^ *(?:Level:|[A-Z][\w ]{0,30}:$)/.test(text)),
  );
  const end = after < 0 ? lines.length : after;
  const typed = lines
    .slice(start, end)
    .map(({ text }) => text.trim())
    .join(' ');
  const [source = '', name = '', others = '', dash] = NAME_LINE.exec(typed) ?? [];
  return {
    name,
    aliases: others.split(/[ ,]+/).filter(Boolean),
    hasDash: dash !== undefined,
    summary: typed.slice(source.length).trim(),
    body: lines.slice(end),
  };
}

/** The name and text of a `/*N` comment. */
export function namedBlock(content: string): [name: string, text: string] {
  const [source = '', name = ''] = /^\s*(\S*)[ \t]*\r?\n?/.exec(content) ?? [];
  return [name, content.slice(source.length)];
}
