import { describe, expect, test } from 'vitest';
import { lines, mergeLines } from '../../../../test/support/lines-format.ts';
import { ORPHAN_NOTE } from './notes.ts';

const HEAP = 'Memory comes from the heap and is cleared.\n';
const SHARE = 'Callers may share the handle.\n';
const OPEN = `## ring_open {open}\nint ring_open(int len);\n${HEAP}${SHARE}|len;|number of slots wanted;|\n|flags;|how to behave when full;|\n`;
const DRAIN = '## ring_drain {drain}\nvoid ring_drain(int r);\nWaiting readers are woken.\n';
const CLOSE = '## ring_close {close}\nvoid ring_close(int r);\nUnread items are dropped.\n';
const BASE = `# ring.h {ring}\n${OPEN}${DRAIN}${CLOSE}`;
const NOTE = 'Never during a backup.\n';
const MARK = `>> ${ORPHAN_NOTE}\n`;

/** Applies pairs of old and new text. */
function change(text, ...pairs) {
  for (let i = 0; i < pairs.length; i += 2) {
    expect(text).toContain(pairs[i]);
    text = text.replaceAll(pairs[i], pairs[i + 1]);
  }
  return text;
}

function merge(yours, theirs) {
  return mergeLines(BASE, change(BASE, ...yours), change(BASE, ...theirs));
}

describe('both changes are kept when', () => {
  test.each([
    ['they are in different words', ['Memory', 'Storage'], ['cleared', 'poisoned']],
    ['they are in neighbouring words', ['the heap', 'our heap'], ['heap', 'stack']],
    ['they are in neighbouring paragraphs', ['Callers', 'Threads'], [HEAP, 'Slots live in a pool.\n']],
    ['the user split the paragraph', ['heap and', 'heap\nand'], ['cleared', 'poisoned', 'Memory', 'Room']],
    ['the user joined two paragraphs', ['cleared.\n', 'cleared. '], ['share', 'copy']],
    ['the user moved a paragraph', [HEAP + SHARE, SHARE + HEAP], ['cleared', 'poisoned']],
    ['the user moved an entry', [DRAIN + CLOSE, CLOSE + DRAIN], ['woken', 'told']],
    ['the user put a heading inside an entry', [SHARE, `# Mine\n${SHARE}`], ['share', 'copy']],
    ['the user retyped a heading', ['ring_drain {drain}', 'Draining'], ['woken', 'told']],
    ['a function is renamed', ['woken.\n', `woken.\n${NOTE}`], ['drain', 'flush']],
    ['a parameter is renamed', ['wanted', 'wanted, at most 9'], ['len', 'size']],
    ['a row is added', ['wanted', 'needed'], ['|flags', '|mode;|who may read;|\n|flags']],
    [
      'a function is added',
      ['dropped.\n', 'dropped.\n# Mine\nText.\n'],
      [DRAIN, `${DRAIN}## ring_new {new}\n`],
    ],
  ])('%s', (_, yours, theirs) => {
    const { text, kinds } = merge(yours, theirs);
    expect(text).toBe(change(BASE, ...yours, ...theirs));
    expect(kinds).toEqual([]);
  });
});

test('edits follow a paragraph or an entry that the source moves', () => {
  const edits = ['Memory', 'Storage', 'Callers', 'Threads', 'woken', 'told', 'dropped', 'lost'];
  const moves = [HEAP + SHARE, SHARE + HEAP, DRAIN + CLOSE, CLOSE + DRAIN];
  expect(merge(edits, moves).text).toBe(change(BASE, ...moves, ...edits));
});

test('the same addition on both sides stands once', () => {
  const addition = [SHARE, SHARE + NOTE, 'is cleared', 'is always cleared'];
  expect(merge(addition, addition).text).toBe(change(BASE, ...addition));
});

test('deleted text stays deleted, and its change is reported', () => {
  const { text, kinds } = merge([HEAP, '', DRAIN, ''], ['heap', 'stack', 'woken', 'told']);
  expect(text).toBe(change(BASE, HEAP, '', DRAIN, ''));
  expect(kinds).toEqual(['changed-deleted', 'changed-deleted']);
});

test('a copy of an entry is the user’s, and only the original is updated', () => {
  const copy = change(DRAIN, ' {drain}', '');
  expect(merge([CLOSE, CLOSE + copy], ['woken', 'told']).text).toBe(change(BASE, 'woken', 'told') + copy);
});

test('a bookmark that slipped to another heading does not take the entry with it', () => {
  const yours = ['ring_drain {drain}', 'Mine {drain}\nMy text.\n## ring_drain'];
  expect(merge(yours, ['woken', 'told']).text).toBe(change(BASE, ...yours, 'woken', 'told'));
});

test('an edit stays with its overload', () => {
  const other = '## ring_drain {drain-2}\nvoid ring_drain(char *name);\nLooks the ring up first.\n';
  const theirs = [DRAIN, other + change(DRAIN, '{drain}', '{drain-1}')];
  const yours = ['woken.\n', `woken.\n${NOTE}`];
  expect(merge(yours, theirs).text).toBe(change(BASE, ...theirs, ...yours));
});

test('a note does not pass to an unrelated function that takes the place of its own', () => {
  const fill = '## ring_fill {fill}\nvoid ring_fill(int r);\nWaiting writers are woken.\n';
  const { text, kinds } = merge(['woken.\n', `woken.\n${NOTE}`], [DRAIN, fill]);
  expect(text).toContain(`## ring_drain {drain}\n${MARK}${NOTE}`);
  expect(text).toContain(`${fill}## `);
  expect(kinds).toEqual(['orphan']);
});

test('the edited row of a removed parameter is kept and marked', () => {
  const { text, kinds } = merge(
    ['wanted', 'needed'],
    ['|len;|number of slots wanted;', '|name;|what to call it;'],
  );
  expect(text).toContain(`|len;|number of slots needed;>> ${ORPHAN_NOTE};|\n`);
  expect(text).toContain('|name;|what to call it;|\n');
  expect(kinds).toEqual(['orphan']);
});

test('an orphan is reported on each build, and rejoins its entry when that returns', () => {
  const without = change(BASE, DRAIN, '');
  const { text } = merge(['woken.\n', `woken.\n${NOTE}`], [DRAIN, '']);
  expect(mergeLines(without, text, without)).toMatchObject({ text, kinds: ['orphan'] });
  expect(mergeLines(without, text, BASE)).toMatchObject({
    text: change(BASE, DRAIN, DRAIN + NOTE),
    kinds: [],
  });
});

describe('a conflict', () => {
  const fresh = change(BASE, 'heap', 'stack');
  const yours = change(HEAP, 'heap', 'arena');
  const mark = `>> ${change(HEAP, 'heap', 'stack')}`;
  const marked = change(BASE, HEAP, yours + mark);

  test('keeps both texts, and says where they are and what to do', () => {
    const { text, report } = merge(['heap', 'arena'], ['heap', 'stack']);
    expect(text).toBe(marked);
    expect(report.findings).toMatchObject([{ kind: 'conflict', entry: 'ring_open', line: 4 }]);
    expect(report.findings[0].message).toMatch(/arena.*stack.*Keep one/);
  });

  test('is reported again, but not repeated', () => {
    expect(mergeLines(fresh, marked, fresh)).toMatchObject({ text: marked, kinds: ['conflict'] });
  });

  test('follows the source', () => {
    const text = change(marked, 'stack', 'pool');
    expect(mergeLines(fresh, marked, change(BASE, 'heap', 'pool'))).toMatchObject({
      text,
      kinds: ['conflict'],
    });
  });

  test('ends when the source agrees', () => {
    const text = change(BASE, 'heap', 'arena');
    expect(mergeLines(fresh, marked, text)).toMatchObject({ text, kinds: [] });
  });

  test.each([
    ['rejected', [mark, '']],
    ['accepted', [`${yours}>> `, '']],
  ])('once %s is over, and later changes merge', (_, resolution) => {
    const edited = change(marked, ...resolution);
    const result = mergeLines(fresh, edited, change(fresh, 'cleared', 'poisoned'));
    expect(result).toMatchObject({ text: change(edited, 'cleared', 'poisoned'), kinds: [] });
  });
});

test('with no base nothing is deleted, and differences are marked', () => {
  const { text, kinds } = mergeLines(undefined, BASE + NOTE, change(BASE, DRAIN, '', 'heap', 'stack'));
  expect(text).toBe(change(BASE, HEAP, `${HEAP}>> ${change(HEAP, 'heap', 'stack')}`) + NOTE);
  expect(kinds).toEqual(['conflict']);
});

test('edits follow an entry into another file, and the file that it left goes', () => {
  const flush = change(DRAIN, 'drain', 'flush');
  const { files } = mergeLines(
    { a: OPEN, drain: DRAIN },
    { a: OPEN, drain: DRAIN + NOTE },
    { a: OPEN, flush },
  );
  expect(files).toEqual({ a: OPEN, flush: flush + NOTE });
});

test('a file that the user deleted stays deleted', () => {
  const result = mergeLines(
    { a: OPEN, b: DRAIN },
    { a: OPEN },
    { a: OPEN, b: change(DRAIN, 'woken', 'told') },
  );
  expect(result.files).toEqual({ a: OPEN });
  expect(result.kinds).toEqual(['changed-deleted']);
});

test('a splitter that drops a word is caught', () => {
  const faulty = {
    ...lines,
    edit: () => ({ ...lines.edit(), rewrite: ({ origin }) => `${origin.fresh.text}\n` }),
  };
  const run = () =>
    mergeLines(BASE, change(BASE, 'Memory', 'Storage'), change(BASE, 'heap', 'stack'), faulty);
  expect(run).toThrow('would lose "Storage"');
});
