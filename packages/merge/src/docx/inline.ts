// What counts as a paragraph's text. The scan and the rewriting of runs must agree on it.
import { OBJECT } from '../splitter.ts';
import { attribute, decode, elements, textIn } from './xml.ts';

/** Elements of a run that stand for one character. */
const CHARACTERS = new Map([
  ['w:tab', '\t'],
  ['w:br', '\n'],
  ['w:cr', '\n'],
  ['w:noBreakHyphen', '\u2011'],
  ['w:softHyphen', '\u00ad'],
  ['w:sym', OBJECT],
]);

/** A page or column break, as against that of a line. */
export function isBreak(name: string, type: string | undefined): boolean {
  return name === 'w:br' && (type === 'page' || type === 'column');
}

/** What an element of a run adds to the text, given its `w:type`. */
export function characterOf(name: string, type: string | undefined): string {
  return isBreak(name, type) ? '' : (CHARACTERS.get(name) ?? '');
}

export function isCharacter(name: string): boolean {
  return CHARACTERS.has(name);
}

/** Each is one character of the text, whatever it holds. */
export const EMBEDDED = new Set([
  'w:drawing',
  'w:pict',
  'w:object',
  'mc:AlternateContent',
  'm:oMath',
  'm:oMathPara',
  'w:ruby',
]);

/** Text is read as if all tracked changes were accepted. */
export const DELETED = new Set(['w:del', 'w:moveFrom']);

export interface Field {
  instruction: string;
  /** Whether the instruction is over and the result has begun. */
  separated: boolean;
  /** What it shows, where that is no part of the paragraph's text. */
  result: string;
}

export function fieldName({ instruction }: Field): string {
  return /\w+/.exec(instruction)?.[0].toUpperCase() ?? '';
}

/** The contents, or an index. */
export function isList(field: Field): boolean {
  return ['TOC', 'INDEX'].includes(fieldName(field));
}

/** An index mark, or the title that a chapter gives the running head. */
export function isLabel({ instruction }: Field): boolean {
  return /^\s*(?:XE\b|SET\s+"?_george_)/i.test(instruction);
}

const VOLATILE =
  /^(?:PAGE|PAGEREF|NOTEREF|NUM\w+|SECTION\w*|\w*DATE|\w*TIME|SEQ|STYLEREF|FILENAME|REVNUM|LASTSAVEDBY)$/;

/** Whether its result changes with no edit. */
export function isVolatile(field: Field): boolean {
  return VOLATILE.test(fieldName(field)) || field.instruction.includes('_george_');
}

/** As `Paragraph.objects` has it. */
export function nameOfField(field: Field): string {
  return `field ${fieldName(field)} ${isVolatile(field) ? '' : field.result.trim()}`.trimEnd();
}

/** A `w:fldSimple`. */
export function simpleField(xml: string): Field {
  const result = textIn(elements(xml, 'w:t').join(''));
  return { instruction: decode(attribute(xml, 'w:instr') ?? ''), separated: true, result };
}

/** The fields that are open at a point of a paragraph. */
export class Fields {
  readonly open: Field[] = [];

  /** Takes a `w:fldChar`, and gives the field that it ends. */
  pass(type: string | undefined): Field | undefined {
    const field = this.open.at(-1);
    if (type === 'begin') this.open.push({ instruction: '', separated: false, result: '' });
    else if (type === 'separate' && field) field.separated = true;
    return type === 'end' ? this.open.pop() : undefined;
  }

  instruct(text: string): void {
    const field = this.open.at(-1);
    if (field) field.instruction += text;
  }

  /** Takes text that is not the paragraph's. */
  show(text: string): void {
    const field = this.open.at(-1);
    if (field) field.result += text;
  }

  /** A result such as a page number changes with no edit. That of a link or a list is text. */
  get showsText(): boolean {
    return this.open.every((field) => field.separated && (fieldName(field) === 'HYPERLINK' || isList(field)));
  }
}
