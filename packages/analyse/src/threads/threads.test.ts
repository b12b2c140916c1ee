import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { sourceFolder } from '../../../../test/support/analysed.ts';
import { analyse } from '../analyse.ts';
import { parseFile } from '../parse/file.ts';
import { Preprocessor } from '../preprocess/preprocessor.ts';
import { FRONT } from './job.ts';
import { work } from './work.ts';
import { workersFor } from './workers.ts';

vi.mock('../parse/file.ts', { spy: true });
const preprocess = vi.spyOn(Preprocessor.prototype, 'run');

/** Stands in for a thread that has finished all but `left` files when the main one starts. */
function withWorker(left, afterwards = () => {}) {
  const threads = process.getBuiltinModule('node:worker_threads');
  class Worker {
    on = () => {};
    constructor(_script, { workerData }) {
      Atomics.store(workerData.places, FRONT, left);
      work({ ...workerData, job: structuredClone(workerData.job) });
      afterwards();
      preprocess.mockClear();
      parseFile.mockClear();
    }
  }
  vi.spyOn(threads, 'Worker').mockImplementation(Worker);
  return { workers: { script: new URL('file:///unused'), count: 1 } };
}

async function run(cwd, options) {
  const messages = [];
  const stored = [];
  const cache = { build: 'one', stored() {}, keep: (bytes) => stored.push(bytes.toString()) };
  const analysis = await analyse({
    paths: ['.'],
    cwd,
    cache,
    report: (one) => messages.push(one),
    ...options,
  });
  return { analysis, messages, stored };
}

const HEADERS = {
  'api.h': '#define API(type) extern type\n#define WIDE 1\nint version;',
  'box.hpp':
    '#include "api.h"\n#if WIDE\ntemplate<class T> class Box { public: T get() const; };\n#endif\n#endif',
  'ring.h': '#include "api.h"\n/** Opens. */\nAPI(int) open(int size);\nint broken broken broken;',
  'stray.h': '/** Relies on a header that it does not include. */\nAPI(int) shut(void);',
};

// The macros of a source are worked out when the first file asks for them, so here the order matters.
const SOURCES = {
  ...HEADERS,
  'a.c': '#define OWN_TYPE long\n#include "inner.h"\n#include "z.c"\nOWN_TYPE a(void) { return z(); }',
  'inner.h': '/** Inner. */\nOWN_TYPE inner(void);',
  'z.c': '#define LAST_TYPE short\n#include "zz.h"\nLAST_TYPE z(void) { return 0; }',
  'zz.h': 'LAST_TYPE last(void);',
};

const COMPUTED = { ...HEADERS, 'x.c': '#define CONFIG "api.h"\n#include CONFIG\nAPI(int) x(void);' };

describe('a worker', () => {
  beforeEach(() => vi.clearAllMocks());

  test.each([
    ['headers', HEADERS],
    ['sources that bear on each other', SOURCES],
    ['an include that a macro names', COMPUTED],
  ])(
    'changes nothing in the result, the messages or the cache, however far it gets: %s',
    async (_, files) => {
      const cwd = sourceFolder(files);
      const expected = await run(cwd);
      for (let left = 0; left <= Object.keys(files).length; left++) {
        expect(await run(cwd, withWorker(left))).toEqual(expected);
        expect(parseFile).toHaveBeenCalledTimes(left);
      }
    },
  );

  test('spares the preprocessing of headers too', async () => {
    await run(sourceFolder(HEADERS), withWorker(1));
    expect(preprocess.mock.calls.map(([unit]) => unit.path)).toEqual(['api.h']);
  });

  test.each([
    ['stray.h', 'int other(void);'],
    ['api.h', '#define API(type) const type *\n#define WIDE 0\nint version;'],
  ])('is not believed if %s changed after it read that', async (name, text) => {
    const cwd = sourceFolder(HEADERS);
    const raced = await run(
      cwd,
      withWorker(0, () => writeFileSync(join(cwd, name), text)),
    );
    expect(raced).toEqual(await run(cwd));
  });
});

test.each([
  [2, 40, 0],
  [8, 3, 0],
  [8, 9, 2],
  [3, 40, 1],
  [64, 40, 3],
])('%i cores and %i MB of source get %i workers', (cores, megabytes, workers) => {
  vi.spyOn(process.getBuiltinModule('node:os'), 'availableParallelism').mockReturnValue(cores);
  const absolute = join(sourceFolder({ 'a.h': '' }), 'a.h');
  truncateSync(absolute, megabytes << 20);
  expect(workersFor([{ absolute }])).toBe(workers);
});
