// What the scan learns of one paragraph, and what that makes of it.
import { NOTES } from '../core/notes.ts';
import type { Block, Paragraph } from '../splitter.ts';
import { type Field, type Fields, fieldName, isLabel, isList, nameOfField } from './inline.ts';

/** A paragraph, and what it tells beyond its text. */
export interface Reading {
  paragraph: Paragraph;
  fields: Fields;
  /** How much of its text is a tracked insertion. */
  inserted: number;
  /** It has the comment of a mark. */
  commented?: boolean;
  /** It breaks the page, the column or the section. */
  breaks?: boolean;
  /** Deleted by the source, as a tracked change. */
  withdrawn?: boolean;
  /** The list that it opens. */
  opens?: string;
  /** How much of its text lies before the end of a field that an earlier paragraph began. */
  closesAt?: number;
}

/** Decides, at its end, whether a paragraph is a mark or a heading. */
export function settle({ paragraph, inserted, commented }: Reading): void {
  const { text } = paragraph;
  // A mark may have lost its author's name. One that was accepted keeps its comment, and may get a few tracked words.
  if (inserted * 2 > text.length && (commented || NOTES.has(text))) paragraph.marked = true;
  // Whatever its style is now, a paragraph with an entry's bookmark may be that entry's heading.
  if (paragraph.anchor) paragraph.level ??= 9;
  if (paragraph.marked || text.trim() === '') paragraph.level = undefined;
  if (paragraph.marked && text === '') paragraph.marked = undefined;
  // A reply is no edit of the mark, and the editor keeps it when the mark goes.
  if (paragraph.marked && paragraph.objects) {
    const others = paragraph.objects.filter((name) => !name.startsWith('comment '));
    paragraph.objects = others.length > 0 ? others : undefined;
  }
}

export function write({ paragraph, fields }: Reading, text: string | undefined): void {
  if (!text) return;
  if (fields.showsText) paragraph.text += text;
  else fields.show(text);
}

export function passFieldCharacter(reading: Reading, type: string | undefined): void {
  const { paragraph, fields } = reading;
  const field = fields.open.at(-1);
  if (type === 'end' && !field) reading.closesAt ??= paragraph.text.length;
  if (type === 'separate' && field && isList(field)) reading.opens = fieldName(field);
  const ended = fields.pass(type);
  if (ended) holdField(paragraph, ended);
}

/** Adds a paragraph to the blocks or to the open list, and gives the list if it is still open. */
export function place(reading: Reading, list: Block | undefined, blocks: Block[]): Block | undefined {
  const { paragraph, fields, breaks, withdrawn, opens, closesAt } = reading;
  // A heading ends a list whose end was deleted. Word puts that end in the paragraph after the list.
  if (list && closesAt !== 0 && !paragraph.anchor) {
    list.end = paragraph.end;
    return closesAt === undefined ? list : undefined;
  }
  if (opens) {
    blocks.push({ kind: 'generated', text: opens, start: paragraph.start, end: paragraph.end });
    return fields.open.length > 0 ? blocks.at(-1) : undefined;
  }
  // An empty paragraph that holds a break or a field's end is no one's text, and stays where it is.
  const structural = breaks || withdrawn || closesAt !== undefined;
  if (!structural || paragraph.text || paragraph.objects) blocks.push(paragraph);
  return undefined;
}

/** The result of a field is not text, so a cross-reference or a date counts as an object. */
export function holdField(paragraph: Paragraph, field: Field): void {
  if (!isLabel(field) && fieldName(field) !== 'HYPERLINK') hold(paragraph, nameOfField(field));
}

export function hold(paragraph: Paragraph, object: string): void {
  paragraph.objects ??= [];
  paragraph.objects.push(object);
}
