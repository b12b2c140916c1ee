// Finds the blocks of a part in one pass over its tags.

import { isBookmarkName } from '@george/model';
import { mindHeap } from '../heap.ts';
import { AUTHOR, type Block, type Group, OBJECT, type Paragraph, SOURCE_AUTHOR } from '../splitter.ts';
import { CHARACTERS, DELETED, EMBEDDED, type Field, Fields, fieldName, isLabel, isList } from './inline.ts';
import { PLAIN_FORMAT, PLAIN_PROPERTIES, PLAIN_RUN } from './plain.ts';
import { copyOfSection, type Scanned, type Section } from './sections.ts';
import { outlineLevel, type Styles } from './styles.ts';
import { Tags } from './tags.ts';
import { attribute, decode, textIn } from './xml.ts';

export interface Context {
  styles: Styles;
  /** A name that does not depend on a note's id. The comment of a mark has none. */
  nameOfNote(kind: string, id: string): string | undefined;
  /** A name for an embedded object that stays the same through a save. */
  nameOf(xml: string): string;
}

const GROUPS = new Map<string, Group['kind']>([
  ['w:tbl', 'table'],
  ['w:tr', 'row'],
  ['w:tc', 'box'],
  ['w:sdt', 'box'],
]);
/** How many elements are open between the blocks of the main part: the document and its body. */
const BODY_DEPTH = 2;
const NOTES = new Set(['w:footnoteReference', 'w:endnoteReference', 'w:commentReference']);

/** A paragraph, and what it tells beyond its text. */
interface Reading {
  paragraph: Paragraph;
  fields: Fields;
  breaksSection?: boolean;
  /** Deleted by the source, as a tracked change. */
  withdrawn?: boolean;
  /** The list that it opens. */
  opens?: string;
  /** How much of its text lies before the end of a field that an earlier paragraph began. */
  closesAt?: number;
}

export class Scanner {
  readonly sections = new Map<string, Section>();
  private readonly source: string;
  private readonly context: Context;
  private readonly tags: Tags;
  /** The section that is being read. It ends before a block whose objects depend on other parts. */
  private section: Section | undefined;

  /** For the part that starts at an offset. */
  constructor(source: string, offset: number, context: Context) {
    this.source = source;
    this.context = context;
    this.tags = new Tags(source, offset);
  }

  /** The sections that the part shares with `similar` are not read again. */
  read(similar?: Scanned): Block[] {
    const { tags } = this;
    return this.blocks((blocks, heading) => {
      if (tags.depth !== BODY_DEPTH) {
        this.section = undefined;
      } else if (heading !== undefined) {
        this.section = { start: tags.end, end: tags.end, from: blocks.length, to: blocks.length };
        this.sections.set(heading, this.section);
        const copy = similar && copyOfSection(similar, heading, this.source, tags.end);
        for (const block of copy?.blocks ?? []) blocks.push(block);
        if (copy) tags.end = copy.end;
      } else if (this.section) {
        this.section.end = tags.end;
        this.section.to = blocks.length;
      }
    });
  }

  /** `passed` is called after each element that leaves no list open, with its bookmark if it is a heading. */
  private blocks(passed?: (blocks: Block[], heading: string | undefined) => void): Block[] {
    const { tags } = this;
    const blocks: Block[] = [];
    let list: Block | undefined;
    tags.inside(() => {
      const { start, name } = tags;
      const kind = GROUPS.get(name);
      let heading: string | undefined;
      if (kind) {
        this.group(kind, blocks);
        list = undefined;
      } else if (name === 'w:p') {
        const reading = this.paragraph();
        heading = reading.paragraph.anchor;
        list = place(reading, list, blocks);
      } else if (name === 'w:altChunk') {
        blocks.push({ kind: 'paragraph', text: OBJECT, objects: [tags.skip()], start, end: tags.end });
      } else {
        tags.take(PLAIN_FORMAT);
      }
      if (!list) passed?.(blocks, heading);
    });
    return blocks;
  }

  private group(kind: Group['kind'], blocks: Block[]): void {
    const { tags } = this;
    const { start, name } = tags;
    // A copy has no room to grow, which for a short list is most of its size.
    const children = this.blocks().slice();
    const isWrapper = name === 'w:sdt' && children.some(({ kind }) => kind === 'generated' || kind === 'row');
    if (isWrapper) for (const child of children) blocks.push(child);
    else if (!isWithdrawn(kind, children))
      blocks.push({ kind, children, start, end: tags.end, inside: name === 'w:tc' ? tags.start : undefined });
  }

  private paragraph(): Reading {
    const { tags } = this;
    const paragraph: Paragraph = { kind: 'paragraph', text: '', start: tags.start, end: 0, level: undefined };
    mindHeap();
    const reading: Reading = { paragraph, fields: new Fields() };
    tags.inside(() => this.inline(reading));
    paragraph.end = tags.end;
    // Whatever its style is now, a paragraph with an entry's bookmark may be that entry's heading.
    if (paragraph.anchor) paragraph.level ??= 9;
    if (paragraph.marked || paragraph.text.trim() === '') paragraph.level = undefined;
    if (paragraph.marked && paragraph.text === '') paragraph.marked = undefined;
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
      write(reading, tags.content());
    } else if (name === 'w:pPr') {
      this.properties(reading);
    } else if (name === 'w:rPr' || name === 'w:sdtPr') {
      if (!tags.take(PLAIN_FORMAT) && tags.skip().includes('<w:rPrChange'))
        hold(paragraph, 'a tracked change');
    } else if (CHARACTERS.has(name)) {
      write(reading, CHARACTERS.get(name));
    } else if (name === 'w:instrText') {
      fields.instruct(tags.content());
    } else if (name === 'w:fldChar') {
      passFieldCharacter(reading, tags.attribute('w:fldCharType'));
    } else if (name === 'w:fldSimple') {
      holdField(paragraph, { instruction: attribute(tags.skip(), 'w:instr') ?? '', separated: true });
    } else if (EMBEDDED.has(name)) {
      const object = tags.skip();
      if (object.includes('r:embed')) this.section = undefined;
      hold(paragraph, this.context.nameOf(object));
      write(reading, OBJECT);
    } else if (DELETED.has(name)) {
      const author = tags.attribute('w:author');
      const words = textIn(tags.skip());
      if (author !== SOURCE_AUTHOR) hold(paragraph, `the tracked deletion of ${words}`);
    } else if (name === 'w:ins' || name === 'w:moveTo') {
      if (tags.attribute('w:author') === AUTHOR) paragraph.marked = true;
    } else if (NOTES.has(name)) {
      this.section = undefined;
      const note = this.context.nameOfNote(name.slice(2, -'Reference'.length), tags.attribute('w:id') ?? '');
      if (note) hold(paragraph, note);
    } else if (name === 'w:bookmarkStart') {
      const bookmark = tags.attribute('w:name') ?? '_';
      if (isBookmarkName(bookmark)) paragraph.anchor ??= bookmark;
      else if (!bookmark.startsWith('_')) hold(paragraph, `bookmark ${bookmark}`);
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
      else if (name === 'w:sectPr') reading.breaksSection = true;
      else if (name === 'w:del') reading.withdrawn = tags.attribute('w:author') === SOURCE_AUTHOR;
      else if (name === 'w:pPrChange') tags.inside();
    });
  }
}

function write({ paragraph, fields }: Reading, text: string | undefined): void {
  if (text && fields.showsText) paragraph.text += text;
}

function passFieldCharacter(reading: Reading, type: string | undefined): void {
  const { paragraph, fields } = reading;
  const field = fields.open.at(-1);
  if (type === 'end' && !field) reading.closesAt ??= paragraph.text.length;
  if (type === 'separate' && field && isList(field)) reading.opens = fieldName(field);
  const ended = fields.pass(type);
  if (ended) holdField(paragraph, ended);
}

/** Adds a paragraph to the blocks or to the open list, and gives the list if it is still open. */
function place(reading: Reading, list: Block | undefined, blocks: Block[]): Block | undefined {
  const { paragraph, fields, breaksSection, withdrawn, opens, closesAt } = reading;
  // A heading ends a list whose end was deleted. Word puts that end in the paragraph after the list.
  if (list && closesAt !== 0 && !paragraph.anchor) {
    list.end = paragraph.end;
    return closesAt === undefined ? list : undefined;
  }
  if (opens) {
    blocks.push({ kind: 'generated', text: opens, start: paragraph.start, end: paragraph.end });
    return fields.open.length > 0 ? blocks.at(-1) : undefined;
  }
  // An empty paragraph that holds a page set-up or a field's end is no one's text, and stays where it is.
  const structural = breaksSection || withdrawn || closesAt !== undefined;
  if (!structural || paragraph.text || paragraph.objects) blocks.push(paragraph);
  return undefined;
}

/** A row or table with no paragraph left in it was deleted by the source, as a tracked change. */
function isWithdrawn(kind: Group['kind'], children: Block[]): boolean {
  return kind !== 'box' && children.every((child) => child.kind === 'box' && child.children.length === 0);
}

/** The result of a field is not text, so a cross-reference or a date counts as an object. */
function holdField(paragraph: Paragraph, field: Field): void {
  const name = fieldName(field);
  if (!isLabel(field) && name !== 'HYPERLINK') hold(paragraph, `field ${name}`);
}

function hold(paragraph: Paragraph, object: string): void {
  paragraph.objects ??= [];
  paragraph.objects.push(object);
}
