// Cuts a page into blocks. The page is one entry, headed by its NAME line; each marked section is another.

import { damaged } from '../damage.ts';
import type { Block, Document, Paragraph, Span } from '../splitter.ts';
import { type InlineReader, readParagraph, type TextParagraph } from '../text/inline.ts';
import { LineReader, REQUEST } from './inline.ts';

/** Stands for the `.PP` that is left out after a heading, so that such a paragraph can move. */
export const IMPLIED = '\ufdd1';
export const NOTE = '\\fB[george:';

const AFTER_HEADING =
  /^(\.S[HS] (?!"?NAME"?$).*\n(?:\.\\" section .*\n)?)(?!\.(?:[LTIHP]?P|S[HS])\b|\.\\" section |$)/gm;
const SECTION = /^\.\\" section (\S+)/;
const BREAK = /^(?:\.(?:PP|LP|P|HP|sp)\b|\s*$)/;
const OPENS = /^(?:\ufdd1|\.(?:[LTIHP]?P|TQ|sp|S[HS]|R[SE]|nf|EX|TS)\b|\.\\" section |\s*$)/;
const STOCK = /^(?:SYNOPSIS$|DESCRIPTION$|#include )/;
const CLOSES_CODE = /^\.(?:fi|EE)\b/;

interface Line extends Span {
  /** Without its line end, or the sign of an implied break. */
  text: string;
  implied: boolean;
}

class Cutter {
  private readonly source: string;
  /** The same, with the dots of requests replaced. */
  private readonly spelled: string;
  private readonly lines: Line[];
  private at = 0;
  private readonly page: string;
  private section = '';

  constructor(source: string) {
    this.source = source;
    this.spelled = source.replace(/^[.']/gm, REQUEST);
    this.lines = [...source.matchAll(/(\ufdd1?)([^\n]*)\n/g)].map((match) => ({
      text: match[2] as string,
      implied: match[1] !== '',
      start: match.index + (match[1] as string).length,
      end: match.index + match[0].length - 1,
    }));
    const title = /^\.TH +(?:"([^"]*)"|(\S+))/m.exec(source);
    if (!title) throw damaged('it has no .TH line');
    this.page = title[1] ?? title[2] ?? '';
  }

  document(): Document {
    const first = this.lines.findIndex(
      ({ text }) => /^\.(?:S[HS]|[LTI]?P|PP)\b/.test(text) || SECTION.test(text),
    );
    this.at = first < 0 ? this.lines.length : first;
    const body = { start: this.offset, end: this.source.length };
    const blocks: Block[] = [];
    while (this.line) blocks.push(this.block());
    return { source: this.source, body, blocks };
  }

  private get line(): Line | undefined {
    return this.lines[this.at];
  }

  private get offset(): number {
    return this.line ? this.line.start - Number(this.line.implied) : this.source.length;
  }

  private sees(pattern: RegExp, ahead = 0): boolean {
    const line = this.lines[this.at + ahead];
    return line !== undefined && pattern.test(line.text);
  }

  private block(): Block {
    const start = this.offset;
    while (this.sees(BREAK)) this.at++;
    const anchor = SECTION.exec(this.line?.text ?? '')?.[1];
    if (anchor) this.at++;
    while (this.sees(BREAK)) this.at++;
    const marked = this.line?.text.startsWith(NOTE) ?? false;
    if (marked) for (this.at++; this.sees(BREAK); ) this.at++;
    if (this.sees(/^\.R[SE]\b/)) return this.structure(start, this.sees(/^\.RS/) ? '>' : '<');
    if (this.sees(/^\.TS\b/)) return this.table(start);
    if (this.sees(/^\.SH +"?NAME"?\s*$/)) return this.name(start, anchor);
    const heads = this.sees(/^\.S[HS] /);
    const paragraph = heads ? this.title(start) : this.paragraph(start);
    if (marked) return Object.assign(paragraph, { marked });
    if (heads) this.section = paragraph.text;
    if (this.section === 'SEE ALSO' || STOCK.test(paragraph.text)) paragraph.stock = true;
    // An overload has no heading but its declaration.
    return anchor
      ? Object.assign(paragraph, { level: 2, anchor, name: heads ? undefined : this.page })
      : paragraph;
  }

  private structure(start: number, text: string): Block {
    this.at++;
    return { kind: 'generated', text, start, end: this.offset };
  }

  private name(start: number, anchor: string | undefined): Paragraph {
    this.at++;
    const shared = !anchor && /^\.SH DESCRIPTION\n\.\\" section /m.test(this.source);
    const name = shared ? `${this.page} (overloads)` : this.page;
    return Object.assign(this.paragraph(start), { level: 1, anchor, name });
  }

  private title(start: number): TextParagraph {
    const line = this.lines[this.at++] as Line;
    const quoted = /^\.S[HS] "[^"]*"$/.test(line.text) ? 1 : 0;
    const [from, to] = [line.start + 4 + quoted, line.end - quoted];
    return this.readUpToHere(start, { start: from, end: to }, (text) => text.text(from, to, false));
  }

  private readUpToHere(
    start: number,
    inner: Span,
    read: (text: LineReader, reader: InlineReader) => void,
    marked?: boolean,
  ): TextParagraph {
    const site = { source: this.spelled, span: { start, end: this.offset }, inner };
    return readParagraph(site, (reader) => read(new LineReader(this.spelled, reader), reader), { marked });
  }

  /** A tagged paragraph is one with its tag, which names it. */
  private paragraph(start: number): TextParagraph {
    const [tagged, code] = [this.sees(/^\.T[PQ]\b/), this.sees(/^\.(?:nf|EX)\b/)];
    // A heading with its title on the next line, too, opens the paragraph that follows.
    const opened = this.sees(OPENS);
    const label = /^\.IP +(?!\\\(bu|\d+\. )(\S.*)/.exec(this.line?.text ?? '')?.[1];
    if (opened) this.at++;
    const first = this.at;
    const ends = code ? /^\.(?:fi|EE|S[HS])\b/ : OPENS;
    while (this.line && !this.sees(ends) && !(this.line.implied && this.at > first)) this.at++;
    const lines = this.lines.slice(first, this.at);
    if (code && this.sees(CLOSES_CODE)) this.at++;
    const paragraph = this.read(lines, start, (index) => code || (tagged && index === 0), code);
    if (tagged) paragraph.name = /^[^\n,[]*/.exec(paragraph.text)?.[0].trim();
    if (label) paragraph.objects = [...(paragraph.objects ?? []), label];
    return paragraph;
  }

  private read(
    lines: Line[],
    start: number,
    breaks: (index: number) => boolean,
    code = false,
  ): TextParagraph {
    const from = lines[0]?.start ?? this.offset;
    return this.readUpToHere(start, { start: from, end: lines.at(-1)?.end ?? from }, (text, reader) => {
      for (const [index, line] of lines.entries()) {
        text.line(line.start, line.end, code);
        if (index === lines.length - 1) break;
        if (breaks(index)) reader.verbatim(line.end, line.end + 1);
        else reader.space(line.end, line.end + 1);
      }
    });
  }

  /** Each row is a paragraph, named by its first cell. */
  private table(start: number): Block {
    this.at++;
    const inside = this.offset;
    const ended = (): boolean => !this.line || this.sees(/^\.(?:TE|S[HS])\b/);
    while (!ended() && !this.sees(/\.\s*$/)) this.at++;
    const children = ended() ? [] : [this.structure(inside, '|')];
    while (!ended()) children.push(this.sees(/^[_=]$/) ? this.structure(this.offset, '_') : this.row());
    if (this.sees(/^\.TE\b/)) this.at++;
    return { kind: 'table', children, start, end: this.offset, inside };
  }

  private row(): Paragraph {
    const start = this.offset;
    const marked = this.sees(/^T\{$/) && (this.lines[this.at + 1]?.text.startsWith(NOTE) ?? false);
    if (marked) this.at += 3;
    const from = this.offset;
    let inBlock = false;
    do {
      inBlock = this.sees(/T\{$/) || (inBlock && !this.sees(/^T\}/));
      this.at++;
    } while (inBlock && this.line);
    const end = Math.max(from, this.offset - 1);
    const read = (text: LineReader, reader: InlineReader): void => {
      let position = from;
      for (const { 0: sign, index } of this.source.slice(from, end).matchAll(/T\{\n|\nT\}|\n\.br\n|\t/g)) {
        text.text(position, from + index, false);
        position = from + index + sign.length;
        if (sign === '\t') reader.verbatim(from + index, position);
        else if (sign.includes('.br')) reader.escape('\n', from + index, position);
      }
      text.text(position, end, false);
    };
    const row = this.readUpToHere(start, { start: from, end }, read, marked);
    return Object.assign(row, { name: row.text.split('\t')[0], inTable: true });
  }
}

export function parse(source: string): Document {
  const ended = source.endsWith('\n') ? source : `${source}\n`;
  return new Cutter(ended.replace(AFTER_HEADING, `$1${IMPLIED}`)).document();
}
