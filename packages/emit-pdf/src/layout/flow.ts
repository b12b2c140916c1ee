// The order of a document on its pages: title page, front matter, chapters and indexes.
import type { Block, Index, Section } from '@george/model';
import { setBlock } from './blocks.ts';
import type { Context } from './context.ts';
import { setCover } from './cover.ts';
import { blankSlice, Galley } from './galley.ts';
import { setSectionHeading } from './headings.ts';
import { setIndex } from './navigation.ts';
import type { Paginator } from './paginator.ts';
import { heightOf } from './stacking.ts';

// The empty room that is accepted to end a page between entries, and not to carry over a section's last lines alone.
const KEEP_ENTRY = 20;
const KEEP_SHORT_ENTRY = 170;
const KEEP_LAST_LINES = 80;
const LAST_LINES = 3;
/** An entry of up to this share of a page is read at a glance: its parameters belong in sight of its signature. */
const SHORT_ENTRY = 0.55;
const LONGEST_GALLEY = 2000;
const GUTTER = 22;
/** An index starts on a page only if this many lines of it fit there. */
const FEWEST_INDEX_LINES = 6;

/** All before the index is poured first, so that the pages of its marks are known. */
function flowIndex(index: Index, context: Context, paginator: Paginator): void {
  const { galley, style } = context;
  galley.space(context.gap);
  galley.add(0, []);
  galley.keepWithNext();
  paginator.pour(galley.drain(), FEWEST_INDEX_LINES * style.size * style.leading);
  const column = { ...context, galley: new Galley(), width: (context.width - GUTTER) / 2 };
  setIndex(index, column);
  paginator.pourColumns(column.galley.slices, column.width + GUTTER);
  galley.space(context.gap * 2);
}

function flowSection(section: Section, context: Context, paginator: Paginator): void {
  const { galley, job } = context;
  if (section.role === 'chapter') {
    paginator.pour(galley.drain());
    if (job.theme.chaptersStartPages) paginator.endPage();
  }
  const slices = galley.together(section.role === 'entry' ? KEEP_ENTRY : 0, () => {
    setSectionHeading(section, context);
    flowBlocks(section.children, { ...context, section }, paginator);
  });
  const hasParameters = section.children.some(
    (block) => block.type === 'part' && block.name === 'parameters',
  );
  if (hasParameters && heightOf(slices) <= job.textHeight * SHORT_ENTRY) {
    for (const slice of slices.slice(0, -1)) slice.keep += KEEP_SHORT_ENTRY;
  }
  for (const slice of slices.slice(-LAST_LINES, -1)) slice.keep += KEEP_LAST_LINES;
  galley.release();
  // A page may always end here, so to pour now changes nothing but the memory in use.
  if (galley.slices.length > LONGEST_GALLEY && context.section?.children.at(-1) !== section)
    paginator.pour(galley.drain());
}

function flowBlocks(blocks: readonly Block[], context: Context, paginator: Paginator): void {
  for (const block of blocks) {
    if (block.type === 'section') flowSection(block, context, paginator);
    else if (block.type === 'index') flowIndex(block, context, paginator);
    else setBlock(block, context);
  }
}

/** The front matter is the title page, and all up to the contents list that follows it. */
export function flowDocument(context: Context, paginator: Paginator): void {
  const { metadata, children } = context.job.document;
  const front = metadata.titlePage ? children.findLastIndex(({ type }) => type === 'contents') + 1 : 0;
  if (metadata.titlePage) paginator.pour(setCover(context));
  paginator.endPage();
  flowBlocks(children.slice(0, front), context, paginator);
  paginator.pour(context.galley.drain());
  paginator.startBody();
  flowBlocks(children.slice(front), context, paginator);
  paginator.pour(context.galley.drain());
  if (paginator.pages.length === 0) paginator.pour([blankSlice()]);
}
