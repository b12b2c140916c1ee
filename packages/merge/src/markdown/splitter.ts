import { levelOf } from '../core/text.ts';
import { typedInto } from '../plain/lines.ts';
import { adopt, closeSeams, contentOf, EMPTY_LINE, isWide, remove, seamed } from '../plain/seams.ts';
import type {
  Block,
  Context,
  Document,
  Generated,
  Heading,
  Paragraph,
  Rewrite,
  Versions,
} from '../splitter.ts';
import { characterReference } from '../text/escape.ts';
import { partsOf, rewriteParts } from '../text/rewrite.ts';
import { type TextEditor, textSplitter } from '../text/splitter.ts';
import { ITEM, type MarkdownParagraph, parse } from './parse.ts';
import { stamping } from './stamping.ts';

const LIST_LINE = /^(?:<!-- \/?\w+ -->|\*\*.\*\*|\s*- \[.*\]\(#[^)]*\))\s*$/u;
const CONTENTS_LINE = /^( *)- \[(.*)\]\(#([^)]*)\)$/gm;

function escaped(text: string): string {
  return text.replace(/[\\`*[\]<&~$|]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');
}

/** The anchor that GitHub gives a heading. */
function slug(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M} _-]/gu, '')
    .replaceAll(' ', '-');
}

function formOf(block: Block | undefined): MarkdownParagraph['form'] {
  return (block as MarkdownParagraph | undefined)?.form;
}

/** What keeps a further paragraph in the list or quotation that this line lies in. */
function marginOf(line: string): string {
  return (/^[ \t>]*(?:(?:[-+*]|\d+[.)])[ \t]+)*/.exec(line)?.[0] ?? '').replace(/[^>\t]/g, ' ');
}

function rewrite(change: Rewrite<Document>): string {
  const [open, inner, close] = rewriteParts(change);
  if (formOf(change.edited) === 'code') return open + inner + close;
  // Where the words between two line ends went, an empty line would end the paragraph.
  return open + inner.replace(/\n[ \t>]*(?=\n)/g, '') + close;
}

function join(gap: string, previous: string, next: string): string {
  if (isWide(gap)) return gap;
  const isQuoted = /^\s*>/.test(previous) && /^\s*>/.test(next);
  if (gap.includes('>')) return isQuoted ? gap : EMPTY_LINE;
  return ITEM.test(next) && (ITEM.test(previous) || /^\s/.test(previous)) ? '\n' : EMPTY_LINE;
}

/** The fresh contents, with the headings as they stand after the merge. */
function contents(fresh: string, outline: Heading[], edited: Document): string {
  const listed = [...fresh.matchAll(CONTENTS_LINE)];
  const depth = listed.reduce((most, [, indent = '']) => Math.max(most, indent.length / 2 + 1), 1);
  const anchors = new Set(listed.map((line) => line[3]));
  const kept = new Map(
    edited.blocks.filter(levelOf).map((block) => [(block as Paragraph).text, (block as Paragraph).anchor]),
  );
  let above = 0;
  const lines = outline
    .filter(({ own, level, anchor }) => (own ? level <= depth : anchors.has(anchor)))
    .map(({ level, text, anchor }) => {
      above = Math.min(level, above + 1);
      return `${'  '.repeat(above - 1)}- [${escaped(text)}](#${anchor ?? kept.get(text) ?? slug(text)})`;
    });
  return `<!-- contents -->\n\n${lines.join('\n')}\n\n<!-- /contents -->`;
}

function edit(files: Versions<Document>, context: Context): TextEditor<Document> {
  const mark: TextEditor<Document>['mark'] = (content, advice, after) => {
    const note = `**[george: ${advice}]**`;
    const words = typeof content === 'string' ? content : partsOf(content.from, content.paragraph)[1];
    if (formOf(after) === 'cell') return `<br>${note} ${words}`;
    if (typeof content === 'string') return seamed(`${note} ${words}`);
    const source = contentOf(content.paragraph, content.from);
    const margin = marginOf(source);
    const isCode = formOf(content.paragraph) === 'code';
    return seamed(margin + note + (isCode ? `\n${margin}${source.slice(margin.length)}` : ` ${words}`));
  };
  const regenerate = (edited: Generated, fresh: Generated, outline: Heading[]): string => {
    const source = contentOf(fresh, files.fresh as Document);
    const list = fresh.text === 'contents' ? contents(source, outline, files.edited) : source;
    return seamed(list) + seamed(typedInto(edited, files, LIST_LINE, context).join('\n'));
  };
  return { adopt, remove, rewrite, mark, regenerate, finish: (source) => closeSeams(source, join) };
}

export const splitter = textSplitter({
  stamping,
  parse,
  edit,
  spell: characterReference,
});
