import { type Alignment, type Document, type EmitContext, hexCode, type Location } from '@george/model';
import type { Catalogue, Role } from './catalogue.ts';

/** What a file format can hold. */
export interface Medium {
  /** For messages: `a MIF file`. */
  name: string;
  /** Whether it has tables, pictures and drawings. */
  rich: boolean;
  /** Finds each character that it lacks. Tabs and line ends are not among them. */
  lacking: RegExp;
  standIn(character: string): string;
  /** Those that it lacks but can spell, as `...` for `…`. Nothing is lost, so they get no warning. */
  spellings?: ReadonlyMap<string, string>;
}

export interface Lowering extends EmitContext {
  document: Document;
  medium: Medium;
  catalogue: Catalogue;
  /** The words of each heading, by its anchor. */
  titles: Map<string, string>;
  numbers: Map<string, string> | undefined;
}

export interface State {
  lowering: Lowering;
  /** Of the innermost section that has one. */
  origin?: Location;
  /** The innermost section's own source file. */
  source?: string;
  level: number;
  /** Steps of indentation. */
  depth: number;
  /** The format of plain paragraphs here. */
  body: Role;
  width: number;
  cell?: { align?: Alignment | null };
}

const MOST_NAMED = 8;

export function codePointName(character: string): string {
  return `U+${hexCode(character.codePointAt(0) ?? 0)}`;
}

export function warn({ lowering, origin }: State, code: string, message: string): void {
  lowering.report({ ...origin, level: 'warning', code, message });
}

/** Puts a visible sign in place of each character that the medium lacks, and reports it. */
export function legalText(text: string, state: State): string {
  const { lacking, standIn, spellings, name } = state.lowering.medium;
  const found = text.match(lacking);
  if (!found) return text;
  const names = [...new Set(found)].filter((character) => !spellings?.has(character)).map(codePointName);
  const listed = names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ' and others' : '');
  if (names.length > 0)
    warn(state, 'forbidden-character', `${name} cannot hold ${listed}; a visible sign stands in its place`);
  return text.replace(lacking, (character) => spellings?.get(character) ?? standIn(character));
}

/** Legal text on one line. */
export function lineOf(text: string, state: State): string {
  return legalText(text, state).replace(/\r\n|[\t\n\r]/g, ' ');
}

/** For text that comes again: it was reported, if need be, where it first stood. */
export function quietly(state: State): State {
  return { ...state, lowering: { ...state.lowering, report: () => {} } };
}

export function indented(state: State): State {
  return { ...state, depth: state.depth + 1 };
}
