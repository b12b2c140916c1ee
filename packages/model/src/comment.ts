import type { Location } from './tree.ts';

/** A comment as it stands in a source file: what `analyse` finds and `read` understands. */
export interface RawComment extends Location {
  /** With its delimiters, and `\n` for line ends. A run of line comments is one comment. */
  text: string;
  /** Where it stands relative to the declaration that it belongs to; `free` when it belongs to none. */
  placement: 'before' | 'trailing' | 'after' | 'body' | 'free';
  /** Whether its opener marks it as documentation, as a doubled star or a third slash does. */
  marked: boolean;
  /** Set when `text` has lost its delimiters already, as in a language that has no parser here. */
  stripped?: boolean;
}
