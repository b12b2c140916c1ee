import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { george, ROOT } from './support/cli.ts';
import { scratch } from './support/tools.ts';

test('V8 takes the bytecode of every bundle', () => {
  const script = `import { readdirSync, readFileSync } from 'node:fs';
    import { Script } from 'node:vm';
    import { bytecodePath, tuneEngine } from './dist/launch.js';
    tuneEngine();
    for (const name of readdirSync('dist/code', { recursive: true }).filter((name) => name.endsWith('.js'))) {
      const path = 'dist/code/' + name;
      const script = new Script(readFileSync(path, 'utf8'), { cachedData: readFileSync(bytecodePath(path)) });
      console.log(script.cachedDataRejected ? name : 'taken');
    }`;
  const lines = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT });
  expect([...new Set(String(lines).trim().split('\n'))]).toEqual(['taken']);
});

describe('worker threads', () => {
  test('run from the built package, and send what they read', async () => {
    const cwd = scratch({ 'a.h': '/** Opens. */\nint open(int size);' });
    const found = [{ absolute: join(cwd, 'a.h'), root: cwd, role: 'header' }];
    const job = {
      selection: { found, compilations: [], includeDirs: [], exclude: [], includeDepth: 0 },
      reading: { cwd, named: new Set() },
    };
    const { port1, port2: port } = new MessageChannel();
    const workerData = { job, port, places: new Int32Array(2) };
    await once(new Worker(join(ROOT, 'dist/thread.js'), { workerData, transferList: [port] }), 'exit');
    const { entry } = receiveMessageOnPort(port1).message;
    expect(Buffer.from(entry.record).toString()).toContain('int open(int size)');
  });

  test('leave the output the same, in any number', () => {
    const header = (file) =>
      Array.from({ length: 40 }, (_, at) => `/** Does ${at}. */\nAPI(int) f${file}_${at}(int a);\n`).join('');
    const headers = Array.from({ length: 150 }, (_, file) => [`lib/h${file}.h`, header(file)]);
    const cwd = scratch({ 'lib/api.h': '#define API(type) extern type\n', ...Object.fromEntries(headers) });
    const [alone, ...helped] = ['0', '1', '3'].map((GEORGE_WORKERS) => {
      const output = `out${GEORGE_WORKERS}`;
      const run = george(cwd, ['build', 'lib', '-f', 'txt', '-o', output], { GEORGE_WORKERS });
      expect(run).toMatchObject({ status: 0, stderr: '' });
      return ['manual.txt', '.george/cache/analysis'].map((name) =>
        readFileSync(join(cwd, output, name), 'utf8'),
      );
    });
    expect(helped).toEqual([alone, alone]);
  });

  test('are counted by a number only', () => {
    const cwd = scratch({ 'a.h': 'int a;' });
    expect(george(cwd, ['build'], { GEORGE_WORKERS: 'many' })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("GEORGE_WORKERS must be a number from 0 to 99, not 'many'"),
    });
    expect(readdirSync(cwd)).toEqual(['a.h']);
  });
});
