// Finds the blocks of a part in one pass over its tags.

import { isBookmarkName } from '@george/model';
import { XmlDamage } from '@george/syntax';
import { damaged } from '../damage.ts';
import { mindHeap } from '../heap.ts';
import { AUTHOR, type Block, type Group, OBJECT, type Paragraph, SOURCE_AUTHOR } from '../splitter.ts';
import { fromBytes } from '../text/bytes.ts';
import { takeInControl } from './controls.ts';
import { characterOf, DELETED, EMBEDDED, Fields, isCharacter, simpleField } from './inline.ts';
import { PLAIN_FORMAT, PLAIN_PROPERTIES, PLAIN_RUN } from './plain.ts';
import { hold, holdField, passFieldCharacter, place, type Reading, settle, write } from './reading.ts';
import { outlineLevel, type Styles } from './styles.ts';
import { Tags } from './tags.ts';
import { decode, element, textIn } from './xml.ts';

export interface Context {
  styles: Styles;
  /** A name that does not depend on a note's id. The comment of a mark has none. */
  nameOfNote(kind: string, id: string): string | undefined;
  /** Whether a comment was made for a mark. */
  marks(id: string): boolean;
  /** Whether a person made a bookmark, and not a program by itself. */
  isWriters(bookmark: string): boolean;
  /** A name for an embedded object that stays the same through a save. */
  nameOf(xml: string): string;
}

const GROUPS = new Map<string, Group['kind']>([
  ['w:tbl', 'table'],
  ['w:tr', 'row'],
  ['w:tc', 'box'],
]);
const NOTES = new Set(['w:footnoteReference', 'w:endnoteReference', 'w:commentReference']);

/** The blocks that are read so far, and the list that the next paragraph may belong to. */
interface Flow {
  blocks: Block[];
  list?: Block;
}

export class Scanner {
  private readonly source: string;
  private readonly context: Context;
  private readonly tags: Tags;

  /** For the part that starts at an offset. */
  constructor(source: string, offset: number, context: Context) {
    this.source = source;
    this.context = context;
    this.tags = new Tags(source, offset);
  }

  read(): Block[] {
    const { tags } = this;
    try {
      if (!tags.nextWithin(0)) throw damaged('one of its parts is empty');
      return this.blocks();
    } catch (error) {
      throw error instanceof XmlDamage ? damaged(fromBytes(error.message)) : error;
    }
  }

  private blocks(): Block[] {
    const flow: Flow = { blocks: [] };
    this.tags.inside(() => this.block(flow));
    return flow.blocks;
  }

  private block(flow: Flow): void {
    const { tags } = this;
    const { start, name } = tags;
    const { blocks } = flow;
    if (name === 'w:p') {
      flow.list = place(this.paragraph(), flow.list, blocks);
      return;
    }
    const kind = GROUPS.get(name);
    if (kind) {
      // A copy has no room to grow, which for a short list is most of its size.
      const children = this.blocks().slice();
      const inside = kind === 'box' ? tags.start : undefined;
      if (!isWithdrawn(kind, children)) blocks.push({ kind, children, start, end: tags.end, inside });
      flow.list = undefined;
    } else if (name === 'w:sdt') {
      const first = blocks.length;
      tags.inside(() => this.block(flow));
      takeInControl(this.source, { start, end: tags.end }, blocks.slice(first));
    } else if (name === 'w:altChunk') {
      blocks.push({ kind: 'paragraph', text: OBJECT, objects: [tags.skip()], start, end: tags.end });
    } else {
      tags.take(PLAIN_FORMAT);
    }
  }

  private paragraph(): Reading {
    const { tags } = this;
    const paragraph: Paragraph = { kind: 'paragraph', text: '', start: tags.start, end: 0, level: undefined };
    mindHeap();
    const reading: Reading = { paragraph, fields: new Fields(), inserted: 0 };
    tags.inside(() => this.inline(reading));
    paragraph.end = tags.end;
    settle(reading);
    return reading;
  }

  private inline(reading: Reading): void {
    const { tags } = this;
    const { name } = tags;
    const { paragraph, fields } = reading;
    if (name === 'w:r') {
      const run = tags.take(PLAIN_RUN);
      write(reading, run?.[1]);
      if (run?.[2]) passFieldCharacter(reading, run[2]);
      if (run?.[3]) fields.instruct(decode(run[3]));
    } else if (name === 'w:t') {
      write(reading, tags.words());
    } else if (name === 'w:pPr') {
      this.properties(reading);
    } else if (name === 'w:rPr' || name === 'w:sdtPr') {
      if (!tags.take(PLAIN_FORMAT) && element(tags.skip(), 'w:rPrChange'))
        hold(paragraph, 'a tracked change');
    } else if (isCharacter(name)) {
      const character = characterOf(name, tags.attribute('w:type'));
      if (character) write(reading, character);
      else reading.breaks = true;
    } else if (name === 'w:instrText') {
      fields.instruct(tags.words());
    } else if (name === 'w:fldChar') {
      passFieldCharacter(reading, tags.attribute('w:fldCharType'));
    } else if (name === 'w:fldSimple') {
      holdField(paragraph, simpleField(tags.skip()));
    } else if (EMBEDDED.has(name)) {
      const object = tags.skip();
      hold(paragraph, this.context.nameOf(object));
      write(reading, OBJECT);
    } else if (DELETED.has(name)) {
      const author = tags.attribute('w:author');
      const words = textIn(tags.skip());
      if (author !== SOURCE_AUTHOR) hold(paragraph, `the tracked deletion of ${words}`);
    } else if (name === 'w:ins' || name === 'w:moveTo') {
      if (tags.attribute('w:author') === AUTHOR) paragraph.marked = true;
      const { inserted } = reading;
      const before = paragraph.text.length;
      tags.inside(() => this.inline(reading));
      reading.inserted = inserted + paragraph.text.length - before;
    } else if (NOTES.has(name)) {
      const [kind, id] = [name.slice(2, -'Reference'.length), tags.attribute('w:id') ?? ''];
      const note = this.context.nameOfNote(kind, id);
      if (kind === 'comment' && this.context.marks(id)) reading.commented = true;
      if (note) hold(paragraph, note);
    } else if (name === 'w:bookmarkStart') {
      const bookmark = tags.attribute('w:name') ?? '_';
      if (isBookmarkName(bookmark)) paragraph.anchor ??= bookmark;
      else if (this.context.isWriters(bookmark)) hold(paragraph, `bookmark ${bookmark}`);
    }
  }

  private properties(reading: Reading): void {
    const { tags } = this;
    const { paragraph } = reading;
    const style = tags.take(PLAIN_PROPERTIES)?.[1];
    if (style) {
      paragraph.level = this.context.styles.level(style);
      return;
    }
    tags.inside(() => {
      const { name } = tags;
      if (name === 'w:pStyle') paragraph.level = this.context.styles.level(tags.attribute('w:val') ?? '');
      else if (name === 'w:outlineLvl') paragraph.level = outlineLevel(tags.attribute('w:val') ?? '9');
      else if (name === 'w:sectPr') reading.breaks = true;
      else if (name === 'w:del') reading.withdrawn = tags.attribute('w:author') === SOURCE_AUTHOR;
      else if (name === 'w:pPrChange') tags.inside();
    });
  }
}

/** A row or table with no paragraph left in it was deleted by the source, as a tracked change. */
function isWithdrawn(kind: Group['kind'], children: Block[]): boolean {
  return kind !== 'box' && children.every((child) => child.kind === 'box' && child.children.length === 0);
}
