// What the MIF, XML and Interleaf manuals share: their tags, their marks, and their contents and index.

import { listsIn, typedLines } from '../core/lists.ts';
import { groupBy } from '../core/sequences.ts';
import { markupOf } from '../core/text.ts';
import type { Block, Context, Document, Generated, Heading, Paragraph, Versions } from '../splitter.ts';

/** A mark is a paragraph that opens with this note, in plain words that any editor shows and any save keeps. */
export const NOTE = /^\[george: [^\]]*\] /;

export function noteOf(advice: string): string {
  return `[george: ${advice.replaceAll(']', ')')}] `;
}

export function levelOfTag(tag: string): number | undefined {
  const level = /^(?:Heading|Entry) ?([1-9]\d*)$/.exec(tag)?.[1];
  return level ? Number(level) : undefined;
}

export function listOfTag(tag: string): 'contents' | 'index' | undefined {
  if (/^ContentsLine\b/.test(tag)) return 'contents';
  return /^Index(?:Line|Letter)\b/.test(tag) ? 'index' : undefined;
}

/** A paragraph of the contents or the index. */
export interface Line extends Paragraph {
  list?: 'contents' | 'index';
  tag: string;
  /** The anchor that it leads to. */
  target?: string;
}

interface List extends Generated {
  /** Its lines, and whatever the user put between them. */
  blocks: Block[];
}

function isLine(block: Block): block is Line {
  return (block as Line).list !== undefined;
}

/** Makes one block of each contents or index, from its first line to its last. */
export function withLists(blocks: readonly Block[]): Block[] {
  const result: Block[] = [];
  let open: List | undefined;
  let after = 0;
  for (const block of blocks) {
    if (!isLine(block)) {
      if (block.kind === 'paragraph' && block.level) open = undefined;
      result.push(block);
    } else if (open && open.text === block.list) {
      open.blocks.push(...result.splice(after), block);
      open.end = block.end;
    } else {
      open = {
        kind: 'generated',
        text: block.list ?? '',
        start: block.start,
        end: block.end,
        blocks: [block],
      };
      after = result.push(open);
    }
  }
  return result;
}

/** What the user put into a list outlives it. */
export function foreignIn(block: Block, file: Document): string {
  const own = block.kind === 'generated' ? (block as List).blocks.filter((each) => !isLine(each)) : [];
  return own.map((each) => markupOf(file, each)).join('');
}

/** A line's words, less its page numbers. */
function titleOf({ text }: Line): string {
  return text.replace(/[\t\u2002][\d\s,ivxlc]*$/, '').trim();
}

function depthOf({ tag }: Line): number {
  return Number(/\d+$/.exec(tag)?.[0] ?? 1);
}

export interface ListSetting {
  files: Versions<Document>;
  notify: Context['notify'];
  contentsLine(tag: string, heading: Heading): string;
}

/** The contents follow the merged headings. A fresh line is used wherever it still fits. */
function contents(lines: Line[], outline: Heading[], { files, contentsLine }: ListSetting): string[] {
  const deepest = lines.reduce((most, line) => Math.max(most, depthOf(line)), 1);
  const key = (title: string, anchor = ''): string => `${anchor} ${title.replace(/^[\d.]+ /, '')}`;
  const unused = groupBy(lines.toReversed(), (line) => key(titleOf(line), line.target));
  return outline.flatMap((heading) => {
    const line = unused.get(key(heading.text, heading.anchor))?.pop();
    if (line) return markupOf(files.fresh as Document, line);
    if (heading.level > deepest) return [];
    return contentsLine(heading.level > 1 ? `ContentsLine ${heading.level}` : 'ContentsLine', heading);
  });
}

export function regenerate(
  edited: Generated,
  fresh: Generated,
  outline: Heading[],
  setting: ListSetting,
): string {
  const { files, notify } = setting;
  const linesOf = (block: Block): Line[] =>
    block.kind === 'generated' ? (block as List).blocks.filter(isLine) : [];
  const lines = linesOf(fresh);
  const generated = [...listsIn(files.base).flatMap(linesOf), ...lines].map(({ text }) => text);
  const typed = typedLines(linesOf(edited).map(titleOf), generated, files.edited);
  if (files.base && typed.length > 0) notify('replaced', typed.join('\n'), '');
  const written =
    fresh.text === 'contents'
      ? contents(lines, outline, setting)
      : lines.map((line) => markupOf(files.fresh as Document, line));
  return written.join('') + foreignIn(edited, files.edited);
}
