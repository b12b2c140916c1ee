// What one line of a section is: the start of a list item, a subheading, or neither.
import { isCapitals, type Line } from './sections.ts';

export interface Item {
  kind: 'bullet' | 'number' | 'tag';
  /** The bullet, the number with its dot or parenthesis, or the tag. */
  mark: string;
  /** The text that follows on the same line. */
  rest: string;
}

/** A line in its surroundings. `before` and `after` are absent where a blank line or a heading stands. */
export interface Setting {
  line: Line;
  before?: Line;
  after?: Line;
  /** The indent of the innermost open list item, of those that are not further in than this line. */
  listIndent?: number;
}

const NUMBERED = /^((?:0|[1-9]\d{0,8})[.)])(?: +|$)/;
const SHORT_LINE = 40;
const SENTENCE_END = /[^.][.!?]["')]?$/;

/** Typists put two spaces after a sentence. In the middle of a paragraph, that makes no tag. */
function isSentenceGap(mark: string, gapAndRest: string, { line, before, listIndent }: Setting): boolean {
  if (!before || listIndent === line.indent || mark.startsWith('-')) return false;
  return SENTENCE_END.test(mark) && /^ {2}(?:\p{Lu}|$)/u.test(gapAndRest);
}

/** An option alone above its description, as is left when an editor strips the blanks that end a tag. */
function isLoneOption(text: string, { line, before, after, listIndent }: Setting): boolean {
  const startsBlock = !before || listIndent === line.indent;
  return startsBlock && after !== undefined && after.indent > line.indent && /^\\?-(?:\\?-)?\w/.test(text);
}

export function itemAt(setting: Setting): Item | undefined {
  const text = setting.line.text.slice(setting.line.indent);
  const [opening, number] = NUMBERED.exec(text) ?? [];
  if (opening && number) return { kind: 'number', mark: number, rest: text.slice(opening.length) };
  if (/^[-*o] \S/.test(text)) return { kind: 'bullet', mark: text.charAt(0), rest: text.slice(2) };
  const gap = text.indexOf('  ');
  if (gap < 0) return isLoneOption(text, setting) ? { kind: 'tag', mark: text.trim(), rest: '' } : undefined;
  const [mark, rest] = [text.slice(0, gap), text.slice(gap)];
  return isSentenceGap(mark, rest, setting) ? undefined : { kind: 'tag', mark, rest };
}

function isShouted(text: string): boolean {
  return isCapitals(text) && !text.includes('  ') && !NUMBERED.test(text);
}

/** Indented capitals, unless they are a sentence or part of one, a page's name, or within a list item. */
export function isSubheading({ line, before, after, listIndent }: Setting): boolean {
  const text = line.text.slice(line.indent);
  if (line.indent === 0 || !isShouted(text) || !/\p{Lu}{2}/u.test(text)) return false;
  if (/[.,;] ?$|\w\(\d/.test(text)) return false;
  if (listIndent !== undefined && listIndent < line.indent) return false;
  if ([before, after].some((other) => other?.indent === line.indent && isShouted(other.text.trim())))
    return false;
  if (!before || before.indent > line.indent || SENTENCE_END.test(before.text.trimEnd())) return true;
  // Filled text has no short lines but its last.
  return after !== undefined && text.length < SHORT_LINE;
}
