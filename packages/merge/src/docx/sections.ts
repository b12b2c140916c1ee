// Most of a fresh file is byte for byte its base, and most of a merged one the edited file. A scan notes
// where each entry lies, so that the scan of the next version can copy the blocks of those that are the same.
import { mindHeap } from '../heap.ts';
import type { Block, Span } from '../splitter.ts';
import type { Styles } from './styles.ts';

/** What follows a heading, up to the next. It reads the same wherever it stands. */
export interface Section extends Span {
  /** The indexes of its first block, and of the one after its last. */
  from: number;
  to: number;
}

export interface Scanned {
  source: string;
  styles: Styles;
  blocks: Block[];
  /** By the bookmark of their heading. */
  sections: Map<string, Section>;
}

function shifted(block: Block, distance: number): Block {
  mindHeap();
  const copy = { ...block, start: block.start + distance, end: block.end + distance };
  if ('children' in copy) {
    copy.children = copy.children.map((child) => shifted(child, distance));
    if (copy.inside !== undefined) copy.inside += distance;
  }
  return copy;
}

/** The blocks at an offset of a source, and where they end, if a scanned file has that markup under that heading. */
export function copyOfSection(
  known: Scanned,
  anchor: string,
  source: string,
  offset: number,
): { blocks: Block[]; end: number } | undefined {
  const section = known.sections.get(anchor);
  if (!section) return undefined;
  const { start, end, from, to } = section;
  const distance = offset - start;
  if (source.slice(offset, end + distance) !== known.source.slice(start, end)) return undefined;
  return {
    blocks: known.blocks.slice(from, to).map((block) => shifted(block, distance)),
    end: end + distance,
  };
}
