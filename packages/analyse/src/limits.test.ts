import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analysed, c, sourceFolder } from '../../../test/support/analysed.ts';
import { LIMITS } from './limits.ts';

test('a file that is too large is left out, or refused if it was named', async () => {
  const cwd = sourceFolder({ 'a.h': 'int a;', 'big.h': '' });
  truncateSync(join(cwd, 'big.h'), LIMITS.fileBytes + 1);
  expect(await analysed({}, { cwd })).toMatchObject({ names: ['a'], messages: ['big.h:limit'] });
  await expect(analysed({}, { cwd, paths: ['big.h'] })).rejects.toThrow('larger than the limit of 32 MB');
});

test.each(['(\n', '#if A\n'])('%j nested too deeply ends the reading of a file', async (line) => {
  const { names, messages } = await c(`int a;\n${line.repeat(5000)}`);
  expect(names).toEqual(['a']);
  expect(messages).toContain(`a.h:${LIMITS.nesting + 2}:limit`);
});

test('includes nested too deeply get a warning', async () => {
  const chain = Array.from({ length: 250 }, (_, at) => [`h${at}.h`, `#include "h${at + 1}.h"\nint v${at};`]);
  const result = await analysed(Object.fromEntries(chain), { paths: ['h0.h'] });
  expect(result).toMatchObject({ names: ['v0'], messages: ['h200.h:limit'] });
});

test('tables that include each other twice over come to an end', async () => {
  const chain = Array.from({ length: 40 }, (_, at) => [
    `t${at}.def`,
    `${`#include "t${at + 1}.def"\n`.repeat(2)}#if 0\n${'x '.repeat(2000)}\n#endif`,
  ]);
  const { messages } = await analysed({ ...Object.fromEntries(chain), 'a.h': '#include "t0.def"' });
  expect(messages).toEqual([expect.stringMatching(/:limit$/)]);
});

test('a long chain of choices in a condition does not overflow the stack', async () => {
  expect((await c(`#if ${'A?B:'.repeat(50_000)}1\nint a;\n#endif`)).names).toEqual(['a']);
});

const SAMPLE = String.raw`#ifndef A_H
#define A_H
#include "a.h"
#define API(t) extern __attribute__((used)) t
#define LIST(X, ...) /* all */ \
  X(one) /* first */ X(two) __VA_OPT__(,) #X
#define ITEM(n) k_##n,
/** @file */
#if defined(WIN) && V >= 0x10 ? 1 : 'c'
API(int) open(const char *name, ...); ///< Opens.
#elif !__has_include(<x.h>)
int (*pick(k))() long k; { return go(k); }
#else
#include LIST(ITEM)
#endif
namespace n::m { template<class T = int> requires C<T> class LIB_API Box : public Base<T> {
  Q_PROPERTY(int size READ size)
public slots:
  /* private: */ Box() try : a{1}, b(2) {} catch (...) {}
  auto operator<=>(const Box &) const -> int = default;
  enum class E : char { LIST(ITEM) }; union { int bits : 3; };
  using F = void (Box::*)(int); const char *s = R"x()x";
}; }
#endif
`.split(/\b|(?=\W)/);

const RUNS = Number(process.env.GEORGE_FUZZ_RUNS ?? 100);

test('no mutation of a header crashes or hangs the analysis', { timeout: 30_000 + RUNS * 200 }, async () => {
  const place = fc.nat(SAMPLE.length);
  const edits = fc.array(fc.tuple(place, fc.nat(6), place, fc.nat(12)), { minLength: 1, maxLength: 12 });
  const property = fc.asyncProperty(edits, fc.constantFrom('c', 'c++'), async (list, language) => {
    const parts = [...SAMPLE];
    for (const [at, removed, from, copied] of list)
      parts.splice(at, removed, ...SAMPLE.slice(from, from + copied));
    const { all } = await c(parts.join(''), { language });
    for (const { layout, signature } of all)
      expect(layout.name?.[1] ?? 0).toBeLessThanOrEqual(signature.length);
  });
  await fc.assert(property, { seed: 3, numRuns: RUNS });
});
