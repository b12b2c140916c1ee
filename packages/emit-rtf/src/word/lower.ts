// The document tree to the word-processor model.
import { type Block, type Metadata, textArea } from '@george/model';
import { lowerBlocks } from './blocks.ts';
import { CURRENT_CHAPTER, runningParagraphs, titlePage } from './furniture.ts';
import { indexLetters } from './index-marks.ts';
import { separator } from './inlines.ts';
import type { Item, Stretch, WordDocument } from './model.ts';
import { paginate } from './paginate.ts';
import { type Job, lineOf, quietly, type State } from './state.ts';
import { StyleSheet, TOP_LEVEL } from './style-sheet.ts';

function initialState(job: Job): State {
  return {
    lowering: {
      ...job,
      document: job.shelf.document,
      sheet: new StyleSheet(job.theme, job.template?.formats),
      indexLetters: indexLetters(job.shelf.categories),
      sequences: [],
      numbered: new Map(),
      columnChanges: new Map(),
    },
    scope: { depth: 0, keysMade: 0 },
    setting: TOP_LEVEL,
    width: textArea(job.theme).width,
  };
}

function legalMetadata(state: State): Metadata {
  const entries = Object.entries(state.lowering.document.metadata);
  const legal = entries.map(([key, value]) => [
    key,
    typeof value === 'string' ? lineOf(value, state) : value,
  ]);
  return Object.fromEntries(legal);
}

type PageSetUp = Pick<Stretch, 'numerals' | 'restartsNumbers' | 'running'>;

/** Items that start a page, cut wherever the number of columns changes. */
function stretchesOf(items: Item[], setUp: PageSetUp, state: State): Stretch[] {
  let current: Stretch = { ...setUp, content: [], startsPage: true, columns: 1 };
  const stretches = [current];
  for (const item of items) {
    current.content.push(item);
    const columns = state.lowering.columnChanges.get(item);
    if (columns === undefined) continue;
    current = { content: [], startsPage: false, columns, numerals: setUp.numerals, restartsNumbers: false };
    stretches.push(current);
  }
  if (current.content.at(-1)?.type !== 'paragraph') current.content.push(separator(state));
  return stretches;
}

/** Front matter is all that comes before the first section, when it holds the contents. */
function splitFront(blocks: Block[]): [front: Block[], main: Block[]] {
  const first = blocks.findIndex((block) => block.type === 'section');
  const front = first < 0 ? blocks : blocks.slice(0, first);
  return front.some((block) => block.type === 'contents')
    ? [front, blocks.slice(front.length)]
    : [[], blocks];
}

function lowerStretches(metadata: Metadata, state: State): Stretch[] {
  const { blocks, isChapter } = state.lowering.volume;
  const [front, main] = splitFront(blocks);
  const quiet = quietly(state);
  const parts: [Item[], PageSetUp][] = [];
  if (metadata.titlePage && !isChapter)
    parts.push([titlePage(quiet), { numerals: 'roman', restartsNumbers: true }]);
  const contents = front.find((block) => block.type === 'contents');
  if (contents) {
    const running = runningParagraphs(
      [{ type: 'run', text: lineOf(contents.title, quiet) }],
      metadata,
      quiet,
    );
    parts.push([
      lowerBlocks(front, state),
      { numerals: 'roman', restartsNumbers: !metadata.titlePage, running },
    ]);
  }
  if (main.length > 0 || parts.length === 0) {
    const chapter = main.some((block) => block.type === 'section') ? CURRENT_CHAPTER : [];
    const running = runningParagraphs(chapter, metadata, state);
    parts.push([lowerBlocks(main, state), { numerals: 'arabic', restartsNumbers: true, running }]);
  }
  return parts.flatMap(([items, setUp]) => stretchesOf(items, setUp, state));
}

export function lower(job: Job): WordDocument {
  const state = initialState(job);
  const { sheet, sequences, numbered, theme } = state.lowering;
  const metadata = legalMetadata(state);
  const stretches = lowerStretches(metadata, state);
  if (numbered.size > 0) {
    const pages = paginate(stretches, theme);
    for (const [paragraph, content] of numbered) paragraph.content = content(pages);
  }
  return {
    metadata,
    theme,
    paragraphStyles: sheet.paragraphStyles(),
    characterStyles: sheet.characters.all(),
    tableStyles: [sheet.table],
    lists: sheet.lists(),
    sequences,
    stretches,
    template: job.template,
  };
}
