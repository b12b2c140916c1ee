import { typedInto } from '../plain/lines.ts';
import { adopt, closeSeams, contentOf, EMPTY_LINE, isWide, remove, seamed } from '../plain/seams.ts';
import type { Context, Document, Generated, Paragraph, Rewrite, Versions } from '../splitter.ts';
import { partsOf, rewriteParts } from '../text/rewrite.ts';
import { type TextEditor, textSplitter } from '../text/splitter.ts';
import type { LatexParagraph } from './inline.ts';
import { parse } from './parse.ts';
import { stamping } from './stamping.ts';

const INDEX_LINE = /^\\(?:index(?:letter|term|subterm)|begin|end)\{.*\}$/;
const LIST_OPENING = /^\s*\\begin\{(?:itemize|enumerate|definitions)\}\s*$/;
const ITEM = /^\s*\\(?:item|term)\b/;
/** What ends a paragraph by itself, and what a paragraph may follow directly. */
const ENDS_PARAGRAPH = /^\s*(?:&|\\\\|\\(?:item|term|end|cover\w+)\b)/;
const OPENS_PARAGRAPH = /(?:^\s*\\(?:begin|term)\{.*|(?<!\\)&|\\item|\\hline|\\endhead)\s*$/;

function rewrite(change: Rewrite<Document>): string {
  const [open, inner, close] = rewriteParts(change);
  if ((change.edited as LatexParagraph).mode !== 'prose') return open + inner + close;
  // Where the words between two line ends went, an empty line would end the paragraph.
  const gap = open.endsWith('\\item') && inner ? ' ' : '';
  return open + gap + inner.replace(/\n[ \t]*(?=\n)/g, '') + close;
}

function mark(content: { paragraph: Paragraph; from: Document } | string, advice: string): string {
  const note = `\\textbf{[george: ${advice}]}`;
  if (typeof content === 'string') return seamed(`${note}\n${content}`);
  const { paragraph, from } = content;
  const isProse = (paragraph as LatexParagraph).mode === 'prose';
  return seamed(`${note}\n${isProse ? partsOf(from, paragraph)[1] : contentOf(paragraph, from)}`);
}

function join(gap: string, previous: string, next: string): string {
  // LaTeX allows nothing between the opening of a list and its first item, and no list without one.
  if (LIST_OPENING.test(previous)) return ITEM.test(next) ? '\n' : '\n\\item[] ';
  if (/^\s*\\end\{document\}/.test(next)) return EMPTY_LINE;
  if (/^\s*(?:&|\\\\|\\end\b)/.test(next) || /(?<!\\)&$/.test(previous)) return '\n';
  return !isWide(gap) && (ENDS_PARAGRAPH.test(next) || OPENS_PARAGRAPH.test(previous)) ? '\n' : EMPTY_LINE;
}

/** The contents need no work: LaTeX makes them from the headings. */
function edit(files: Versions<Document>, context: Context): TextEditor<Document> {
  const regenerate = (edited: Generated, fresh: Generated): string =>
    adopt(fresh, files.fresh as Document) + seamed(typedInto(edited, files, INDEX_LINE, context).join('\n'));
  return { adopt, remove, rewrite, mark, regenerate, finish: (source) => closeSeams(source, join) };
}

export const splitter = textSplitter({ stamping, parse, edit });
