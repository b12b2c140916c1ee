// In plain text, Markdown and LaTeX only white space parts two blocks, and what it must be depends on both.
// So an editor leaves a seam wherever it adds or removes a block, and the seams are closed at the end.
import type { Block, Document } from '../splitter.ts';

/** What a block knows of the white space around it. */
export interface Gaps {
  gaps?: { before: string; after: string; contentEnd: number };
}

/** Halves of characters, which no decoded file holds. */
const [OPEN, CLOSE] = ['\udc00', '\udc01'];
const SEAM = /\udc00([^\udc01]*)\udc01/gu;
const JOINT = /(?:\udc00[^\udc01]*\udc01|\n(?:[ \t>]+(?=\n))?)+/gu;

export const EMPTY_LINE = '\n\n';

function seam(gap: string): string {
  return OPEN + gap + CLOSE;
}

export function seamed(content: string, before = EMPTY_LINE, after = EMPTY_LINE): string {
  return seam(before) + content + seam(after);
}

export function isWide(gap: string): boolean {
  return /\n[ \t]*\n/.test(gap);
}

/** A block's source, less the gap after it. */
export function contentOf(block: Block & Gaps, { source }: Document): string {
  return source.slice(block.start, block.gaps?.contentEnd ?? block.end);
}

export function adopt(block: Block & Gaps, from: Document): string {
  const content = contentOf(block, from);
  return block.gaps ? seamed(content, block.gaps.before, block.gaps.after) : content;
}

export function remove({ gaps }: Block & Gaps): string {
  return gaps ? seamed('', gaps.before, gaps.after) : '';
}

/**
 * Tells blocks that end with their content of their gaps, and extends each to the next. The empty line after
 * a close run, such as a list, stays out of the last item, so that the item can move without it.
 */
export function partBlocks(
  blocks: (Block & Gaps)[],
  source: string,
  end: number,
  opening = EMPTY_LINE,
): Block[] {
  let before = opening;
  for (const [index, block] of blocks.entries()) {
    const next = blocks[index + 1];
    const after = source.slice(block.end, next?.start ?? end);
    const endsRun = index > 0 && !isWide(before) && isWide(after) && next && !('level' in next && next.level);
    block.gaps = { before, after, contentEnd: block.end };
    block.end += endsRun ? after.indexOf('\n') + 1 : after.length;
    before = after;
  }
  return blocks;
}

/** Gives what goes between two lines, when the blocks that met there asked for `gap`. */
export type Joiner = (gap: string, previous: string, next: string) => string;

export function closeSeams(source: string, join: Joiner): string {
  const rank = (gap: string): number => gap.length + (isWide(gap) ? source.length : 0);
  return source.replace(JOINT, (joint: string, at: number) => {
    if (!joint.includes(OPEN)) return joint;
    const end = at + joint.length;
    if (at === 0 || end === source.length) return at === 0 ? '' : '\n';
    const gaps = [...joint.matchAll(SEAM)].map(([, gap = '']) => gap);
    const widest = gaps.reduce((best, gap) => (rank(gap) > rank(best) ? gap : best));
    const previous = source.slice(source.lastIndexOf('\n', at - 1) + 1, at);
    const next = source.slice(end, source.indexOf('\n', end) + 1 || undefined);
    return join(widest, previous.slice(previous.lastIndexOf(CLOSE) + 1), next);
  });
}
