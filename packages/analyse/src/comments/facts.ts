import type { Comment } from '../preprocess/tokens.ts';
import { isLicence, isMarked, isProse, standsAlone } from './classify.ts';

type Test = (comment: Comment) => boolean;

const BANNER = /^\/{3}[ \t]*\n\/{3} *[A-Za-z]+(?: [A-Za-z]+)?[ \t]*\n\/{3}[ \t]*$/;

/** Several rules ask the same of a comment, so each test is made once. Two bits hold "asked" and the answer. */
function remembered(slot: number, test: Test): Test {
  const asked = 1 << (2 * slot);
  const yes = asked << 1;
  return (comment) => {
    if (!(comment.facts & asked)) {
      const answer = test(comment);
      comment.facts |= answer ? asked | yes : asked;
    }
    return (comment.facts & yes) !== 0;
  };
}

export const isDocComment = remembered(0, ({ text }) => isMarked(text));

export const isOnItsOwn = remembered(1, ({ text }) => standsAlone(text));

/** Whether it could describe a declaration. */
export const describes = remembered(2, (comment) => {
  if (isBanner(comment) || isOnItsOwn(comment)) return false;
  return isDocComment(comment) ? !isLicence(comment.text) : isProse(comment.text);
});

/** A word or two between empty `///` lines, set apart from the code: it heads a part of the file. */
export function isBanner({ text, blankAfter }: Comment): boolean {
  return blankAfter && BANNER.test(text);
}
