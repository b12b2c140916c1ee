import { expect, test } from 'vitest';
import { SAMPLES, starred } from '../samples.ts';
import { readTyped, show, showBlocks } from '../test-support.ts';

const shown = (text, place) => show(readTyped(text, {}, place).all[0]);
const body = (text) => showBlocks(readTyped(starred(`f() - Brief.\n\n${text}`)).all[0].body);

test('a function has its brief, parameters, text and sections', () => {
  expect(shown(SAMPLES['kernel-doc'])).toBe(
    [
      'brief: Append one item, and wake a reader.',
      'body: Wakes a reader if ‹r› was empty: ¶ code«if (@empty)\n    wake(&r);» ¶ table(head[Flag|Meaning][‹WAIT›|blocks]) ¶ note:Note(Never call it twice.)',
      'parameters r: the ref(ring|‹struct ring›) to fill',
      'parameters context: passed on to ref(ring_pop|‹ring_pop()›)',
      'parameters ...: the values, ended by ‹NULL›',
      'returns: ul[‹0› - stored][‹-ENOSPC› - full]',
      'context: May sleep.',
    ].join('\n'),
  );
});

test.each([
  [
    'struct ring - a queue\n@head: next\n@in.x: nested',
    'brief: a queue\nmembers head: next\nmembers in.x: nested',
  ],
  ['enum mode: how\n@FAST: soon\n\nMore.', 'brief: how\nbody: More.\nmembers FAST: soon'],
  [
    'ring_new:\n@n: size\n\nMakes one.\n\nReturns: it\nSince: 2.0',
    'brief: Makes one.\nparameters n: size\nreturns: it\nsince: 2.0',
  ],
  ['f() - Brief.\n@return: zero\n\nMore.', 'brief: Brief.\nbody: More.\nreturns: zero'],
  ['f() - Brief.\n\nExample:\n  f(&a);\n\n  g();', 'brief: Brief.\nexamples: code«f(&a);\n\ng();»'],
  ['@head: One.\n\nTwo.', 'brief: One.\nbody: Two.'],
  ['DOC: a.h\n\nRings.', 'subject: file|a.h\nbrief: Rings.'],
  ['DOC: Locking\n\nReturn: no section.', 'subject: page|a.h/Locking|Locking\nbrief: Return: no section.'],
])('%j is read', (text, result) => expect(shown(starred(text))).toBe(result));

test('the name line gives the subject only where no declaration does', () => {
  expect(shown(starred('f() - Brief.'), { placement: 'free' })).toBe('subject: symbol|f\nbrief: Brief.');
});

test.each([
  ['&ring->head, &enum e and $HOME', 'ref(ring::head|‹ring->head›), ref(e|‹enum e›) and ‹$HOME›'],
  ['``@a %B`` and **bold**', '‹@a %B› and strong(bold)'],
  ['a@b.org, 5% of %s, a && b, a & b, %lu', 'a@b.org, 5% of %s, a && b, a & b, %lu'],
  [':c:func:`g` in `the guide <https://a.org>`_', 'ref(g|‹g›) in link(https://a.org|the guide)'],
  ['#. one\n#. two', 'ol[one][two]'],
  ['- a::\n\n    x  y\n\n- b', 'ul[a: ¶ code«x  y»][b]'],
  ['Example::\n\n  a\n b\n\nAfter.', 'Example: ¶ code« a\nb» ¶ After.'],
  ['.. code-block:: sh\n\n  ls $X\n\nAfter.', 'codesh«ls $X» ¶ After.'],
  ['.. warning:: Hot\n   metal.', 'warning:Warning(Hot metal.)'],
  ['Locks\n~~~~~\nText.', 'h3(Locks) ¶ Text.'],
  ['%A\n  first\n%B\n  second', 'definitionList([‹A›: first][‹B›: second])'],
  ['+---+---+\n| a | b |\n+===+===+\n| c | d |\n|   | e |\n+---+---+', 'table(head[a|b][c|d e])'],
  ['+---+---+\n| wide  |\n+---+---+', 'codetext«+---+---+\n| wide  |\n+---+---+»'],
])('%j keeps its meaning', (text, result) => expect(body(text)).toBe(result));
