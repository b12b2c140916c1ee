import type { Block } from '@george/model';
import type { Draft } from '../draft.ts';
import type { Prose } from '../prose/atoms.ts';

/** A command that ends the text before it, and says where the text after it belongs. */
export interface BlockCommand {
  /** A sticky pattern for what follows the name. Its groups are the arguments. */
  argument?: RegExp;
  /** Its name is a common word, so it is a command only at the start of a line. */
  leadsLine?: boolean;
  /** The rest of its line is a title. */
  hasTitle?: boolean;
  /** The paragraph after it belongs to it; with `loose`, even after a blank line. */
  paragraph?: 'attached' | 'loose';
  /** Gives the blocks that stand in its place in the running text. */
  apply(use: Use): Block[] | undefined;
}

export interface Use {
  draft: Draft;
  prose: Prose;
  arguments: (string | undefined)[];
  /** Masked. */
  title: string;
  blocks: Block[];
  /** Whether a command of that name comes later. */
  isFollowedBy(name: string): boolean;
}

/** A command that leaves nothing in the running text. */
export function effect(run: (use: Use) => unknown): BlockCommand['apply'] {
  return (use) => {
    run(use);
    return undefined;
  };
}
