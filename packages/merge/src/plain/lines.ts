// What the splitters of plain text, Markdown and LaTeX share: lines, and lists that are the generator's.
import { listsIn, typedLines } from '../core/lists.ts';
import { surplus } from '../core/sequences.ts';
import type { Context, Document, Generated, Span, Versions } from '../splitter.ts';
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

/**
 * The lines that the user added to a generated list, which must outlive it. Those that look like the
 * generator's `own` cannot, and are reported if they have words of the user's.
 */
export function typedInto(
  list: Generated,
  { base, edited }: Versions<Document>,
  own: RegExp,
  { notify }: Context,
): string[] {
  const lines = (block: Generated, file: Document): string[] =>
    contentOf(block, file)
      .split('\n')
      .flatMap((line) => line.trimEnd() || []);
  const generated = base ? listsIn(base).flatMap((block) => lines(block, base)) : [];
  const changed = surplus(lines(list, edited), generated);
  const titles = changed.filter((line) => own.test(line)).map((line) => line.replace(/\(#[^)]*\)$/, ''));
  if (base) for (const line of typedLines(titles, generated, edited)) notify('replaced', line, '');
  return changed.filter((line) => !own.test(line));
}
