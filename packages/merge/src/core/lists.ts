// Contents and indexes are made again, so what was typed into one of their lines must at least be reported.
import type { Block, Document, Generated } from '../splitter.ts';
import { levelOf, textOf, wordsOf } from './text.ts';

export function listsIn(file: Document | undefined): Generated[] {
  return file?.blocks.filter((block: Block) => block.kind === 'generated') ?? [];
}

/**
 * The lines with a word that no generated line has, nor any heading, nor any of the user's index marks:
 * a word processor puts those in when it updates a list. Page numbers and index letters do not count.
 */
export function typedLines(
  lines: string[],
  generated: string[],
  edited: Document,
  indexMarks: () => string[] = () => [],
): string[] {
  const without = (some: string[], texts: string[]): string[] => {
    const known = new Set(texts.flatMap(wordsOf));
    return some.filter((line) =>
      wordsOf(line).some((word) => !known.has(word) && !/^(?:\d+|[ivxlc]+|.)$/u.test(word)),
    );
  };
  const novel = without(lines, generated);
  if (novel.length === 0) return [];
  return without(novel, [...generated, ...edited.blocks.filter(levelOf).map(textOf), ...indexMarks()]);
}
