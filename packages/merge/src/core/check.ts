// Reads the result back, and refuses it if anything of the user's is missing.
import { UserError } from '@george/model';
import type { Document } from '../splitter.ts';
import { ORPHAN_NOTE } from './journal.ts';
import { surplus } from './sequences.ts';
import { allParagraphs, contentOf, excerpt } from './text.ts';

export interface Outcome {
  base: Document[];
  edited: Document[];
  merged: Document[];
  promised: string[];
}

/** The first test trusts no decision of the merge; the second, that the splitter wrote what it was told. */
export function checkNothingLost(path: string, { base, edited, merged, promised }: Outcome): void {
  const result = merged.flatMap(allParagraphs);
  const yours = edited.flatMap(allParagraphs).filter(({ text, marked }) => !(marked && text === ORPHAN_NOTE));
  const added = surplus(contentOf(yours), contentOf(base.flatMap(allParagraphs)));
  const squeeze = (text: string): string => text.replace(/\s+/g, '');
  const [lost] = [
    ...surplus(added, contentOf(result)),
    ...surplus(
      promised.map(squeeze).filter(Boolean),
      result.map(({ text }) => squeeze(text)),
    ),
  ];
  if (lost === undefined) return;
  const message = `the merge would lose "${excerpt(lost)}", so this file is left as it was; --overwrite replaces it after a backup`;
  throw new UserError('merge-would-lose', message, { file: path });
}
