// The blocks that reStructuredText has and Markdown lacks. They are masked first, while columns still line up.
import { admonition, type Block, code, definitionList, table, tableRow } from '@george/model';
import { codeText, dedent, indentOf, isBlank } from '../lines.ts';
import { DEEPEST_NESTING, type Prose } from '../prose/atoms.ts';
import { readBlocks, readHeading } from '../prose/blocks.ts';
import { readHanging } from '../prose/hanging.ts';
import { readInline } from '../prose/inline.ts';
import { markerOf } from '../prose/lists.ts';
import { maskMarks } from './marks.ts';
import { GRID_RULE, gridEnd, gridRows, SIMPLE_RULE, simpleEnd, simpleRows, type TypedRow } from './tables.ts';

const CODE_DIRECTIVE = /^ *\.\. (?:code-block|code|sourcecode):: *([\w+-]*)$/;
const NOTICE = /^ *\.\. (note|tip|hint|warning|caution|attention|important|danger)::(.*)/;
const UNDERLINE = /^ *([~^"])\1{2,}$/;
const TERM = /^[^\s:]+(?: [^\s:]+){0,2}(?<![.,;])$/;

/** Masked lines, ready for `readBlocks`. */
export function maskRst(lines: readonly string[], prose: Prose, depth = 0): string[] {
  const shaped = depth > DEEPEST_NESTING ? lines : new Shaper(lines, prose, depth).shape();
  return maskMarks(shaped.join('\n'), prose.atoms).split('\n');
}

class Shaper {
  private readonly result: string[] = [];
  private at = 0;

  constructor(
    private readonly lines: readonly string[],
    private readonly prose: Prose,
    private readonly depth: number,
  ) {}

  shape(): string[] {
    while (this.at < this.lines.length) {
      if (this.directive() || this.literal() || this.table() || this.heading() || this.definitions())
        continue;
      this.result.push(this.line().replace(/^( *)#\. /, '$1-# '));
      this.at++;
    }
    return this.result;
  }

  private line(index = this.at): string {
    return this.lines[index] ?? '';
  }

  /** Puts a block in the place of the lines up to `end`. */
  private add(block: Block, end: number, indent = indentOf(this.line())): true {
    const source = this.lines.slice(this.at, end).join('\n');
    this.result.push(' '.repeat(indent) + this.prose.atoms.block(source, block));
    this.at = end;
    return true;
  }

  /** The end of the lines from `start` on that are set in as far as the first, if that is beyond `indent`. */
  private indentedEnd(start: number, indent: number): number {
    let end = start;
    let floor = indent + 1;
    for (let index = start; index < this.lines.length; index++) {
      if (isBlank(this.line(index))) continue;
      if (indentOf(this.line(index)) < floor) break;
      // The rest of a field's line does not show how far the field's text is set in.
      if (end === start && this.at === 0) floor = indentOf(this.line(index));
      end = index + 1;
    }
    return end;
  }

  private masked(lines: readonly string[]): string[] {
    return maskRst(lines, this.prose, this.depth + 1);
  }

  private directive(): boolean {
    const line = this.line();
    if (!line.includes('.. ')) return false;
    const language = CODE_DIRECTIVE.exec(line)?.[1];
    const [, name, rest = ''] = NOTICE.exec(line) ?? [];
    if (language === undefined && !name) return false;
    const end = this.indentedEnd(this.at + 1, indentOf(line));
    const content = this.lines.slice(this.at + 1, end);
    if (!name) return this.add(code(codeText(content), language), end);
    const kind = /^(?:note|tip|hint)$/.test(name) ? 'note' : 'warning';
    const title = name.charAt(0).toUpperCase() + name.slice(1);
    return this.add(admonition(kind, title, readHanging(this.masked([rest, ...content]), this.prose)), end);
  }

  private literal(): boolean {
    const line = this.line();
    if (!line.endsWith('::')) return false;
    const indent = markerOf(line)?.content ?? indentOf(line);
    const end = this.indentedEnd(this.at + 1, indent);
    if (end === this.at + 1) return false;
    const lead = line.slice(0, -2);
    this.result.push(/\S$/.test(lead) ? `${lead}:` : lead.trimEnd());
    this.at++;
    return this.add(code(codeText(this.lines.slice(this.at, end))), end, indent);
  }

  private table(): boolean {
    const isGrid = GRID_RULE.test(this.line());
    if (!isGrid && !SIMPLE_RULE.test(this.line())) return false;
    const end = (isGrid ? gridEnd : simpleEnd)(this.lines, this.at);
    if (end - this.at < 3) return false;
    const typed = this.lines.slice(this.at, end);
    const rows = (isGrid ? gridRows : simpleRows)(typed);
    // One box is a drawing.
    const isTable = rows && (rows.length > 1 || !isGrid);
    return this.add(isTable ? this.tableOf(rows) : code(codeText(typed), 'text'), end);
  }

  private tableOf(rows: TypedRow[]): Block {
    const cell = (lines: string[]): Block[] =>
      readBlocks(this.masked(dedent(lines).map((line) => line.trimEnd())), this.prose, { runsIn: true });
    return table(
      rows.map(({ heading, cells }) => ({ ...tableRow(cells.map(cell)), ...(heading && { heading }) })),
    );
  }

  private heading(): boolean {
    const [title, underline] = [this.line(), this.line(this.at + 1)];
    if (!UNDERLINE.test(underline) || !/\p{L}/u.test(title) || underline.length < title.length) return false;
    return this.add(readHeading(maskMarks(title, this.prose.atoms), 3, this.prose), this.at + 2);
  }

  /** A few words alone on a line, with their description set in under them. */
  private definitions(): boolean {
    if (this.at === 0 || !isBlank(this.line(this.at - 1))) return false;
    const indent = indentOf(this.line());
    const isTerm = (index: number): boolean =>
      indentOf(this.line(index)) === indent &&
      indentOf(this.line(index + 1)) >= indent + 2 &&
      TERM.test(this.line(index).trim()) &&
      !markerOf(this.line(index)) &&
      !/[{(=|+]$|^ *#\./.test(this.line(index)) &&
      /^ *[\p{L}%@&`]/u.test(this.line(index + 1));
    const items: Parameters<typeof definitionList>[0] = [];
    let end = this.at;
    for (let start = end; isTerm(start); start = isBlank(this.line(end)) ? end + 1 : end) {
      end = this.indentedEnd(start + 1, indent);
      const term = readInline(maskMarks(this.line(start), this.prose.atoms), this.prose);
      items.push([term, readBlocks(this.masked(dedent(this.lines.slice(start + 1, end))), this.prose)]);
    }
    return items.length > 0 && this.add(definitionList(items), end);
  }
}
