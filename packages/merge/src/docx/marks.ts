// A mark is a tracked insertion with a comment, so that neither Accept All nor Reject All can touch the user's words.
import { ENDINGS } from '../signs.ts';
import { AUTHOR } from '../splitter.ts';
import { attribute, textIn } from './xml.ts';

/** Whether a comment was made for a mark, whatever was typed into it since. */
export function isMarksComment(comment: string): boolean {
  const text = textIn(comment);
  return attribute(comment, 'w:author') === AUTHOR || ENDINGS.some((words) => text.includes(words));
}

/** Whether it has nothing but george's words. One that a reviewer went on with is theirs. */
export function isOwnComment(comment: string): boolean {
  const text = textIn(comment).trimEnd();
  return ENDINGS.some((words) => text.endsWith(words));
}
