// Says in a note's header where an addition stands.
import type { Node, Passage } from '@george/model';
import { paragraphsOf } from '../core/text.ts';
import type { Block } from '../splitter.ts';
import type { NoteHeader } from './api.ts';
import type { Addition } from './differences.ts';
import type { Written } from './markdown.ts';
import { isEmpty } from './pairing.ts';
import type { Places, Site } from './places.ts';
import type { Reading } from './reading.ts';

export interface Position {
  subject: string;
  header: NoteHeader;
}

const CONTAINERS = ['list', 'definitionList', 'table', 'admonition', 'blockquote'];

function at(key: 'after' | 'below' | 'before', passage: Passage, { scope }: Site, mode?: 'extend'): Position {
  const { words, occurrence } = scope.name(passage);
  return { subject: scope.subject, header: { mode, [key]: words, occurrence } };
}

function firstPassage(blocks: readonly Block[], { passages }: Site): Passage | undefined {
  return paragraphsOf(blocks)
    .map((paragraph) => passages.get(paragraph))
    .find(Boolean);
}

function lastRow(block: Block): Block {
  const last = block.kind === 'table' ? block.children.at(-1) : undefined;
  return last ? lastRow(last) : block;
}

/** The empty cell of a summary, or of an enum's values, is that of a symbol with no text. */
function inEmptyCell({ holders }: Addition, site: Site, places: Places): Position | undefined {
  const row = holders.fresh.at(-2);
  const name =
    row?.kind === 'row' && row.children.at(-1) === holders.fresh.at(-1) && firstPassage([row], site);
  if (!name) return undefined;
  const isValue = name.holders.some((node) => node.type === 'part' && node.name === 'values');
  // An unnamed enum has only an anchor for a subject.
  const type = site.scope.subject.includes('-') ? '' : `${site.scope.subject.replace(/^enum /, '')}::`;
  const subject = isValue ? type + name.words : places.summarised(name)?.subject;
  return subject === undefined ? undefined : { subject, header: {} };
}

/** Most formats do not nest their paragraphs, so the style tells whether the writer has left a list or box. */
function afterParagraph(
  passage: Passage,
  addition: Addition,
  [first, neighbour]: [Written | undefined, Reading | undefined],
  site: Site,
): Position {
  const container: Node | undefined = passage.holders.findLast(({ type }) => CONTAINERS.includes(type));
  const reading = first && 'letters' in first ? first : undefined;
  if (container?.type === 'list' && reading?.item) {
    if (reading.item.depth > (neighbour?.item?.depth ?? reading.item.depth))
      return at('after', passage, site);
    if (reading.item.ordered === Boolean(container.ordered)) return at('after', passage, site, 'extend');
  }
  const holder = addition.holders.edited.at(-1);
  const isHeld = holder !== undefined && (container?.type === 'table' || neighbour?.style === undefined);
  const stays = isHeld || (reading?.style !== undefined && reading.style === neighbour?.style);
  const ends =
    container && site.scope.passages.findLast(({ holders }) => holders.includes(container)) === passage;
  return at(ends && !stays ? 'below' : 'after', passage, site);
}

/** `readings` are of the first thing added and of the paragraph before it. */
export function positionOf(
  addition: Addition,
  readings: [Written | undefined, Reading | undefined],
  site: Site,
  places: Places,
): Position | undefined {
  const { after, siblings, blocks } = addition;
  const [first] = readings;
  const isItem = blocks[0]?.kind === 'box' && first && 'letters' in first && first.item;
  const mode =
    blocks[0]?.kind === 'row' || (isItem && addition.holders.edited.length > 0) ? 'extend' : undefined;
  if (addition.holders.edited.at(-1)?.kind === 'row') return undefined;
  const earlier = siblings
    .slice(0, after ? siblings.indexOf(after) + 1 : 0)
    .filter((block) => !isEmpty(block));
  const previous = earlier.findLast((block) => firstPassage([block], site));
  if (!previous) {
    const next = firstPassage(siblings, site);
    return next ? at('before', next, site, mode) : inEmptyCell(addition, site, places);
  }
  const passage = firstPassage([lastRow(previous)], site) ?? (firstPassage([previous], site) as Passage);
  if (previous.kind !== 'paragraph') return at(mode ? 'after' : 'below', passage, site, mode);
  // A diagram has no words, so what follows one follows the part that it is in.
  if (previous !== earlier.at(-1) && passage.node.type === 'part') return at('below', passage, site);
  return afterParagraph(passage, addition, readings, site);
}
