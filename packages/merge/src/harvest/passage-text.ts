// Which passages a note can replace, and what it should say in their place.
import type { Asset, Passage } from '@george/model';
import { mergeWords } from '../core/words.ts';
import type { Paragraph } from '../splitter.ts';
import { shownText, stringParagraph } from './places.ts';
import { type Letter, lettersIn, lettersOf, type Reading, spelt } from './reading.ts';

/** The parts that are made from the code alone. */
const DERIVED = /^(?:hierarchy|inherited|overriders|usedBy|calls|calledBy|includes)$/;

/** What a passage is, if it is not the text of a comment. */
export function madeByGeorge(passage: Passage | undefined): string | undefined {
  if (!passage) return 'george writes this text itself';
  const { node, holders } = passage;
  if (node.type === 'signature') return 'a declaration comes from the code';
  if (!['paragraph', 'heading', 'code'].includes(node.type))
    return 'a heading comes from the code or the settings';
  const isName = holders.some((table, depth) => {
    const row = holders[depth + 1];
    if (table.type !== 'table' || !table.role || row?.type !== 'tableRow') return false;
    return row.heading || row.children.at(-1) !== holders[depth + 2];
  });
  const isDerived = holders.some((holder) => holder.type === 'part' && DERIVED.test(holder.name));
  const isDetail = node.type === 'paragraph' && node.role === 'detail';
  return isName || isDerived || isDetail ? 'this text comes from the code' : undefined;
}

/** Paragraphs keep the kind of block that the passage is. */
export function shaped({ node }: Passage, letters: Letter[]): Reading {
  if (node.type === 'code') return { letters, role: 'code', language: node.lang };
  return { letters, depth: node.type === 'heading' ? node.depth : undefined };
}

/**
 * Makes the user's changes to the passages themselves. That keeps their formatting, and leaves out what a
 * format adds, such as a tag. Undefined where the passages have changed in the same words.
 */
export function carriedOver(
  base: Paragraph[],
  edited: Map<Paragraph, Letter[]>,
  passages: Passage[],
  assets: Record<string, Asset>,
): Letter[][] | undefined {
  const sources = new Map(
    passages.map(({ node }) => {
      const isProse = node.type === 'paragraph' || node.type === 'heading';
      const letters = isProse ? lettersIn(node.children, assets) : lettersOf(shownText(node), { marks: [] });
      return [stringParagraph(spelt(letters)), letters];
    }),
  );
  return mergeWords(base, [...edited.keys()], [...sources.keys()])?.map((pieces) =>
    pieces.flatMap(({ text, fresh, edited: own }) => {
      const place = fresh ?? own;
      const letters = place && (sources.get(place.paragraph) ?? edited.get(place.paragraph));
      return (
        letters?.slice(place?.offset, (place?.offset ?? 0) + text.length) ?? lettersOf(text, { marks: [] })
      );
    }),
  );
}
