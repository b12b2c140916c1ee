import { collectIndex, plainText, sectionsOf, walk } from '@george/model';
import { describe, expect, test } from 'vitest';
import { manualOf } from '../../../test/support/manual.ts';

describe('a C library', () => {
  const ring = {
    'ring.h': `/** @file
 * Ring buffers. */
/** Slots in a ring. */
#define RING_MAX 8
/** A queue. */
typedef struct { int head; /**< Next to read. */ int tail; } ring;
/** Modes. */
enum ring_mode { RING_BLOCK = 1, /**< Waits. */ RING_DROP };
/**
 * Opens a ring.
 *
 * Undo with ring_close(). The word open, and \`mode\`, stay as they are. At most RING_MAX fit.
 * @param[in] mode see RING_BLOCK
 * @return a handle
 * @see ring_close
 */
ring *ring_open(enum ring_mode mode);
/** Closes a ring. */
void ring_close(ring *r);
int open(void);
int mode(void);
`,
  };

  test('has contents, a chapter for each header with its divisions and entries, and an index', async () => {
    const { document, outline, diagnostics } = await manualOf(ring);
    expect(document.children[0].type).toBe('contents');
    expect(outline).toEqual([
      'ring.h',
      '  Types',
      '    ring',
      '    ring_mode',
      '  Functions',
      '    ring_open',
      '    ring_close',
      '    open',
      '    mode',
      '  Macros',
      '    RING_MAX',
      'Index',
    ]);
    expect(diagnostics).toEqual([]);
  });

  test('opens a chapter with its description and summaries', async () => {
    const { find } = await manualOf(ring);
    expect(plainText(find('file-ring.h'))).toContain(
      'Ring buffers.\nSummary of types\nring\nA queue.\nring_mode\nModes.',
    );
  });

  test('links types and names that look like code, but no English word or parameter', async () => {
    const { links } = await manualOf(ring);
    expect(links('function-ring_open')).toEqual([
      'ring > struct-ring',
      'ring_mode > enum-ring_mode',
      'ring_close() > function-ring_close',
      'RING_MAX > macro-RING_MAX',
      'RING_BLOCK > enum-ring_mode',
      'ring_close > function-ring_close',
    ]);
  });

  test('shows a struct whole, and describes the fields that have a comment', async () => {
    const { text } = await manualOf(ring);
    expect(text('struct-ring')).toBe(
      'ring\nA queue.\ntypedef struct {\n    int head;\n    int tail;\n} ring;\nMembers\nhead\nNext to read.\nUsed by\nring_open, ring_close',
    );
  });

  test('indexes entries and enumerators', async () => {
    const { document } = await manualOf(ring);
    const terms = collectIndex(document).flatMap(({ entries }) => entries.map(({ term }) => term));
    expect(terms).toEqual([
      'mode',
      'open',
      'ring',
      'RING_BLOCK',
      'ring_close',
      'RING_DROP',
      'RING_MAX',
      'ring_mode',
      'ring_open',
    ]);
  });

  test('gives functions, types and headers a man page, and leaves constants on the overview', async () => {
    const { document } = await manualOf(ring);
    const topics = sectionsOf(document).flatMap(({ section }) => section.topic?.name ?? []);
    expect(topics).toEqual(['ring.h', 'ring', 'ring_mode', 'ring_open', 'ring_close', 'open', 'mode']);
  });

  test('does not change when lines move', async () => {
    const before = await manualOf(ring);
    const after = await manualOf({ 'ring.h': `\n\n\n${ring['ring.h']}` });
    expect(plainText(after.document)).toBe(plainText(before.document));
    expect(after.anchors).toEqual(before.anchors);
  });

  test('wraps a long declaration at its parameters', async () => {
    const { text } = await manualOf({
      'a.h':
        'int ring_open_with_options(const char *name, unsigned long slots, void (*on_full)(int a, int b));',
    });
    expect(text('function-ring_open_with_options')).toContain(
      'int ring_open_with_options(\n    const char *name,\n    unsigned long slots,\n    void (*on_full)(int a, int b));',
    );
  });

  test('continues a long macro with backslashes, and keeps its strings whole', async () => {
    const { text } = await manualOf({
      'a.h': '#define DEFAULTS { FIRST_OPTION, SECOND_OPTION, THIRD_OPTION, "a b c d e f g h", 0 }',
    });
    expect(text('macro-DEFAULTS')).toContain('THIRD_OPTION, \\\n    "a b c d e f g h", 0 }');
  });

  test('says once what both the declaration and the definition say, and keeps what only one says', async () => {
    const { text } = await manualOf({
      'a.h': '/** Fills.\n\n@param n litres */\nint fill(int n);',
      'a.c': '#include "a.h"\n/** Fills.\n\nSlowly.\n@param n litres */\nint fill(int n) { return n; }',
    });
    expect(text('function-fill')).toBe('fill\nFills.\nint fill(int n);\nSlowly.\nParameters\nn\nlitres');
  });

  test('leaves out what is local and undescribed, internal, or inside @cond', async () => {
    const { outline } = await manualOf({
      'a.c': `static int hidden(void) { return 0; }
/** Described. */
static int told(void) { return 0; }
/** @internal Secret. */
int inner(void) { return 0; }
/** @cond */
int conditional(void) { return 0; }
/** @endcond */
int shown(void) { return 0; }`,
    });
    expect(outline).toEqual(['a.c', '  Functions', '    told', '    shown', 'Index']);
  });

  test('takes names such as constructor and __proto__ like any other', async () => {
    const { links } = await manualOf({
      'a.h':
        '/** See constructor(). */\nint __proto__(void);\n/** See __proto__() and toString(). */\nint constructor(void);',
    });
    expect(links('function-constructor')).toEqual(['__proto__() > function-__proto__']);
  });
});

describe('a C++ library', () => {
  const shapes = {
    'shape.hpp': `namespace geo {
/** Two numbers. */
struct Point { int x, y; };
/** A shape. */
class Shape {
public:
  Shape();
  /** Moves it. See move(int, int). */
  void move(Point to);
  /** Moves it by steps. */
  void move(int x, int y);
protected:
  int id;
private:
  int secret;
};
/** Compares. @relates Shape */
bool operator==(const Shape &a, const Shape &b);
/** Round. Call move() on it. */
class Circle : public Shape { public: int radius() const; };
}`,
  };

  test('has a chapter for each namespace and class; a plain struct is an entry', async () => {
    const { outline } = await manualOf(shapes);
    expect(outline).toEqual([
      'geo',
      '  Types',
      '    Point',
      'geo::Circle',
      '  Member functions',
      '    radius',
      'geo::Shape',
      '  Constructors and destructors',
      '    Shape',
      '  Member functions',
      '    move',
      '    move',
      '  Protected members',
      '    id',
      '  Related functions',
      '    operator==',
      'Index',
    ]);
  });

  test('links to the overload that a mention spells out, and finds inherited names', async () => {
    const { anchors, links } = await manualOf({
      'shape.hpp': shapes['shape.hpp'].replace('See move(int, int)', 'See @ref move(int, int)'),
    });
    const [first, second] = anchors.filter((anchor) => anchor.startsWith('function-geo.Shape.move'));
    expect(links(first)).toContain(`move(int, int) > ${second}`);
    expect(links('class-geo.Circle')).toContain(`move() > ${first}`);
  });

  test('has no dead link and no anchor twice', async () => {
    const { document, anchors } = await manualOf(shapes);
    expect(new Set(anchors).size).toBe(anchors.length);
    const targets = [];
    walk(document, (node) => node.type === 'reference' && targets.push(node.anchor));
    expect(targets.length).toBeGreaterThan(5);
    expect(anchors).toEqual(expect.arrayContaining(targets));
  });

  test('survives classes that are their own bases', async () => {
    const { text } = await manualOf({
      'a.hpp': 'class A : public B { public: A_t f(); };\nclass B : public A { public: int g(); };',
    });
    expect(text('class-A')).toContain('class A : public B');
  });
});

describe('comments that name their subject', () => {
  test('join the symbol, wherever they stand', async () => {
    const { text } = await manualOf({
      'a.hpp':
        'namespace n {\n/// Short.\nclass Box { public: int f(); };\n}\n\n/// \\class n::Box\n/// Much longer.\n',
    });
    expect(text('class-n.Box')).toMatch(/Short\..*Much longer\./s);
  });

  test('are kept and reported when the symbol is missing', async () => {
    const { text, diagnostics } = await manualOf({
      'a.h': 'int f(void);\n\n/** @fn int gone(void)\n * Precious words. */\n',
    });
    expect(text('file-a.h')).toContain('gone\nPrecious words.');
    expect(diagnostics).toMatchObject([{ code: 'unknown-subject', line: 3 }]);
  });

  test('make pages, with subpages after their parents and a section for each heading', async () => {
    const { outline, links } = await manualOf({
      'a.h': `/** @page later Later
Text. */
/** @page setup Setting up
@section needs What you need
Tools.
@subsection disk Disk
Space. */
/** @mainpage Welcome
Start with @subpage setup or @ref needs. */
int f(void);`,
    });
    expect(outline.slice(0, 5)).toEqual(['Welcome', 'Setting up', '  What you need', '    Disk', 'Later']);
    expect(links('page-main')).toEqual(['Setting up > page-setup', 'What you need > section-needs']);
  });

  test('gather a group from several files, and divide members by @name', async () => {
    const { outline, links } = await manualOf({
      'a.h':
        '/** @defgroup io Input and output\n@{ */\nint get(void);\n/** @} */\n/** @name Clocks\n@{ */\nint now(void);\n/** @} */\n',
      'b.h': '/** Puts. @ingroup io */\nint put(void);',
    });
    expect(outline.slice(0, 6)).toEqual([
      'Input and output',
      'a.h',
      '  Functions',
      '    get',
      '  Clocks',
      '    now',
    ]);
    expect(links('group-io')).toEqual(['get > function-get', 'put > function-put']);
  });

  test('fold a group that covers one file into its chapter, even when another file copied the label', async () => {
    const file = (name) => `/** @defgroup g About ${name}\n@{ */\nint ${name}(void);\n/** @} */\n`;
    const { outline, text } = await manualOf({ 'a.h': file('alpha'), 'b.h': file('beta') });
    expect(outline.filter((line) => !line.startsWith(' '))).toEqual(['a.h', 'b.h', 'Index']);
    expect(text('file-b.h')).toContain('About beta');
  });

  test('copy documentation, and end when two copy each other', async () => {
    const { text, diagnostics } = await manualOf({
      'a.h':
        '/** Opens.\n@param n count */\nint a(int n);\n/** @copydoc a */\nint b(int n);\n/** @copydoc d */\nint c(void);\n/** @copydoc c */\nint d(void);\n/** @copydoc none */\nint e(void);',
    });
    expect(text('function-b')).toBe('b\nOpens.\nint b(int n);\nParameters\nn\ncount');
    expect(diagnostics).toMatchObject([{ code: 'dead-reference', line: 11 }]);
  });
});

test('two pictures with one name stay two pictures', async () => {
  const loadAsset = (url) => ({ mediaType: 'image/png', bytes: Buffer.from(url), width: 1, height: 1 });
  const { document } = await manualOf(
    { 'a.h': '/** Shows.\n\n![one](x/p.png) ![two](y/p.png) ![again](x/p.png) */\nint f(void);' },
    { loadAsset },
  );
  expect(Object.keys(document.assets)).toEqual(['p.png', '2-p.png']);
});
