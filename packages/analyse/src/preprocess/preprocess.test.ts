import { describe, expect, test } from 'vitest';
import { analysed, c, cpp } from '../../../../test/support/analysed.ts';

describe('macros', () => {
  test.each([
    ['pasting', '#define F(n) int get_##n(void)\nF(x);', ['get_x']],
    ['pasting with an empty side', '#define F(a, b) int a##b##z\nF(, y); F(x, ); F(,);', ['yz', 'xz', 'z']],
    [
      'arguments that are expanded first',
      '#define V 2\n#define C(a,b) a##b\n#define X(a,b) C(a,b)\nint X(v,V), C(v,V);',
      ['v2', 'vV'],
    ],
    ['variable arguments', '#define D(t, ...) t __VA_ARGS__;\nD(int, a, b)', ['a', 'b']],
    ['named variable arguments', '#define D(t, rest...) t rest;\nD(int, a, b)', ['a', 'b']],
    ['the comma of GNU C', '#define D(a, ...) int a, ## __VA_ARGS__;\nD(x) D(y, z)', ['x', 'y', 'z']],
    ['__VA_OPT__', '#define D(a, ...) int a __VA_OPT__(, more);\nD(x) D(y, 1)', ['x', 'y', 'more']],
    ['a macro that names itself', '#define a a\n#define b c\n#define c b\nint a, b;', ['a', 'b']],
    ['a result that takes arguments from the source', '#define A B\n#define B(x) int x;\nA(v)', ['v']],
    ['a function-like name with no arguments', '#define f(x) 1\nint f; int (f)(int);', ['f', 'f']],
    [
      'a list macro',
      '#define ALL(X) X(A) X(B)\n#define E(n) K_##n,\nenum k { ALL(E) };',
      ['k', 'K_A', 'K_B'],
    ],
    ['a continued line', '#define D(n) \\\n int n; \\\n int n##2;\nD(v)', ['v', 'v2']],
    ['#undef', '#define a b\nint a;\n#undef a\nint a;', ['b', 'a']],
  ])('%s', async (_, text, names) => {
    expect(await c(text)).toMatchObject({ names, messages: [] });
  });

  test('# makes a string, and what a macro declares lies where it is used', async () => {
    const { get } = await c('#define S(n) const char *n = #n;\n\nS(tag)');
    expect(get('tag')).toMatchObject({ value: '"tag"', line: 3 });
  });

  test('a signature loses export noise and keeps the names of constants and types', async () => {
    const { signatures } = await c(`
#define API(t) extern __attribute__((visibility("default"))) t
#define CALL __cdecl
#define MAX_LEN 8
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define BOOL int
#define LOCAL static inline
API(const char *) CALL name_of(BOOL full, char out[MAX_LEN]);
API(BOOL) is_set(void);
size_t n = MIN(MAX_LEN, 4);
LOCAL int twice(int x) { return 2 * x; }`);
    expect(signatures).toEqual([
      'const char *name_of(BOOL full, char out[MAX_LEN])',
      'BOOL is_set(void)',
      'size_t n = MIN(MAX_LEN, 4)',
      'static inline int twice(int x)',
    ]);
  });

  test('macros are symbols, but guards and helpers that are undefined again are not', async () => {
    const { all } = await c(
      '#ifndef A_H\n#define A_H\n#define CAP (1 << 3)\n#define LOG(f, ...) g(f)\n#define T 1\n#undef T\n#endif',
    );
    expect(all).toMatchObject([
      { signature: '#define CAP (1 << 3)', value: '(1 << 3)' },
      {
        signature: '#define LOG(f, ...)',
        parameters: [{ name: 'f' }, { type: '...' }],
        traits: ['function-like'],
      },
    ]);
  });

  test('a macro that is named for deprecation marks the symbol, even if it is empty here', async () => {
    const { all } = await c(
      '#define X_DEPRECATED\nX_DEPRECATED int a(void);\nint b(void) __attribute__((deprecated));\nint d(void);',
    );
    expect(all.slice(1).map(({ traits }) => traits)).toEqual([['deprecated'], ['deprecated'], []]);
  });

  test('a runaway macro gets a warning, and its neighbours are kept', async () => {
    const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}`).join('\n');
    const result = await c(`#define M0 x\n${doubling}\nint a = M40;\nint b;`);
    expect(result).toMatchObject({ names: ['a', 'b'], messages: ['a.h:42:runaway-macro'] });
  });
});

describe('conditionals', () => {
  test.each([
    ['1 + 2 * 3 == 7', true],
    ['(8 >> 1) == 4 && 010 == 8 && 0x10UL == 16', true],
    ["'A' == 65 ? 0 : 1", false],
    ['-1 < 0 && ~0 && !0', true],
    ['defined V && V >= 3', true],
    ['AT_LEAST(4)', false],
    ['0 && UNSET', false],
    ['UNSET || 1', true],
    ['1 / 0', false],
    ['defined(__cplusplus)', false],
  ])('#if %s is known to be %s', async (expression, truth) => {
    const { names, all } = await c(
      `#define V 3\n#define AT_LEAST(n) (V >= n)\n#if ${expression}\nint yes;\n#else\nint no;\n#endif`,
    );
    expect(names).toEqual([truth ? 'yes' : 'no']);
    expect(all.at(-1).condition).toBeUndefined();
  });

  const PLATFORMS =
    '#ifdef WIN\nint w; int both;\n#elif OS > 2 || BSD\nint o; int both;\n#else\nint e; int both;\n#endif';

  test('branches that depend on unset macros are kept with their conditions', async () => {
    const { all } = await c(PLATFORMS);
    expect(all.map(({ name, condition }) => [name, condition])).toEqual([
      ['w', 'defined(WIN)'],
      ['both', undefined],
      ['o', '!defined(WIN) && (OS > 2 || BSD)'],
      ['e', '!defined(WIN) && !(OS > 2 || BSD)'],
    ]);
  });

  test('a setting decides a branch', async () => {
    expect((await c(PLATFORMS, { defines: ['WIN'] })).names).toEqual(['w', 'both']);
    expect((await c(PLATFORMS, { defines: ['OS=3'] })).names).toEqual(['w', 'both', 'o']);
  });

  test('a default and __cplusplus are no conditions, and members do not repeat their type’s', async () => {
    const { all } = await cpp(
      '#ifndef CAP\n#define CAP 4\n#endif\n#ifdef __cplusplus\nint a;\n#endif\n#if X\nstruct s { int m; };\n#endif',
    );
    expect(all.map(({ condition }) => condition)).toEqual([undefined, undefined, 'X', undefined]);
  });

  test.each([
    ['open a brace each', '#ifdef A\nint f(int a) {\n#else\nint f(long a) {\n#endif\n}', ['int f(long a)']],
    ['split a type', 'typedef\n#if A\nint\n#elif B\nlong\n#endif\nt;', ['typedef int t']],
    ['split parameters', 'int f(int a\n#ifdef A\n, int b\n#endif\n);', ['int f(int a)']],
    ['end an enum', 'enum e {\n#ifdef A\nP\n#else\nQ\n#endif\n};', ['enum e', 'P', 'Q']],
    ['give a value', 'int v =\n#ifdef A\n1;\n#else\n2;\n#endif', ['int v = 2']],
    ['give a body', 'S::S()\n#ifdef A\n: a(1) {}\n#else\n{}\n#endif', ['S::S()']],
  ])('branches that %s leave the next declaration whole', async (_, text, signatures) => {
    expect(await cpp(`${text}\nint last;`)).toMatchObject({
      messages: [],
      signatures: expect.arrayContaining([...signatures, 'int last']),
    });
  });

  test('a macro of one branch is not in force in another', async () => {
    const { names } = await c(
      '#ifdef A\n#define NO 0\n#define stat _stat\n#else\nenum b { NO };\n#endif\nint stat;',
    );
    expect(names).toEqual(['b', 'NO', 'stat']);
  });

  test('what is a function here and a macro there is one symbol', async () => {
    const { all } = await c(
      '#ifdef DEBUG\nvoid trace(int n);\n#else\n/** Traces. */\n#define trace(n)\n#endif',
    );
    expect(all).toMatchObject([{ signature: 'void trace(int n)', comments: [{ text: '/** Traces. */' }] }]);
    expect(all[0].condition).toBeUndefined();
  });

  test('unbalanced directives get warnings', async () => {
    expect(await c('#endif\nint a;\n#if 1\nint b;')).toMatchObject({
      names: ['a', 'b'],
      messages: ['a.h:1:unbalanced-conditional', 'a.h:3:unbalanced-conditional'],
    });
  });
});

describe('includes', () => {
  test('macros come through headers that are found with no include path, even in a cycle', async () => {
    const { names, files } = await analysed({
      'lib/base.h': '#include "lib/mid.h"\n#define make(n) int n##_made;',
      'lib/mid.h': '#include <lib/base.h>\n#include <stdio.h>',
      'src/use.c': '#include "mid.h"\nmake(x)',
    });
    expect(names).toEqual(['x_made']);
    expect(files.map(({ includes }) => includes)).toEqual([['lib/mid.h'], ['lib/base.h'], ['lib/mid.h']]);
  });

  test('a header outside the inputs gives its macros and no symbols', async () => {
    const files = {
      'dep/dep.h': '#define make(n) int n;\nint theirs;',
      'src/a.h': '#include <dep.h>\nmake(ours)',
    };
    const { all } = await analysed(files, { paths: ['src'], includeDirs: ['dep'] });
    expect(all.map(({ name }) => name)).toEqual(['ours']);
  });

  test('a header that is not included lends its declaring macros, but not its constants', async () => {
    const { names } = await analysed({
      'a.h': '#define MAKE_IT(n) int n;\n#define E_BAD 1',
      'b.h': 'MAKE_IT(x)\nenum e { E_BAD };',
    });
    expect(names).toEqual(['x', 'e', 'E_BAD']);
  });

  test('a header is read as C++ by a C++ includer', async () => {
    const { names } = await analysed({
      'ns.h': '#ifdef __cplusplus\n#define OPEN namespace n {\n#define SHUT }\n#endif',
      'a.hpp': '#include "ns.h"\nOPEN int v; SHUT',
    });
    expect(names).toEqual(['n', 'n::v']);
  });

  test('tables and inline files are read where they are included', async () => {
    const { names, get } = await analysed({
      'ops.def': '#ifdef OTHER\nOP(No)\n#endif\nOP(Add)\n#undef OP',
      'a.inl': 'inline int twice(int x) { return x; }',
      'a.hpp':
        'namespace n {\nenum class Op {\n#define OP(x) x,\n#include "ops.def"\n};\n#include "a.inl"\n}',
    });
    expect(names).toEqual(['n', 'n::Op', 'n::Op::Add', 'n::twice']);
    expect(get('n::twice').file).toBe('a.inl');
  });
});

test('strings, characters and numbers hide what looks like code', async () => {
  const text = `auto a = R"x(" /* ; )x"; char b = '"'; int d = 1'000; auto e = "// \\" {";\nint f;`;
  expect(await cpp(text)).toMatchObject({ names: ['a', 'b', 'd', 'e', 'f'], messages: [] });
});

test('a symbol of several branches has their conditions, said briefly', async () => {
  const { get } = await c('#ifdef NET\n#if A\nint s;\n#elif B\nint s;\n#elif D\nint t;\n#endif\n#endif');
  expect(get('s').condition).toBe('defined(NET) && (A || B)');
});

test('of a macro’s definitions GCC’s is followed, though the others are no less possible', async () => {
  const { get } = await c(
    '#ifdef __GNUC__\n#define OLD __attribute__((deprecated))\nint g;\n#else\n#define OLD\n#endif\nOLD int f(void);',
  );
  expect(get('f').traits).toEqual(['deprecated']);
  expect(get('g').condition).toBe('defined(__GNUC__)');
});

test.each([
  ['#if A\nint s;\n#elif B\nint s;\n#endif', undefined],
  ['#if N\n#if A\nint s;\n#elif B\nint s;\n#elif D\nint s;\n#else\n#error port me\n#endif\n#endif', 'N'],
  ['#if A\nint t;\n#elif B\nint s;\n#elif D\nint s;\n#endif', '!A && (B || D)'],
  [
    `${['#if', '#elif', '#elif'].map((word, at) => `${word} defined(A_LONG_NAME_OF_A_PLATFORM_${at})\n`).join('')}#elif BSD\nint s;\n#endif`,
    'BSD',
  ],
])('the condition of s in %j is %j', async (text, condition) => {
  expect((await c(text)).get('s').condition).toBe(condition);
});

test('a header sees the macros that its includer defined before it', async () => {
  const { signatures } = await analysed({
    'all.h': '#include "base.h"\n#define item(n) int n(void);\n#include "part.h"\n#define later 1\n',
    'base.h': '#define pub extern\n',
    'part.h': 'item(first)\npub int later;\n',
  });
  expect(signatures).toEqual(['int first(void)', 'extern int later']);
});

test('each header of one includer sees its macros as they stand at that include', async () => {
  const { signatures } = await analysed({
    'all.h': `#define item(n) int n;\n#include "z.h"
      #ifdef WIN\n#undef item\n#define item(n) long n;\n#include "m.h"\n#else\n#include "k.h"\n#endif
      #undef item\n#define item(n) char n;\n#include "c.h"\n`,
    ...Object.fromEntries(['c', 'k', 'm', 'z'].map((name) => [`${name}.h`, `item(${name})\n`])),
  });
  const variables = signatures.filter((signature) => !signature.startsWith('#'));
  expect(variables.sort()).toEqual(['char c', 'int k', 'int z', 'long m']);
});

describe('a file’s own directive, and a header that it includes later', () => {
  const define = (value) => `#define NAME ${value}\n`;
  const undefine = '#undef NAME\n';
  const include = '#include "b.h"\n';
  const push = '#pragma push_macro("NAME")\n';
  const pop = '#pragma pop_macro("NAME")\n';
  const fallback = `#ifndef NAME\n${define('theirs')}#endif\n`;

  test.each([
    ['a new definition wins', define('own') + include, undefine + define('theirs'), 'theirs'],
    ['an #undef wins', define('own') + include, undefine, 'NAME'],
    ['a definition follows an #undef', undefine + include, define('theirs'), 'theirs'],
    ['a default follows an #undef', undefine + include, fallback, 'theirs'],
    ['a default yields', define('own') + include, fallback, 'own'],
    ['a doubtful branch yields', define('own') + include, `#if !X\n${define('theirs')}#endif\n`, 'own'],
    ['a doubtful include yields', `${define('own')}#if !X\n${include}#endif\n`, define('theirs'), 'own'],
    ['a second include does nothing', include + undefine + define('own') + include, define('theirs'), 'own'],
    ['what is popped is gone', define('own') + include, push + undefine + define('theirs') + pop, 'own'],
    ['what another header will pop yields', define('own') + include, push + undefine, 'own'],
    ['a pop brings the own back', define('own') + push + include + pop, undefine + define('theirs'), 'own'],
  ])('%s', async (_, own, theirs, name) => {
    const { all } = await analysed({
      'a.h': `${own}#include "part.h"\nint NAME;\n`,
      'b.h': `#pragma once\n${theirs}`,
      'part.h': '#pragma once\nvoid NAME(char);\n',
      'user.h': '#include "a.h"\ntypedef int NAME;\n',
    });
    const kinds = all.filter((symbol) => symbol.name === name && symbol.kind !== 'macro');
    expect(kinds.map(({ kind }) => kind).sort()).toEqual(['function', 'typedef', 'variable']);
  });
});

test('between push_macro and pop_macro a macro changes only for the time being', async () => {
  const { all } = await c(`#define N kept
#pragma push_macro("N")
#undef N
#define N passing
int N;
#pragma pop_macro("N")
#pragma pop_macro("N")
int N;`);
  expect(all.map(({ signature, name }) => (name === 'N' ? signature : name))).toEqual([
    '#define N kept',
    'passing',
    'kept',
  ]);
});

test('a macro may name the file to include', async () => {
  const files = {
    'a.h':
      '#define PORT(n) <port/n.h>\n#include PORT(arm)\n#include CONFIG\n#if BITS == 32 && ON\nint a;\n#endif',
    'port/arm.h': '#define BITS 32',
    'my.h': '#define ON 1',
  };
  const { get } = await analysed(files, { defines: ['CONFIG="my.h"'] });
  expect(get('a').condition).toBeUndefined();
});

test('a guard around a part of a table hides only that part from a second reading', async () => {
  const { names } = await analysed({
    'all.inc':
      '#ifdef ITEM\nITEM(one)\n#undef ITEM\n#endif\n#ifndef ALL_INC\n#define ALL_INC\nint once;\n#endif',
    'a.h': '#include "all.inc"\nenum e {\n#define ITEM(name) name,\n#include "all.inc"\n};',
  });
  expect(names).toEqual(['once', 'e', 'one']);
});

test('a macro of an earlier branch is unknown in a later one, however deep it was defined', async () => {
  const text =
    '#ifndef OLD\n#ifndef SLOW\n#define ADD(a, b) fast(a, b)\n#endif\n#else\nint ADD(int a, int b);\n#endif';
  const { all, messages } = await c(text);
  expect(messages).toEqual([]);
  expect(all.map(({ name }) => name)).toEqual(['ADD']);
});

test('a macro that stands in for a type on some platform renames nothing', async () => {
  const { names } = await c(`#ifdef FEW_TYPES\n#define BIG_INT ANY_STRING\n#endif
#define JOIN(a, b) a##b\n#define MAKER(type) void JOIN(type, _new)(void);\nMAKER(BIG_INT)`);
  expect(names).toEqual(['BIG_INT_new']);
});

test('a name is no macro where a condition says so', async () => {
  const text = '#ifndef PLAIN\n#define reset() do_reset(0)\n#endif\n#ifndef reset\nvoid reset(void);\n#endif';
  expect(await c(text)).toMatchObject({ signatures: ['void reset(void)'], messages: [] });
});

test.each([
  ['#undef FAST\n#ifdef SSE\n#define FAST\n#endif', 'defined(FAST)'],
  ['#define FAST 0\n#ifdef SSE\n#undef FAST\n#define FAST 1\n#endif', 'FAST'],
])('after %j, what depends on the macro is kept', async (opening, condition) => {
  const use = `\n#if ${condition}\nint fast;\n#endif`;
  expect((await c(opening + use)).get('fast').condition).toBe(condition);
  const apart = await analysed({ 'a.h': `#include "b.h"${use}`, 'b.h': opening });
  expect(apart.get('fast').condition).toBe(condition);
});

test('what only moc sees is left out, and qdoc is no condition', async () => {
  const { all } = await cpp('#ifdef Q_MOC_RUN\nint moc;\n#endif\n#ifndef Q_QDOC\nint real;\n#endif');
  expect(all).toMatchObject([{ name: 'real', condition: undefined }]);
});

test('a list for X macros is read inside its includer though it is named like a header', async () => {
  const result = await analysed({
    'kinds.h': 'KIND(Int) // A number.\nKIND(Text) // Words.\n',
    'token.h': 'enum kind {\n#define KIND(name) name,\n#include "kinds.h"\n#undef KIND\n};',
  });
  expect(result).toMatchObject({ names: ['kind', 'Int', 'Text'], messages: [] });
  expect(result.comments).toEqual({ Int: 'A number.', Text: 'Words.' });
});

test('a header with no guard stays a header when its includer defines its export macro', async () => {
  const { get } = await analysed({
    'part.h': '#ifdef WIN\nAPI(int) open(void);\n#endif',
    'all.h': '#define API(type) extern type\n#include "part.h"',
  });
  expect(get('open').condition).toBe('defined(WIN)');
});

test.each([
  ['class Box { public:', ['Box', 'Box::size']],
  ['namespace io { struct A {};', ['io', 'io::A', 'io::size']],
  ['namespace io { struct A {}; }\nextern "C" {', ['io', 'io::A', 'size']],
  ['extern "C" {', ['size']],
])('a header with no guard that is included after %j gives %j', async (opener, names) => {
  const files = { 'a.hpp': `${opener}\n#include "part.h"\n};`, 'part.h': 'int size();' };
  expect((await analysed(files)).names).toEqual(names);
});

test.each([
  [{ 'a.hpp': 'namespace io {\n#include "part.h"\n}' }, 'io::size'],
  [{ 'a.hpp': 'namespace io {\n#include "part.h"\n}', 'b.hpp': '#include "part.h"' }, 'size'],
  [{ 'a.cpp': 'namespace io {\n#include "part.h"\n}' }, 'size'],
])(
  'a guarded header lies in a namespace only if headers always include it there: %j',
  async (files, name) => {
    const { all } = await analysed({
      ...files,
      'part.h': '#ifndef PART_H\n#define PART_H\nint size();\n#endif',
    });
    expect(all.filter(({ kind }) => kind === 'function')).toMatchObject([{ name, file: 'part.h' }]);
  },
);

test('fragments that only include each other are still read', async () => {
  const { names } = await analysed({
    'a.hpp': 'int a;\nnamespace n {\n#include "b.hpp"\n}',
    'b.hpp': 'int b;\nnamespace m {\n#include "a.hpp"\n}',
  });
  expect(names).toEqual(expect.arrayContaining(['a', 'n::b']));
});

test.each(['conf.h', 'zconf.h'])(
  'the macros of %s follow the settings that its includer made',
  async (name) => {
    const { names } = await analysed({
      'lib.h': `#include "options.h"\n#include "${name}"\nFLOAT_API(scale)`,
      'options.h': '#define HAS_FLOAT',
      [name]: '#ifdef HAS_FLOAT\n#define FLOAT_API(n) void n(float);\n#else\n#define FLOAT_API(n)\n#endif',
    });
    expect(names).toEqual(['scale']);
  },
);

test('what no guard surrounds is defined each time that its header is included', async () => {
  const wrapped = (name) => `#include "begin.h"\nproc(${name})\n#include "end.h"\nint proc;\n`;
  const { names } = await analysed({
    'a.h': `#pragma once\n${wrapped('a')}`,
    'b.h': `#pragma once\n#include "a.h"\n${wrapped('b')}void proc(int c);`,
    'begin.h': '#ifndef BEGIN_H\n#define BEGIN_H\n#endif\n#define proc(n) void n(void);',
    'end.h': '#undef proc',
  });
  expect(names).toEqual(['a', 'proc', 'b', 'proc']);
});

test('a macro that ends with the name of another is shown as it was written', async () => {
  const { signatures } = await cpp(`#define TEMPLATE(t) template <t WHERE\n#define WHERE(c) , bool = c>
TEMPLATE(class T)(Small<T>) void put(T);`);
  expect(signatures).toEqual(['TEMPLATE(class T)(Small<T>) void put(T)']);
});
