// How the blocks of an edited entry differ from what george wrote, each with its place in the fresh entry.
import type { Stretch } from '../core/stretches.ts';
import { isMark, levelOf, paragraphsOf, textOf } from '../core/text.ts';
import type { Block, Group, Paragraph } from '../splitter.ts';
import { isEmpty, pairBlocks, pairCells } from './pairing.ts';

type Blocks = readonly Block[];

/** The groups around some blocks in the edited file and the fresh one, the outermost first. */
export interface Holders {
  edited: Blocks;
  fresh: Blocks;
}

export interface Addition {
  kind: 'added';
  blocks: Block[];
  holders: Holders;
  /** The edited block that it follows, and what stands for that in the fresh file. */
  neighbour?: Block;
  after?: Block;
  /** The fresh blocks that it stands among. */
  siblings: Blocks;
}

/** Paragraphs that correspond, whether or not they differ. */
export interface Correspondence {
  kind: 'paired';
  base: Paragraph[];
  edited: Paragraph[];
  fresh: Paragraph[];
}

export type Difference =
  Addition | Correspondence | { kind: 'deleted' | 'moved' | 'disputed' | 'withdrawn'; blocks: Block[] };

export class Comparison {
  readonly differences: Difference[] = [];
  private readonly isNoted: (block: Block) => boolean;

  /** `isNoted` tells a generated block whose words come from a note. */
  constructor(isNoted: (block: Block) => boolean) {
    this.isNoted = isNoted;
  }

  compare(base: Blocks, edited: Blocks, fresh: Blocks, holders: Holders = { edited: [], fresh: [] }): void {
    const { stretches, standing, moved, freshOf } =
      holders.edited.at(-1)?.kind === 'row'
        ? pairCells(base, edited, fresh)
        : pairBlocks(base, edited, fresh, this.isNoted);
    const owners = new Map(stretches.flatMap((stretch) => stretch.edited.map((block) => [block, stretch])));
    // A note may stand a little apart from where it was typed.
    const wasMoved = (origin: Block): boolean => moved.has(origin) && !this.isNoted(origin);
    let last: Pick<Addition, 'neighbour' | 'after'> = {};
    let open: Addition | undefined;
    for (const [index, block] of edited.entries()) {
      const stretch = owners.get(block);
      const next = edited[index + 1];
      if (!stretch && !standing.has(block)) {
        // A conflict's mark follows the user's paragraph, and an orphan's too.
        if (isMark(block)) continue;
        if (next && isMark(next)) this.differences.push({ kind: 'disputed', blocks: [block] });
        else if (open) open.blocks.push(block);
        else if (!isEmpty(block)) {
          open = { kind: 'added', blocks: [block], holders, siblings: fresh, ...last };
          this.differences.push(open);
        }
        continue;
      }
      open = undefined;
      const theirs = stretch?.base.flatMap((origin) => freshOf.get(origin) ?? []) ?? [];
      if (stretch?.edited[0] === block && !isMark(block)) this.follow(stretch, theirs, holders);
      if (stretch?.edited[0] === block && stretch.base.some(wasMoved) && !isEmpty(block))
        this.differences.push({ kind: 'moved', blocks: stretch.edited });
      last = { neighbour: block, after: theirs.at(-1) ?? standing.get(block) ?? last.after };
    }
    const gone = stretches.flatMap((stretch) => (stretch.edited.length > 0 ? [] : stretch.base));
    for (const block of gone)
      if (!isEmpty(block) && freshOf.has(block)) this.differences.push({ kind: 'deleted', blocks: [block] });
  }

  private follow({ base, edited }: Stretch, fresh: Block[], holders: Holders): void {
    const [origin, mine, theirs] = [base[0] as Block, edited[0] as Block, fresh[0]];
    if (mine.kind === 'generated') return;
    if (fresh.length < base.length) {
      const texts = (blocks: Block[]): string => blocks.map(textOf).join('');
      if (texts(base) !== texts(edited)) this.differences.push({ kind: 'withdrawn', blocks: edited });
    } else if (mine.kind === 'paragraph') {
      const [was, is, now] = [base, edited, fresh].map((blocks) => paragraphsOf(blocks));
      // What was typed into an empty cell or line is no rewording.
      if (isEmpty(origin) && !isEmpty(mine) && !levelOf(mine)) this.compare([], edited, fresh, holders);
      else this.differences.push({ kind: 'paired', base: was ?? [], edited: is ?? [], fresh: now ?? [] });
    } else {
      const inner = { edited: [...holders.edited, mine], fresh: [...holders.fresh, theirs as Block] };
      this.compare((origin as Group).children, mine.children, (theirs as Group).children, inner);
    }
  }
}
