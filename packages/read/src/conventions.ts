// The comment conventions, and the choice among them.
import type { RawComment, Report } from '@george/model';
import type { Documentation } from './documentation.ts';
import { doxygen } from './doxygen/index.ts';

export interface CommentOptions {
  report: Report;
  /** As Doxygen's ALIASES: `sideeffect` or, with arguments, `pair{2}`, and the text that it stands for. */
  aliases?: ReadonlyMap<string, string>;
  /** Reads the comment in this convention, whatever it looks like. */
  convention?: ConventionName;
  /** A team's own sections, such as `THREADS`, with their titles. A section's key is the word in lower case. */
  keywords?: ReadonlyMap<string, string>;
}

export interface Convention {
  detect(comment: RawComment): boolean;
  read(comment: RawComment, options: CommentOptions): Documentation[];
}

/** The first that detects a comment reads it. Doxygen takes any comment, so it stays last. */
const CONVENTIONS = { doxygen } satisfies Record<string, Convention>;

export type ConventionName = keyof typeof CONVENTIONS;

/** What a comment says about each of its subjects. There is at least one, and only the first may be unnamed. */
export function readComment(comment: RawComment, options: CommentOptions): Documentation[] {
  const convention: Convention = options.convention
    ? CONVENTIONS[options.convention]
    : (Object.values<Convention>(CONVENTIONS).find(({ detect }) => detect(comment)) ?? doxygen);
  return convention.read(comment, options);
}
