// Finds the blocks that the user took to another entry, so that the source's changes still reach them.
import type { Block, Document } from '../splitter.ts';
import { align } from './align.ts';
import type { Entry } from './entries.ts';
import type { Trio } from './layout.ts';
import { clearPairs, groupBy, likeness, uniquePairs } from './sequences.ts';
import { type Stretch, stretchesOf } from './stretches.ts';
import { levelOf, markupOf, sayTheSame, textOf, textOfAll, wordsOf } from './text.ts';

export interface MovedBlock<D extends Document> {
  home: Trio<Entry<D>>;
  host: Entry<D>;
  base: Block;
  edited: Block;
  fresh: Block | undefined;
  /** The block that it follows now. */
  before: Block | undefined;
}

const RELATED = 0.1;
const SAME_BLOCK = 0.7;
const MOST_COMPARISONS = 100_000;

/** A label or a word or two is too common to be traced. */
function isTraceable(block: Block): boolean {
  return block.kind !== 'generated' && !levelOf(block) && wordsOf(textOf(block)).length > 2;
}

/** The blocks of an entry that the user took out of it, and those that the user put in. */
function traffic({ base, edited }: Trio<Entry>): { out: Block[]; in: Block[] } {
  const [before, after] = [base?.blocks ?? [], edited?.blocks ?? []];
  if (sayTheSame(before, after)) return { out: [], in: [] };
  const stretches = stretchesOf(before, after, align(before, after, 'user'));
  // A block that only stands where another stood may have come from elsewhere.
  const isKept = ({ base, edited }: Stretch): boolean =>
    likeness(wordsOf(textOfAll(base)), wordsOf(textOfAll(edited))) >= RELATED;
  const claimed = new Set(stretches.filter(isKept).flatMap((stretch) => stretch.edited));
  return {
    out: stretches.flatMap((stretch) => (isKept(stretch) ? [] : stretch.base)).filter(isTraceable),
    in: after.filter((block) => !claimed.has(block) && isTraceable(block)),
  };
}

function pairUp(missing: Block[], found: Block[]): [Block, Block][] {
  const exact = uniquePairs(missing, found, (block) => `${block.kind} ${textOf(block)}`);
  const taken = new Set(exact.flat());
  const free = (blocks: Block[]): { block: Block; words: string[] }[] =>
    blocks.filter((block) => !taken.has(block)).map((block) => ({ block, words: wordsOf(textOf(block)) }));
  const [left, right] = [free(missing), free(found)];
  if (left.length * right.length > MOST_COMPARISONS) return exact;
  const scored = left.flatMap((a) =>
    right
      .filter((b) => a.block.kind === b.block.kind)
      .map((b) => ({ a: a.block, b: b.block, score: likeness(a.words, b.words) })),
  );
  return [...exact, ...clearPairs(scored, SAME_BLOCK)];
}

/** Takes each such block that the source changed out of its entries, and gives them by their host. */
export function takeMovedBlocks<D extends Document>(
  trios: readonly Trio<Entry<D>>[],
): Map<Entry, MovedBlock<D>[]> {
  const homes = new Map<Block, Trio<Entry<D>>>();
  const hosts = new Map<Block, Entry<D>>();
  for (const trio of trios) {
    const moves = trio.base || !trio.fresh ? traffic(trio) : undefined;
    for (const block of moves?.out ?? []) homes.set(block, trio);
    for (const block of moves?.in ?? []) hosts.set(block, trio.edited as Entry<D>);
  }
  const movedBlocks = pairUp([...homes.keys()], [...hosts.keys()]).flatMap(
    ([base, edited]): MovedBlock<D>[] => {
      const [home, host] = [homes.get(base) as Trio<Entry<D>>, hosts.get(edited) as Entry<D>];
      const { blocks, file } = home.base as Entry<D>;
      const fresh = align(blocks, home.fresh?.blocks ?? [], 'source').to.get(base);
      if (fresh && home.fresh && markupOf(file, base) === markupOf(home.fresh.file, fresh)) return [];
      return [{ home, host, base, edited, fresh, before: host.blocks[host.blocks.indexOf(edited) - 1] }];
    },
  );
  const taken = new Set(movedBlocks.flatMap(({ base, edited, fresh }) => [base, edited, fresh]));
  for (const entry of new Set(movedBlocks.flatMap(({ home, host }) => [home.base, home.fresh, host])))
    if (entry) entry.blocks = entry.blocks.filter((block) => !taken.has(block));
  return groupBy(movedBlocks, ({ host }) => host);
}
