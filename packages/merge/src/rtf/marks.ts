// A mark is a tracked insertion with a comment, so that neither Accept All nor Reject All touches the user's words.
import { SIGNATURE } from '../signs.ts';
import { AUTHOR } from '../splitter.ts';
import type { Header } from './header.ts';
import { type Atom, authorOf, isPageBreak, type Runs, writeParts, writeRuns } from './runs.ts';
import { encode, wordsIn } from './tokens.ts';

export const REVISION = /^\\(?:rev|deleted|cr|mv)/;

/** Around the comments that outlive a mark, until they have found a paragraph. */
const [LOOSE, LOOSE_END] = ['\u0106', '\u0107'];
const AFTER_PARAGRAPH =
  /(\\par(?![a-z])(?:[\s}\u0102]|\u0100..[^\u0102]*\u0102)*)?((?:\u0106[^\u0107]*\u0107)+)/g;

export function withComment(runs: Runs, advice: string, id: number): Runs {
  const sign = (rtf: string): Atom => ({ text: '', rtf, format: runs.ending });
  const words = encode(`${advice} ${SIGNATURE}`);
  const comment = `{\\*\\atnid g}{\\*\\atnauthor ${AUTHOR}}\\chatn{\\*\\annotation{\\*\\atnref ${id}}\\pard\\plain ${words}}`;
  return {
    ...runs,
    atoms: [sign(`{\\*\\atrfstart ${id}}`), ...runs.atoms, sign(`{\\*\\atrfend ${id}}${comment}`)],
  };
}

/** Where a program has made all authors one, the comment tells a mark from a writer's insertion. */
export function isMarked(atoms: readonly Atom[], header: Header): boolean {
  let balance = 0;
  for (const { text, format } of atoms) {
    const author = text ? authorOf('revised', format, header) : undefined;
    if (author === AUTHOR) return true;
    balance += author === undefined ? -text.length : text.length;
  }
  return balance > 0 && atoms.some(({ isAdvice }) => isAdvice);
}

export function isReply({ object }: Atom): boolean {
  return object?.startsWith('comment ') === true;
}

export function untracked(format: string): string {
  return wordsIn(format)
    .filter((word) => !REVISION.test(word))
    .join('');
}

/** A comment that can stand anywhere, as it names no range and answers no other. */
export function detached(comment: Atom): Atom {
  const rtf = comment.rtf?.replace(/\{\\\*\\(?:atnref|atnparent)[^{}]*\}/g, '');
  return { ...comment, rtf, link: undefined, format: untracked(comment.format ?? '') };
}

/** Plain text again, with neither the mark's comment nor the ranges of any. */
export function unmarked({ properties, atoms, ending }: Runs): Runs {
  const kept = atoms.filter(
    ({ isAdvice, object, rtf = '' }) => (object || !isAdvice) && !rtf.startsWith('{\\*\\atrf'),
  );
  const plain = (atom: Atom): Atom =>
    atom.format === undefined ? atom : { ...atom, format: untracked(atom.format) };
  return {
    properties,
    atoms: kept.map((atom) => (isReply(atom) ? detached(atom) : plain(atom))),
    ending: untracked(ending),
  };
}

/** What a writer put into a mark that goes. `withReplies` gives the replies to the paragraph before it. */
export function remainsOf(mark: Runs): string {
  const { atoms, ...paragraph } = unmarked(mark);
  const [replies, breaks] = [atoms.filter(isReply), atoms.filter(isPageBreak)];
  const [, inner] = writeParts({ properties: '', atoms: replies, ending: '' });
  return (
    (inner && LOOSE + inner + LOOSE_END) +
    (breaks.length > 0 ? writeRuns({ ...paragraph, atoms: breaks }) : '')
  );
}

export function withReplies(source: string): string {
  if (!source.includes(LOOSE)) return source;
  return source.replace(AFTER_PARAGRAPH, (_, ending: string | undefined, loose: string) => {
    const replies = loose.replace(/[\u0106\u0107]/g, '');
    return ending ? replies + ending : `\\pard\\plain ${replies}\\par\n`;
  });
}
