// Which blocks of the base and of the fresh file each edited block stands for.
import { bareWords, changedIn, echoes, footnotesOf, picturesOf, withoutAgreed } from '../core/agreed.ts';
import { align, alignCells } from '../core/align.ts';
import { type Stretch, stretchesOf } from '../core/stretches.ts';
import { isMark, levelOf, paragraphsOf, textOf } from '../core/text.ts';
import type { Block } from '../splitter.ts';

type Blocks = readonly Block[];

export interface Pairing {
  stretches: Stretch[];
  /** The user's blocks that a note says already, each with the last fresh block that stands for it. */
  standing: Map<Block, Block | undefined>;
  /** Of the base. */
  moved: Set<Block>;
  /** By the block of a stretch's base. */
  freshOf: Map<Block, Block>;
}

export function isEmpty(block: Block): boolean {
  return block.kind === 'generated' || textOf(block).trim() === '';
}

/** Whether some blocks have the text of a footnote, or a picture of this name. */
export function shows(blocks: Blocks, thing: string): boolean {
  return paragraphsOf(blocks).some(
    (paragraph) => bareWords(paragraph.text) === bareWords(thing) || picturesOf(paragraph).includes(thing),
  );
}

/** A new paragraph where another was deleted is its rewording, however little they share. */
function overtype(stretches: Stretch[], base: Blocks, edited: Blocks): void {
  const isProse = (block: Block | undefined): block is Block =>
    block?.kind === 'paragraph' && !isMark(block) && !levelOf(block) && !isEmpty(block);
  const claimed = new Set(stretches.flatMap((stretch) => stretch.edited));
  const owners = new Map(stretches.flatMap((stretch) => stretch.base.map((block) => [block, stretch])));
  let last: Block | undefined;
  for (const block of base) {
    const stretch = owners.get(block) as Stretch;
    if (stretch.edited.length === 0) {
      const next = edited[last ? edited.indexOf(last) + 1 : 0];
      if (isProse(block) && isProse(next) && !claimed.has(next)) stretch.edited = [next];
    }
    last = stretch.edited.at(-1) ?? last;
  }
}

export function pairCells(base: Blocks, edited: Blocks, fresh: Blocks): Pairing {
  const stretches = stretchesOf(base, edited, alignCells(base, edited, 'user'));
  return { stretches, standing: new Map(), moved: new Set(), freshOf: alignCells(base, fresh, 'source').to };
}

/** `isNoted` tells a generated block whose words come from a note. */
export function pairBlocks(
  base: Blocks,
  edited: Blocks,
  fresh: Blocks,
  isNoted: (block: Block) => boolean,
): Pairing {
  const rest = withoutAgreed(base, edited, fresh);
  const source = align(rest.base, rest.fresh, 'source');
  // After a build the base has the user's text too, in george's form. Its note may have been edited since.
  const first = align(rest.base, rest.edited, 'user');
  const mayBeNoted = (block: Block): boolean => {
    const now = source.to.get(block);
    return isNoted(block) || !now || textOf(now) !== textOf(block);
  };
  const built = echoes(changedIn(rest.edited, first.from), changedIn(rest.base, first.to).filter(mayBeNoted));
  const open = rest.edited.filter((block) => !built.echoed.has(block));
  const origins = rest.base.filter((block) => !built.standing.has(block));
  const user = built.standing.size > 0 ? align(origins, open, 'user') : first;
  const stretches = stretchesOf(origins, open, user);
  const freshOf = new Map(source.to);
  const reopen = (block: Block, theirs: Block): void => {
    stretches.push({ base: [theirs], edited: [block] });
    freshOf.set(theirs, theirs);
  };

  const twins = [
    ...[...built.standing].map(([origin, block]) => [source.to.get(origin), block]),
    ...rest.standing,
  ];
  const standing: Pairing['standing'] = new Map();
  for (const block of edited.filter((one) => !open.includes(one))) {
    const theirs = twins.flatMap(([twin, mine]) => (mine === block && twin ? twin : []));
    const things = paragraphsOf([block]).flatMap((one) => [...footnotesOf(one), ...picturesOf(one)]);
    const hasGained = things.some((thing) => !shows([...base, ...fresh], thing));
    if (hasGained && theirs[0]?.kind === block.kind) reopen(block, theirs[0]);
    else standing.set(block, theirs.at(-1));
  }
  // A paragraph that was harvested since the last build, and then changed again, is no second paragraph.
  const claimed = new Set(stretches.flatMap((stretch) => stretch.edited));
  const again = align(
    rest.fresh.filter((block) => !source.from.has(block) && isNoted(block)),
    open.filter((block) => !claimed.has(block) && !isMark(block)),
    'loose',
  );
  for (const [theirs, block] of again.to) reopen(block, theirs);
  overtype(stretches, origins, open);
  return { stretches, standing, moved: user.moved, freshOf };
}
