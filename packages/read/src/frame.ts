// Takes the delimiters, the margin of stars and the rulers off a comment.
import type { RawComment } from '@george/model';
import { append, dedent, expandTabs, indentOf, isBlank, leastIndent, trimEndOf } from './lines.ts';

// `//<!` is a common slip for `//!<`.
const BACK_MARK = '(?:<(?![a-z]+>)(?:!(?= ))?)?';
const LINE_OPENER = new RegExp(`^ *//(?:/*!|/*)${BACK_MARK}`);
const BLOCK_OPENER = new RegExp(String.raw`^ */\*(?:\**!|\**(?!/))${BACK_MARK}`);
const RULER = /^ *[-=*/#~_]{4,}$/;
const CODE_FENCE = /^ *~+$/;

// The frames of nearly all comments. Their text starts one blank from the margin, and no line of it holds a tab,
// or ends as a ruler or the edge of a box would.
const WORDS = String.raw`[^\n\r\t]*[^\s=*/#~_-]`;
const TEXT = `(?: ${WORDS})?`;
const STAR = String.raw`\n[ \t]*\*`;
const SLASHES = '//[/!]?<?';
const ONE_LINE = new RegExp(String.raw`^/\*[*!]?<? (${WORDS}) *\*/$`);
const STARRED = new RegExp(
  String.raw`^/\*[*!]?<?${TEXT}(?:${STAR}){0,9}(?=${STAR} \S)(?:${STAR}${TEXT}){1,1000}(?:\n[ \t]*| )\*/$`,
);
const SLASHED = new RegExp(
  String.raw`^${SLASHES}(?:\n[ \t]*${SLASHES}){0,9}(?= \S)${TEXT}(?:\n[ \t]*${SLASHES}${TEXT}){0,1000}$`,
);

export function splitLines(text: string, tabStop?: number): string[] {
  const lines = text.split(text.includes('\r') ? /\r?\n/ : '\n');
  return text.includes('\t') ? lines.map((line) => expandTabs(line, tabStop)) : lines;
}

/** As `unframe`, for a comment of any language, and in one piece. */
export function textOf({ text, stripped }: RawComment, tabStop?: number): string {
  if (!stripped) return withoutUsualFrame(text) ?? unframe(text, tabStop).join('\n');
  return dedent(withoutOuterRulers(splitLines(text, tabStop).map((line) => line.trimEnd()))).join('\n');
}

export function linesOf(comment: RawComment, tabStop?: number): string[] {
  return textOf(comment, tabStop).split('\n');
}

/** What `unframe` would give, without a pass over each line. It gives nothing for an unusual frame. */
export function withoutUsualFrame(typed: string): string | undefined {
  const text = typed.includes(' \n') ? typed.replace(/(?<! ) +\n/g, '\n') : typed;
  if (SLASHED.test(text)) {
    const opened = text.replace(/^\/\/[/!]?<? ?/, '');
    return opened.includes('\n') ? opened.replace(/\n[ \t]*\/\/[/!]?<? ?/g, '\n') : opened;
  }
  if (text.indexOf('*/') < text.length - 2) return undefined;
  if (!STARRED.test(text)) return ONE_LINE.exec(text)?.[1]?.trimStart();
  const inside = text.slice(text.search(/[ \n]/), text.endsWith('\n*/') ? -2 : -3);
  return inside.replace(/^[^\S\n]+/, '').replace(/\n[ \t]*(?:\* ?)?/g, '\n');
}

/** The text of a comment, line for line, so that a line's index still gives its place in the file. */
export function unframe(text: string, tabStop?: number): string[] {
  const source = splitLines(text, tabStop);
  const lines: string[] = [];
  for (let start = 0; start < source.length; ) {
    const isBlock = BLOCK_OPENER.test(source[start] ?? '');
    let end = start + 1;
    if (isBlock) while (end < source.length && !source[end - 1]?.includes('*/')) end++;
    else while (end < source.length && !BLOCK_OPENER.test(source[end] ?? '')) end++;
    const piece = source.slice(start, end);
    append(lines, isBlock ? unframeBlock(piece) : unframeLines(piece));
    start = end;
  }
  return withoutOuterRulers(lines);
}

function unframeLines(source: string[]): string[] {
  const lines = source.map(unframeLine);
  // A ruler touches the slashes, so it says nothing of the margin.
  const indent = leastIndent(lines.filter((line) => !RULER.test(line)));
  return lines.map((line) => line.slice(Math.min(indent, indentOf(line))));
}

function unframeLine(line: string): string {
  const rest = line.replace(LINE_OPENER, '').trimEnd();
  // The right edge of a box: `/// Title ///`.
  return rest.endsWith('///') && trimEndOf(rest, '/').endsWith(' ') ? trimEndOf(rest, '/ ') : rest;
}

function unframeBlock(source: string[]): string[] {
  const lines = source.map((line) => line.trimEnd());
  const last = lines.length - 1;
  lines[0] = lines[0]?.replace(BLOCK_OPENER, '') ?? '';
  if (lines[last]?.endsWith('*/')) lines[last] = withoutCloser(lines[last]);
  const [first = '', ...rest] = lines;
  const stars = marginStars(rest);
  if (stars === 0) return [first.trimStart(), ...dedent(rest)];
  const inner = withoutRightEdge(rest).map((line) => withoutMargin(line, stars));
  const base = inner.reduce((min, line) => Math.min(min, line.starred ? indentOf(line.text) : min), Infinity);
  const indent = Math.min(base, isBlank(first) ? Infinity : Math.max(indentOf(first), 2));
  return [first.trimStart(), ...inner.map(({ text }) => text.slice(Math.min(indent, indentOf(text))))];
}

function withoutCloser(line: string): string {
  const inside = line.slice(0, -2);
  // Stars that touch the closer are decoration; `char * */` keeps its own.
  return trimEndOf(inside, '*').trimEnd();
}

/** How many stars open each line: 0 in a starless block, 2 where the margin is `**`. */
function marginStars(lines: string[]): number {
  const filled = lines.map((line) => line.trimStart()).filter((line) => line !== '');
  const starred = filled.filter((line) => line.startsWith('*'));
  // A starless block may hold a list with stars for bullets, but does not open with one.
  const needed = filled[0]?.startsWith('*') ? filled.length / 4 : filled.length * 0.75;
  if (starred.length === 0 || starred.length < needed) return 0;
  if (!starred.every((line) => line.startsWith('**'))) return 1;
  return starred.some((line) => /^\*+(?: |$)/.test(line)) ? 2 : 0;
}

function withoutMargin(line: string, stars: number): { text: string; starred: boolean } {
  const indent = indentOf(line);
  if (line[indent] !== '*') return { text: line.slice(Math.min(indent, 2)), starred: false };
  const isBare = line.endsWith('*') && /^ *\*+$/.test(line);
  const text = isBare ? '' : line.slice(indent + (line.startsWith('** ', indent) ? 2 : stars));
  return { text, starred: text !== '' && !RULER.test(text) };
}

function withoutRightEdge(lines: string[]): string[] {
  if (!lines.some((line) => line.endsWith(' *') && indentOf(line) < line.length - 1)) return lines;
  const filled = lines.filter((line) => !/^[ *]*$/.test(line));
  const boxed =
    filled.length > 0 && filled.every((line) => line.endsWith('  *') || line.length === filled[0]?.length);
  if (!boxed || !filled.every((line) => line.endsWith(' *'))) return lines;
  if (filled.length === 1 && !filled[0]?.endsWith('  *')) return lines;
  return lines.map((line) => (line.endsWith(' *') ? trimEndOf(line, '*').trimEnd() : line));
}

function withoutOuterRulers(lines: string[]): string[] {
  const isText = (line: string): boolean => line !== '' && (!RULER.test(line) || CODE_FENCE.test(line));
  // A line of dashes beside a bar is the edge of a drawing.
  const withEdge = (index: number, step: number): number =>
    /^ *\|/.test(lines[index] ?? '') ? index + step : index;
  const first = withEdge(lines.findIndex(isText), -1);
  const last = withEdge(lines.findLastIndex(isText), 1);
  return lines.map((line, index) => (index < first || index > last ? '' : line));
}
