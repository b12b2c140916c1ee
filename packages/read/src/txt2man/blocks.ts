// The lines of one section to paragraphs, lists and displays. Indents decide what lies within what.
import { type Block, type Code, code, type Inline, type List, text, token } from '@george/model';
import { collapseSpaces } from '../lines.ts';
import { ROMAN, type Run } from '../man/escapes.ts';
import { printed, runsOf } from './escapes.ts';
import { type Item, isSubheading, itemAt, type Setting } from './items.ts';
import type { Line } from './sections.ts';
import { BOLD, styled, type Vocabulary } from './words.ts';

export interface BlockOptions {
  vocabulary: Vocabulary;
  asTyped?: boolean;
}

/** Something that is open and takes blocks: the section, a list item, or a stretch that is further in. */
interface Frame {
  indent: number;
  blocks: Block[];
  item?: Item;
}

const DEEPEST = 24;

/** The columns that a man page gives to each kind of mark. */
const MARK_WIDTH: Record<Item['kind'], number> = { bullet: 3, number: 4, tag: 7 };

function codeRun({ text: value, font }: Run): Inline {
  if (font.italic) return token('parameter', value);
  return font.bold ? token('name', value) : text(value);
}

function display(source: string): Code {
  const runs = runsOf(source);
  const node = code(runs.map((run) => run.text).join(''));
  return runs.some(({ font }) => font.bold || font.italic)
    ? { ...node, highlighted: runs.map(codeRun) }
    : node;
}

function continues(list: List, start: number | undefined): boolean {
  return list.ordered ? start === (list.start ?? 1) + list.children.length : start === undefined;
}

class SectionReader {
  private readonly root: Frame = { indent: Infinity, blocks: [] };
  private frames = [this.root];
  /** The lines of the paragraph that is being read. */
  private words: string[] = [];
  /** The indent of the last line of text. There is none after a heading, so no display can start there. */
  private lastIndent = Infinity;
  private readonly lines: readonly Line[];
  private readonly options: BlockOptions;

  constructor(lines: readonly Line[], options: BlockOptions) {
    this.lines = lines;
    this.options = options;
  }

  read(): Block[] {
    for (let at = 0; at < this.lines.length; ) at = this.readAt(at);
    this.endParagraph();
    return this.root.blocks;
  }

  private get top(): Frame {
    return this.frames.at(-1) ?? this.root;
  }

  private filled(at: number): Line | undefined {
    return this.lines[at]?.text ? this.lines[at] : undefined;
  }

  /** Gives the index of the next line to read. */
  private readAt(at: number): number {
    const line = this.filled(at);
    if (!line) {
      this.endParagraph();
      return at + 1;
    }
    const setting: Setting = {
      line,
      before: this.lastIndent === Infinity ? undefined : this.filled(at - 1),
      after: this.filled(at + 1),
      listIndent: this.frames.findLast(({ item, indent }) => item && indent <= line.indent)?.indent,
    };
    const item = itemAt(setting);
    const isSetOff = !setting.before && line.indent > this.lastIndent;
    const headsText = (setting.after?.indent ?? Infinity) < line.indent;
    if ((!isSetOff || headsText) && isSubheading(setting)) this.addSubheading(line);
    else if (isSetOff && (!item || item.kind === 'tag')) return this.addDisplay(at, line.indent);
    else if (item) this.addItem(item, line);
    else this.addText(line, setting.before !== undefined);
    return at + 1;
  }

  private endParagraph(): void {
    const source = collapseSpaces(this.words.splice(0).join(' ')).trim();
    const children = styled(source, this.options.vocabulary);
    if (children.length > 0) this.top.blocks.push({ type: 'paragraph', children });
  }

  /** Closes whatever a block at this indent lies outside of. */
  private leave(indent: number): void {
    this.endParagraph();
    const isOutside = (frame: Frame): boolean =>
      frame.item ? frame.indent >= indent : frame.indent > indent;
    while (this.frames.length > 1 && (isOutside(this.top) || this.frames.length > DEEPEST)) this.frames.pop();
    this.root.indent = Math.min(this.root.indent, indent);
  }

  /** The blocks that one at this indent joins. */
  private enter(indent: number): Block[] {
    this.leave(indent);
    if (this.options.asTyped && !this.top.item && indent > this.top.indent) {
      const blocks: Block[] = [];
      this.top.blocks.push({ type: 'blockquote', children: blocks });
      this.frames.push({ indent, blocks });
    }
    return this.top.blocks;
  }

  private addSubheading(line: Line): void {
    this.endParagraph();
    this.frames = [this.root];
    this.root.blocks.push({ type: 'heading', depth: 1, children: [text(printed(line.text.trim()))] });
    this.root.indent = Infinity;
    this.lastIndent = Infinity;
  }

  private addText(line: Line, followsText: boolean): void {
    const describesTag = followsText && this.top.item && this.top.blocks.length === 0;
    if (this.words.length === 0 && !describesTag) this.enter(line.indent);
    this.words.push(line.text);
    this.lastIndent = line.indent;
  }

  private addItem(item: Item, { indent }: Line): void {
    const siblings = this.enter(indent);
    const blocks: Block[] = [];
    // A list in the tree has no way to keep the parenthesis of `1)`.
    if (item.kind === 'tag' || (this.options.asTyped && item.mark.endsWith(')'))) {
      const term = styled(item.mark, this.options.vocabulary, item.kind === 'tag' ? BOLD : ROMAN);
      const last = siblings.at(-1);
      const entry = { type: 'definitionItem', term, children: blocks } as const;
      if (last?.type === 'definitionList') last.children.push(entry);
      else siblings.push({ type: 'definitionList', children: [entry] });
    } else {
      const start = item.kind === 'number' ? Number.parseInt(item.mark, 10) : undefined;
      const last = siblings.at(-1);
      const entry = { type: 'listItem', children: blocks } as const;
      if (last?.type === 'list' && continues(last, start)) last.children.push(entry);
      else siblings.push({ type: 'list', ordered: start !== undefined, start, children: [entry] });
    }
    this.frames.push({ indent, blocks, item });
    this.words = [item.rest];
    this.lastIndent = indent;
  }

  /** Straight after an item's first paragraph, a display's indent counts from the mark, and may end the item. */
  private typedMargin(indent: number): number {
    const { item, blocks } = this.top;
    const hanging = item && blocks.length <= 1 ? MARK_WIDTH[item.kind] : 0;
    if (indent > hanging) return indent - hanging;
    this.frames.pop();
    return indent;
  }

  /** A display runs up to the first line that is further out than its own first. */
  private addDisplay(start: number, indent: number): number {
    let end = start;
    while (end < this.lines.length && (this.filled(end)?.indent ?? indent) >= indent) end++;
    this.leave(indent);
    const margin = ' '.repeat(this.options.asTyped ? this.typedMargin(indent) : 0);
    const texts = this.lines.slice(start, end).map((line) => (margin + line.text.slice(indent)).trimEnd());
    const node = display(texts.join('\n').trimEnd());
    if (node.value.trim() !== '') this.top.blocks.push(node);
    return end;
  }
}

export function readBlocks(lines: readonly Line[], options: BlockOptions): Block[] {
  return new SectionReader(lines, options).read();
}
