import { expect, test, vi } from 'vitest';
import { describeFailure, withDisplay } from './terminal.ts';

async function shownOn(isTTY) {
  vi.stubEnv('TERM', 'xterm');
  let shown = '';
  const write = (text) => {
    shown += text;
  };
  await withDisplay(
    async ({ report, progress }) => {
      progress({ stage: 'analyse', done: 1, total: 4 });
      report({ file: 'a.h', line: 3, level: 'warning', code: 'x', message: 'two\nlines\x1b[2J' });
    },
    { isTTY, write },
  );
  return shown;
}

test('a pipe gets each message as one line, with no progress and no control codes', async () => {
  expect(await shownOn(false)).toBe('a.h:3:1: warning: two lines [2J\n');
});

test('on a terminal, progress stays below the messages and is erased at the end', async () => {
  const bar = 'Reading sources [#####...............] 1/4';
  expect((await shownOn(true)).split('\r\x1b[K')).toEqual([
    '',
    bar,
    `a.h:3:1: warning: two lines [2J\n${bar}`,
    '',
  ]);
});

test('a fault of george itself is one line, with no stack trace', () => {
  expect(describeFailure(new TypeError('x is odd'))).toMatch(
    /^george: error: internal fault: x is odd[^\n]*\n$/,
  );
});
