// LaTeX as blocks. Only the environments that george writes have a structure; any other is read as text.

import { damaged, damagedAt } from '../damage.ts';
import { partBlocks } from '../plain/seams.ts';
import type { Block, Document, Group, Span } from '../splitter.ts';
import { endOf } from '../text/sticky.ts';
import { type LatexParagraph, latexParagraph } from './inline.ts';
import { environmentEnd, groupEnd, matchAt, tokens, VERBATIM } from './scan.ts';

export const SECTIONS = ['chapter', 'section', 'subsection', 'subsubsection', 'paragraph', 'subparagraph'];
const BOXES = /^(?:itemize|enumerate|definitions|quote|admonition|detail|legend|cover)$/;
const TABLES = /^(?:longtable|tabular)$/;
const ONE_LINE_COMMANDS = 'parthead|minorhead|term|headline|cover(?:title|line|note)';

const SPACE = /\s*/y;
const BEGIN = /\\begin\{([^{}]*)\}/y;
const ITEM = /\\item\b(?:\[[^\]\n]*\])?[ \t]*/y;
const MARK = /\\textbf\{\[george:[^\]]*\]\}[ \t]*(?:\n(?![ \t]*\n))?/y;
const HEADING = new RegExp(`(\\\\entry)?\\\\(${SECTIONS.join('|')})\\*?(?:\\[[^\\]]*\\])?\\{`, 'y');
const LABEL = /\s?\\label\{([^{}]*)\}/y;
const COMMAND = new RegExp(
  `\\\\(?:${ONE_LINE_COMMANDS}|multicolumn\\{\\d+\\}\\{(?:[^{}]|\\{[^{}]*\\})*\\})\\{`,
  'y',
);
const OPENS_BLOCK = new RegExp(`^\\\\(?:item|entry|${SECTIONS.join('|')}|${ONE_LINE_COMMANDS})$`);
const RULES =
  /(?:\s*\\(?:hline|end(?:first)?head|end(?:last)?foot|(?:top|mid|bottom)rule|cline\{[^{}]*\}))*\s*/y;
const ROW_END = /\\\\\*?(?:\[[\d.]+[a-z]+\])?|\\tabularnewline/y;
const POSITION = /(?:\[\w\])?\{/y;

function isStructured(name: string): boolean {
  return (
    VERBATIM.test(name) || BOXES.test(name) || TABLES.test(name) || name === 'diagram' || name === 'termindex'
  );
}

class Parser {
  private readonly source: string;
  /** The place in `SECTIONS` of the outermost heading. */
  private readonly top: number;

  constructor(source: string) {
    this.source = source;
    this.top = /^\\documentclass(?:\[.*\])?\{article\}/m.test(source) ? 1 : 0;
  }

  blocks(from: number, limit: number): Block[] {
    const blocks: Block[] = [];
    for (let at = this.past(SPACE, from); at < limit; at = this.past(SPACE, (blocks.at(-1) as Block).end)) {
      blocks.push(this.block(at, limit));
    }
    return blocks;
  }

  private past(pattern: RegExp, at: number): number {
    return endOf(pattern, this.source, at);
  }

  private parted(from: number, limit: number): Block[] {
    const blocks = this.blocks(from, limit);
    return partBlocks(blocks, this.source, limit, this.source.slice(from, blocks[0]?.start ?? from));
  }

  private block(start: number, limit: number): Block {
    const noted = this.past(MARK, start);
    const name = matchAt(BEGIN, this.source, noted)?.[1];
    const block = name && isStructured(name) ? this.environment(name, noted, limit) : undefined;
    if (block?.kind === 'paragraph' && noted > start) return { ...block, start, marked: true };
    if (block && noted === start) return block;
    return this.heading(start, limit) ?? this.command(start, limit) ?? this.paragraph(start, limit);
  }

  private environment(name: string, start: number, limit: number): Block {
    const from = this.past(BEGIN, start);
    const to = environmentEnd(this.source, name, from, limit);
    if (to === undefined) throw damagedAt(this.source, start, `\\begin{${name}} has no \\end`);
    const span = { start, end: to + `\\end{${name}}`.length };
    if (name === 'termindex') return { kind: 'generated', text: 'index', ...span };
    if (name === 'diagram') return latexParagraph(this.source, span, span, 'verbatim');
    if (TABLES.test(name)) return { kind: 'table', ...span, children: this.rows(from, to) };
    if (BOXES.test(name)) return { kind: 'box', ...span, children: this.parted(from, to) };
    const first = this.source[from] === '\n' ? from + 1 : from;
    const inner = { start: first, end: Math.max(this.source[to - 1] === '\n' ? to - 1 : to, first) };
    return latexParagraph(
      this.source,
      span,
      inner,
      /^(?:listing|signature)$/.test(name) ? 'listing' : 'verbatim',
    );
  }

  private rows(from: number, limit: number): Group[] {
    const columnsEnd = groupEnd(this.source, this.past(POSITION, from), limit);
    const rows: Group[] = [];
    for (
      let at = this.past(RULES, (columnsEnd ?? from - 1) + 1);
      at < limit;
      at = (rows.at(-1) as Group).end
    ) {
      rows.push(this.row(at, limit));
    }
    return rows;
  }

  /** Every cell but the first begins with its ampersand. */
  private row(start: number, limit: number): Group {
    const edges = [start];
    let end = limit;
    for (const { text, start: at, groups, environments } of tokens(this.source, start, limit)) {
      if (groups > 0 || environments > 0) continue;
      if (text === '&') edges.push(at);
      if (text !== '\\\\' && text !== '\\tabularnewline') continue;
      end = at;
      break;
    }
    const children = edges.map((from, index): Group => {
      const to = edges[index + 1] ?? end;
      const first = index > 0 ? from + 1 : from;
      const blocks = this.parted(first, to);
      // An empty paragraph, so that the words which the source may give the cell have a place.
      const at = Math.min(this.past(/\n?/y, first), to);
      const empty = { start: at, end: at };
      return {
        kind: 'box',
        start: from,
        end: to,
        children: blocks.length > 0 ? blocks : [latexParagraph(this.source, empty, empty, 'prose')],
      };
    });
    return {
      kind: 'row',
      start,
      end: end < limit ? this.past(RULES, this.past(ROW_END, end)) : limit,
      children,
    };
  }

  private argument(start: number, limit: number): Span | undefined {
    const end = groupEnd(this.source, start, limit);
    return end === undefined ? undefined : { start, end };
  }

  private heading(start: number, limit: number): LatexParagraph | undefined {
    const [opening, isEntry, name = ''] = matchAt(HEADING, this.source, start) ?? [];
    const first = opening ? this.argument(start + opening.length, limit) : undefined;
    const title = first && isEntry ? this.argument(first.end + 2, limit) : first;
    if (!title) return undefined;
    const anchor = matchAt(LABEL, this.source, title.end + 1)?.[1];
    const level = Math.max(SECTIONS.indexOf(name) + 1 - this.top, 1);
    return latexParagraph(this.source, { start, end: this.past(LABEL, title.end + 1) }, title, 'prose', {
      level,
      anchor,
    });
  }

  private command(start: number, limit: number): LatexParagraph | undefined {
    const from = this.past(COMMAND, start);
    const inner = from > start ? this.argument(from, limit) : undefined;
    return inner && latexParagraph(this.source, { start, end: inner.end + 1 }, inner, 'prose');
  }

  private paragraphEnd(from: number, start: number, limit: number): number {
    for (const { text, start: at, groups } of tokens(this.source, from, limit)) {
      const name = /^\\begin\{(.*)\}$/.exec(text)?.[1];
      // A heading ends the paragraph even in a group, which the user may have opened round a chapter.
      const isHeading = SECTIONS.includes(text.slice(1)) || text === '\\entry';
      const opens = name === undefined ? OPENS_BLOCK.test(text) || text.startsWith('\n') : isStructured(name);
      if (at > start && opens && (groups <= 0 || isHeading)) return at;
    }
    return limit;
  }

  private paragraph(start: number, limit: number): LatexParagraph {
    const item = this.past(ITEM, start);
    const from = this.past(MARK, item);
    const text = this.source.slice(start, this.paragraphEnd(from, start, limit)).trimEnd();
    // The line end belongs to a comment, which would otherwise swallow the words that follow it.
    const endsInComment = /(?:^|[^\\])(?:\\\\)*%.*$/.test(text.slice(text.lastIndexOf('\n') + 1));
    const end = Math.min(start + text.length + (endsInComment ? 1 : 0), limit);
    const inner = { start: Math.min(from, end), end };
    return latexParagraph(this.source, { start, end }, inner, 'prose', { marked: from > item });
  }
}

export function parse(source: string): Document {
  const opening = /^[ \t]*\\begin\{document\}\s*/m.exec(source);
  const end = source.lastIndexOf('\\end{document}');
  if (!opening || end < opening.index) throw damaged(`it has no \\${opening ? 'end' : 'begin'}{document}`);
  const start = opening.index + opening[0].length;
  const blocks = partBlocks(new Parser(source).blocks(start, end), source, end);
  return { source, body: { start, end }, blocks };
}
