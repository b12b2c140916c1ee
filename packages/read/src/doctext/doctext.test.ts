import { describe, expect, test } from 'vitest';
import { SAMPLES } from '../samples.ts';
import { readTyped, show, showBlocks } from '../test-support.ts';
import { readDoctextFile } from './index.ts';

const shown = (text, options) => show(readTyped(text, options).all[0]);

function pagesOf(source, options = {}) {
  const messages = [];
  const report = ({ line, code }) => messages.push(`${line} ${code}`);
  return { pages: readDoctextFile(source, 'a.c', { report, namedBlocks: new Map(), ...options }), messages };
}

function partsOf(body, options) {
  const { pages, messages } = pagesOf(`/*D\n f - Brief\n\n${body}\nD*/`, options);
  return [
    ...pages[0].parts.map(({ title, children }) => `${title}: ${showBlocks(children)}`),
    ...messages,
  ].join('\n');
}

describe('in a manual', () => {
  test('a function has its brief, parameters and sections', () => {
    expect(shown(SAMPLES.doctext)).toBe(
      [
        'subject: symbol|RingPush',
        'brief: Appends one item to a ‹Ring›',
        'body: Collective',
        'parameters r [in]: the ring',
        'parameters x+y [in]: the two halves, which may be equal',
        'parameters wait [in]: block when full',
        'parameters n [out]: the new size',
        'see: ref(RingPop|‹RingPop()›) ; ref(RingSize|‹RingSize()›) ; ref(Ring|‹Ring›)',
        'level: beginner',
        'notes: Typical use: ¶ code«RingPush(r,  1);» ¶ code«kept   apart» ¶ ol[first][second] ¶ quote(Quoted.↵Broken.)',
        'keywords: ring, push',
      ].join('\n'),
    );
  });

  test.each([
    [
      '/*MC\n MAX - larger\n\n Synopsis:\n int MAX(a, b)\n\n Pure.\nM*/',
      'subject: symbol|MAX|macro\nsynopsis: int MAX(a, b)\nbrief: larger\nbody: Pure.',
    ],
    ['/*D Intro - start here D*/', 'subject: page|Intro|Intro\nbrief: start here'],
    [
      '/*E\n Mode - how\n\n$ MODE_A - soon\n$   or now\nE*/',
      'subject: symbol|Mode\nbrief: how\nmembers MODE_A: soon or now',
    ],
    [
      "/*@ f - frees 'ring', doesn''t `wait` @*/",
      "subject: symbol|f\nbrief: frees ‹ring›, doesn't emphasis(wait)",
    ],
    ['/*I "ring.h" I*/', ''],
  ])('%j is read', (text, result) => expect(shown(text)).toBe(result));

  test('in a script, the comment of a function stands for its declaration', () => {
    const [{ subject }] = readTyped('/*@\n f - Brief\n@*/', {}, { stripped: true }).all;
    expect(subject).toEqual({ kind: 'symbol', name: 'f', declares: 'function' });
  });

  test('a named block is remembered from one comment to the next', () => {
    const options = { namedBlocks: new Map() };
    expect(shown('/*N ERRORS\n Errors:\n None.\nN*/', options)).toBe('');
    expect(shown('/*@\n f - Brief\n\n.N ERRORS\n@*/', options)).toContain('errors: None.');
  });
});

describe('the body', () => {
  test.each([
    [
      '+ read-only - a\n. -x <n> - b\n. c-d\n. a\\-b\n  below\n- e',
      'Description: definitionList([read-only: a][-x <n>: b][c: d][a-b: below][e: ])',
    ],
    ['+ a - one\n.vb\n x\n.ve\n\n- b - two', 'Description: definitionList([a: one ¶ code«x»][b: two])'],
    ['+ * - one\n- * - two', 'Description: ul[one][two]'],
    ['. a - one\n  as follows:\n  two', 'Description: definitionList([a: one as follows: two])'],
    ['.vb\nNotes:\n.N x\n.ve', 'Description: code«Notes:\n.N x»'],
    ['.k a, b\n.seealso: the guide', 'Keywords: a, b\nSee Also: the guide'],
    ['.p ring.png\n.cb\nA ring.\n.ce', 'Description: image(ring.png|ring.png) ¶ A ring.'],
    ['-x is a flag', 'Description: -x is a flag'],
    ['+ a - one', 'Description: definitionList([a: one])\n4 unclosed-list'],
    ['.zz top', 'Description: .zz top\n4 unknown-command'],
    ['.fBOX text', 'Description: .fBOX text\n4 unknown-command'],
    ['.N LOST', 'Description: [LOST]\n4 unknown-block'],
    ['.vb\n x', 'Description: code«x»\n4 unclosed-command'],
  ])('%j is read', (text, result) => expect(partsOf(text)).toBe(result));

  test('quotes depend on the switch', () => {
    const text = "'a\n b' `c` don''t can't";
    expect(partsOf(text)).toBe("Description: 'a b' ‹c› don''t can't");
    expect(partsOf(text, { quoteFormat: true })).toBe("Description: ‹a b› emphasis(c) don't can't");
    expect(partsOf("'open", { quoteFormat: true })).toBe("Description: 'open\n4 open-quote");
  });

  test('a block that inserts itself is stopped', () => {
    const namedBlocks = new Map([['A', 'x\n.N A']]);
    expect(partsOf('.N A', { namedBlocks })).toBe('Description: x ¶ [A]\n4 unknown-block');
  });
});

describe('the declaration after a comment', () => {
  test.each([
    ['@', 'API int f(register int a,\n  int b) {\n}', 'int f(int a,\n  int b)'],
    ['@', 'int f(a, b)\nint a; /* { */\nchar b;\n{', 'int f(a, b)\nint a; /* { */\nchar b;'],
    ['P', 'int f(void);\nint g(void) {', 'int f(void);'],
    ['P', 'int f(int) NORETURN;\nint g(void) {', 'int f(int) NORETURN;'],
    ['P', 'int f(int a) PURE(1);\nint g(void) {', 'int f(int a) PURE(1);'],
    ['S', 'typedef struct { int a; } f;\nint x;', 'typedef struct { int a; } f;'],
    ['E', 'enum tag { A, B };\nint x;', 'enum tag { A, B };'],
    ['J', '#define A 1\n#define B 2\n\nint x;', '#define A 1\n#define B 2'],
    ['M', '#define f 1', undefined],
  ])('of kind %s is cut from %j', (kind, source, declaration) => {
    const { pages } = pagesOf(`/*${kind}\n f - Brief\n${kind}*/\n${source}`, { ignored: ['API'] });
    expect(pages[0].declaration).toBe(declaration);
  });

  test('is never taken from behind the next comment', () => {
    const { pages, messages } = pagesOf('/*S a - One S*/\n/*S b - Two S*/\nstruct b;');
    expect(pages.map(({ declaration }) => declaration)).toEqual([undefined, 'struct b;']);
    expect(messages).toEqual(['1 no-declaration']);
  });
});

test('a wrong or missing closer is reported, and takes no other page with it', () => {
  const { pages, messages } = pagesOf('/*MC\n a - One\n@*/\n/*Note */\n/*D b - Two D*/\n/*D\n c - Three');
  expect(pages.map(({ name }) => name)).toEqual(['a', 'b']);
  expect(messages.sort()).toEqual(['1 wrong-closer', '6 unclosed-comment']);
});
