// The blocks of masked text. The syntax is Markdown's, but the rules for indents are those of comments,
// where text hangs under a command and a list may stand at any depth.
import { type Block, code, definitionList, type Heading, list } from '@george/model';
import { append, codeText, fitted, indentOf, isBlank, trimEndOf } from '../lines.ts';
import { DEEPEST_NESTING, MARKS, type Prose } from './atoms.ts';
import { startsDefinitions, takeDefinitions } from './definitions.ts';
import { readInline, readParagraph } from './inline.ts';
import { interruptsParagraph, markerOf, takeList } from './lists.ts';
import { plainParagraphs, readParagraphs } from './paragraphs.ts';
import { mayBeDrawn, preformattedRuns } from './preformatted.ts';
import { readTable, startsTable } from './tables.ts';

const CODE_INDENT = 4;
const SHORT_LINE = 56;
// `# of bytes` and `# define` are no headings.
const HEADING = /^ *(?:(#{2,6}) +(?=[^\s#])|(#) +(?=[\p{Lu}\p{Lo}\d\x86]))/u;
const UNDERLINE = /^ *(?:={3,}|-{3,})$/;
const RULE = /^ *(?:[-=*_/#]{3,}|(?:[-*_] ){2,}[-*_])$/;
// `> 0` is a comparison.
const QUOTE = /^ *> +[^\s\d=-]/;

export interface Setting {
  /** The first line is the rest of a line that began with a command or marker, so it is prose. */
  runsIn?: boolean;
  depth?: number;
}

export function readBlocks(lines: readonly string[], prose: Prose, setting: Setting = {}): Block[] {
  const masked = lines.join('\n');
  const isProse = (setting.runsIn && lines.length === 1) || (setting.depth ?? 0) > DEEPEST_NESTING;
  const paragraphs = isProse ? [masked] : plainParagraphs(masked, prose, setting.runsIn);
  return paragraphs ? readParagraphs(paragraphs, prose) : new BlockReader(lines, prose, setting).read();
}

export function readHeading(masked: string, depth: number, prose: Prose, label?: string): Heading {
  const labelled = /\{#([\w:.-]+)\}$/.exec(masked);
  const title = masked.slice(0, labelled?.index).trimEnd();
  const bare = trimEndOf(title, '#');
  const children = readInline(bare.endsWith(' ') ? bare : title, prose);
  const heading: Heading = { type: 'heading', depth: Math.min(depth, 6) as Heading['depth'], children };
  const name = label ?? labelled?.[1];
  if (name) prose.onLabel(name, heading);
  return heading;
}

class BlockReader {
  private readonly blocks: Block[] = [];
  private readonly lines: readonly string[];
  private readonly prose: Prose;
  private readonly setting: Setting;
  private at = 0;
  /** The indent of the last paragraph; code is indented from there. */
  private margin = 0;
  /** Preformatted lines that are not yet a block, since more may follow after a blank line. */
  private pending?: { start: number; end: number };

  constructor(lines: readonly string[], prose: Prose, setting: Setting) {
    this.lines = lines;
    this.prose = prose;
    this.setting = setting;
  }

  read(): Block[] {
    if (this.setting.runsIn && !isBlank(this.line(0))) this.paragraph();
    while (this.at < this.lines.length) {
      if (isBlank(this.line())) this.at++;
      else if (
        !(
          this.table() ||
          this.list() ||
          this.definitions() ||
          this.indentedCode() ||
          this.heading() ||
          this.rule() ||
          this.quote()
        )
      )
        this.paragraph();
    }
    this.add([]);
    return fitted(this.blocks);
  }

  private line(index = this.at): string {
    return this.lines[index] ?? '';
  }

  private add(blocks: Block[]): void {
    if (this.pending) {
      const masked = this.lines.slice(this.pending.start, this.pending.end).join('\n');
      this.blocks.push(code(codeText(this.prose.atoms.unmask(masked).split('\n'))));
      this.pending = undefined;
    }
    append(this.blocks, blocks);
  }

  private addPreformatted(start: number, end: number): void {
    this.pending = { start: this.pending?.start ?? start, end };
  }

  private take(belongs: (line: string) => boolean): string[] {
    const start = this.at;
    while (this.at < this.lines.length && belongs(this.line())) this.at++;
    return this.lines.slice(start, this.at);
  }

  private nested(lines: string[], runsIn: boolean): Block[] {
    return readBlocks(lines, this.prose, { runsIn, depth: (this.setting.depth ?? 0) + 1 });
  }

  private table(): boolean {
    if (!startsTable(this.lines, this.at)) return false;
    this.add([
      readTable(
        this.take((line) => line.includes('|')),
        this.prose,
      ),
    ]);
    return true;
  }

  private list(): boolean {
    const marker = markerOf(this.line());
    if (!marker) return false;
    const { items, ordered, start, end } = takeList(this.lines, this.at, marker);
    const node = list(
      items.map((item) => this.item(item)),
      ordered,
    );
    this.add([start === 1 ? node : { ...node, start }]);
    this.at = end;
    return true;
  }

  private definitions(): boolean {
    if (!startsDefinitions(this.lines, this.at)) return false;
    const { rows, end } = takeDefinitions(this.lines, this.at);
    this.add([
      definitionList(rows.map(({ term, lines }) => [readInline(term, this.prose), this.nested(lines, true)])),
    ]);
    this.at = end;
    return true;
  }

  /** A name alone on an item's first line is the title of the sentence under it. */
  private item([first = '', ...rest]: string[]): Block[] {
    const isTitle = !first.includes(' ') && /^[A-Z][a-z]* /.test(rest[0] ?? '');
    return this.nested([isTitle ? first + this.lineBreak() : first, ...rest], true);
  }

  private lineBreak(): string {
    return this.prose.atoms.inline('', { type: 'break' });
  }

  private indentedCode(): boolean {
    const start = this.at;
    const isCode = (line: string): boolean =>
      indentOf(line) >= this.margin + CODE_INDENT && !line.includes(MARKS.block);
    if (!isCode(this.line())) return false;
    this.take((line) => isBlank(line) || isCode(line));
    this.addPreformatted(start, this.at);
    return true;
  }

  private heading(): boolean {
    const line = this.line();
    if (line.includes(MARKS.block)) return false;
    const hashes = HEADING.exec(line);
    const underline = this.line(this.at + 1);
    if (hashes) this.add([readHeading(line.slice(hashes[0].length), (hashes[1] ?? '#').length, this.prose)]);
    else if (UNDERLINE.test(underline) && /\p{L}|\x86/u.test(line) && !/\S {3}|\|/.test(line)) {
      this.add([readHeading(line, underline.includes('=') ? 1 : 2, this.prose)]);
    } else return false;
    this.at += hashes ? 1 : 2;
    return true;
  }

  private rule(): boolean {
    // The top of a drawing is no rule.
    if (!RULE.test(this.line()) || /^ *[|/\\]/.test(this.line(this.at + 1))) return false;
    const isTitleFrame = UNDERLINE.test(this.line(this.at + 2)) && !isBlank(this.line(this.at + 1));
    this.add(isTitleFrame ? [] : [{ type: 'thematicBreak' }]);
    this.at++;
    return true;
  }

  private quote(): boolean {
    if (!QUOTE.test(this.line())) return false;
    const lines = this.take((line) => !isBlank(line)).map((line) => line.replace(/^ *> ?/, ''));
    this.add([{ type: 'blockquote', children: this.nested(lines, false) }]);
    return true;
  }

  private paragraph(): void {
    const start = this.at++;
    this.take((line) => !isBlank(line) && !this.interrupts(line));
    const lines = this.lines.slice(start, this.at);
    if (!mayBeDrawn(this.prose.atoms.unmask(`\n${lines.join('\n')}`))) {
      this.addProse(lines);
      return;
    }
    const runsIn = start === 0 && this.setting.runsIn;
    const shown = lines.map((line, index) => {
      if (index === 0 && runsIn) return undefined;
      return line.includes(MARKS.block) || line.includes(MARKS.tag)
        ? undefined
        : this.prose.atoms.unmask(line);
    });
    let done = 0;
    for (const run of preformattedRuns(shown, this.margin, (index) => lines[index]?.endsWith(':') === true)) {
      this.addProse(lines.slice(done, run.start));
      this.addPreformatted(start + run.start, start + run.end);
      done = run.end;
    }
    this.addProse(lines.slice(done));
  }

  private interrupts(line: string): boolean {
    return (
      interruptsParagraph(this.lines, this.at, this.setting.depth !== undefined) ||
      startsTable(this.lines, this.at) ||
      (this.line(this.at - 1).endsWith(':') && startsDefinitions(this.lines, this.at)) ||
      HEADING.exec(line)?.[1] !== undefined
    );
  }

  private addProse(lines: string[]): void {
    const [first] = lines;
    if (first === undefined) return;
    if (!first.includes(MARKS.block)) this.margin = Math.min(indentOf(first), indentOf(lines.at(-1) ?? ''));
    this.add(readParagraph(this.withKeptLineEnds(lines).join('\n'), this.prose));
  }

  /** Short lines that are set in under a colon are a list without markers. */
  private withKeptLineEnds(lines: string[]): string[] {
    const lead = lines.findIndex(
      (line, index) => line.endsWith(':') && indentOf(lines[index + 1] ?? '') >= indentOf(line) + 2,
    );
    if (lead < 0) return lines;
    const indent = indentOf(lines[lead + 1] ?? '');
    const after = lines.findIndex((line, index) => index > lead && indentOf(line) < indent);
    const end = after < 0 ? lines.length : after;
    const rows = lines.slice(lead + 1, end);
    if (rows.length < 2 || rows.some((row) => this.prose.atoms.unmask(row).length > SHORT_LINE)) return lines;
    const lineEnd = this.lineBreak();
    return lines.map((line, index) => (index >= lead && index < end ? line + lineEnd : line));
  }
}
