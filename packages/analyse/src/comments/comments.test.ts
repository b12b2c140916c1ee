import { expect, test } from 'vitest';
import { analysed, c, cpp } from '../../../../test/support/analysed.ts';

test('a comment keeps its text, its place and its marker', async () => {
  const { get } = await c('\n  /// One.\n  /// Two.\n  int a;');
  expect(get('a').comments).toEqual([
    { text: '/// One.\n/// Two.', file: 'a.h', line: 2, column: 3, placement: 'before', marked: true },
  ]);
});

test.each([
  [
    'before, across a blank line',
    '/** A. */\n\nint a;\n/*! B. */ int b; /** D. */ int d;',
    { a: 'A.', b: 'B.', d: 'D.' },
  ],
  ['before export macros', '#define E\n/** A. */\nE\nLIB_API\nint a(void);', { a: 'A.' }],
  ['before a conditional', '/** A. */\n#if 0\nint x;\n#else\nint a;\n#endif', { a: 'A.' }],
  ['before a word to a tool', '/** A. */\n// NOLINTNEXTLINE\nint a;', { a: 'A.' }],
  [
    'trailing',
    'int a; ///< A.\nint b, /**< B. */ d; /* D. */\nint e;\n///< E.',
    { a: 'A.', b: 'B.', d: 'D.', e: 'E.' },
  ],
  [
    'trailing over two lines',
    'int a; ///< A,\n       ///< more.\n/// B.\nint b;',
    { a: 'A,\nmore.', b: 'B.' },
  ],
  [
    'on enumerators',
    'enum e { A, /**< A. */\n/** B. */ B,\nD = /**< D. */\n 3,\nE ///< E.\n};',
    { A: 'A.', B: 'B.', D: 'D.', E: 'E.' },
  ],
  ['before the comma of an enumerator', 'enum e { A /* A. */,\nB /* B. */ };', { A: 'A.', B: 'B.' }],
  [
    'on macros',
    '#define A 8 ///< A.\n#define ON \n/** B. */\n#define B(x) (x /* left */ + 1)\nint d;',
    { A: 'A.', B: 'B.' },
  ],
  ['on what a macro declares', '#define MAKE(n) int n(void);\n/** A. */\nMAKE(a)', { a: 'A.' }],
  ['on a struct and its typedef', '/** A. */\ntypedef struct a_s { int m; } a;', { a_s: 'A.', a: 'A.' }],
  ['at the top of a body', 'int a(void) {\n  /** A. */\n  return 0; /** Not this. */\n}', { a: 'A.' }],
  [
    'that are plain',
    '// Opens it.\nvoid a(int id);\nstruct s {\n  int m; /* An address. */\n};',
    { a: 'Opens it.', 's::m': 'An address.' },
  ],
  [
    'indented with spaces among tabs',
    '/** E. */\nenum e {\n  /** A. */\n\tA,\n  /** B. */\n\tB,\n  /** D. */\n\tD\n};',
    { e: 'E.', A: 'A.', B: 'B.', D: 'D.' },
  ],
])('comments %s are attached', async (_, text, comments) => {
  const result = await c(text);
  expect(result.comments).toEqual(comments);
  expect(result.free).toEqual([]);
});

test.each([
  ['a licence', '/* Copyright 2020 Example. All rights reserved. */'],
  ['a licence with a doc marker', '/** SPDX-License-Identifier: MIT */'],
  ['a ruler', '/*--------------*/'],
  ['a ruler of slashes', '////////////////'],
  ['a heading', '/* ==== Types ==== */'],
  ['old code', '// int old(void);\n// #define OLD 1'],
  ['a plain comment that is set apart', '// Helpers.\n'],
  ['a comment before an include', '/** The rest. */\n#include <stdio.h>'],
])('%s documents nothing', async (_, text) => {
  expect((await c(`int first;\n\n${text}\nint a;`)).comments).toEqual({});
});

test('comments on the file, groups and other subjects are free', async () => {
  const { comments, free } = await c(`/** @file a.h */
int a;
/** @name Limits */
/** @{ */
/** B. */
int b;
/** @} */
/** \\class Other */
int d;
/** DOC: Design */
int e;`);
  expect(comments).toEqual({ b: 'B.' });
  expect(free).toEqual(['@file a.h', '@name Limits', '@{', '@}', '\\class Other', 'DOC: Design']);
});

test('a parameter called name or file does not make a kernel-doc comment free', async () => {
  const { get } = await c(
    '/**\n * f() - opens\n * @name: what\n * @file: where\n */\nint f(int name, int file);',
  );
  expect(get('f').comments).toHaveLength(1);
});

test.each([
  ['doctext', '/*@C\n  f - Appends\n@*/'],
  ['src2man', '/** 3\n * f - takes one\n */'],
  ['dotted headings', '/*\n** .FUNCTION f()\n** .PURPOSE\n*/\n'],
  ['a fence', '////////\n/// Text.\n////////'],
])('%s counts as documentation', async (_, text) => {
  expect((await c(`${text}\nint f(void);`)).get('f').comments).toMatchObject([{ marked: true }]);
});

test('a parameter has its own comments, and a commented-out name is none', async () => {
  const { get } = await c(
    'void f(int a, ///< A.\n /** B. */ int b, int /*unused*/,\n int a2 /**< D. */);\nvoid g(int a);',
  );
  expect(get('f').parameters.map(({ comments }) => comments?.[0].text)).toEqual([
    '///< A.',
    '/** B. */',
    undefined,
    '/**< D. */',
  ]);
  expect(get('g').parameters[0].comments).toBeUndefined();
});

test('comments after the declaration are found with no setting', async () => {
  const { comments, get } = await cpp(`class Span
\t/// A length.
{
public:
\tSpan()
\t\t/// Creates it.
\t\t: n(0) {}
\tint days() const;
\t\t/// Days.
\tint hours() const;
\t/// Hours.

\tint bare() const;
};`);
  expect(comments).toEqual({
    Span: 'A length.',
    'Span::Span': 'Creates it.',
    'Span::days': 'Days.',
    'Span::hours': 'Hours.',
  });
  expect(get('Span::days').comments[0].placement).toBe('after');
});

test('a doc comment on the definition displaces a plain one on the declaration', async () => {
  const { comments } = await analysed({
    'a.h': 'int x;\n// See a.c.\nint f(void);\n/** First. */\nint g(void);',
    'a.c': '/** Fills. */\nint f(void) {}\n/** Second. */\nint g(void) {}',
  });
  expect(comments).toEqual({ f: 'Fills.', g: 'First.|Second.' });
});

test('plain comments under the declarations are theirs when that is the custom of the file', async () => {
  const entry = (name) => `int ${name}(void);\n/*\n  Does ${name}.\n*/\n\n`;
  expect((await c(['a', 'b', 'd'].map(entry).join(''))).comments).toEqual({
    a: 'Does a.',
    b: 'Does b.',
    d: 'Does d.',
  });
  expect((await c(entry('a'))).comments).toEqual({});
});

test('prose at the top of a file is the file’s, but no part of a licence is', async () => {
  const { free } = await c(
    '// Copyright 2020 Example.\n\n// See the file LICENSE.\n\n// Rings of bytes.\n\n#include <x.h>\nint a;',
  );
  expect(free).toEqual(['Rings of bytes.']);
});

test('a function keeps a comment that also opens a group', async () => {
  const { get, free } = await c('/** Adds.\n * @param n how many\n * @{ */\nvoid add(int n);\n/** @} */');
  expect(get('add').comments).toHaveLength(1);
  expect(free).toEqual(['@}']);
});

test.each([
  ['doctext', '/*@C\n  push - Adds.\n@*/'],
  ['doctext with no blank', '/*@push - Adds.\n@*/'],
  ['a doctext type', '/*J\n  push - Adds.\nJ*/'],
  ['src2man', '/** 3\n * push - Adds.\n */'],
  ['dotted headings', '/*\n** .FUNCTION push()\n** .PURPOSE Adds. Copyright (c) 1990\n*/'],
])('%s describes the next declaration, even when it touches the one before', async (_, comment) => {
  const { all } = await c(`int first(void);\n${comment}\n\nint push(void);`);
  expect(all.map(({ comments }) => comments)).toMatchObject([[], [{ marked: true, placement: 'before' }]]);
});

test('doctext’s pages, macros, blocks and includes are free, and so is kernel-doc’s DOC', async () => {
  const free = [
    '/*I "a.h" I*/',
    '/*MC\n a - A.\nM*/',
    '/*D\n a - A.\nD*/',
    '/*N a\n A.\nN*/',
    '/**\n * DOC: a\n * @x: y\n */',
  ];
  const result = await c(`#include "b.h" ${free.join('\n')}\nint a;\n/*@null@*/\n\nint b;`);
  expect(result.files[0].comments.map(({ text, marked }) => marked && text)).toEqual(free);
  expect(result.comments).toEqual({});
});

test('private: and public: in a comment set the access of members in C', async () => {
  const { all, comments } = await c(
    'struct s {\n int a;\n /* private: for us */\n int b;\n union { int u; };\n /* public: */\n int d;\n};\nenum { E,\n /* private: */\n LAST };',
  );
  expect(all.filter(({ access }) => access === 'private').map(({ name }) => name)).toEqual([
    's::b',
    's::u',
    'LAST',
  ]);
  expect(comments).toEqual({});
});

test.each([
  ['///\n/// inlines\n///\n\ninline int size() {}', {}],
  ['// Accessors\nint width();\nint height();', {}],
  ['/* Error codes */\n#define E_ONE 1\n#define E_TWO 2', {}],
  ['/* Error codes */\nenum error { A };\nint other();', { error: 'Error codes' }],
  ['// Opens the valves\nvoid open();\nvoid shut();', { open: 'Opens the valves' }],
  ['// Free slots\nint free_slots;\nint size;', { free_slots: 'Free slots' }],
  ['// Options\nint bits;\n\nint size;', { bits: 'Options' }],
])('a heading describes no declaration: %j', async (text, comments) => {
  expect((await cpp(`int first;\n\n${text}`)).comments).toEqual(comments);
});

test.each([
  ['before', { b: 'Between.' }],
  ['after', { a: 'Between.' }],
  ['body', { b: 'Between.|Inside.' }],
])('the position %s can be forced', async (commentPosition, comments) => {
  expect(
    (await c('int a();\n// Between.\nint b() {\n  // Inside.\n}', { commentPosition })).comments,
  ).toEqual(comments);
});

test('comments in the body of a macro describe what it declares', async () => {
  const { comments } = await c(`#define FIELDS \\
  /* Bytes queued. */ \\
  int queued; \\
  int fd; /* The socket. */ \\
  int rest;
#define COLOURS(X) \\
  /** Like blood. */ \\
  X(RED) \\
  X(BLUE)
#define ITEM(name) C_##name,
struct stream { FIELDS };
enum colour { COLOURS(ITEM) };`);
  expect(comments).toEqual({
    'stream::queued': 'Bytes queued.',
    'stream::fd': 'The socket.',
    C_RED: 'Like blood.',
  });
});

test('a trailing comment may go on in another under it', async () => {
  const { get } = await c('void f(int a, /* One, */\n              /* and more. */\n       int b);');
  expect(get('f').parameters.map(({ comments }) => comments?.length)).toEqual([2, undefined]);
});
