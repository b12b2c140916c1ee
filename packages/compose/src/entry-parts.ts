// The parts that an entry can have, in their usual order, and the layout that picks among them.
import { admonition, type Block, inlineCode, type Part, paragraph, part } from '@george/model';
import { hierarchyPart } from './diagrams/index.ts';
import { highlight } from './highlight.ts';
import { hasChapter, hasTrait, type Item, isType } from './item.ts';
import type { Setting } from './linker.ts';
import type { Manual } from './manual.ts';
import { conditionNote, memberParts } from './member-tables.ts';
import { briefParagraph, callParts, detail, labelledParts, seeAlsoPart } from './parts.ts';
import { inheritedPart, overrideNote, relationParts } from './relations.ts';
import { signatureOf } from './signature.ts';
import { fill, withSubject } from './variables.ts';

interface Piece {
  name: string;
  blocks: Block[];
}

/** Stands for the sections that writers labelled, less those that a layout names. */
const OTHER_SECTIONS = 'sections';

/** They come from the code alone, and have no place in a report of chosen comment sections. */
const DERIVED = new Set([
  'include',
  'overrides',
  'hierarchy',
  'inherited',
  'overriders',
  'usedBy',
  'calls',
  'calledBy',
]);

export function includeLine({ symbol }: Item, { catalogue }: Manual): string | undefined {
  const file = catalogue.files.get(symbol.file)?.file;
  return file?.isHeader && symbol.kind !== 'namespace' ? `#include <${file.includeName}>` : undefined;
}

/** In a header's chapter or a class's, the reader already knows what to include. */
function includeNote(item: Item, manual: Manual): Block[] {
  const include = includeLine(item, manual);
  const known = !hasChapter(item) && manual.outline.fileOfChapter.get(item) === item.symbol.file;
  return include && !known ? [detail(inlineCode(include))] : [];
}

function deprecation(item: Item): Block[] {
  const said = item.documentation.body.some(
    (block) => block.type === 'admonition' && block.kind === 'deprecated',
  );
  if (said || !hasTrait(item, 'deprecated')) return [];
  return [admonition('deprecated', 'Deprecated', [paragraph('Its declaration marks it as deprecated.')])];
}

function synopsis(item: Item, { linker }: Manual, setting: Setting): Block[] {
  const { symbol, documentation } = item;
  if (documentation.synopsis) {
    return [
      {
        type: 'signature',
        children: highlight(documentation.synopsis, (word) => linker.declared(word, setting)),
      },
    ];
  }
  const says = symbol.kind !== 'namespace' && symbol.signature !== '' && symbol.signature !== 'enum';
  return says ? [signatureOf(item, linker, setting, !hasChapter(item))] : [];
}

/** What the entry has of the usual parts. */
function usualPieces(item: Item, manual: Manual, setting: Setting): Piece[] {
  const { documentation } = item;
  const { linker } = manual;
  const pieces: Piece[] = [];
  const add = (name: string, blocks: Block[]): void => {
    if (blocks.length > 0) pieces.push({ name, blocks });
  };
  const addParts = (parts: Part[]): void => {
    for (const one of parts) pieces.push(pieceOf(one));
  };
  add('brief', briefParagraph(documentation, linker, setting));
  add('signature', synopsis(item, manual, setting));
  add('include', includeNote(item, manual));
  add('condition', conditionNote(item));
  add('overrides', overrideNote(item, manual));
  add('description', deprecation(item).concat(linker.blocks(documentation.body, setting)));
  addParts(callParts(documentation, linker, setting));
  add('members', memberParts(item, manual, setting));
  pieces.push({ name: OTHER_SECTIONS, blocks: [] });
  addParts(seeAlsoPart(documentation, linker, setting));
  if (isType(item)) {
    addParts(hierarchyPart(item, manual));
    addParts(inheritedPart(item, manual));
  }
  addParts(relationParts(item, manual));
  return pieces;
}

function pieceOf(one: Part): Piece {
  return { name: one.name, blocks: [one] };
}

function blocksOf(pieces: Piece[]): Block[] {
  return ([] as Block[]).concat(...pieces.map(({ blocks }) => blocks));
}

function retitled(name: string, blocks: Block[], title: string): Block[] {
  if (blocks.length === 0) return [];
  const children = blocks.flatMap((block) => (block.type === 'part' ? block.children : block));
  return [part(name === 'signature' ? 'synopsis' : name, title, children)];
}

export function entryBlocks(item: Item, manual: Manual, setting: Setting): Block[] {
  const { structure, select, variables } = manual.options;
  const usual = usualPieces(item, manual, setting);
  const labelled = labelledParts(item.documentation, manual.linker, setting).map(pieceOf);
  const layout = structure?.entries?.[item.symbol.kind] ?? structure?.entries?.default;
  if (!layout) {
    const shown = select?.sections ? usual.filter(({ name }) => !DERIVED.has(name)) : usual;
    shown.splice(
      shown.findIndex(({ name }) => name === OTHER_SECTIONS),
      1,
      ...labelled,
    );
    return blocksOf(shown);
  }
  const listed = new Set(layout.map(({ name }) => name.toLowerCase()));
  const place = { file: manual.catalogue.files.get(item.symbol.file)?.label ?? '', line: item.symbol.line };
  return layout.flatMap(({ name, title }) => {
    if (name === OTHER_SECTIONS)
      return blocksOf(labelled.filter((piece) => !listed.has(piece.name.toLowerCase())));
    const blocks = blocksOf(
      [...usual, ...labelled].filter((piece) => piece.name.toLowerCase() === name.toLowerCase()),
    );
    return title === undefined
      ? blocks
      : retitled(name, blocks, fill(title, withSubject(variables, item.symbol.name, place)));
  });
}
