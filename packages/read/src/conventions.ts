// The comment conventions, and the choice among them.
import type { RawComment, Report } from '@george/model';
import { doctext } from './doctext/index.ts';
import type { Documentation } from './documentation.ts';
import { dotted } from './dotted/index.ts';
import { doxygen } from './doxygen/index.ts';
import { kernelDoc } from './kernel-doc/index.ts';
import { withKeywordHeadings } from './labels/flat.ts';
import { plain } from './plain/index.ts';
import { readSentence } from './sentence.ts';
import { src2man } from './src2man/index.ts';

export interface CommentOptions {
  report: Report;
  /** As Doxygen's ALIASES: `sideeffect` or, with arguments, `pair{2}`, and the text that it stands for. */
  aliases?: ReadonlyMap<string, string>;
  /** Reads the comment in this convention, whatever it looks like. */
  convention?: ConventionName;
  /** A team's own sections, such as `THREADS`, with their titles. A section's key is the word in lower case. */
  keywords?: ReadonlyMap<string, string>;
  /** doctext's `/*N` blocks by name. Reading one adds it here, so one map serves a whole run. */
  namedBlocks?: Map<string, string>;
  /** The text of a file that `@include` or `@snippet` names, or nothing if it is missing or may not be read. */
  readFile?(name: string, fromFile: string): string | undefined;
}

export interface Convention {
  detect(comment: RawComment): boolean;
  read(comment: RawComment, options: CommentOptions): Documentation[];
}

/** The first that detects a comment reads it. Doxygen takes any comment, so `plain` is only ever forced. */
const CONVENTIONS = {
  doctext,
  src2man: withKeywordHeadings(src2man),
  'kernel-doc': kernelDoc,
  dotted,
  doxygen,
  plain,
} satisfies Record<string, Convention>;

export type ConventionName = keyof typeof CONVENTIONS;

export const CONVENTION_NAMES = Object.keys(CONVENTIONS) as ConventionName[];

/** The convention that a comment looks to be written in. */
export function conventionOf(comment: RawComment): ConventionName {
  return CONVENTION_NAMES.find((name) => CONVENTIONS[name].detect(comment)) ?? 'doxygen';
}

/** What a comment says about each of its subjects. There is at least one, and only the first may be unnamed. */
export function readComment(comment: RawComment, options: CommentOptions): Documentation[] {
  const sentence = options.convention ? undefined : readSentence(comment);
  if (sentence) return [sentence];
  return CONVENTIONS[options.convention ?? conventionOf(comment)].read(comment, options);
}
