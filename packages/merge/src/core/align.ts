// Finds which block of one version each block of another became.
import type { Block } from '../splitter.ts';
import { common, forEachGap, groupBy, likeness, type Pair, rising, uniquePairs } from './sequences.ts';
import { isMark, levelOf, textOf, textOfAll, wordsOf } from './text.ts';

export interface Alignment {
  to: Map<Block, Block>;
  from: Map<Block, Block>;
  /** Blocks of the first version that changed their place. */
  moved: Set<Block>;
}

const ALIKE = 0.5;
/** A row with a new name must be closer than that, or a note could pass to another parameter. */
const SAME_ROW = 0.75;
/** How far from its expected place a changed block is looked for. */
const REACH = 25;

function keyOf(block: Block): string {
  return `${block.kind} ${textOf(block)}`;
}

/** A row, or a paragraph that stands for one. */
function isNamed(block: Block): boolean {
  return block.kind === 'row' || (block.kind === 'paragraph' && !block.level && block.name !== undefined);
}

function rowName(block: Block): string | undefined {
  if (block.kind === 'paragraph') return isNamed(block) && !block.marked ? block.name : undefined;
  const first = block.kind === 'row' ? block.children[0] : undefined;
  return (first && textOf(first)) || undefined;
}

function withoutName(block: Block): string {
  if (block.kind === 'row' && block.children.length > 1) return textOfAll(block.children.slice(1));
  return textOf(block).slice(block.kind === 'paragraph' && isNamed(block) ? block.name?.length : 0);
}

function columns(block: Block): number {
  if (block.kind === 'row') return block.children.length;
  return block.kind === 'table' ? block.children.reduce((most, row) => Math.max(most, columns(row)), 0) : 0;
}

/** `source` compares two generated versions, `user` a base with its edit, and `loose` versions with no base. */
export type Mode = 'source' | 'user' | 'loose';

/** Which of some rows' names a row's name became: one or none. Undefined where only the words can tell. */
export type RowHeirs = (name: string, names: readonly string[]) => string[] | undefined;

class Aligner implements Alignment {
  readonly to = new Map<Block, Block>();
  readonly from = new Map<Block, Block>();
  readonly moved = new Set<Block>();
  private readonly words = new Map<Block, string[]>();
  private readonly mode: Mode;
  /** Rows that must not be matched by what they say. */
  private readonly barred = new Set<Block>();

  constructor(a: readonly Block[], b: readonly Block[], mode: Mode, rowHeirs?: RowHeirs) {
    this.mode = mode;
    const same = common(a.map(keyOf), b.map(keyOf));
    for (const [x, y] of same) this.pair(a[x], b[y]);
    if (this.to.size === a.length) return;
    this.pairUnique(a, b, (block) => (textOf(block) ? keyOf(block) : undefined));
    if (rowHeirs) this.pairHeirs(a, b, rowHeirs);
    this.pairUnique(a, b, (block) => (this.barred.has(block) ? undefined : rowName(block)));
    if (mode === 'source') this.barBoilerplate(a);
    if (levelOf(a[0]) && levelOf(b[0])) this.pair(a[0], b[0]);
    this.inGaps(a, b, (x, y) => this.pairAlike(x, y));
    this.pairAlike(this.left(a), this.right(b), 0.8);
    if (mode !== 'loose') this.inGaps(a, b, (x, y) => this.pairByPlace(x, y));
    const steady = new Set(this.steady(a, b).map(([x]) => a[x]));
    for (const block of this.to.keys()) if (!steady.has(block)) this.moved.add(block);
  }

  private left(blocks: readonly Block[]): Block[] {
    return blocks.filter((block) => !this.to.has(block));
  }

  private right(blocks: readonly Block[]): Block[] {
    return blocks.filter((block) => !this.from.has(block));
  }

  private pair(a: Block | undefined, b: Block | undefined): void {
    if (!a || !b || a.kind !== b.kind || this.to.has(a) || this.from.has(b)) return;
    if (this.mode === 'source' && columns(a) !== columns(b)) return;
    this.to.set(a, b);
    this.from.set(b, a);
  }

  private pairUnique(
    a: readonly Block[],
    b: readonly Block[],
    key: (block: Block) => string | undefined,
  ): void {
    for (const [x, y] of uniquePairs(this.left(a), this.right(b), key)) this.pair(x, y);
  }

  private pairHeirs(a: readonly Block[], b: readonly Block[], rowHeirs: RowHeirs): void {
    const rows = groupBy(this.right(b), rowName);
    const names = [...rows.keys()];
    for (const row of this.left(a)) {
      const name = rowName(row);
      const heirs = name === undefined ? undefined : rowHeirs(name, names);
      if (!heirs) continue;
      this.pair(row, rows.get(heirs[0] ?? '')?.[0]);
      this.barred.add(row);
    }
  }

  /** A bare value, or what another row says too, is no evidence of which row this is. */
  private barBoilerplate(a: readonly Block[]): void {
    const said = (row: Block): string =>
      this.wordsIn(row)
        .filter((word) => /^\p{L}/u.test(word))
        .join(' ');
    for (const [words, rows] of groupBy(a.filter(isNamed), said))
      if (words === '' || rows.length > 1) for (const row of rows) this.barred.add(row);
  }

  private steady(a: readonly Block[], b: readonly Block[]): Pair[] {
    const places = new Map<Block | undefined, number>(b.map((block, index) => [block, index]));
    const pairs = a.map((block, x): Pair => [x, places.get(this.to.get(block)) ?? -1]);
    return rising(
      pairs.filter(([, y]) => y >= 0),
      ([, y]) => y,
    );
  }

  private inGaps(a: readonly Block[], b: readonly Block[], visit: (a: Block[], b: Block[]) => void): void {
    forEachGap(this.steady(a, b), [a.length, b.length], (from, to) =>
      visit(this.left(a.slice(from[0], to[0])), this.right(b.slice(from[1], to[1]))),
    );
  }

  private wordsIn(block: Block): string[] {
    const words = this.words.get(block) ?? wordsOf(withoutName(block));
    this.words.set(block, words);
    return words;
  }

  private score(a: Block, b: Block): number {
    if (a.kind !== b.kind || a.kind === 'generated' || this.barred.has(a)) return 0;
    // Between two edited manuals, a mark is never the same block as a paragraph that is none.
    if (this.mode === 'source' && isMark(a) !== isMark(b)) return 0;
    const [x, y] = [this.wordsIn(a), this.wordsIn(b)];
    const score = likeness(x, y);
    if (isNamed(a) && isNamed(b) && !isMark(b)) return score >= SAME_ROW ? score : 0;
    // However much was added to a block, it is still that block.
    const within = x.length > 2 && score * (x.length + y.length) >= 1.8 * x.length;
    return (within ? Math.max(score, ALIKE) : score) + (score >= ALIKE && isMark(b) ? 1 : 0);
  }

  private pairAlike(a: Block[], b: Block[], least = ALIKE): void {
    const candidates = a.flatMap((x, index) => {
      const centre = Math.floor((index * b.length) / a.length);
      const near = b.slice(Math.max(0, centre - REACH), centre + REACH);
      return near.map((y) => ({ x, y, score: this.score(x, y) })).filter(({ score }) => score >= least);
    });
    for (const { x, y } of candidates.sort((p, q) => q.score - p.score)) this.pair(x, y);
  }

  /** What stands where another block stood replaces it. */
  private pairByPlace(a: Block[], b: Block[]): void {
    const plain = (block: Block): boolean =>
      !isMark(block) &&
      !levelOf(block) &&
      block.kind !== 'generated' &&
      (block.kind === 'box' || textOf(block) !== '');
    const [x, y] = [a.filter(plain), b.filter(plain)];
    if (x.length !== y.length) return;
    for (const [index, block] of x.entries())
      if (!isNamed(block) || this.mode === 'user') this.pair(block, y[index]);
  }
}

export function align(a: readonly Block[], b: readonly Block[], mode: Mode, rowHeirs?: RowHeirs): Alignment {
  return new Aligner(a, b, mode, rowHeirs);
}

/** The cells of two rows of one length correspond by position, whatever they hold. */
export function alignCells(a: readonly Block[], b: readonly Block[], mode: Mode): Alignment {
  // In a damaged row, loose text may stand where a cell did.
  if (a.length !== b.length || a.some(({ kind }, index) => kind !== b[index]?.kind)) return align(a, b, mode);
  const pairs = a.map((block, index): [Block, Block] => [block, b[index] as Block]);
  return { to: new Map(pairs), from: new Map(pairs.map(([x, y]) => [y, x])), moved: new Set() };
}
