// A short cut for half the comments of a C++ library: one line of words, which needs no convention.
import { type RawComment, text } from '@george/model';
import { LONGEST_WHOLE_PARAGRAPH } from './brief.ts';
import { type Documentation, settledDocumentation } from './documentation.ts';

const SENTENCE = /^\/\/[/!]?<? [A-Za-z](?: ?[A-Za-z\d,.'"()]|[_-][A-Za-z\d])*$/;

export function readSentence({ text: typed, stripped }: RawComment): Documentation | undefined {
  if (stripped || typed.length > LONGEST_WHOLE_PARAGRAPH || !SENTENCE.test(typed)) return undefined;
  const documentation = settledDocumentation();
  documentation.brief = [text(typed.slice(typed.indexOf(' ') + 1))];
  return documentation;
}
