import { inlineText, plainText } from '@george/model';
import { describe, expect, test } from 'vitest';
import { manualOf } from '../../../test/support/manual.ts';

const library = {
  'ring.h': `/** @defgroup life Life cycle
 * Making and ending. */
/** Opens a ring.
 *
 * Memory comes from the heap.
 * @param len slots wanted
 * @return a handle
 * @since 1.0
 * @note Slow.
 * @ingroup life */
int ring_open(int len);
int ring_internal(void);
/** Slots. */
#define RING_MAX 8
/** Modes. */
enum mode { FAST, /**< Drops items. */ SAFE };`,
  'net/box.hpp': `namespace net {
/** Holds things. */
class Box { public: /** Counts. */ int size(); void bare(); protected: int inner(); private: int secret(); };
/** Sends. */
void send();
}`,
};

async function entries(options) {
  const { anchors } = await manualOf(library, options);
  return anchors
    .filter((anchor) => /^(?:function|macro|enum)-[\w.]+$/.test(anchor))
    .map((anchor) => anchor.split('-')[1]);
}

async function chapters(structure) {
  const { document, diagnostics } = await manualOf(library, { structure });
  const titles = document.children.flatMap(({ type, title }) =>
    type === 'section' ? inlineText(title) : [],
  );
  return [...titles, ...diagnostics.map(({ code }) => code)];
}

describe('selection', () => {
  test.each([
    ['/** The library. */', true],
    ['', false],
  ])('a namespace that one file calls internal, and another %j, is shown: %j', async (comment, isShown) => {
    const { anchors } = await manualOf({
      'a.hpp': `${comment}\nnamespace lib { void open(); }`,
      'b.hpp': '/** @internal Helpers. */\nnamespace lib { void help(); }',
    });
    expect(anchors.includes('function-lib.open')).toBe(isShown);
  });

  test.each([
    [{ exclude: ['*_internal', 'net::Box'] }, ['net.send', 'mode', 'ring_open', 'RING_MAX']],
    [{ include: ['Box', 'mode'] }, ['net.Box.size', 'net.Box.bare', 'net.Box.inner', 'mode']],
    [{ include: ['net::Box::s*'], access: ['public', 'private'] }, ['net.Box.size', 'net.Box.secret']],
    [{ files: ['*.hpp'], access: ['public'] }, ['net.send', 'net.Box.size', 'net.Box.bare']],
    [{ excludeFiles: ['net/*'], excludeKinds: ['function'] }, ['mode', 'RING_MAX']],
    [{ kinds: ['macro', 'enum'] }, ['mode', 'RING_MAX']],
    [{ documented: true }, ['net.send', 'net.Box.size', 'mode', 'ring_open', 'RING_MAX']],
  ])('%j', async (select, expected) => {
    expect(await entries({ select })).toEqual(expected);
  });

  test('keeps an enum whole', async () => {
    const { text } = await manualOf(library, { select: { documented: true, kinds: ['enum'] } });
    expect(text('enum-mode')).toContain('FAST\nDrops items.\nSAFE');
  });

  test('shows only the comment sections that are asked for', async () => {
    const { text, anchors } = await manualOf(library, { select: { sections: ['SINCE'] } });
    expect(text('function-ring_open')).toBe('ring_open\nint ring_open(int len);\nSince\n1.0');
    expect(anchors).not.toContain('macro-RING_MAX');
    const less = await manualOf(library, { select: { excludeSections: ['note', 'parameters'] } });
    expect(less.text('function-ring_open')).not.toMatch(/Slow|slots wanted/);
  });
});

describe('structure', () => {
  const omit = ['index', 'index-by-kind'];

  test.each([
    ['auto', ['net', 'net::Box', 'ring.h']],
    ['file', ['ring.h', 'net/box.hpp', 'net::Box']],
    ['namespace', ['Life cycle', 'net', 'net::Box', 'Global scope']],
    ['group', ['Life cycle', 'ring.h', 'net/box.hpp', 'net::Box']],
    ['alphabet', ['Life cycle', 'B', 'net::Box', 'M', 'R', 'S']],
  ])('groups by %s, with each entry once', async (groupBy, expected) => {
    expect(await chapters({ groupBy, omit })).toEqual(expected);
    expect((await entries({ structure: { groupBy } })).sort()).toEqual((await entries({})).sort());
  });

  test('orders and retitles chapters, and reports a name that fits none', async () => {
    const order = [
      { name: 'ring.h', title: 'About {{file}}' },
      { name: '...' },
      { name: 'net' },
      { name: 'gone.h' },
    ];
    expect(await chapters({ chapters: order, omit })).toEqual([
      'About ring.h',
      'net::Box',
      'net',
      'unknown-chapter',
    ]);
  });

  test('gives an entry the parts, order and headings of its kind', async () => {
    const layout = [
      { name: 'signature', title: 'Calling {{symbol}}' },
      { name: 'since' },
      { name: 'parameters', title: 'Arguments' },
      { name: 'brief' },
    ];
    const { text } = await manualOf(library, { structure: { entries: { function: layout } } });
    expect(text('function-ring_open')).toBe(
      'ring_open\nCalling ring_open\nint ring_open(int len);\nSince\n1.0\nArguments\nlen\nslots wanted\nOpens a ring.',
    );
    expect(text('macro-RING_MAX')).toBe('RING_MAX\nSlots.\n#define RING_MAX 8');
  });
});

describe('notes', () => {
  const withNote = (note, variables) =>
    manualOf(library, {
      notes: [{ origin: { file: 'n.md', line: 1 }, subject: 'ring_open', ...note }],
      variables,
    });

  test('add to a symbol, with variables that stay text', async () => {
    const { text, diagnostics } = await withNote(
      { text: 'Ask {{company}} about {{symbol}} in {{file}}:{{line}}. {{nope}}' },
      (name) => (name === 'company' ? '*Acme*' : undefined),
    );
    expect(text('function-ring_open')).toContain(
      'Slow.\nAsk *Acme* about ring_open in ring.h:11. {{nope}}\nParameters',
    );
    expect(diagnostics).toMatchObject([{ code: 'unknown-variable', file: 'n.md' }]);
  });

  test('replace its text, in the summary too, and leave its parameters', async () => {
    const { text } = await withNote({ mode: 'replace', text: 'Makes one.\n\nIt is new.' });
    expect(text('function-ring_open')).toContain(
      'Makes one.\nint ring_open(int len);\nIt is new.\nParameters',
    );
    expect(text('file-ring.h')).not.toContain('Opens a ring.');
  });

  test('follow or replace one paragraph, wherever it is', async () => {
    expect(
      (await withNote({ after: 'Memory comes  from the heap.', text: 'More.' })).text('function-ring_open'),
    ).toContain('heap.\nMore.\nNote');
    expect((await withNote({ replaces: 'slots wanted', text: 'room' })).text('function-ring_open')).toContain(
      'len\nroom\n',
    );
    expect(
      (await withNote({ subject: 'mode', replaces: 'Drops items.', text: 'Loses.' })).text('enum-mode'),
    ).toContain('FAST\nLoses.');
  });

  test('are kept and reported when the paragraph that they replace has changed', async () => {
    const { text, diagnostics } = await withNote({
      replaces: 'Memory comes from the stack.',
      text: 'My words.',
    });
    expect(text('function-ring_open')).toMatch(/heap\..*My words\./s);
    expect(diagnostics).toMatchObject([{ code: 'stale-note' }]);
  });

  test('reach members, files and chapters of their own; one about nothing is reported', async () => {
    expect(
      (await withNote({ subject: 'net.Box.bare', text: 'Described.' })).find('function-net.Box.bare').summary,
    ).toBe('Described.');
    expect((await withNote({ subject: 'ring.h', text: 'All of it.' })).text('file-ring.h')).toContain(
      'All of it.',
    );
    expect(
      (
        await withNote({ subject: 'safety', chapter: 'Safety', text: 'Care.\n\n# Fire\n\nRun.' })
      ).outline.slice(0, 2),
    ).toEqual(['Safety', '  Fire']);
    expect((await withNote({ subject: 'ring_gone', text: 'x' })).diagnostics).toMatchObject([
      { code: 'orphan-note', file: 'n.md' },
    ]);
  });
});

test('listings lead from a declaration and its uses to the entries', async () => {
  const source = '/* two\n   lines */\ntypedef int ring_t;\nring_t\nopen(void);\n';
  const { document } = await manualOf({ 'a.h': source }, { readSource: () => source });
  const [{ lines }] = document.listings;
  expect(lines.map((line) => line.map(plainText).join('')).join('\n')).toBe(source.trimEnd());
  expect(lines.map((line) => line.flatMap(({ anchor }) => anchor ?? []))).toEqual([
    [],
    [],
    ['typedef-ring_t'],
    ['typedef-ring_t'],
    ['function-open'],
  ]);
});
