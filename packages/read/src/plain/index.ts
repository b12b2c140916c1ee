// Comments with no commands and no markup. Paragraphs, lists, drawings and labels still count.
import type { RawComment } from '@george/model';
import type { CommentOptions, Convention } from '../conventions.ts';
import type { Documentation } from '../documentation.ts';
import { Draft } from '../draft.ts';
import { textOf } from '../frame.ts';
import { maskLabels } from '../labels/mask.ts';
import { Atoms, type Prose, withoutMarks } from '../prose/atoms.ts';
import { readBlocks } from '../prose/blocks.ts';
import { maskPlainText } from '../prose/masks.ts';

export const plain: Convention = { detect: () => false, read };

function read(comment: RawComment, { keywords }: CommentOptions): Documentation[] {
  const draft = new Draft();
  const prose: Prose = { atoms: new Atoms(), onLabel() {}, isLiteral: true };
  const masked = maskPlainText(withoutMarks(textOf(comment)), prose.atoms);
  draft.current.body = readBlocks(
    maskLabels(masked, { draft, prose, keywords, usual: true }).split('\n'),
    prose,
  );
  return draft.finish();
}
