// The document tree to a flow.
import {
  assetOf,
  type Document,
  type EmitContext,
  type Inline,
  inlineText,
  releaseLine,
  sectionNumbers,
  sectionsOf,
  text,
  textArea,
} from '@george/model';
import { lowerBlocks } from './blocks.ts';
import { Catalogue, type Role } from './catalogue.ts';
import { placed } from './inlines.ts';
import type { Item, Paragraph } from './model.ts';
import type { Medium, State } from './state.ts';

export interface Flow {
  /** Never empty. They are made a chapter at a time, and the catalogue is complete only after the last. */
  items: Iterable<Item>;
  state: State;
}

function titlePage(state: State): Paragraph[] {
  const { document } = state.lowering;
  const { title, subtitle, author, date, logo, notice } = document.metadata;
  const lines: [Role, string | undefined][] = [
    ['Title', title],
    ['Subtitle', subtitle],
    ['CoverText', releaseLine(document.metadata)],
    ['CoverText', author],
    ['CoverText', date],
    ['CoverNotice', notice],
  ];
  const broken = (words: string): Inline[] =>
    words.split(/(\r?\n)/).map((piece, index) => (index % 2 ? { type: 'break' } : text(piece)));
  return [
    ...(logo && assetOf(document, logo) ? [placed('CoverText', [{ type: 'image', url: logo }], state)] : []),
    ...lines.flatMap(([role, words]) => (words ? [placed(role, broken(words), state)] : [])),
  ];
}

function* itemsOf(state: State): Iterable<Item> {
  const { metadata, children } = state.lowering.document;
  const cover = metadata.titlePage ? titlePage(state) : [];
  let count = cover.length;
  yield* cover;
  for (const block of children) {
    const items = lowerBlocks([block], state);
    count += items.length;
    yield* items;
  }
  if (count === 0) yield placed('Body', [], state);
}

export function lower(document: Document, context: EmitContext, medium: Medium): Flow {
  const { theme } = context;
  const lowering = {
    ...context,
    document,
    medium,
    catalogue: new Catalogue(theme),
    titles: new Map(sectionsOf(document).map(({ section }) => [section.anchor, inlineText(section.title)])),
    numbers: theme.numberedHeadings ? sectionNumbers(document) : undefined,
  };
  const state: State = { lowering, level: 0, depth: 0, body: 'Body', width: textArea(theme).width };
  return { items: itemsOf(state), state };
}
