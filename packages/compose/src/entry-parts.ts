// The parts that an entry can have, in their usual order, and the layout that picks among them.
import { admonition, type Block, inlineCode, type Part, paragraph, part } from '@george/model';
import { hierarchyPart } from './diagrams/index.ts';
import { highlight } from './highlight.ts';
import { hasChapter, hasTrait, type Item } from './item.ts';
import type { Setting } from './linker.ts';
import type { Manual } from './manual.ts';
import { conditionNote, memberParts } from './member-tables.ts';
import { briefParagraph, callParts, detail, labelledParts, seeAlsoPart } from './parts.ts';
import { inheritedPart, overrideNote, relationParts } from './relations.ts';
import { signatureOf } from './signature.ts';
import { fill, withSubject } from './variables.ts';

type Piece = [name: string, blocks: Block[]];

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

function piecesOf(item: Item, manual: Manual, setting: Setting): { fixed: Piece[]; labelled: Piece[] } {
  const { documentation } = item;
  const { linker } = manual;
  const named = (parts: Part[]): Piece[] => parts.map((one) => [one.name, [one]]);
  const fixed: Piece[] = [
    ['brief', briefParagraph(documentation, linker, setting)],
    ['signature', synopsis(item, manual, setting)],
    ['include', includeNote(item, manual)],
    ['condition', conditionNote(item)],
    ['overrides', overrideNote(item, manual)],
    ['description', [...deprecation(item), ...linker.blocks(documentation.body, setting)]],
    ...named(callParts(documentation, linker, setting)),
    ['members', memberParts(item, manual, setting)],
    [OTHER_SECTIONS, []],
    ...named(seeAlsoPart(documentation, linker, setting)),
    ...named([
      ...hierarchyPart(item, manual),
      ...inheritedPart(item, manual),
      ...relationParts(item, manual),
    ]),
  ];
  return { fixed, labelled: named(labelledParts(documentation, linker, setting)) };
}

function blocksOf(pieces: Piece[]): Block[] {
  return pieces.flatMap(([, blocks]) => blocks);
}

function retitled(name: string, blocks: Block[], title: string): Block[] {
  if (blocks.length === 0) return [];
  const children = blocks.flatMap((block) => (block.type === 'part' ? block.children : block));
  return [part(name === 'signature' ? 'synopsis' : name, title, children)];
}

export function entryBlocks(item: Item, manual: Manual, setting: Setting): Block[] {
  const { structure, select, variables } = manual.options;
  const { fixed, labelled } = piecesOf(item, manual, setting);
  const layout = structure?.entries?.[item.symbol.kind] ?? structure?.entries?.default;
  if (!layout) {
    const shown = select?.sections ? fixed.filter(([name]) => !DERIVED.has(name)) : fixed;
    return shown.flatMap((piece) => blocksOf(piece[0] === OTHER_SECTIONS ? labelled : [piece]));
  }
  const listed = new Set(layout.map(({ name }) => name.toLowerCase()));
  const place = { file: manual.catalogue.files.get(item.symbol.file)?.label ?? '', line: item.symbol.line };
  return layout.flatMap(({ name, title }) => {
    if (name === OTHER_SECTIONS) return blocksOf(labelled.filter(([key]) => !listed.has(key.toLowerCase())));
    const blocks = blocksOf(
      [...fixed, ...labelled].filter(([key]) => key.toLowerCase() === name.toLowerCase()),
    );
    return title === undefined
      ? blocks
      : retitled(name, blocks, fill(title, withSubject(variables, item.symbol.name, place)));
  });
}
