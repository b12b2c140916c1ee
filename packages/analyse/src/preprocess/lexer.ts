import type { Report } from '@george/model';
import { type Comment, type Directive, type Lexeme, makeToken, type Token, withNotes } from './tokens.ts';

const NUMBER = /\.?\d(?:[eEpP][+-]|'\w|[\w.])*/y;
const QUOTED = /"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'/y;
const RAW_OPENER = /"([^\s()\\]{0,16})\(/y;
const HEADER_NAME = /<[^>\n]*>/y;
const PUNCTUATION = /\.\.\.|<=>|<<=|->\*?|::|##|&&|\|\||<<|\+\+|--|[-+*/%&|^!=<>]=|[\s\S]/y;
const STRING_PREFIX = /^(?:u8|[uUL])?R?$/;
const RULER_LINE = /^\/{4,}\s*$/;

/** Cuts text, whose line ends are `\n`, into tokens, comments and directives. */
export function lex(text: string, file: string, report: Report): Lexeme[] {
  return new Lexer(text, file, report).run();
}

function isWordCharacter(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || code === 95 || isDigit(code) || code === 36 || code > 160;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Brackets, commas and semicolons: most punctuation, and never the start of a longer token. */
function standsAlone(code: number): boolean {
  return code === 40 || code === 41 || code === 44 || code === 59 || code === 123 || code === 125;
}

/** Line comments form one comment while they keep their opener. A ruler goes with any opener. */
function openerOf(line: string): string | undefined {
  return RULER_LINE.test(line) ? undefined : /^\/\/(?:[/!]<?)?/.exec(line)?.[0];
}

class Lexer {
  line = 1;
  column = 1;
  private position = 0;
  private lineStart = 0;
  /** The line on which the last lexeme ended. */
  private lastLine = 0;
  private lineHasCode = false;
  private spaced = false;
  private directive: Directive | undefined;
  /** The last lexeme, if it was a comment. */
  private comment: Comment | undefined;
  /** The comments since the last token, on the later lines of a directive. */
  private notes: Comment[] | undefined;
  private opener: string | undefined;
  private readonly lexemes: Lexeme[] = [];

  constructor(
    private readonly text: string,
    readonly file: string,
    private readonly report: Report,
  ) {}

  run(): Lexeme[] {
    const { text } = this;
    while (this.position < text.length) {
      const code = text.charCodeAt(this.position);
      if (code === 10) this.endLine();
      else if (code <= 32 || code === 160) this.skipSpace();
      else if (code !== 92 || !this.splice()) this.readLexeme(code);
    }
    return this.lexemes;
  }

  private skipSpace(): void {
    this.position++;
    this.spaced = true;
  }

  private endLine(): void {
    if (this.directive) this.directive.endLine = this.line;
    this.directive = undefined;
    this.notes = undefined;
    this.lineHasCode = false;
    this.skipSpace();
    this.line++;
    this.lineStart = this.position;
  }

  private splice(): boolean {
    let end = this.position + 1;
    while (this.text[end] === ' ' || this.text[end] === '\t') end++;
    if (this.text[end] !== '\n') return false;
    this.takeLines(end + 1);
    return true;
  }

  private readLexeme(code: number): void {
    this.column = this.position - this.lineStart + 1;
    const previous = this.comment;
    if (previous) {
      previous.endsLine = this.line > previous.endLine;
      previous.blankAfter = this.line > previous.endLine + 1;
    }
    const next = this.text.charCodeAt(this.position + 1);
    if (code === 47 && next === 47) this.readLineComment();
    else if (code === 47 && next === 42) this.readBlockComment();
    else {
      if (code === 35 && !this.lineHasCode) this.startDirective();
      else this.add(this.readToken(code, next));
      this.comment = undefined;
      this.lineHasCode = true;
      this.spaced = false;
    }
    this.lastLine = this.line;
  }

  private startDirective(): void {
    const { file, line, column } = this;
    this.position++;
    this.directive = {
      kind: 'directive',
      name: '',
      file,
      line,
      column,
      endLine: line,
      tokens: [],
      comment: undefined,
    };
    this.lexemes.push(this.directive);
  }

  private add(token: Token): void {
    const { directive } = this;
    if (!directive) this.lexemes.push(token);
    else if (!directive.name) directive.name = token.text;
    else {
      directive.tokens.push(withNotes(token, this.notes));
      this.notes = undefined;
      directive.comment = undefined;
    }
  }

  private readToken(code: number, next: number): Token {
    if (isDigit(code) || (code === 46 && isDigit(next))) return this.token('number', this.endOf(NUMBER));
    if (isWordCharacter(code)) return this.readWord();
    if (standsAlone(code)) return this.token('punctuation', this.position + 1);
    const isHeaderName = code === 60 && this.directive?.name.startsWith('include');
    const end = code === 34 || code === 39 ? this.endOf(QUOTED) : isHeaderName ? this.endOf(HEADER_NAME) : 0;
    return end ? this.token('string', end) : this.token('punctuation', this.endOf(PUNCTUATION));
  }

  private readWord(): Token {
    const { text, position } = this;
    let end = position + 1;
    while (isWordCharacter(text.charCodeAt(end))) end++;
    const next = text.charCodeAt(end);
    if ((next === 34 || next === 39) && STRING_PREFIX.test(text.slice(position, end))) {
      const stringEnd = text[end - 1] === 'R' ? this.endOfRawString(end) : this.endOf(QUOTED, end);
      if (stringEnd) return this.token('string', stringEnd);
    }
    return this.token('word', end);
  }

  private endOfRawString(quote: number): number {
    const body = this.endOf(RAW_OPENER, quote);
    if (!body) return 0;
    const closer = `)${this.text.slice(quote + 1, body - 1)}"`;
    const end = this.text.indexOf(closer, body);
    return end < 0 ? 0 : end + closer.length;
  }

  /** Where a match that starts here ends, or 0. */
  private endOf(pattern: RegExp, start = this.position): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private token(kind: Token['kind'], end: number): Token {
    const token = makeToken(kind, this.text.slice(this.position, end), this, this.spaced);
    if (kind === 'string') this.takeLines(end);
    else this.position = end;
    return token;
  }

  /** Moves on over text that may hold line ends, and returns it. */
  private takeLines(end: number): string {
    const taken = this.text.slice(this.position, end);
    for (let at = taken.indexOf('\n'); at >= 0; at = taken.indexOf('\n', at + 1)) {
      this.line++;
      this.lineStart = this.position + at + 1;
    }
    this.position = end;
    return taken;
  }

  private readBlockComment(): void {
    const close = this.text.indexOf('*/', this.position + 2);
    if (close >= 0) {
      this.addComment(close + 2);
      return;
    }
    const { file, line, column } = this;
    const message = 'this comment is never closed, so the rest of the file is not read';
    this.report({ level: 'warning', code: 'unterminated-comment', message, file, line, column });
    this.position = this.text.length;
  }

  private readLineComment(): void {
    const { text, comment: run } = this;
    let end = text.indexOf('\n', this.position);
    while (end > 0 && text[end - 1] === '\\') end = text.indexOf('\n', end + 1);
    if (end < 0) end = text.length;
    const opener = openerOf(text.slice(this.position, end));
    if (run && this.continues(run, opener)) {
      run.text += `\n${this.takeLines(end)}`;
      run.endLine = this.line;
      run.blankAfter = true;
      this.opener ??= opener;
    } else {
      this.addComment(end);
      this.opener = opener;
    }
  }

  private continues(run: Comment, opener: string | undefined): boolean {
    if (run.text[1] !== '/' || run.endLine !== this.line - 1) return false;
    const aligned = this.column >= run.column;
    if (this.opener?.endsWith('<')) return opener === this.opener || (aligned && opener !== undefined);
    if (!run.startsLine) return opener === this.opener && (aligned || this.column > 16);
    return opener === undefined || this.opener === undefined || opener === this.opener;
  }

  private addComment(end: number): void {
    const { file, line, column, lastLine } = this;
    const isNote = this.directive !== undefined && line > this.directive.line;
    const text = this.takeLines(end);
    this.comment = {
      kind: 'comment',
      text,
      file,
      line,
      column,
      endLine: this.line,
      startsLine: !this.lineHasCode || (isNote && line > lastLine),
      endsLine: true,
      blankBefore: line > lastLine + 1,
      blankAfter: true,
    };
    this.spaced = true;
    if (isNote) {
      this.notes ??= [];
      this.notes.push(this.comment);
    }
    if (this.directive) this.directive.comment ??= this.comment;
    else this.lexemes.push(this.comment);
  }
}
