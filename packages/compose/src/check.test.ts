import { analyse } from '@george/analyse';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/support/tools.ts';
import { check } from './check.ts';

async function checked(source, options = {}) {
  const report = () => {};
  const result = check(await analyse({ paths: ['.'], cwd: scratch({ 'a.hpp': source }), report }), {
    report,
    ...options,
  });
  return {
    ...result,
    messages: result.findings.map(({ line, level, message }) => `${line} ${level}: ${message}`),
  };
}

test('finds each kind of fault at its line', async () => {
  const { messages, coverage } = await checked(`int bare(void);
/** Adds. @param a one @param c wrong @return the sum */
int add(int a, int b);
/** Counts. See @ref nowhere. */
int count(void);`);
  expect(messages).toEqual([
    '1 warning: the function bare is not documented',
    "3 warning: the comment of add describes a parameter 'c', which it does not have",
    "3 warning: the parameter 'b' of add is not described",
    '5 warning: the reference to nowhere leads to nothing in the sources',
    '5 warning: the comment of count has no text on what it returns',
  ]);
  expect(coverage).toEqual([{ file: 'a.hpp', documented: 2, total: 3 }]);
});

test('finds nothing in comments that are right', async () => {
  const { messages } = await checked(`namespace n {
/** A base. See @ref hidden. */
class B { public:
  /** Makes one. */ B();
  B(const B &) = delete;
  /** Returns the size. */ virtual int size() const;
  /** Logs. @param format text @param args values */ void log(const char *format, ...);
  /** Sets. @param value unnamed here */ void set(int);
private: int hidden; };
/** Derived. */
class D : public B { public: int size() const override; };
}`);
  expect(messages).toEqual([]);
});

test('a member or parameter that running text describes by name is documented', async () => {
  const { messages } = await checked(`/** With MODE_FAST, items are dropped. */
enum mode { MODE_FAST, MODE_FAST_TOO, MODE };
/** A ring of some size, whose \`head\` is read next.
 * - tail: where to write */
struct ring { int head, tail, size; };
/** States:
 * - IN_USE: somebody has it */
enum state { STATE_IN_USE };
/** Fills \`out\` with bytes. @param size how many */
void fill(char *out, int size);`);
  expect(messages).toEqual([
    '2 warning: the enumerator MODE_FAST_TOO is not documented',
    '2 warning: the enumerator MODE is not documented',
    '5 warning: the variable ring::size is not documented',
  ]);
});

test('a rule can be off or an error, and a keyword has its own priority', async () => {
  const keywords = { SINCE: { required: ['function'], priority: 'error' } };
  const { messages } = await checked('int bare(void);\n/** Ok. @since 1 */\nint f(void);\nint v;', {
    rules: { undocumented: 'off', returns: 'error' },
    keywords,
  });
  expect(messages).toEqual([
    '1 error: the function bare has no SINCE section (Since)',
    '3 error: the comment of f has no text on what it returns',
  ]);
});
