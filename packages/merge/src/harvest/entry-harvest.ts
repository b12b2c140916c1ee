// Turns the differences in one entry into notes, and says which cannot be.
import { type Passage, squeezed } from '@george/model';
import type { Entry } from '../core/entries.ts';
import { levelOf, paragraphsOf, textOfAll } from '../core/text.ts';
import type { Block, Paragraph } from '../splitter.ts';
import type { Leftover } from './api.ts';
import type { Addition, Correspondence, Difference } from './differences.ts';
import type { Leftovers } from './leftovers.ts';
import type { Written } from './markdown.ts';
import { isEmpty } from './pairing.ts';
import type { Places, Site } from './places.ts';
import { type Position, positionOf } from './position.ts';
import { isBlank, picturesApart, type Reader, type Reading } from './reading.ts';

export interface Draft extends Position {
  entry: string;
  content: Written[];
}

export interface Workshop {
  readers: Record<'base' | 'edited', Reader>;
  places: Places;
  left: Leftovers;
  drafts: Draft[];
  isNoted(block: Block): boolean;
  isPending(paragraph: Paragraph): boolean;
  /** A summary shows the text of an entry again, so its rewordings wait until those of the entries are known. */
  later: (() => void)[];
  /** What each reworded passage says now. */
  rewordings: Map<Passage, string>;
}

export const BUILD_FIRST = 'the source has changed it too; build, and then harvest again';
const UNKEPT = ['underlining', 'colour', 'highlighting'];

/** The words that tracked changes delete from a paragraph. */
export function struckFrom({ objects = [] }: Paragraph): string {
  return objects.map((name) => /^the tracked deletion of (.*)/s.exec(name)?.[1] ?? '').join('');
}

export class EntryHarvest {
  readonly shop: Workshop;
  private readonly edited: Entry;
  readonly fresh: Entry | undefined;
  private found: Site | undefined;

  constructor(shop: Workshop, edited: Entry, fresh: Entry | undefined) {
    this.shop = shop;
    this.edited = edited;
    this.fresh = fresh;
  }

  get site(): Site | undefined {
    this.found ??= this.fresh && this.shop.places.siteOf(this.fresh);
    return this.found;
  }

  leave(kind: Leftover['kind'], blocks: readonly Block[], why: string): void {
    const place = kind === 'deletion' ? this.edited : blocks[0];
    this.shop.left.add(kind, this.edited.title, place, textOfAll(blocks), why);
  }

  take(difference: Exclude<Difference, Correspondence>): void {
    if (difference.kind === 'added') this.add(difference);
    else if (difference.kind === 'deleted') this.deleted(difference.blocks);
    else if (difference.kind === 'moved') this.leave('move', difference.blocks, 'a note cannot move text');
    else if (difference.kind === 'withdrawn') this.leave('text', difference.blocks, BUILD_FIRST);
    else this.leave('text', difference.blocks, 'resolve the mark after it, and then harvest again');
  }

  /** What some added blocks say, less those that no note can hold. */
  written(blocks: readonly Block[], holders: readonly Block[] = []): Written[] {
    const rows = blocks.filter(({ kind }) => kind === 'row');
    if (rows.length > 0) return this.table(rows);
    return blocks.flatMap((block): Written[] => {
      if (block.kind === 'generated') return [];
      if (block.kind === 'table') return this.table(block.children);
      if (block.kind !== 'paragraph') return this.written(block.children, [...holders, block]);
      const reading = this.read(block, holders);
      if (!reading || reading.letters.every(isBlank)) return reading?.role === 'code' ? [reading] : [];
      const level = levelOf(block);
      const heading = level && { depth: Math.max(1, level - this.edited.level), item: undefined };
      const [text, pictures] = picturesApart(reading.letters);
      return [{ ...reading, ...heading, letters: text }, ...pictures];
    });
  }

  /** Whole or not at all. A format may wrap the head and the body in a table each. */
  private table(children: readonly Block[]): Written[] {
    const rowsIn = (blocks: readonly Block[]): Block[][] =>
      blocks.flatMap((block) => {
        if (block.kind === 'row') return [block.children];
        return 'children' in block ? rowsIn(block.children) : [[block]];
      });
    if (children.every(isEmpty) || !paragraphsOf(children).every((one) => this.read(one, [], children)))
      return [];
    const rows = rowsIn(children).map((cells) =>
      cells.map((cell) => ({
        columns: this.shop.readers.edited.columns?.(cell) ?? 1,
        content: this.written('children' in cell ? cell.children : [cell]),
      })),
    );
    return [{ rows }];
  }

  read(paragraph: Paragraph, holders: readonly Block[], whole?: readonly Block[]): Reading | undefined {
    if (paragraph.marked || this.shop.isPending(paragraph)) return undefined;
    const reading = this.shop.readers.edited.read(paragraph, holders);
    if (!reading.obstacle) return reading;
    this.leave('text', whole ?? [paragraph], `it has ${reading.obstacle}, which a note cannot hold`);
    return undefined;
  }

  private add(addition: Addition): void {
    const { blocks, holders, neighbour } = addition;
    const { site } = this;
    const content = this.written(blocks, holders.edited);
    if (!content.some((one) => 'rows' in one || !one.letters.every(isBlank))) return;
    const before =
      neighbour?.kind === 'paragraph' ? this.shop.readers.edited.read(neighbour, holders.edited) : undefined;
    const position = site && positionOf(addition, [content[0], before], site, this.shop.places);
    if (position) this.draft(position, content, blocks);
    else this.leave('text', blocks, `no note can stand ${site ? 'in that cell' : 'outside the chapters'}`);
  }

  draft(position: Position, content: Written[], from: readonly Block[]): void {
    this.shop.drafts.push({ ...position, entry: this.edited.title, content });
    for (const paragraph of paragraphsOf(from)) {
      const looks = this.shop.readers.edited.looks?.(paragraph) ?? [];
      const lost = UNKEPT.filter((look) => looks.includes(look));
      if (lost.length > 0) this.leave('formatting', [paragraph], `its note has no ${lost.join(' or ')}`);
    }
  }

  /** A deletion that is only tracked is reported as that. */
  deleted(blocks: readonly Block[]): void {
    const struck = squeezed(paragraphsOf(this.edited.blocks).map(struckFrom).join(''));
    if (!struck.includes(squeezed(textOfAll(blocks))))
      this.leave('deletion', blocks, 'delete it from the comment or note, or leave it out with select');
  }
}
