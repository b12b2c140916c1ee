// The document tree to the word-processor model.
import { type Block, type Metadata, textArea } from '@george/model';
import { lowerBlocks } from './blocks.ts';
import { CURRENT_CHAPTER, runningParagraphs, titlePage } from './furniture.ts';
import { indexLetters } from './index-marks.ts';
import { separator } from './inlines.ts';
import type { Item, Manuscript, Stretch, WordDocument } from './model.ts';
import { Pager } from './paginate.ts';
import { type Job, lineOf, quietly, type State } from './state.ts';
import { StyleSheet, TOP_LEVEL } from './style-sheet.ts';

function initialState(job: Job): State {
  const hasFlatContents = job.volume.blocks.some((block) => block.type === 'contents' && block.depth === 1);
  const hasLogo = job.shelf.document.metadata.logo !== undefined;
  return {
    lowering: {
      ...job,
      document: job.shelf.document,
      sheet: new StyleSheet(job.theme, job.template?.formats, { hasFlatContents, hasLogo }),
      indexLetters: indexLetters(job.shelf.categories),
      sequences: [],
      pager: new Pager(job.theme),
      pending: new Map(),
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

/** What starts a page and has its own numbers and running text: the title page, the contents, or the rest. */
interface Division {
  setUp: Pick<Stretch, 'numerals' | 'restartsNumbers' | 'running'>;
  batches: Iterable<Item[]>;
}

/** Sections come after all other blocks. */
function splitAtSections(blocks: Block[]): [opening: Block[], sections: Block[]] {
  const first = blocks.findIndex((block) => block.type === 'section');
  return first < 0 ? [blocks, []] : [blocks.slice(0, first), blocks.slice(first)];
}

/** Front matter is all that comes before the first section, when it holds the contents. */
function splitFront(blocks: Block[]): [front: Block[], main: Block[]] {
  const [opening, sections] = splitAtSections(blocks);
  return opening.some((block) => block.type === 'contents') ? [opening, sections] : [[], blocks];
}

function* byChapter(blocks: Block[], state: State): Generator<Item[]> {
  const [opening, sections] = splitAtSections(blocks);
  yield lowerBlocks(opening, state);
  for (const section of sections) yield lowerBlocks([section], state);
}

function divisionsOf(metadata: Metadata, state: State): Division[] {
  const { blocks, isChapter } = state.lowering.volume;
  const [front, main] = splitFront(blocks);
  const quiet = quietly(state);
  const divisions: Division[] = [];
  if (metadata.titlePage && !isChapter)
    divisions.push({ batches: [titlePage(state)], setUp: { numerals: 'roman', restartsNumbers: true } });
  const contents = front.find((block) => block.type === 'contents');
  if (contents) {
    const running = runningParagraphs(
      [{ type: 'run', text: lineOf(contents.title, quiet) }],
      metadata,
      quiet,
    );
    const setUp = { numerals: 'roman', restartsNumbers: !metadata.titlePage, running } as const;
    divisions.push({ batches: byChapter(front, state), setUp });
  }
  if (main.length > 0 || divisions.length === 0) {
    const chapter = main.some((block) => block.type === 'section') ? CURRENT_CHAPTER : [];
    const running = runningParagraphs(chapter, metadata, state);
    const setUp = { numerals: 'arabic', restartsNumbers: true, running } as const;
    divisions.push({ batches: byChapter(main, state), setUp });
  }
  return divisions;
}

/** Counts pages as it goes, and adds to `stretches` wherever a division starts or the columns change. */
function* bodyOf(divisions: Division[], stretches: Stretch[], state: State): Generator<Item> {
  const { pager } = state.lowering;
  /** Held back until it is known whether it closes a stretch. */
  let last: Item | undefined;
  function* pass(items: Item[]): Generator<Item> {
    pager.add(items);
    for (const item of items) {
      if (last) yield last;
      last = item;
    }
  }
  function open(stretch: Stretch): void {
    if (last?.type === 'paragraph') last.closes = stretches.at(-1);
    stretches.push(stretch);
    pager.open(stretch);
  }
  for (const { setUp, batches } of divisions) {
    open({ ...setUp, startsPage: true, columns: 1 });
    for (const items of batches) {
      let start = 0;
      for (let index = 0; index < items.length; index++) {
        const item = items[index];
        const columns = item?.type === 'paragraph' ? item.columnsAfter : undefined;
        if (columns === undefined) continue;
        yield* pass(items.slice(start, index + 1));
        start = index + 1;
        open({ startsPage: false, columns, numerals: setUp.numerals, restartsNumbers: false });
      }
      yield* pass(items.slice(start));
    }
    if (last?.type !== 'paragraph' || last.closes) yield* pass([separator(state)]);
  }
  if (last) yield last;
}

export function lower(job: Job): Manuscript {
  const state = initialState(job);
  const { sheet, sequences, pending, pager, theme } = state.lowering;
  const metadata = legalMetadata(state);
  const stretches: Stretch[] = [];
  const finish = (): WordDocument => {
    for (const [paragraph, content] of pending)
      paragraph.content = content((place) => pager.pageOf(place) ?? '1');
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
  };
  return { theme, body: bodyOf(divisionsOf(metadata, state), stretches, state), finish };
}
