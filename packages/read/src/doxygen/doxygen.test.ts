import { describe, expect, test } from 'vitest';
import { bodyOf, framed, readTyped, said, show, showBlocks } from '../test-support.ts';

const read = (text, options) => readTyped(framed(text), options);
const first = (text) => read(text).all[0];

describe('commands that own a paragraph', () => {
  const cases = [
    ['@param x the width\n         in pixels', 'parameters x: the width in pixels'],
    ['@param[in,out] x both', 'parameters x [in,out]: both'],
    ['@param [out] *x - result', 'parameters x [out]: result'],
    ['@param x [in] source', 'parameters x [in]: source'],
    ['@param x,y the place', 'parameters x+y: the place'],
    ['@param x, y the place', 'parameters x+y: the place'],
    ['@param x, the width', 'parameters x: the width'],
    ['@param x: the width', 'parameters x: the width'],
    ['@param ... the rest', 'parameters ...: the rest'],
    ['@param x\n    below', 'parameters x: below'],
    ['@param x one\n\n    two\n\nBrief.', 'brief: Brief.\nparameters x: one ¶ two'],
    ['@param x one of:\n         - a\n         - b', 'parameters x: one of: ¶ ul[a][b]'],
    ['@param x one of:\n\n- a\n- b', 'parameters x: one of: ¶ ul[a][b]'],
    ['@param x @parblock\none\n\ntwo\n@endparblock', 'parameters x: one ¶ two'],
    ['@tparam T the type', 'templateParameters T: the type'],
    ['@return -1 on error', 'returns: -1 on error'],
    ['@return > 0 on error', 'returns: > 0 on error'],
    ['@returns: - a\n          - b', 'returns: ul[a][b]'],
    ['Gets it. @Returns it', 'brief: Gets it.\nreturns: it'],
    ['@retval -EINVAL bad\n@retval #OK good', 'returnValues -EINVAL: bad\nreturnValues OK: good'],
    ['@throws std::bad_alloc if full', 'throws std::bad_alloc: if full'],
    ['@see a(), B::c, d.', 'see: ref(a|a()) ; ref(B::c|B::c) ; ref(d|d)'],
    ['@sa f(int, int) g_h', 'see: ref(f(int, int)|f(int, int)) ; ref(g_h|g_h)'],
    ['@see the manual, page 3', 'see: the manual, page 3'],
    ['Opens (@see close).', 'brief: Opens (see close).'],
    ['@note a\n@warning b\n@todo c', 'body: note:Note(a) ¶ warning:Warning(b) ¶ todo:To do(c)'],
    ['@attention a\n@remark b\n@bug c', 'body: warning:Attention(a) ¶ note:Remark(b) ¶ warning:Bug(c)'],
    ['@pre a\n@post b\n@pre c\n@since 1.2', 'pre: a ¶ c\npost: b\nsince: 1.2'],
    ['@invariant a\n@author b', 'invariant: a\nauthor: b'],
    ['@par Thread safety:\nNone.', 'thread safety: None.'],
    ['@par Example\n\n@code\nf();\n@endcode', 'examples: code«f();»'],
    ['@brief One.\n@details Two\n         three.', 'brief: One.\nbody: Two three.'],
  ];
  test.each(cases)('%j is read', (text, result) => expect(said(text)).toBe(result));
  test.each(cases)('%j is read with backslashes too', (text, result) => {
    expect(said(text.replaceAll('@', '\\'))).toBe(result);
  });

  test('the XML form is read', () => {
    const text =
      '<summary>Adds <paramref name="a"/>.</summary>\n<param name="a">First.</param>\n<returns>Sum.</returns>';
    expect(said(text)).toBe('brief: Adds ‹a›.\nparameters a: First.\nreturns: Sum.');
  });
});

describe('commands in a sentence', () => {
  test.each([
    ['@a x, @b y and @em z.', 'emphasis(x), strong(y) and emphasis(z).'],
    ["(@p x) and @p y's @c max(a, b).", "(‹x›) and ‹y›'s ‹max(a, b)›."],
    ['@c vector<int> or @c "a b"', '‹vector<int>› or ‹"a b"›'],
    ['@ref setup. @ref a::b() @ref x "the x"', 'ref(setup|setup). ref(a::b|a::b()) ref(x|the x)'],
    ['@link Box::size its size @endlink.', 'ref(Box::size|its size).'],
    [
      '#RING_MAX, ::ring_t and Box#size()',
      'ref(RING_MAX|#RING_MAX), ref(ring_t|ring_t) and ref(Box::size|Box::size())',
    ],
    ['{@code a<b> {x}} {@literal *x*}', '‹a<b> {x}› *x*'],
    ['{@link Box#put(int, int) put} {@link Box}', 'ref(Box::put(int, int)|put) ref(Box|‹Box›)'],
    ['\\@param \\\\ \\#x \\<b\\> \\*a\\* @@b', '@param \\ #x <b> *a* @b'],
    ['one\\n\ntwo', 'one↵two'],
    ['the %Window class', 'the Window class'],
    ['so @f$a_1 * b_2@f$ holds', 'so ‹a_1 * b_2› holds'],
    ['@f[\n\\frac{a}{b}\n@f]', 'codelatex«\\frac{a}{b}»'],
    ['@image html a.png "A ring" width=5cm\n@image latex a.eps', 'image(a.png|A ring)'],
    ['@li a\n@li b', 'ul[a][b]'],
    ['@code{.py}\n  if a:\n    @b c\n@endcode', 'codepy«if a:\n  @b c»'],
    ['@verbatim\n<b> *a*\n\n@endverbatim after', 'codetext«<b> *a*» ¶ after'],
    ['use @code f() @endcode here', 'use ‹f()› here'],
    ['- a\n  @code\n  f();\n  @endcode\n- b', 'ul[a ¶ code«f();»][b]'],
    ['a @if X b @if Y c @endif @else d @endif e', 'a d e'],
    ['a @ifnot X b @else c @endif', 'a b'],
    ['a\n@cond\nhidden\n@endcond\nb', 'a ¶ b'],
  ])('%j is read', (text, result) => expect(bodyOf(text)).toBe(result));
});

describe('structure', () => {
  test('each subject gets its own documentation', () => {
    const { all } = read('@file ring.h\n@brief Rings.\n@defgroup ring Ring buffers\n@ingroup a b\n@{');
    expect(all.map(show)).toEqual([
      'subject: file|ring.h\nbrief: Rings.',
      'subject: group|ring|Ring buffers',
    ]);
    expect(all[1]).toMatchObject({ groups: ['a', 'b'], braces: ['open'] });
  });

  test.each([
    ['@fn const char *Box::name(int a,\n  int b) const', 'Box::name'],
    ['@fn bool Box::operator==(const Box &)', 'Box::operator=='],
    ['@typedef void (*handler)(int)', 'handler'],
    ['@var std::map<int, int> table[3]', 'table'],
    ['@def MAX(a, b)', 'MAX'],
    ['@class sf::Box box.h "inc/box.h"', 'sf::Box'],
    ['@namespace sf', 'sf'],
  ])('%j names its symbol', (text, name) => {
    expect(first(`${text}\nText.`)).toMatchObject({
      subject: { kind: 'symbol', name },
      brief: [{ value: 'Text.' }],
      body: [],
    });
  });

  test('a structural command with no name leaves the subject to the position', () => {
    expect(said('@file This file has rings.')).toBe('subject: file|\nbrief: This file has rings.');
    expect(said('@class\nA box.')).toBe('brief: A box.');
  });

  test('adding to a group is told from defining it', () => {
    expect(first('@addtogroup a').subject).toEqual({ kind: 'group', name: 'a', adds: true });
    expect(first('@defgroup a').subject).toEqual({ kind: 'group', name: 'a' });
  });

  test('labels point at their headings', () => {
    const page = first(
      '@page use Using it\nSee @subpage more "More". @anchor here\n@section s Set-up\n## Next {#n}',
    );
    expect(show(page)).toBe(
      'subject: page|use|Using it\nbrief: See ref(more|More).\nbody: h1(Set-up) ¶ h2(Next)',
    );
    expect(page.labels.map(({ name }) => name)).toEqual(['here', 's', 'n']);
    expect(page.labels[1].heading).toBe(page.body[0]);
    expect(page.subpages).toEqual(['more']);
  });

  test('a member group that follows a closing brace is a new subject', () => {
    expect(read('@}\n@name Size\n@{').all.map(({ braces }) => braces)).toEqual([['close'], ['open']]);
  });

  test('copies, relations and conditions are recorded', () => {
    expect(
      first('@copydoc Box::put(int)\n@copybrief f()\n@relates Box\n{@inheritDoc}\n@cond X'),
    ).toMatchObject({
      copies: [
        { target: 'Box::put(int)', what: 'all' },
        { target: 'f', what: 'brief' },
      ],
      relates: 'Box',
      inherits: true,
      conditions: ['open'],
    });
  });

  test('@internal hides the symbol, or only the notes after its description', () => {
    expect(first('@internal Helps.').internal).toBe(true);
    expect(first('Helps. @internal').internal).toBe(true);
    const partly = first('Opens.\n@internal Secret.\n@endinternal\nPublic.');
    expect([partly.internal, showBlocks(partly.internalNotes), showBlocks(partly.body)]).toEqual([
      false,
      'Secret.',
      'Public.',
    ]);
  });
});

describe('aliases', () => {
  const aliases = new Map([
    ['effect', '@par Side effects:^^'],
    ['pair{2}', '@b \\1 and @c \\2'],
    ['loop', 'x @loop'],
  ]);

  test('expand with their arguments, but not in code', () => {
    const { all } = read('@pair{a,b}\n@code\n@loop\n@endcode\n@effect None.', { aliases });
    expect(show(all[0])).toBe('brief: strong(a) and ‹b›\nbody: code«@loop»\nside effects: None.');
  });

  test('do not expand inside themselves', () => {
    expect(show(read('@loop', { aliases }).all[0])).toBe('brief: x @loop');
  });

  test('that multiply are stopped with a warning', () => {
    const doubling = new Map(Array.from({ length: 14 }, (_, n) => [`a${n}`, `@a${n + 1} `.repeat(9)]));
    expect(read('@a0', { aliases: doubling }).messages.map(({ code }) => code)).toContain('alias-too-long');
  });
});

describe('a file that a comment includes', () => {
  const files = new Map([['ex.c', 'a[open] = 1;\n  //! [open]\n  f(@p x);\n  //! [open]\ng();\n']]);
  const readFile = (name, from) => (from === 'a.h' ? files.get(name) : undefined);
  const included = (text) => read(`One.\n\n${text}`, { readFile });

  test.each([
    ['@include ex.c', 'codec«a[open] = 1;\n  //! [open]\n  f(@p x);\n  //! [open]\ng();»'],
    ['@snippet ex.c open', 'codec«f(@p x);»'],
  ])('is shown as code by %j', (text, result) => {
    const { all, messages } = included(text);
    expect([showBlocks(all[0].body), messages]).toEqual([result, []]);
  });

  test('is named, with a warning, when it lacks the snippet', () => {
    const { all, messages } = included('@snippet ex.c close');
    expect(showBlocks(all[0].body)).toBe('See ‹ex.c› (close).');
    expect(messages).toMatchObject([{ line: 12, message: expect.stringContaining('[close]') }]);
  });
});

test.each([
  ['@constructor text', 'unknown-command', 'brief: One.\nbody: @constructor text'],
  ['@code\nf();', 'unclosed-command', 'brief: One.\nbody: code«f();»'],
  ['@param', 'missing-argument', 'brief: One.\nbody: @param'],
  ['@include a.c', 'file-not-included', 'brief: One.\nbody: See ‹a.c›.'],
  ['@latexonly \\x @endlatexonly', 'raw-output', 'brief: One.'],
])('%j is reported at its line', (text, code, result) => {
  const { all, messages } = read(`One.\n\n${text}`);
  expect(messages).toMatchObject([{ code, file: 'a.h', line: 12 }]);
  expect(show(all[0])).toBe(result);
});

test('a no-break space after a command is a space, and stays elsewhere', () => {
  expect(said('@param[in]\xa0size\xa0at most 4\xa0MB')).toBe('parameters size [in]: at most 4\xa0MB');
});
