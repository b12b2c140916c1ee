// What counts as a paragraph's text. The scan and the rewriting of runs must agree on it.
import { OBJECT } from '../splitter.ts';

/** Elements of a run that stand for one character. */
export const CHARACTERS = new Map([
  ['w:tab', '\t'],
  ['w:br', '\n'],
  ['w:cr', '\n'],
  ['w:noBreakHyphen', '\u2011'],
  ['w:softHyphen', '\u00ad'],
  ['w:sym', OBJECT],
]);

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

/** The fields that are open at a point of a paragraph. */
export class Fields {
  readonly open: Field[] = [];

  /** Takes a `w:fldChar`, and gives the field that it ends. */
  pass(type: string | undefined): Field | undefined {
    const field = this.open.at(-1);
    if (type === 'begin') this.open.push({ instruction: '', separated: false });
    else if (type === 'separate' && field) field.separated = true;
    return type === 'end' ? this.open.pop() : undefined;
  }

  instruct(text: string): void {
    const field = this.open.at(-1);
    if (field) field.instruction += text;
  }

  /** A result such as a page number changes with no edit. That of a link or a list is text. */
  get showsText(): boolean {
    return this.open.every((field) => field.separated && (fieldName(field) === 'HYPERLINK' || isList(field)));
  }
}
