import type { DefinitionItem, DefinitionList, List } from '@george/model';
import { setBlocks } from './blocks.ts';
import { type Context, indented } from './context.ts';
import { KEEP_ALWAYS } from './galley.ts';
import { shape } from './inlines.ts';
import { labelled, setShaped } from './lines.ts';
import type { Shaped } from './shaped.ts';

const BULLETS = ['•', '–', '·'];
// As multiples of the text's size.
const LIST_INDENT = 1.6;
const MARKER_CLEARANCE = 0.55;
const TERM_CLEARANCE = 1.2;
const DEFINITION_INDENT = 2;
const WIDEST_HANGING_TERM = 9;

export function setList({ ordered, start, children }: List, context: Context): void {
  const { galley, style, gap, listDepth, job } = context;
  const markerContext = ordered
    ? context
    : { ...context, style: { ...style, colour: job.theme.colours.accent } };
  const marker = (index: number): Shaped =>
    shape(ordered ? `${(start ?? 1) + index}.` : (BULLETS[listDepth % BULLETS.length] ?? ''), markerContext);
  const clearance = style.size * MARKER_CLEARANCE;
  const indent = Math.max(style.size * LIST_INDENT, marker(children.length - 1).widthOf() + clearance);
  const isTight = children.every((item) => item.children.filter(({ type }) => type !== 'list').length < 2);
  const inner: Context = {
    ...indented(context, indent),
    align: 'left',
    listDepth: listDepth + 1,
    gap: isTight ? Math.min(gap, job.theme.paragraphGap * 0.4) : gap,
  };
  galley.space(gap);
  for (const [index, item] of children.entries()) {
    const label = marker(index);
    labelled(label, inner.x - clearance - label.widthOf(), inner, () => setBlocks(item.children, inner));
  }
  galley.space(gap);
}

function setStacked({ children }: DefinitionItem, term: Shaped, context: Context): void {
  const { galley, style } = context;
  galley.together(KEEP_ALWAYS, () => setShaped(term, context));
  if (children.length === 0) return;
  galley.keepWithNext();
  galley.fixSpace(1);
  setBlocks(children, indented(context, style.size * DEFINITION_INDENT));
}

/** Descriptions stand beside their terms when all the terms are short, and otherwise below them. */
export function setDefinitions({ children }: DefinitionList, context: Context): void {
  const { galley, style, gap, x, width } = context;
  const termContext = { ...context, style: { ...style, bold: true } };
  const items = children.map((item) => ({ item, term: shape(item.term, termContext) }));
  const widest = items.reduce((most, { term }) => Math.max(most, term.widthOf()), 0);
  const hangs =
    widest <= Math.min(style.size * WIDEST_HANGING_TERM, width / 4) &&
    items.every(({ term }) => !/[\n\ufffc]/.test(term.text));
  const indent = widest + style.size * TERM_CLEARANCE;
  const beside = { ...context, x: x + indent, width: width - indent };
  for (const { item, term } of items) {
    galley.space(gap);
    if (hangs) labelled(term, x, context, () => setBlocks(item.children, beside));
    else setStacked(item, term, context);
  }
  galley.space(gap);
}
