import type { RawComment } from '@george/model';
import { describesFile, hasDottedHeading, isDoctext } from '../comments/classify.ts';
import type { Syntax } from './syntaxes.ts';

const NAMES_SUBJECT =
  /^[ \t*]*[@\\](?:fn|file|class|struct|var|def|typedef|enum|namespace|package|page|mainpage|defgroup|addtogroup)(?:\s|$)/m;
const FOR_MACHINES = /^#!\s*\/|coding[:=]\s*[-\w.]+|-\*-.*-\*-|^\W*(?:shellcheck |pylint:|vim?:|SPDX-)/;
const HERE_DOCUMENT = /(?<!<)<<[-~]?\s?\\?(['"]?)([A-Za-z_]\w*)\1/;
const TRIPLE_QUOTE = /"""|'''/;

interface Found {
  line: number;
  column: number;
  lines: string[];
  /** Whether no code comes before it. */
  isAtTop: boolean;
}

/** Whether a comment, less its delimiters, bears the marks of a convention. */
export function namesOwnSubject(text: string): boolean {
  return hasDottedHeading(text) || NAMES_SUBJECT.test(text) || isDoctext(text);
}

/** The comments that have lines of their own, in a language that has no parser here. */
export function extractComments(source: string, file: string, syntax: Syntax): RawComment[] {
  const comments: RawComment[] = [];
  let hasHeader = false;
  for (const { line, column, lines, isAtTop } of new Extractor(source.split('\n'), syntax).run()) {
    const text = dedent(lines);
    if (text === '') continue;
    const isNamed = namesOwnSubject(text);
    const isHeader: boolean = isAtTop && !hasHeader && !isNamed && describesFile(text);
    hasHeader ||= isHeader;
    comments.push({
      text,
      file,
      line,
      column,
      placement: 'free',
      marked: isNamed || isHeader,
      stripped: true,
    });
  }
  return comments;
}

function dedent(lines: readonly string[]): string {
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const common = indents.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  return lines
    .map((line) => line.slice(common).trimEnd())
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd();
}

class Extractor {
  private readonly found: Found[] = [];
  private at = 0;
  private isAtTop = true;
  /** The line comments that the next one would continue. */
  private open: Found | undefined;
  /** Where each line last stands, which tells a here-document that ends from a shift. */
  private readonly lastLines = new Map<string, number>();

  constructor(
    private readonly lines: readonly string[],
    private readonly syntax: Syntax,
  ) {
    if (syntax.literals === 'here-documents')
      for (const [at, line] of lines.entries()) this.lastLines.set(line.trim(), at);
  }

  run(): Found[] {
    for (; this.at < this.lines.length; this.at++) {
      const line = this.lines[this.at] as string;
      const delimiters = this.blockAt(line.trimStart());
      const text = delimiters ? undefined : this.uncommented(line);
      if (text !== undefined) this.addLine(line, text);
      else {
        this.open = undefined;
        if (delimiters) this.readBlock(line, ...delimiters);
        else if (line.trim() !== '') this.passCode(line);
      }
    }
    return this.found;
  }

  private blockAt(line: string): [string, string] | undefined {
    const { block, literals } = this.syntax;
    if (block && line.startsWith(block[0])) return block;
    const docstring = literals === 'docstrings' ? /^[rRuU]?("""|''')/.exec(line) : null;
    return docstring ? [docstring[0], docstring[1] as string] : undefined;
  }

  /** Doxygen's users repeat the sign, or add `!` or `>` to it. */
  private uncommented(line: string): string | undefined {
    const { firstColumn, line: signs = [] } = this.syntax;
    if (firstColumn?.test(line) && !/^(?:call|character|common|cont\w+|complex)\b/i.test(line))
      return line.replace(firstColumn, '');
    const rest = line.trimStart();
    const sign = signs.find((candidate) => candidate !== '' && rest.startsWith(candidate));
    if (sign === undefined) return undefined;
    let end = sign.length;
    while (rest[end] === sign.at(-1)) end++;
    return rest.slice(end).replace(/^[!>|](?=\s|$)/, '');
  }

  private addLine(line: string, text: string): void {
    if (this.isAtTop && (FOR_MACHINES.test(line.slice(0, 200)) || (this.at === 0 && line.startsWith('#!'))))
      return;
    if (/^\s*\/\*[@MSEJPDN]/.test(text)) this.open = undefined;
    this.open ??= this.start(line);
    this.open.lines.push(/^\s*([-=*#~_])\1{7,}\s*$/.test(text) ? '' : text);
    if (/^\s*[@MSEJPDN]\*\/\s*$/.test(text)) this.open = undefined;
  }

  private start(line: string): Found {
    const found = { line: this.at + 1, column: line.search(/\S/) + 1, lines: [], isAtTop: this.isAtTop };
    this.found.push(found);
    return found;
  }

  private readBlock(line: string, open: string, close: string): void {
    const found = this.start(line);
    const [first = '', ...rest] = this.linesUpTo(close, line.trimStart().slice(open.length));
    // The first line is indented by the opener, and the others by the code around them.
    found.lines = [first.trim(), ...(rest.length > 0 ? [dedent(rest)] : [])];
    if (rest[0]?.trim() === '') found.lines.splice(1, 0, '');
  }

  /** Moves on to the line that holds the closer. */
  private linesUpTo(close: string, first: string): string[] {
    const lines: string[] = [];
    let line: string | undefined = first;
    for (; line !== undefined && !line.includes(close); line = this.lines[++this.at]) lines.push(line);
    return line === undefined ? lines : [...lines, line.slice(0, line.indexOf(close))];
  }

  private passCode(line: string): void {
    this.isAtTop = false;
    if (this.syntax.literals === 'docstrings') {
      const quote = TRIPLE_QUOTE.exec(line);
      if (quote && !/[#'"]/.test(line.slice(0, quote.index)))
        this.linesUpTo(quote[0], line.slice(quote.index + 3));
      return;
    }
    const end = HERE_DOCUMENT.exec(line)?.[2];
    if (end === undefined || (this.lastLines.get(end) ?? 0) <= this.at) return;
    do this.at++;
    while (this.lines[this.at]?.trim() !== end);
  }
}
