// The parts that an entry can have, in their usual order, and the layout that picks among them.
import { admonition, type Block, inlineCode, type Part, paragraph, part } from '@george/model';
import { hasChapter, hasTrait, type Item, isType } from '../catalogue/item.ts';
import { append } from '../collections.ts';
import { hierarchyPart } from '../diagrams/index.ts';
import { highlight } from '../links/highlight.ts';
import type { Setting } from '../links/linker.ts';
import type { Manual } from '../manual.ts';
import { fill, withSubject } from '../notes/variables.ts';
import type { Titled } from '../options.ts';
import { conditionNote, memberParts } from './member-tables.ts';
import { callParts, detail, labelledParts, seeAlsoPart } from './parts.ts';
import { inheritedPart, overrideNote, relationParts } from './relations.ts';
import { signatureOf } from './signature.ts';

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

/** The `#include` line that a program needs, if any. */
export function preambleOf({ symbol }: Item, { preambles }: Manual): [string] | undefined {
  return symbol.kind === 'namespace' ? undefined : preambles.get(symbol.file);
}

/** In a header's chapter or a class's, the reader already knows what to include. */
function includeNote(item: Item, manual: Manual): Block[] {
  const known = !hasChapter(item) && manual.outline.fileOfChapter.get(item) === item.symbol.file;
  const preamble = known ? undefined : preambleOf(item, manual);
  return preamble ? [detail(inlineCode(preamble[0]))] : [];
}

function deprecation(item: Item): Block[] {
  const saysSo = (block: Block): boolean => block.type === 'admonition' && block.kind === 'deprecated';
  if (!hasTrait(item, 'deprecated') || item.documentation.body.some(saysSo)) return [];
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

/** Is given each piece that an entry has, by its name. */
type Take = (name: string, blocks: readonly Block[]) => void;

/** In their usual order. */
function givePieces(item: Item, manual: Manual, setting: Setting, take: Take): void {
  const { documentation } = item;
  const { linker } = manual;
  const takeParts = (parts: Part[]): void => {
    for (const one of parts) take(one.name, [one]);
  };
  take('brief', linker.briefOf(item));
  take('signature', synopsis(item, manual, setting));
  take('include', includeNote(item, manual));
  take('condition', conditionNote(item));
  take('overrides', overrideNote(item, manual));
  take('description', deprecation(item));
  take('description', linker.blocks(documentation.body, setting));
  takeParts(callParts(documentation, linker, setting));
  take('members', memberParts(item, manual, setting));
  take(OTHER_SECTIONS, labelledParts(documentation, linker, setting));
  takeParts(seeAlsoPart(documentation, linker, setting));
  if (isType(item)) {
    takeParts(hierarchyPart(item, manual));
    takeParts(inheritedPart(item, manual));
  }
  takeParts(relationParts(item, manual));
}

function retitled(name: string, blocks: Block[], title: string): Block[] {
  if (blocks.length === 0) return [];
  const children = blocks.flatMap((block) => (block.type === 'part' ? block.children : block));
  return [part(name === 'signature' ? 'synopsis' : name, title, children)];
}

function laidOut(item: Item, manual: Manual, setting: Setting, layout: Titled[]): Block[] {
  const usual = new Map<string, Block[]>();
  givePieces(item, manual, setting, (name, blocks) => {
    for (const block of blocks) append(usual, name.toLowerCase(), block);
  });
  const labelled = (usual.get(OTHER_SECTIONS) ?? []) as Part[];
  const listed = new Set(layout.map(({ name }) => name.toLowerCase()));
  const place = { file: manual.catalogue.files.get(item.symbol.file)?.label ?? '', line: item.symbol.line };
  return layout.flatMap(({ name, title }) => {
    if (name === OTHER_SECTIONS) return labelled.filter((one) => !listed.has(one.name.toLowerCase()));
    const key = name.toLowerCase();
    const blocks = [...(usual.get(key) ?? []), ...labelled.filter((one) => one.name.toLowerCase() === key)];
    return title === undefined
      ? blocks
      : retitled(name, blocks, fill(title, withSubject(manual.options.variables, item.symbol.name, place)));
  });
}

export function entryBlocks(item: Item, manual: Manual, setting: Setting): Block[] {
  const { structure, select } = manual.options;
  const layout = structure?.entries?.[item.symbol.kind] ?? structure?.entries?.default;
  if (layout) return laidOut(item, manual, setting, layout);
  const all: Block[] = [];
  givePieces(item, manual, setting, (name, blocks) => {
    if (!(select?.sections && DERIVED.has(name))) for (const block of blocks) all.push(block);
  });
  // A copy has no spare room.
  return all.slice();
}
