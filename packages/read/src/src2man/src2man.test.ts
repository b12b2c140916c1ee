import { inlineText } from '@george/model';
import { describe, expect, test } from 'vitest';
import { readSourcePages, src2man } from './index.ts';

const comment = (text, placement = 'before') => ({ text, placement, marked: true, file: 'a.c', line: 1 });
const read = (text, placement) => src2man.read(comment(text, placement), { report: () => {} })[0];

describe('the convention', () => {
  test('takes a section number above a name line, and no other comment that opens with a digit', () => {
    const texts = [
      '/** 3x\n * f - does\n */',
      '/** 3 bytes\n * a - b\n */',
      '/** 2D\n * A point.\n */',
      '/** 3 */',
    ];
    expect(texts.map((text) => src2man.detect(comment(text)))).toEqual([true, false, false, false]);
  });

  test('fills the same fields as the others', () => {
    const lines = [
      'f - add one',
      'Adds.',
      'ARGUMENTS',
      'a, b  terms',
      'RETURN VALUE',
      'Zero.',
      'KNOWN BUGS',
      'None.',
    ];
    const found = read(`/** 3\n * ${[...lines, 'SEE ALSO', 'g(), ls(1).'].join('\n * ')}\n */`);
    expect(inlineText(found.brief)).toBe('add one');
    expect([found.body, found.returns].map(inlineText)).toEqual(['Adds.', 'Zero.']);
    expect(found.parameters).toMatchObject([{ names: ['a', 'b'] }]);
    expect(found.sections).toMatchObject([{ key: 'known bugs', title: 'Known bugs' }]);
    expect(found.seeAlso).toMatchObject([[{ target: 'g' }], [{ target: 'ls', manSection: '1' }]]);
    expect(found.subject).toBeUndefined();
  });

  test('lets a comment with a synopsis stand for its function', () => {
    expect(read('/** 3\n * f - x\n * SYNOPSIS\n * FILE *f(void);\n */', 'free')).toMatchObject({
      synopsis: 'FILE *f(void);',
      subject: { kind: 'symbol', name: 'f', declares: 'function' },
    });
  });

  test("makes a chapter of a command's page, with its synopsis", () => {
    const found = read('/** 1\n * tool - x\n * SYNOPSIS\n * tool [-v]\n */');
    expect(found.subject).toMatchObject({ kind: 'page', name: 'tool' });
    expect(inlineText(found.body)).toBe('tool [-v]');
  });

  test('keeps the text of any other comment that it is forced on', () => {
    expect(inlineText(read('/* Just words. */').body)).toBe('Just words.');
  });
});

describe('pages', () => {
  function pages(source, options = {}) {
    return readSourcePages(source, { file: 'a.c', report: () => {}, ...options }).map(({ document }) =>
      Object.fromEntries(
        document.children[0].children.map(({ title, children }) => [title, inlineText(children)]),
      ),
    );
  }
  const above = (source) => `/** 3\n * f - x\n */\n${source}\n/** 3\n * g - y\n */\nint g(void);\n`;

  test.each([
    ['int f(int a) {\n  return 1;\n}', 'int f(int a);'],
    ['static char *\nf(int a, /* ; */\n  int b)\n{\n}', 'static char *\nf(int a, /* ; */\n  int b);'],
    ['int f(int a);\nint other;', 'int f(int a);'],
    ['int f(a, b)\nint a;\nchar *b;\n{\n}', 'int f(a, b)\nint a;\nchar *b;'],
    ['int f(void) NOTHROW;\nint h(void) {}', 'int f(void) NOTHROW;'],
    ['#ifdef A\n/* note */\nint f(void)\n{\n}', 'int f(void);'],
    ['#define f 10\nint other;', '#define f 10'],
    ['const char *f = "{";', 'const char *f;'],
    ['\nint f(void);', undefined],
    ['int f(', undefined],
  ])('the synopsis of %j is its first declaration, and the next page is kept', (source, synopsis) => {
    expect(pages(above(source)).map(({ SYNOPSIS }) => SYNOPSIS)).toEqual([synopsis, 'int g(void);']);
  });

  test.each([
    'struct f {\n  struct f *next;\n  union { int a; } u;\n};',
    'typedef struct {\n  int a;\n} f;',
    'struct __attribute__((packed)) f { int a; };',
    'enum f { A = 1, B };',
    'typedef int (*f)(char);',
    '#define f(x) \\\n  puts("\\fB\\e")',
  ])('%j is shown whole', (source) => expect(pages(above(source))[0].SYNOPSIS).toBe(source));

  test('a header that has the name is included, except for a struct', () => {
    const header = { path: 'src/a.h', text: 'int f(void), gg;' };
    expect(pages(above('int f(void);'), { header }).map(({ SYNOPSIS }) => SYNOPSIS)).toEqual([
      '#include "src/a.h"\nint f(void);',
      'int g(void);',
    ]);
    expect(pages(above('struct f {};'), { header })[0].SYNOPSIS).toBe('struct f {};');
  });

  test('sections come in the usual order, with the text of the last line', () => {
    const [page] = pages(
      '/** 3\n * f - x\n * One.\n * NOTES\n * Two.\n * SYNOPSIS\n * f()\n * BUGS\n * Three. */\nint h;',
    );
    expect(Object.entries(page).join(' ')).toBe(
      'NAME,f - x SYNOPSIS,f() DESCRIPTION,One. NOTES,Two. BUGS,Three. FILE,a.c',
    );
  });

  test('a comment that makes no page is reported, and one that never ends is refused', () => {
    const messages = [];
    expect(pages('\n/** 3 bytes\n * of padding\n */', { report: (each) => messages.push(each) })).toEqual([]);
    expect(messages).toMatchObject([{ line: 2, code: 'not-a-page' }]);
    expect(() => pages('/** 3\n * f - x\n')).toThrow('never closed');
  });
});
