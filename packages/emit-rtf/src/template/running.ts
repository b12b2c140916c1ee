// A template's header or footer in the word-processor model: its lines of text, page numbers and bitmaps.
import type { Asset } from '@george/model';
import { type Paragraph, type ParagraphFormat, paragraphWith, type Span } from '../word/model.ts';
import { lineOf, type State } from '../word/state.ts';
import { child, descendants, type Element } from './package.ts';
import type { Margin, Template } from './template.ts';

const EMU_PER_POINT = 12700;

function textOf({ children }: Element): string {
  return children.map(({ text = '' }) => text).join('');
}

function pictureOf(drawing: Element, { part }: Margin, { package: files }: Template): Span[] {
  const id = descendants(drawing, 'a:blip')[0]?.attributes['r:embed'];
  const path = files.relationships(part).find((relationship) => relationship.id === id)?.part;
  const [bytes, mediaType] = [files.bytes(path), files.contentType(path ?? '')];
  const { cx, cy } = descendants(drawing, 'wp:extent')[0]?.attributes ?? {};
  const size = { width: Number(cx) / EMU_PER_POINT, height: Number(cy) / EMU_PER_POINT };
  if (!bytes || (mediaType !== 'image/png' && mediaType !== 'image/jpeg') || !(size.width * size.height > 0))
    return [];
  const asset: Asset = { mediaType, bytes, ...size };
  return [{ type: 'picture', key: `${part}#${id}`, asset, description: '', ...size }];
}

function spansOf(paragraph: Element, margin: Margin, template: Template, state: State): Span[] {
  let instruction = '';
  const read = (node: Element): Span[] => {
    switch (node.name) {
      case 'w:t':
        return [{ type: 'run', text: lineOf(textOf(node), state) }];
      case 'w:tab':
      case 'w:ptab':
        return [{ type: 'tab' }];
      case 'w:br':
        return [{ type: 'lineBreak' }];
      case 'w:drawing':
        return pictureOf(node, margin, template);
      case 'w:fldSimple':
        return [
          {
            type: 'field',
            instruction: node.attributes['w:instr'] ?? '',
            result: descendants(node, 'w:t').map(textOf).join(''),
          },
        ];
      case 'w:instrText':
        instruction += textOf(node);
        return [];
      case 'w:fldChar':
        return fieldEdge(node.attributes['w:fldCharType']);
      default:
        return ['w:pPr', 'w:del', 'w:pict', 'mc:Fallback'].includes(node.name)
          ? []
          : node.children.flatMap(read);
    }
  };
  let open = 0;
  const fieldEdge = (edge: string | undefined): Span[] => {
    if (edge === 'begin') return [];
    const start: Span[] = instruction ? [{ type: 'fieldStart', instruction }] : [];
    open += start.length;
    instruction = '';
    if (edge === 'separate' || open === 0) return start;
    open--;
    return [...start, { type: 'fieldEnd' }];
  };
  const spans = paragraph.children.flatMap(read);
  return [...spans, ...Array.from({ length: open }, (): Span => ({ type: 'fieldEnd' }))];
}

/** A row of a table becomes one line, with its cells at the tabs of our own header. */
function linesOf(node: Element): Element[][] {
  if (node.name === 'w:p') return [[node]];
  if (node.name !== 'w:tr') return node.children.flatMap(linesOf);
  const cells = descendants(node, 'w:tc').map((cell) => descendants(cell, 'w:p'));
  const tab: Element = { name: 'w:tab', attributes: {}, children: [] };
  const gap: Element = { name: 'w:p', attributes: {}, children: cells.length === 2 ? [tab, tab] : [tab] };
  return [cells.flatMap((cell, index) => (index ? [gap, ...cell] : cell))];
}

export function runningLines(margin: Margin, template: Template, state: State): Paragraph[] {
  const { sheet } = state.lowering;
  return linesOf(margin.tree).map((paragraphs, index) => {
    const [first] = paragraphs;
    const isPlain = first && paragraphs.length === 1 && !child(first, 'w:r', 'w:ptab');
    const format: ParagraphFormat = isPlain
      ? template.formats.ofParagraph(first)
      : { tabs: sheet.runningTabs() };
    const content = paragraphs.flatMap((paragraph) => spansOf(paragraph, margin, template, state));
    return paragraphWith(sheet.runningLine(margin.role, index + 1, format), content);
  });
}
