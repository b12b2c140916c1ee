// Words the messages on what could not be harvested.
import { lineAt } from '../core/files.ts';
import { excerpt } from '../core/text.ts';
import { type Document, OBJECT, type Span } from '../splitter.ts';
import type { Leftover } from './api.ts';

const SUBJECTS: Record<Leftover['kind'], string> = {
  text: '',
  tracked: 'the tracked change in ',
  deletion: 'the deletion of ',
  move: 'the move of ',
  comment: 'the comment ',
  formatting: 'the formatting of ',
};

export function quoted(text: string): string {
  return excerpt(text.replaceAll(OBJECT, '[picture]'));
}

export class Leftovers {
  readonly all: Leftover[] = [];
  /** Absent where lines mean nothing to a reader. */
  private readonly file: Document | undefined;

  constructor(file: Document | undefined) {
    this.file = file;
  }

  add(kind: Leftover['kind'], entry: string, place: Span | undefined, text: string, why: string): void {
    const words = quoted(text);
    const line = this.file && place && lineAt(this.file, place.start);
    const message = `${entry && `${entry}: `}${SUBJECTS[kind]}"${words}" is not harvested: ${why}`;
    this.all.push({ kind, entry, line, words, message });
  }
}
