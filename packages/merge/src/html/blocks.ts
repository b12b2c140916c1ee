// Cuts a page into blocks. A section's opening tag goes with its heading, and its end lies between blocks.
import { decodeNamedCharacterReference } from 'decode-named-character-reference';
import { damaged } from '../damage.ts';
import { type Block, type Document, type Group, OBJECT, type Span } from '../splitter.ts';
import { type InlineReader, plainMarkup, readParagraph, type TextParagraph } from '../text/inline.ts';
import { pastBlanks } from '../text/sticky.ts';
import { isStyleSheet } from './stamping.ts';
import { attribute, BLOCKS, find, type Node, OPAQUE, parseTree, VOID } from './tree.ts';

export const MARK_CLASS = 'george';
const GROUPS = new Map<string, Group['kind']>([
  ['table', 'table'],
  ['thead', 'table'],
  ['tbody', 'table'],
  ['tfoot', 'table'],
  ['tr', 'row'],
]);
const HEADING = /^h[1-6]$/;
const ENTITY = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w+));/gi;

function levelOfHeading({ name }: Node): number | undefined {
  return HEADING.test(name) ? Number(name[1]) : undefined;
}

function isBlank(source: string, { name, start, end }: Node): boolean {
  return name === '#text' && pastBlanks(source, start) >= end;
}

/** The heading that a section opens with. */
function headingOf(source: string, section: Node): Node | undefined {
  const first = section.name === 'section' && section.children.find((child) => !isBlank(source, child));
  return first && levelOfHeading(first) ? first : undefined;
}

function characterOf([, decimal, hex, name]: RegExpMatchArray): string | false {
  if (name) return decodeNamedCharacterReference(name);
  const point = decimal ? Number(decimal) : Number.parseInt(hex ?? '', 16);
  return point <= 0x10ffff && String.fromCodePoint(point);
}

class Cutter {
  private readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  blocks(nodes: readonly Node[], outermost: boolean, blocks: Block[] = []): Block[] {
    let loose: Node[] = [];
    const flush = (): void => {
      if (loose.length === 0) return;
      const [first, last] = [loose[0], loose.findLast((node) => !isBlank(this.source, node))];
      if (first && last) {
        // The white space before bare text belongs to the block before it.
        first.start = pastBlanks(this.source, first.start);
        const span = { start: first.start, end: last.end };
        blocks.push(this.paragraph(loose.slice(0, loose.indexOf(last) + 1), span, span));
      }
      loose = [];
    };
    for (const node of nodes) {
      if (!BLOCKS.has(node.name)) {
        if (loose.length > 0 || !isBlank(this.source, node)) loose.push(node);
        continue;
      }
      flush();
      const heading = outermost ? headingOf(this.source, node) : undefined;
      if (heading) this.section(node, heading, blocks);
      else blocks.push(this.block(node, outermost));
    }
    flush();
    return blocks;
  }

  private section(node: Node, heading: Node, blocks: Block[]): void {
    const paragraph = this.paragraph(
      heading.children,
      { start: node.start, end: heading.end },
      heading.inner,
    );
    const anchor = attribute(this.source, node, 'id');
    blocks.push(Object.assign(paragraph, { level: levelOfHeading(heading), anchor }));
    this.blocks(node.children.slice(node.children.indexOf(heading) + 1), true, blocks);
  }

  private block(node: Node, outermost: boolean): Block {
    const { name, children, inner } = node;
    const level = levelOfHeading(node);
    if (name === 'hr')
      return { kind: 'generated', text: '-', start: node.start, end: pastBlanks(this.source, node.end) };
    if (name === 'p' || name === 'pre' || level) {
      const paragraph = this.paragraph(children, node, inner, name === 'pre');
      // The headings of a comment belong to its entry.
      if (outermost && level && attribute(this.source, node, 'class') !== 'minor') paragraph.level = level;
      return paragraph;
    }
    const span = { start: node.start, end: pastBlanks(this.source, node.end) };
    return {
      kind: GROUPS.get(name) ?? 'box',
      children: this.blocks(children, false).slice(),
      ...span,
      inside: inner.start,
    };
  }

  private paragraph(nodes: readonly Node[], span: Span, inner: Span, verbatim = false): TextParagraph {
    const first = nodes.find((node) => !isBlank(this.source, node));
    const note =
      first?.name === 'mark' && attribute(this.source, first, 'class') === MARK_CLASS ? first : undefined;
    const site = {
      source: this.source,
      span: { start: span.start, end: pastBlanks(this.source, span.end) },
      inner: note ? { start: note.end, end: inner.end } : inner,
      dialect: verbatim ? 'HTML pre' : 'HTML',
    };
    const read = (reader: InlineReader): void => {
      for (const node of nodes.slice(note ? nodes.indexOf(note) + 1 : 0)) this.inline(node, reader, verbatim);
    };
    return readParagraph(site, read, { marked: note && true });
  }

  private inline(node: Node, reader: InlineReader, verbatim: boolean): void {
    const { name, start, end, inner } = node;
    if (name === '#text') {
      this.text(node, reader, verbatim);
    } else if (name === 'br') {
      reader.escape('\n', start, end);
    } else if (name === '#comment' || VOID.has(name) || OPAQUE.has(name)) {
      reader.objects.push(plainMarkup(this.source.slice(start, end)));
      if (name !== '#comment' && name !== 'wbr') reader.escape(OBJECT, start, end);
    } else {
      reader.open(name, start, inner.start, `</${name}>`);
      for (const child of node.children) this.inline(child, reader, verbatim);
      reader.close(inner.end, end);
    }
  }

  private text({ start, end }: Span, reader: InlineReader, verbatim: boolean): void {
    const read = verbatim ? 'verbatim' : 'words';
    let from = start;
    for (const match of this.source.slice(start, end).matchAll(ENTITY)) {
      const character = characterOf(match);
      if (!character) continue;
      reader[read](from, start + match.index);
      from = start + match.index + match[0].length;
      reader.escape(character, start + match.index, from);
    }
    reader[read](from, end);
  }
}

function contentOf(source: string): Node {
  const root = parseTree(source);
  const content = find(root, 'main') ?? find(root, 'body');
  if (!content) throw damaged('it has no <main> or <body>');
  return content;
}

/** A style sheet has no blocks, and so is merged line by line. */
export function parse(source: string): Document {
  if (isStyleSheet(source)) return { source, blocks: [], body: { start: source.length, end: source.length } };
  const { children, inner } = contentOf(source);
  const blocks = new Cutter(source).blocks(children, true);
  const start = blocks[0]?.start ?? inner.start + Number(source[inner.start] === '\n');
  return { source, blocks, body: { start, end: inner.end } };
}
