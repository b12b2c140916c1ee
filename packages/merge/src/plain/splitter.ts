import type { Context, Document, Generated, Heading, Paragraph, Rewrite, Versions } from '../splitter.ts';
import { partsOf, rewriteParts } from '../text/rewrite.ts';
import { type TextEditor, textSplitter } from '../text/splitter.ts';
import { typedInto } from './lines.ts';
import { COLUMN_GAP, indentOf, parse, standsAlone } from './parse.ts';
import { adopt, closeSeams, contentOf, EMPTY_LINE, type Gaps, isWide, remove, seamed } from './seams.ts';
import { stamping } from './stamping.ts';

const PAGE_COLUMNS = 78;
const MARGIN = '    ';
const INDEX_LINE = /^\s+(?:-- \S+ --|.* \.{3,} .*)$/;

/** Words after `lead`, with the later lines under the first word. */
function fill(lead: string, text: string, width: number): string {
  const lines: string[] = [];
  for (const word of text.split(/[ \t\n]+/).filter(Boolean)) {
    const last = lines.pop();
    if (last === undefined) lines.push(lead + word);
    else if (last.length + word.length < width) lines.push(`${last} ${word}`);
    else lines.push(last, ' '.repeat(lead.length) + word);
  }
  return lines.join('\n');
}

/** In a row, only the last column is filled. */
function refilled(open: string, inner: string, width: number): string {
  const cells = /^[^\n]*\S {3,}(?=\S)/.exec(inner)?.[0] ?? '';
  return fill(open + cells, inner.slice(cells.length), width);
}

/** The width that a paragraph is filled to. Code, and lines that were broken by hand, have none. */
function filledWidth(file: Document, paragraph: Paragraph): number | undefined {
  const [open, inner] = partsOf(file, paragraph);
  const longest = (open + inner).split('\n').reduce((most, line) => Math.max(most, line.length), 0);
  const widths = [PAGE_COLUMNS, inner.includes('\n') ? longest : Number.POSITIVE_INFINITY];
  return widths.find((width) => refilled(open, inner, width) === open + inner);
}

function rewrite(change: Rewrite<Document>): string {
  const { edited, origin, files } = change;
  const [open, inner, close] = rewriteParts(change);
  const isUnderlined = /^\n\S/.test(close);
  if (isUnderlined)
    return open + inner + close.replace(/(\S)+/, (_, sign) => sign.repeat(Math.max(inner.length, 3)));
  const theirs = origin && files.fresh ? filledWidth(files.fresh, origin.fresh) : PAGE_COLUMNS;
  const width = theirs === PAGE_COLUMNS && filledWidth(files.edited, edited);
  return (width && !edited.marked && inner ? refilled(open, inner, width) : open + inner) + close;
}

function mark(content: { paragraph: Paragraph; from: Document } | string, advice: string): string {
  const isRunning =
    typeof content === 'string' || /^\f?\n?\S/.test(contentOf(content.paragraph, content.from));
  const text = typeof content === 'string' ? content : content.paragraph.text;
  const body = isRunning ? fill(MARGIN, text, PAGE_COLUMNS) : contentOf(content.paragraph, content.from);
  return seamed(`${fill(' '.repeat(indentOf(body)), `[george: ${advice}]`, PAGE_COLUMNS)}\n${body}`);
}

function contentsLines(listed: string[], outline: Heading[]): string[] {
  const line = ({ level, text }: Heading): string => MARGIN + '  '.repeat(level - 1) + text;
  const deepest = listed.reduce((most, own) => Math.max(most, indentOf(own)), 0);
  return outline.map(line).filter((own) => indentOf(own) <= deepest);
}

function join(gap: string, previous: string, next: string): string {
  if (isWide(gap)) return gap;
  const staysApart =
    indentOf(previous) > 0 &&
    indentOf(next) > 0 &&
    (standsAlone(next) || COLUMN_GAP.test(previous) || indentOf(previous) > indentOf(next));
  return staysApart ? '\n' : EMPTY_LINE;
}

function edit(files: Versions<Document>, context: Context): TextEditor<Document> {
  const regenerate = (edited: Generated, fresh: Generated & Gaps, outline: Heading[]): string => {
    const listed = contentOf(fresh, files.fresh as Document).split('\n');
    const lines = fresh.text === 'contents' ? contentsLines(listed, outline) : listed;
    const kept = new Set(lines.map((line) => line.trim()));
    const typed = typedInto(edited, files, INDEX_LINE, context).filter((line) => !kept.has(line.trim()));
    const content = [...lines, ...(typed.length > 0 ? ['', ...typed] : [])].join('\n');
    return seamed(content, fresh.gaps?.before, fresh.gaps?.after);
  };
  return { adopt, remove, rewrite, mark, regenerate, finish: (source) => closeSeams(source, join) };
}

export const splitter = textSplitter({ stamping, parse, edit });
