// The body of a doctext comment: sections of text, with commands in column 1.
import {
  type Block,
  code,
  type DefinitionItem,
  type Inline,
  inlineText,
  list,
  type Part,
  paragraph,
  part,
} from '@george/model';
import { keywordAt } from '../labels/mask.ts';
import { teamRubric } from '../labels/rubrics.ts';
import { append, codeText, dedent, indentOf, isBlank } from '../lines.ts';
import { Atoms, DEEPEST_NESTING, type Prose } from '../prose/atoms.ts';
import { readBlocks } from '../prose/blocks.ts';
import { readHanging } from '../prose/hanging.ts';
import { readInline } from '../prose/inline.ts';
import type { Line } from './comments.ts';
import { maskQuotes, unescaped } from './inline.ts';
import { namesIn, splitItem, type TypedItem, valueRows, verbatimText } from './items.ts';

export interface BodyOptions {
  keywords?: ReadonlyMap<string, string>;
  quoteFormat?: boolean;
  warn(line: number, code: string, message: string): void;
}

const ITEM = /^([+.-])(I?)(?: |$)/;
const COMMAND = /^(?:[.$]|[+-]I?(?: |$))/;
/** PETSc often lets the text follow these titles on their line. */
const RUN_IN_TITLE = /^ *(Level|(?:Developers? |Fortran )?Notes?): +(\S.*)(?<!:)$/;

/** A numbered list or a quotation that is still open. */
interface Container {
  kind: 'list' | 'quote';
  items: Block[][];
}

/** The sections in their order. Text before the first title is the part `description`. */
export function readBody(lines: readonly Line[], options: BodyOptions): Part[] {
  return new BodyReader(lines, options).read();
}

export function readSummary({ text, number }: Line, options: BodyOptions): Inline[] {
  return new BodyReader([{ text, number }], options).inline(text);
}

class BodyReader {
  private readonly prose: Prose;
  private readonly parts: Part[] = [];
  private readonly open: Container[] = [];
  private current: Part | undefined;
  private inCaption = false;
  private at = 0;

  /** Each gets the rest of its line. As in the original, `.s` and `.k` go by their first letter. */
  private readonly commands: [RegExp, (rest: string) => void][] = [
    [/^\.vb\b/, (rest) => this.verbatim(rest)],
    [/^\.n(?: |$)/, (rest) => this.text(rest)],
    [/^\.s(?:ee also|\w*) ?:?/, (rest) => this.startWith('seeAlso', 'See Also', rest)],
    [/^\.k\w*:?/, (rest) => this.startWith('keywords', 'Keywords', rest)],
    [/^\.Eb\b/, (rest) => this.enter({ kind: 'list', items: [] }, rest)],
    [/^\.i(?: |$)/, (rest) => this.nextItem(rest)],
    [/^\.Bqs\b/, (rest) => this.enter({ kind: 'quote', items: [] }, rest)],
    [/^\.(?:Ee|Bqe)\b/, (rest) => this.leave(rest)],
    [/^\.p +(?=\S)/, (url) => this.add([paragraph({ type: 'image', url, alt: url })])],
    [/^\.cb\b/, (rest) => this.caption(true, rest)],
    [/^\.ce\b/, (rest) => this.caption(false, rest)],
  ];

  constructor(
    private readonly lines: readonly Line[],
    private readonly options: BodyOptions,
  ) {
    this.prose = { atoms: new Atoms(), onLabel() {}, isLiteral: options.quoteFormat };
  }

  read(): Part[] {
    while (this.at < this.lines.length) {
      const line = this.line();
      if (isBlank(line)) this.at++;
      else if (ITEM.test(line)) this.items();
      else if (line.startsWith('$')) this.keptLines();
      else if (!this.title(line)) this.command(line);
    }
    this.closeAll();
    return this.parts.map((own) => (own.name === 'seeAlso' ? withNames(own) : own));
  }

  inline(typed: string): Inline[] {
    return readInline(this.masked([typed]).join('\n'), this.prose);
  }

  private line(index = this.at): string {
    return this.lines[index]?.text ?? '';
  }

  private warn(code: string, message: string, index = this.at - 1): void {
    this.options.warn((this.lines[index] ?? this.lines[0])?.number ?? 1, code, message);
  }

  private take(belongs: (line: string) => boolean): string[] {
    const taken: string[] = [];
    while (this.at < this.lines.length && belongs(this.line())) taken.push(this.line(this.at++));
    return taken;
  }

  private masked(lines: readonly string[]): string[] {
    const onOpenQuote = (): void => this.warn('open-quote', 'a quote is never closed, and is kept as text');
    const { quoteFormat } = this.options;
    return maskQuotes(lines.join('\n'), this.prose.atoms, { quoteFormat, onOpenQuote }).split('\n');
  }

  private add(blocks: Block[]): void {
    if (blocks.length === 0) return;
    const container = this.open.at(-1);
    if (container?.items.length === 0) container.items.push([]);
    this.current ??=
      this.parts.find(({ name }) => name === 'description') ?? this.newPart('description', 'Description');
    append(container?.items.at(-1) ?? this.current.children, blocks);
  }

  private newPart(name: string, title: string, children: Block[] = []): Part {
    const created = part(name, title, children);
    this.parts.push(created);
    return created;
  }

  private startWith(name: string, title: string, rest: string): void {
    this.closeAll();
    const isRepeat = this.current?.name === name;
    if (!isRepeat) this.current = this.newPart(name, title);
    this.text(rest);
  }

  private isTitle(line: string): boolean {
    if (keywordAt(line, this.options.keywords)) return true;
    return !line.startsWith('.') && (/[^\\\s] *:$/.test(line.slice(-80)) || RUN_IN_TITLE.test(line));
  }

  private title(line: string): boolean {
    if (!this.isTitle(line)) return false;
    this.at++;
    const { keywords } = this.options;
    const keyword = keywordAt(line, keywords);
    const [, typed = line.slice(0, -1), rest = ''] = RUN_IN_TITLE.exec(line) ?? [];
    const title = inlineText(this.inline(typed));
    const { key = title.toLowerCase() } = keyword?.rubric ?? teamRubric(title, keywords) ?? {};
    if (keyword) this.startWith(key, keyword.rubric.title, keyword.rest);
    else if (key === 'synopsis') this.synopsis();
    // What follows it still belongs to the section that it interrupted.
    else if (key === 'level' && rest) this.newPart(key, title, [paragraph(...this.inline(rest))]);
    else this.startWith(key === 'see also' ? 'seeAlso' : key, title, rest);
    return true;
  }

  private synopsis(): void {
    this.closeAll();
    this.take(isBlank);
    const isVerbatim = this.line().startsWith('.vb');
    const lines = isVerbatim
      ? this.verbatimLines(this.line(this.at++).slice(3))
      : this.take((line) => !isBlank(line) && !/^(?:\.\w|[+.] )/.test(line));
    const value = codeText(lines.map((line) => line.replace(/^\$/, ' ')));
    if (value) this.newPart('synopsis', 'Synopsis', [code(unescaped(value), 'c')]);
    this.current = undefined;
  }

  private command(line: string): void {
    this.at++;
    for (const [pattern, run] of line.startsWith('.') ? this.commands : []) {
      const source = pattern.exec(line)?.[0];
      if (source === undefined) continue;
      run(line.slice(source.length).trim());
      return;
    }
    const name = /^\.[A-Za-z]\w*/.exec(line)?.[0];
    if (name) {
      const reason = name.startsWith('.f')
        ? 'runs an output template, which george does not have'
        : 'is no command here';
      if (name !== '.N') this.warn('unknown-command', `${name} ${reason}; the line is kept as text`);
    }
    this.text(line);
  }

  /** A paragraph that starts with `first`. `.n` breaks a line in it. */
  private text(first: string): void {
    const isBreak = (line: string): boolean => /^\.n(?: |$)/.test(line);
    const rest = this.take(
      (line) => isBreak(line) || !(isBlank(line) || COMMAND.test(line) || this.isTitle(line)),
    );
    const typed = isBlank(first) ? rest : [first, ...rest];
    if (typed.length === 0) return;
    const margin = indentOf(typed[0] ?? '');
    const lineEnd = this.prose.atoms.inline('', { type: 'break' });
    const isNames = this.current?.name === 'seeAlso';
    const lines = this.masked(
      typed.map((line) => line.slice(isNames ? indentOf(line) : Math.min(margin, indentOf(line)))),
    );
    const broken = lines.map((line, index) =>
      isBreak(typed[index] ?? '') && isBreak(line) ? lineEnd + line.slice(3) : line,
    );
    const blocks = readBlocks(broken, this.prose);
    this.add(
      blocks.map((block) =>
        this.inCaption && block.type === 'paragraph' ? { ...block, role: 'caption' } : block,
      ),
    );
  }

  private verbatimLines(first: string): string[] {
    const start = this.at - 1;
    const lines = this.take((line) => !/^\.ve\b/.test(line));
    if (this.at === this.lines.length)
      this.warn('unclosed-command', 'no .ve follows, so the block runs to the end of the comment', start);
    const last = this.line(this.at).slice(3);
    this.at = Math.min(this.at + 1, this.lines.length);
    return [first, ...lines, last];
  }

  private verbatim(first: string): void {
    const value = verbatimText(this.verbatimLines(first), this.options.quoteFormat);
    this.add(value ? [code(value)] : []);
  }

  private keptLines(): void {
    const lines = this.take((line) => line.startsWith('$')).map((line) => ` ${line.slice(1)}`);
    const rows = valueRows(lines);
    const value = verbatimText(lines, this.options.quoteFormat);
    if (rows) this.add([{ type: 'definitionList', children: rows.map((row) => this.item(row)) }]);
    else this.add(value ? [code(unescaped(value))] : []);
  }

  private item({ term, lines }: TypedItem, isIndexed = false): DefinitionItem {
    const shown = this.inline(term);
    const marks = isIndexed ? inlineText(shown).split(/ *, */) : [];
    const [first = '', ...rest] = lines;
    return {
      type: 'definitionItem',
      term: [...shown, ...marks.map((word): Inline => ({ type: 'indexTerm', term: word }))],
      children: readHanging(this.masked([first, ...dedent(rest)]), this.prose),
    };
  }

  private items(): void {
    const start = this.at;
    const opens = this.line().startsWith('+');
    const indexesAll = this.line().startsWith('+I');
    const children: DefinitionItem[] = [];
    let last = '';
    for (let match = ITEM.exec(this.line()); match && last !== '-'; match = ITEM.exec(this.line())) {
      const item = splitItem(this.line(this.at++).slice(match[0].length));
      append(
        item.lines,
        this.take((line) => !isBlank(line) && !COMMAND.test(line) && !/^ *Level: \w+$/.test(line)),
      );
      children.push(this.item(item, indexesAll || match[2] === 'I'));
      last = match[1] ?? '';
      this.addToItem(children.at(-1), opens && last !== '-');
    }
    if (opens && last !== '-') this.warn('unclosed-list', 'this list has no last item, marked with -', start);
    const isBullets = children.every(({ term }) => /^[*•]?$/.test(inlineText(term)));
    this.add([
      isBullets ? list(children.map((item) => item.children)) : { type: 'definitionList', children },
    ]);
  }

  /** Verbatim text and blank lines between the items of an open list do not end it. */
  private addToItem(item: DefinitionItem | undefined, isOpen: boolean): void {
    while (isOpen && this.at < this.lines.length) {
      const line = this.line();
      let lines: string[];
      if (/^\.vb\b/.test(line)) lines = this.verbatimLines(this.line(this.at++).slice(3));
      else if (line.startsWith('$'))
        lines = this.take((own) => own.startsWith('$')).map((own) => own.slice(1));
      else if (isBlank(line)) lines = this.take(isBlank);
      else return;
      const value = verbatimText(lines, this.options.quoteFormat);
      if (value) item?.children.push(code(value));
    }
  }

  private enter(container: Container, rest: string): void {
    if (this.open.length < DEEPEST_NESTING) this.open.push(container);
    this.text(rest);
  }

  private nextItem(rest: string): void {
    if (this.open.at(-1)?.kind !== 'list') this.enter({ kind: 'list', items: [] }, '');
    this.open.at(-1)?.items.push([]);
    this.text(rest);
  }

  private leave(rest: string): void {
    this.close();
    this.text(rest);
  }

  private close(): void {
    const { kind, items = [] } = this.open.pop() ?? {};
    if (items.length > 0)
      this.add([kind === 'list' ? list(items, true) : { type: 'blockquote', children: items.flat() }]);
  }

  private closeAll(): void {
    while (this.open.length > 0) this.close();
  }

  private caption(isOn: boolean, rest: string): void {
    this.inCaption = isOn;
    this.text(rest);
  }
}

function withNames(seeAlso: Part): Part {
  const children = seeAlso.children.map((block) =>
    block.type === 'paragraph' ? { ...block, children: namesIn(block.children) ?? block.children } : block,
  );
  return { ...seeAlso, children };
}
