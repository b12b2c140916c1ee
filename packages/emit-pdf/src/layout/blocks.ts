import {
  type Admonition,
  assetOf,
  type Block,
  dispatch,
  type Handlers,
  type Paragraph,
  type Part,
} from '@george/model';
import { setCode } from './code.ts';
import { type Context, indented } from './context.ts';
import { setDiagram } from './diagrams.ts';
import { setHeadingText, setMinorHeading, setSectionHeading } from './headings.ts';
import { shape } from './inlines.ts';
import { labelled, setText } from './lines.ts';
import { setDefinitions, setList } from './lists.ts';
import { setContents, setIndex } from './navigation.ts';
import { hairline, rule, type TextStyle } from './styles.ts';
import { setTable } from './tables.ts';

/** The margin that holds the titles of an entry's parts, as a multiple of the size. */
const SIDE_HEAD = 6.6;
/** Parts that need the whole measure, and so have their title above them. */
const WIDE_PARTS = new Set(['name', 'synopsis', 'description', 'summary', 'members', 'values', 'examples']);
// The empty room that is accepted to avoid a page break.
const KEEP_NOTE = 50;
const KEEP_SMALL_PRINT = 90;
const KEEP_LEAD_IN = 90;
const KEEP_SIGNATURE = 160;

function isFigure({ children }: Paragraph, { job }: Context): boolean {
  const [only] = children;
  return children.length === 1 && only?.type === 'image' && assetOf(job.document, only.url) !== undefined;
}

/** `For example:` belongs with what follows. */
function leadsIn({ children }: Paragraph): boolean {
  const last = children.at(-1);
  return last?.type === 'text' && last.value.endsWith(':');
}

function setParagraph(node: Paragraph, context: Context): void {
  const { galley, gap, job } = context;
  const { detail } = job.styles;
  galley.space(gap);
  // Small print and captions belong to what they follow.
  if (node.role) galley.keepWithNext(KEEP_SMALL_PRINT);
  if (node.role === 'detail') setText(node.children, { ...context, style: detail });
  else if (node.role === 'caption') {
    galley.keepWithNext();
    setText(node.children, { ...context, style: { ...detail, italic: true }, align: 'center' });
    galley.space(gap * 1.6);
  } else {
    setText(node.children, isFigure(node, context) ? { ...context, align: 'center' } : context);
    if (leadsIn(node)) galley.keepWithNext(KEEP_LEAD_IN);
  }
}

/** The parts of a page that was written as a man page are its main headings. Other parts are only labels. */
function partStyle(name: Part['name'], { job, section }: Context): TextStyle {
  const { label, division, body } = job.styles;
  const [first] = section?.role === 'chapter' ? section.children : [];
  if (first?.type === 'part' && first.name === 'name') return { ...division, size: body.size * 1.12 };
  return first && name === 'summary' ? { ...label, size: body.size * 1.03 } : label;
}

function setPart({ name, title, children }: Part, context: Context): void {
  const { galley, gap, job, x, width, section } = context;
  const label = shape(title, { ...context, style: job.styles.label });
  const margin = job.styles.body.size * SIDE_HEAD;
  const fitsBeside = label.widthOf() <= margin - job.styles.body.size * 0.6 && margin < width / 5;
  if (section?.role === 'entry' && fitsBeside && !WIDE_PARTS.has(name)) {
    labelled(label, x, context, () => setBlocks(children, indented(context, margin)));
    return;
  }
  const style = partStyle(name, context);
  galley.space(style.size * (section?.role === 'chapter' ? 1.15 : 0.85));
  setHeadingText(title, { ...context, style });
  if (children.length > 0) galley.fixSpace(gap * 0.5);
  setBlocks(children, context);
}

function setAdmonition({ kind, title, children }: Admonition, context: Context): void {
  const { galley, gap, job, x, width } = context;
  const { bar, fill } = job.theme.colours.admonitions[kind];
  const inner = indented(context, 10, 7);
  galley.space(gap * 1.3);
  galley.framed({ x, width, padding: 4, fill, bar }, () =>
    galley.together(KEEP_NOTE, () => {
      setHeadingText(title, { ...inner, style: { ...job.styles.label, colour: bar } });
      if (title) galley.fixSpace(0.5);
      setBlocks(children, inner);
    }),
  );
  galley.space(gap * 1.3);
}

const handlers: Handlers<Block, Context, void> = {
  section(section, context) {
    setSectionHeading(section, context);
    setBlocks(section.children, { ...context, section });
  },
  part: setPart,
  paragraph: setParagraph,
  heading: setMinorHeading,
  code: ({ value, highlighted }, context) => setCode(highlighted ?? value, context),
  signature({ children }, context) {
    context.galley.keepWithNext(KEEP_SIGNATURE);
    context.galley.together(KEEP_SIGNATURE, () => setCode(children, context));
  },
  list: setList,
  definitionList: setDefinitions,
  table: setTable,
  admonition: setAdmonition,
  blockquote({ children }, context) {
    const { galley, gap, job, x, width } = context;
    galley.space(gap * 1.3);
    galley.framed({ x, width, padding: 1, bar: job.theme.colours.rule }, () =>
      setBlocks(children, indented(context, 12, 12)),
    );
    galley.space(gap * 1.3);
  },
  thematicBreak(_, { galley, gap, job, x, width }) {
    galley.space(gap * 1.6);
    galley.add(1, [rule(x, 0.5, width, hairline(job.theme))]);
    galley.space(gap * 1.6);
  },
  diagram: setDiagram,
  contents: setContents,
  index: setIndex,
};

export function setBlock(block: Block, context: Context): void {
  dispatch(handlers, block, context);
}

export function setBlocks(blocks: readonly Block[], context: Context): void {
  for (const block of blocks) setBlock(block, context);
}
