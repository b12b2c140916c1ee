// Finds the blocks of a part in one pass over its tags, and checks that they nest.
import { isBookmarkName } from '@george/model';
import { damaged } from '../damage.ts';
import { type Block, type Group, type Paragraph, SOURCE_AUTHOR } from '../splitter.ts';
import {
  AUTHOR,
  CHARACTERS,
  DELETED,
  EMBEDDED,
  type Field,
  Fields,
  fieldName,
  isLabel,
  OBJECT,
} from './inline.ts';
import { outlineLevel, type Styles } from './styles.ts';
import { attribute, decode } from './xml.ts';

export interface Context {
  styles: Styles;
  /** A name that does not depend on a note's id. The comment of a mark has none. */
  nameOfNote(kind: string, id: string): string | undefined;
  /** A name for an embedded object that stays the same through a save. */
  nameOf(xml: string): string;
}

const TAG = /<(\/?)([^\s/>!?]+)[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>|<!--[\s\S]*?-->|<\?[\s\S]*?\?>/g;
const PLAIN_FORMAT = /<w:rPr>(?:<w:(?!rPrChange)\w+(?: [\w:]+="[^"<]*"){0,20}\/>){0,40}<\/w:rPr>/y;
const GROUPS = new Map<string, Group['kind']>([
  ['w:tbl', 'table'],
  ['w:tr', 'row'],
  ['w:tc', 'box'],
  ['w:sdt', 'box'],
]);
const DEEPEST = 200;
const NOTES = new Set(['w:footnoteReference', 'w:endnoteReference', 'w:commentReference']);

/** What a paragraph tells beyond its text. */
interface Reading extends Paragraph {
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
  private readonly source: string;
  private readonly context: Context;
  private readonly tags = new RegExp(TAG);
  private readonly open: string[] = [];
  private name = '';
  private tag = '';
  private start = 0;
  private closing = false;
  private empty = false;

  constructor(source: string, context: Context) {
    this.source = source;
    this.context = context;
  }

  /** The blocks of the root element that comes first after an offset. */
  part(offset: number): Block[] {
    this.tags.lastIndex = offset;
    this.next();
    return this.blocks();
  }

  private get end(): number {
    return this.tags.lastIndex;
  }

  private next(): void {
    let match = this.tags.exec(this.source);
    while (match && match[2] === undefined) match = this.tags.exec(this.source);
    if (!match) throw damaged('its text is cut short');
    this.tag = match[0];
    this.name = match[2] as string;
    this.start = match.index;
    this.closing = match[1] === '/';
    this.empty = this.tag[this.tag.length - 2] === '/';
    if (this.closing && this.open.pop() !== this.name) throw damaged(`its tag ${this.tag} closes nothing`);
    if (!this.closing && !this.empty && this.open.push(this.name) > DEEPEST)
      throw damaged(`its elements nest more than ${DEEPEST} deep`);
  }

  /** Stops at each opening tag within the current element. */
  private inside(visit: () => void): void {
    if (this.empty) return;
    const depth = this.open.length;
    for (this.next(); this.open.length >= depth; this.next()) if (!this.closing) visit();
  }

  /** Passes the current element, and gives it whole. */
  private skip(): string {
    const { start } = this;
    this.inside(() => {});
    return this.source.slice(start, this.end);
  }

  /** A third of all tags are the formats of runs, which one pattern can pass. */
  private skipPlainFormat(): boolean {
    PLAIN_FORMAT.lastIndex = this.start;
    if (!PLAIN_FORMAT.test(this.source)) return false;
    this.tags.lastIndex = PLAIN_FORMAT.lastIndex;
    this.open.pop();
    return true;
  }

  private content(): string {
    const start = this.end;
    this.skip();
    return decode(this.source.slice(start, Math.max(start, this.start)));
  }

  private blocks(): Block[] {
    const blocks: Block[] = [];
    let list: Block | undefined;
    this.inside(() => {
      const { start, name } = this;
      const kind = GROUPS.get(name);
      if (kind) {
        const children = this.blocks();
        const wrapsList = name === 'w:sdt' && children.some((child) => child.kind === 'generated');
        const wrapsRows = name === 'w:sdt' && children.some((child) => child.kind === 'row');
        if (wrapsList || wrapsRows) for (const child of children) blocks.push(child);
        else if (!isWithdrawn(kind, children))
          blocks.push({
            kind,
            children,
            start,
            end: this.end,
            inside: name === 'w:tc' ? this.start : undefined,
          });
        list = undefined;
      } else if (name === 'w:p') {
        list = this.file(this.paragraph(), list, blocks);
      } else if (name === 'w:altChunk') {
        blocks.push({ kind: 'paragraph', text: OBJECT, objects: [this.skip()], start, end: this.end });
      }
    });
    return blocks;
  }

  /** Adds a paragraph to the blocks or to the open list, and gives the list if it is still open. */
  private file(reading: Reading, list: Block | undefined, blocks: Block[]): Block | undefined {
    const { fields, breaksSection, withdrawn, opens, closesAt, ...paragraph } = reading;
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

  private paragraph(): Reading {
    const reading: Reading = { kind: 'paragraph', text: '', start: this.start, end: 0, fields: new Fields() };
    this.inside(() => this.inline(reading));
    reading.end = this.end;
    // Whatever its style is now, a paragraph with an entry's bookmark may be that entry's heading.
    if (reading.anchor) reading.level ??= 9;
    if (reading.marked || reading.text.trim() === '') reading.level = undefined;
    if (reading.text === '') reading.marked = undefined;
    return reading;
  }

  private inline(reading: Reading): void {
    const { name, tag } = this;
    const { fields } = reading;
    if (name === 'w:r') return;
    if (name === 'w:t') {
      const text = this.content();
      if (fields.showsText) reading.text += text;
    } else if (name === 'w:pPr') {
      this.properties(reading);
    } else if (name === 'w:rPr' || name === 'w:sdtPr') {
      if (this.skipPlainFormat()) return;
      if (this.skip().includes('<w:rPrChange')) hold(reading, 'a tracked change');
    } else if (CHARACTERS.has(name)) {
      if (fields.showsText) reading.text += CHARACTERS.get(name);
    } else if (name === 'w:instrText') {
      fields.instruct(this.content());
    } else if (name === 'w:fldChar') {
      this.fieldCharacter(reading);
    } else if (name === 'w:fldSimple') {
      holdField(reading, { instruction: attribute(this.skip(), 'w:instr') ?? '', separated: true });
    } else if (EMBEDDED.has(name)) {
      hold(reading, this.context.nameOf(this.skip()));
      if (fields.showsText) reading.text += OBJECT;
    } else if (DELETED.has(name)) {
      const words = this.skip().replace(/<[^>]*>/g, '');
      if (attribute(tag, 'w:author') !== SOURCE_AUTHOR) hold(reading, `the tracked deletion of ${words}`);
    } else if (name === 'w:ins' || name === 'w:moveTo') {
      if (attribute(tag, 'w:author') === AUTHOR) reading.marked = true;
    } else if (NOTES.has(name)) {
      const note = this.context.nameOfNote(name.slice(2, -'Reference'.length), attribute(tag, 'w:id') ?? '');
      if (note) hold(reading, note);
    } else if (name === 'w:bookmarkStart') {
      const bookmark = attribute(tag, 'w:name') ?? '_';
      if (isBookmarkName(bookmark)) reading.anchor ??= bookmark;
      else if (!bookmark.startsWith('_')) hold(reading, `bookmark ${bookmark}`);
    }
  }

  private fieldCharacter(reading: Reading): void {
    const type = attribute(this.tag, 'w:fldCharType');
    const field = reading.fields.open.at(-1);
    if (type === 'end' && !field) reading.closesAt ??= reading.text.length;
    if (type === 'separate' && field && ['TOC', 'INDEX'].includes(fieldName(field)))
      reading.opens = fieldName(field);
    const ended = reading.fields.pass(type);
    if (ended) holdField(reading, ended);
  }

  private properties(reading: Reading): void {
    this.inside(() => {
      const { name, tag } = this;
      if (name === 'w:pStyle') reading.level = this.context.styles.level(attribute(tag, 'w:val') ?? '');
      else if (name === 'w:outlineLvl') reading.level = outlineLevel(attribute(tag, 'w:val') ?? '9');
      else if (name === 'w:sectPr') reading.breaksSection = true;
      else if (name === 'w:del') reading.withdrawn = attribute(tag, 'w:author') === SOURCE_AUTHOR;
      else if (name === 'w:pPrChange') this.skip();
    });
  }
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
