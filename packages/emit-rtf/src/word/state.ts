import { posix } from 'node:path';
import {
  controlPicture,
  type Document,
  hexCode,
  type Location,
  type Report,
  type Section,
  type Theme,
} from '@george/model';
import type { Template } from '../template/template.ts';
import type { Hyperlink, Paragraph, Sequence, Span } from './model.ts';
import type { PageOf, Pager } from './paginate.ts';
import type { Setting, StyleSheet } from './style-sheet.ts';
import type { Shelf, Volume } from './volumes.ts';

/** One file to be made. */
export interface Job {
  theme: Theme;
  report: Report;
  template: Template | undefined;
  shelf: Shelf;
  volume: Volume;
}

/** What the lowering of one file shares. */
export interface Lowering extends Job {
  document: Document;
  sheet: StyleSheet;
  /** The letter by which fields know each category that has an index of its own. */
  indexLetters: Map<string, string>;
  sequences: Sequence[];
  pager: Pager;
  /** Paragraphs that show the numbers of later pages, and how to write them once those are known. */
  pending: Map<Paragraph, (pageOf: PageOf) => Span[]>;
}

/** The innermost section. */
export interface Scope {
  section?: Section;
  origin?: Location;
  depth: number;
  keysMade: number;
}

export interface State {
  lowering: Lowering;
  scope: Scope;
  setting: Setting;
  /** Of the page's text. */
  width: number;
}

/** The same state in another setting or section. A literal is several times faster than a spread. */
export function within({ lowering, scope: outer, width }: State, setting: Setting, scope = outer): State {
  return { lowering, scope, setting, width };
}

/** Names a list or a picture by its section and its place there, so that other sections cannot change it. */
export function nextKey({ scope }: State): string {
  return `${scope.section?.anchor ?? ''}#${scope.keysMade++}`;
}

/** Where a link to a section leads, if there is such a section. */
export function targetOf(anchor: string | undefined, { lowering }: State): Hyperlink['target'] | undefined {
  const { shelf, volume } = lowering;
  const home = anchor !== undefined && shelf.homes.get(anchor);
  if (!home) return undefined;
  if (home.volume === volume) return home.target;
  const { path } = home.volume;
  return { bookmark: home.target.bookmark, url: volume.isChapter ? posix.basename(path) : path };
}

export function warn({ lowering, scope }: State, code: string, message: string): void {
  lowering.report({ ...scope.origin, level: 'warning', code, message });
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to find
const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]/gu;
const UNUSUAL = /[^ -\ud7ff]/;

/** Whether some text is surely legal, and has no line end or tab. */
export function isPlain(text: string): boolean {
  return !UNUSUAL.test(text);
}

/** Shows each character that XML forbids as its control picture (␛), and reports it. */
export function legalText(text: string, state: State): string {
  if (text.search(FORBIDDEN) < 0) return text;
  const found = new Set<string>();
  const legal = text.replace(FORBIDDEN, (character) => {
    found.add(`U+${hexCode(character.charCodeAt(0))}`);
    return controlPicture(character);
  });
  const names = [...found].join(', ');
  warn(state, 'forbidden-character', `a Word file cannot hold ${names}; a visible sign stands in its place`);
  return legal;
}

/** Legal text on one line. */
export function lineOf(text: string, state: State): string {
  if (isPlain(text)) return text;
  return legalText(text, state).replace(/\r\n|[\t\n\r]/g, ' ');
}

/** For text that comes again: it was reported, if need be, where it first stood. */
export function quietly(state: State): State {
  return { ...state, lowering: { ...state.lowering, report: () => {} } };
}
