// Reads the paragraphs of the text formats, whose splitters know the markup around each word.
import { markupOf } from '../core/text.ts';
import { decode } from '../docx/xml.ts';
import { type Block, type Document, OBJECT, type Paragraph } from '../splitter.ts';
import type { Run, TextParagraph, Wrapper } from '../text/inline.ts';
import { type Letter, lettersOf, type Mark, type Reader, type Reading } from './reading.ts';

/** By the name of a wrapper, or by the font that it opens in a man page. */
const MARKS: [Mark, RegExp][] = [
  ['strong', /^(?:strong|b|textbf|\\fB|\.B\s.*)$/i],
  ['emphasis', /^(?:em|emph|emphasis|i|textit|\\fI|\.I\s.*)$/i],
  ['delete', /^(?:del|delete|s|sout)$/i],
  ['subscript', /^(?:sub|subscript|textsubscript)$/i],
  ['superscript', /^(?:sup|superscript|textsuperscript)$/i],
  ['code', /^(?:code|tt|texttt)$/i],
];

const ADDRESS = /\b(?:https?|mailto):[^\s"'<>{})]+/;
const CODE = /^\s*(?:```|~~~|<pre\b|\.(?:EX|nf)\b|\\begin\{(?:verbatim|lstlisting)\})/;
/** What opens an item in Markdown, plain text, LaTeX and a man page. The first group is its indent. */
const ITEM = /^\n*( *)(?:[-*+] |(\d+)[.)] |\\item\b|\.IP +"?(?:\\\(bu|\\\[bu\]|(\d+)\.))/;

function lookOf(wrappers: readonly Wrapper[]): Omit<Letter, 'text'> {
  const marks = MARKS.flatMap(([mark, pattern]) =>
    wrappers.some(({ name, open }) => pattern.test(name) || pattern.test(open)) ? [mark] : [],
  );
  const url = wrappers.map(({ open, close }) => ADDRESS.exec(`${open} ${close}`)?.[0]).find(Boolean);
  return { marks, url: url && decode(url) };
}

function itemOf(file: Document, paragraph: Paragraph, holders: readonly Block[]): Reading['item'] {
  const opening = (block: Block): string => file.source.slice(block.start, block.start + 80).trimStart();
  const lists = holders.map(opening).filter((markup) => /^(?:<[ou]l\b|\\begin\{(?:item|enum))/.test(markup));
  const ordered = /^(?:<ol|\\begin\{enum)/.test(lists.at(-1) ?? '');
  const holder = holders.at(-1);
  const opensItem =
    holder?.kind === 'box' && holder.children[0] === paragraph && /^<li\b/.test(opening(holder));
  const [signed, indent = '', ...numbers] = ITEM.exec(markupOf(file, paragraph)) ?? [];
  if (!opensItem && signed === undefined) return undefined;
  return { ordered: ordered || numbers.some(Boolean), depth: lists.length || indent.length };
}

export function textReader(file: Document): Reader {
  return {
    exact: false,
    read(paragraph, holders = []) {
      const plain: Run = { text: paragraph.text, markup: '', wrappers: [] };
      const { runs = [plain] } = paragraph as Partial<TextParagraph>;
      return {
        letters: runs.flatMap(({ text, wrappers }) => lettersOf(text, lookOf(wrappers))),
        role: CODE.test(markupOf(file, paragraph)) ? 'code' : undefined,
        item: itemOf(file, paragraph, holders),
        obstacle: paragraph.text.includes(OBJECT) ? 'a picture or another object' : undefined,
      };
    },
  };
}
