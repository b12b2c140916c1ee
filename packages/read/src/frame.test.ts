import { expect, test } from 'vitest';
import { unframe } from './frame.ts';

const textOf = (comment) => unframe(comment).join('\n').trim();

test.each([
  ['a starred block', '/**\n * One\n *   two\n */'],
  ['a Qt block', '/*!\n * One\n *   two\n */'],
  ['a plain block', '/*\n * One\n *   two\n */'],
  ['a starless block', '/**\n    One\n      two\n*/'],
  ['a margin of two stars', '/*\n** One\n**   two\n*/'],
  ['a banner', '/*********\n * One\n *   two\n *********/'],
  ['a box', '/**********\n * One    *\n *   two  *\n **********/'],
  ['three slashes', '/// One\n    ///   two'],
  ['Qt lines', '//! One\n//!   two'],
  ['trailing lines', '///< One\n///<   two'],
  ['plain lines', '// One\n//   two'],
  ['rulers of slashes', '////////\n/// One\n///   two\n///\n////////'],
  ['rulers of dashes', '//--------\n// One\n//   two\n//--------'],
  ['Windows line ends', '/**\r\n * One\r\n *   two\r\n */'],
])('%s comes off and leaves the indents', (_, comment) => {
  expect(textOf(comment)).toBe('One\n  two');
});

test.each([
  ['/**< the size */', 'the size'],
  ['//<! the size', 'the size'],
  ['/*<! the size */', 'the size'],
  ['///<!done', '!done'],
  ['/** a char * */', 'a char *'],
  ['/** One. **/', 'One.'],
  ['/**/', ''],
  ['/***/', ''],
  ['///<b>bold</b>', '<b>bold</b>'],
  ['/** One\n * two */', 'One\ntwo'],
  ['/** One */\n/** two */', 'One\ntwo'],
  ['/** Kinds\n  are:\n  * a\n  * b\n*/', 'Kinds\nare:\n* a\n* b'],
  ['/**\n * Takes a char *\n */', 'Takes a char *'],
])('%j holds %j', (comment, text) => {
  expect(textOf(comment)).toBe(text);
});

test('every line keeps its index', () => {
  expect(unframe('/**\n *\n * One\n */')).toEqual(['', '', 'One', '']);
});
