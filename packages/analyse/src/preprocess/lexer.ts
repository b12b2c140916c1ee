import type { Report } from '@george/model';
import { LIMITS } from '../limits.ts';
import { opensConditional } from './guards.ts';
import { Scanner } from './scanner.ts';
import { bracketStep, type Comment, type Directive, type Lexeme, Token, withNotes } from './tokens.ts';

const RULER_LINE = /\/{4,}[^\S\n]*(?:\n|$)/y;

/** Cuts text, whose line ends are `\n`, into tokens, comments and directives. */
export function lex(text: string, file: string, report: Report): Lexeme[] {
  const lexer = new Lexer(text, file, report);
  lexer.read();
  return lexer.lexemes;
}

/** Line comments form one comment while they keep their opener. A ruler goes with any opener. */
function openerAt(text: string, start: number): string | undefined {
  const third = text.charAt(start + 2);
  if (third !== '/' && third !== '!') return '//';
  const fourth = text.charAt(start + 3);
  if (third === '!') return fourth === '<' ? '//!<' : '//!';
  if (fourth !== '/') return fourth === '<' ? '///<' : '///';
  RULER_LINE.lastIndex = start;
  return RULER_LINE.test(text) ? undefined : '///';
}

export class Lexer {
  readonly lexemes: Lexeme[] = [];
  line = 1;
  column = 1;
  /** The first line on which brackets or conditionals are nested beyond the limit. */
  tooDeep = 0;
  private readonly scanner: Scanner;
  private keepsCode = true;
  private brackets = 0;
  /** How many of the open braces are not those of a namespace or `extern "C"`. */
  private enclosing = 0;
  private opensScope: 'namespace' | 'linkage' | undefined;
  private readonly scopes: Lexer['opensScope'][] = [];
  private conditionals = 0;
  private nextKnown = 0;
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
  private isLineComment = false;
  private keepsComment = true;
  private opener: string | undefined;

  /** The `known` directives are those of an earlier reading, and come out again in place of new ones. */
  constructor(
    private readonly text: string,
    readonly file: string,
    private readonly report: Report,
    private readonly known?: readonly Directive[],
  ) {
    this.scanner = new Scanner(text);
  }

  /** Reads on until there are that many lexemes, or to the end. */
  read(count = this.text.length + 1): void {
    const { text, lexemes } = this;
    while (this.position < text.length) {
      const code = text.charCodeAt(this.position);
      if (code === 10) {
        this.endLine();
        if (lexemes.length >= count) return;
      } else if (code <= 32 || code === 160) {
        this.position++;
        this.spaced = true;
      } else if (code !== 92 || !this.splice()) this.readLexeme(code);
    }
    this.endDirective();
  }

  /** Reads the rest for its directives alone, which is several times quicker. */
  skim(): void {
    this.keepsCode = false;
    this.read();
  }

  private endLine(): void {
    if (this.directive) this.endDirective();
    this.lineHasCode = false;
    this.spaced = true;
    this.line++;
    this.lineStart = ++this.position;
  }

  private endDirective(): void {
    const { directive } = this;
    if (!directive) return;
    directive.endLine = this.line;
    directive.end = this.position;
    // A copy has no spare room, and directives are kept to the end.
    directive.tokens = directive.tokens.slice();
    if (opensConditional(directive) && ++this.conditionals > LIMITS.nesting) this.tooDeep ||= directive.line;
    if (directive.name === 'endif' && this.conditionals > 0) this.conditionals--;
    this.directive = undefined;
    this.notes = undefined;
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
    const next = code === 47 ? this.scanner.codeAt(this.position + 1) : 0;
    if (next === 47) this.readLineComment();
    else if (next === 42) this.readBlockComment();
    else {
      if (code === 35 && !this.lineHasCode) this.startDirective();
      else this.readToken(code);
      this.comment = undefined;
      this.lineHasCode = true;
      this.spaced = false;
    }
    this.lastLine = this.line;
  }

  private startDirective(): void {
    const { file, line, column } = this;
    const known = this.known?.[this.nextKnown++];
    if (known && known.endLine === line && !known.comment) {
      this.lexemes.push(known);
      this.position = known.end;
      return;
    }
    this.position++;
    this.directive = {
      kind: 'directive',
      name: '',
      file,
      line,
      column,
      endLine: line,
      end: 0,
      enclosure: this.enclosing > 0 ? 'body' : this.scopes.includes('namespace') ? 'namespace' : undefined,
      tokens: [],
      comment: undefined,
    };
    this.lexemes.push(known ?? this.directive);
  }

  private readToken(code: number): void {
    const { scanner, directive, position } = this;
    const end = scanner.scan(position, code === 60 && directive?.name.startsWith('include') === true);
    const { kind } = scanner;
    if (directive || this.keepsCode) {
      const token = new Token(kind, scanner.spelling(position, end), this, this.spaced);
      if (directive) this.addToDirective(directive, token);
      else this.lexemes.push(token);
    }
    if (!directive) this.followNesting(kind, code, end);
    if (kind === 'string') this.takeLines(end);
    else this.position = end;
  }

  private followNesting(kind: Token['kind'], code: number, end: number): void {
    if (kind === 'word') {
      if (end - this.position === 9 && this.text.startsWith('namespace', this.position))
        this.opensScope = 'namespace';
    } else if (kind === 'string') this.opensScope ??= 'linkage';
    else if (kind === 'punctuation') {
      if (code === 123 && (this.enclosing > 0 || !this.opensScope)) this.enclosing++;
      else if (code === 123) this.scopes.push(this.opensScope);
      else if (code === 125 && this.enclosing > 0) this.enclosing--;
      else if (code === 125) this.scopes.pop();
      if (code === 123 || code === 125 || code === 59) this.opensScope = undefined;
      this.brackets = Math.max(0, this.brackets + bracketStep(code));
      if (this.brackets > LIMITS.nesting) this.tooDeep ||= this.line;
    }
  }

  private addToDirective(directive: Directive, token: Token): void {
    if (!directive.name) directive.name = token.text;
    else {
      directive.tokens.push(withNotes(token, this.notes));
      this.notes = undefined;
      directive.comment = undefined;
    }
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
    const opener = openerAt(text, this.position);
    if (run && this.continues(run, opener)) {
      const line = this.takeLines(end);
      if (this.keepsComment) run.text += `\n${line}`;
      run.endLine = this.line;
      run.blankAfter = true;
      this.opener ??= opener;
    } else {
      this.addComment(end);
      this.opener = opener;
    }
  }

  private continues(run: Comment, opener: string | undefined): boolean {
    if (!this.isLineComment || run.endLine !== this.line - 1) return false;
    const aligned = this.column >= run.column;
    if (this.opener?.endsWith('<')) return opener === this.opener || (aligned && opener !== undefined);
    if (!run.startsLine) return opener === this.opener && (aligned || this.column > 16);
    return opener === undefined || this.opener === undefined || opener === this.opener;
  }

  private addComment(end: number): void {
    const { file, line, column, lastLine } = this;
    const isNote = this.directive !== undefined && line > this.directive.line;
    const text = this.takeLines(end);
    this.isLineComment = text[1] === '/';
    this.keepsComment = this.keepsCode || this.directive !== undefined;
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
      facts: 0,
    };
    this.spaced = true;
    if (isNote) {
      this.notes ??= [];
      this.notes.push(this.comment);
    }
    if (this.directive) this.directive.comment ??= this.comment;
    else if (this.keepsCode) this.lexemes.push(this.comment);
  }
}
