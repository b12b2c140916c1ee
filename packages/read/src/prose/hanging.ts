// Reads the text that hangs under a command, a label or a name.
import type { Block } from '@george/model';
import { indentOf, isBlank } from '../lines.ts';
import type { Prose } from './atoms.ts';
import { readBlocks } from './blocks.ts';
import { extentOf, unhang } from './extent.ts';
import { readParagraph } from './inline.ts';
import { plainParagraphs, readParagraphs } from './paragraphs.ts';

/** `typed[0]` is the rest of a line that began with a command, a heading or a name. */
export function readHanging(typed: readonly string[], prose: Prose): Block[] {
  const { lines, runsIn } = unhang(typed);
  return readBlocks(lines, prose, { runsIn });
}

interface Owned {
  blocks: Block[];
  /** Reads what follows them. The command must take effect first, since it may start a new subject. */
  readRest?(): Block[];
}

/** Reads the paragraph that a command owns, if it `owns` one. `indent` is that of the command's line. */
export function readOwned(
  masked: string,
  owns: 'attached' | 'loose' | undefined,
  indent: number,
  prose: Prose,
): Owned {
  const paragraphs = plainParagraphs(masked, prose, true);
  if (paragraphs && !(owns === 'loose' && isBlank(paragraphs[0] ?? ''))) {
    const blocks = readParagraph((owns && paragraphs.shift()) ?? '', prose);
    return paragraphs.length > 0 ? { blocks, readRest: () => readParagraphs(paragraphs, prose) } : { blocks };
  }
  const lines = masked.split('\n');
  const extent = owns ? extentOf(lines, indent, owns === 'loose') : 0;
  const readRest = (): Block[] => {
    const rest = lines.slice(extent);
    // Text that starts on a command's line, or on the next, hangs under it.
    if (extent === 0 && !rest.slice(0, 2).every(isBlank)) return readHanging(rest, prose);
    return readBlocks(
      rest.map((line) => line.slice(Math.min(indent, indentOf(line)))),
      prose,
    );
  };
  const blocks = readHanging(lines.slice(0, extent), prose);
  return extent < lines.length ? { blocks, readRest } : { blocks };
}
