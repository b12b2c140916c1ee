// What the splitters of plain text and Markdown share: lines, and lists that are the generator's.
import { surplus } from '../core/sequences.ts';
import type { Document, Generated, Span } from '../splitter.ts';
import { contentOf } from './seams.ts';

/** `end` is before the line end. */
export interface Line extends Span {
  text: string;
}

export function linesOf(source: string, from = 0): Line[] {
  let start = from;
  return source
    .slice(from)
    .split('\n')
    .map((text) => {
      start += text.length + 1;
      return { text, start: start - text.length - 1, end: start - 1 };
    });
}

/** The lines that the user typed into a generated list, which must outlive it. */
export function typedInto(
  list: Generated,
  files: { base?: Document; edited: Document },
  own: RegExp,
): string[] {
  const lines = (block: Generated, file: Document): string[] =>
    contentOf(block, file)
      .split('\n')
      .filter((line) => line.trim() !== '' && !own.test(line));
  const { base } = files;
  const known = base?.blocks.flatMap((block) => (block.kind === 'generated' ? lines(block, base) : [])) ?? [];
  return surplus(lines(list, files.edited), known);
}
