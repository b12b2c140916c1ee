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

test('an unknown command is shown three times and then counted, and a warning each time', async () => {
  const lines = [];
  const places = [1, 2, 3, 4, 5].map((line) => ({ file: 'a.h', line }));
  await withDisplay(
    async ({ report }) => {
      for (const place of places) report({ ...place, level: 'note', code: 'unknown-command', message: '@x' });
      for (const place of places) report({ ...place, level: 'warning', code: 'parse-error', message: 'bad' });
    },
    { write: (text) => lines.push(text.trim()) },
  );
  expect(lines).toEqual([
    ...[1, 2, 3].map((line) => `a.h:${line}:1: note: @x`),
    ...[1, 2, 3, 4, 5].map((line) => `a.h:${line}:1: warning: bad`),
    'george: note: @x (and 2 more of these)',
  ]);
});

test('a fault of george itself is one line, with no stack trace', () => {
  expect(describeFailure(new TypeError('x is odd'))).toMatch(
    /^george: error: internal fault: x is odd[^\n]*\n$/,
  );
});
