import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { george } from './support/cli.ts';
import { inChromium, openStudio, PATIENCE, PROJECT, SETTINGS, startStudio } from './support/studio.ts';
import { scratch } from './support/tools.ts';

/** Unlike fetch, it sends any header and leaves the path as it is. */
function statusOf({ hostname, port }, path, { headers, chunks } = {}) {
  return new Promise((resolve, reject) => {
    const method = chunks ? 'POST' : 'GET';
    const sent = request({ hostname, port, path, method, headers, agent: false }, (response) => {
      resolve(response.statusCode);
      sent.destroy();
    }).on('error', reject);
    for (const chunk of chunks ?? []) sent.write(chunk);
    sent.end();
  });
}

test('nothing is served without the token, to another host or origin, or past the size limit', async () => {
  const { address, base, read, call } = await startStudio();
  expect(address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{32}$/);
  const [front, under] = [`/${address.search}`, new URL(base).pathname];
  const wrong = '0'.repeat(32);
  const { revision } = (await call('settings')).body;
  const chunks = [JSON.stringify({ revision, changes: [{ path: ['title'], value: 'Changed' }] })];
  const { results } = (await call('project')).body;
  const cases = [
    [200, front],
    [200, front, { headers: { host: `localhost:${address.port}` } }],
    [403, '/'],
    [403, `/?token=${wrong}`],
    [403, '/app.js'],
    [403, `/${wrong}/api/save`, { chunks }],
    [405, `${results}api/save`, { chunks }],
    [403, front, { headers: { host: `studio.example:${address.port}` } }],
    [403, front, { headers: { host: '127.0.0.1:1' } }],
    [403, `${under}/api/save`, { chunks, headers: { origin: 'http://studio.example' } }],
    [403, `${under}/api/save`, { chunks, headers: { origin: 'null' } }],
    [405, `${under}/api/save`],
    [413, `${under}/api/save`, { chunks, headers: { 'content-length': 2 << 20 } }],
    [413, `${under}/api/save`, { chunks: [' '.repeat(1 << 20), ...chunks] }],
    [400, `${under}/api/save`, { chunks: ['{'] }],
    [400, `${under}/%zz`],
    [404, `${under}/api/constructor`, { chunks }],
    [404, `${under}/..%2Fcli.js`],
  ];
  for (const [status, path, options] of cases)
    expect(await statusOf(address, path, options), `${path} ${JSON.stringify(options?.headers)}`).toBe(
      status,
    );
  expect(read('george.yaml')).toBe(SETTINGS);
  expect(await statusOf(address, `${under}/api/save`, { chunks, headers: { origin: address.origin } })).toBe(
    200,
  );
});

test.runIf(existsSync('/proc/net/tcp'))('it listens on loopback only', async () => {
  const port = Number((await startStudio()).address.port)
    .toString(16)
    .toUpperCase()
    .padStart(4, '0');
  const tables = ['/proc/net/tcp', '/proc/net/tcp6']
    .filter(existsSync)
    .map((path) => readFileSync(path, 'utf8'));
  expect(tables.join().match(new RegExp(String.raw`\w+(?=:${port} \w+:0000 0A)`, 'g'))).toEqual(['0100007F']);
});

test("only the project's sources, settings, notes and output are read and written", async () => {
  const outside = scratch({
    'other.h': 'int other;\n',
    'other.md': 'Other words.\n',
    'george.yaml': SETTINGS,
  });
  const { cwd, address, call } = await startStudio(
    { ...PROJECT, 'private.txt': 'Mine.', 'george-notes/grow.md': 'Slowly.' },
    { env: { EDITOR: 'true' } },
  );
  george(cwd, ['build']);
  mkdirSync(join(cwd, 'reference/html'));
  writeFileSync(join(cwd, 'reference/budget.txt'), 'Not part of the manual.');
  symlinkSync(join(outside, 'other.h'), join(cwd, 'include/linked.h'));
  symlinkSync(join(outside, 'other.md'), join(cwd, 'reference/html/linked.html'));
  symlinkSync(join(outside, 'other.md'), join(cwd, 'george-notes/linked.md'));
  symlinkSync(outside, join(cwd, 'george-notes/away'));

  const statuses = (route, files) =>
    Promise.all(files.map(async (file) => (await call(route, { file, line: 1, radius: 1 })).status));
  const allowed = ['include/shapes.hpp', 'george.yaml', 'george-notes/grow.md', 'reference/manual.txt'];
  const refused = [
    'private.txt',
    'include/../private.txt',
    join(outside, 'other.h'),
    'include/linked.h',
    'george-notes/linked.md',
    'reference/html/linked.html',
    'reference/.george/version',
  ];
  for (const route of ['source', 'edit']) {
    expect(await statuses(route, allowed)).toEqual(allowed.map(() => 200));
    expect(await statuses(route, refused)).toEqual(refused.map(() => 403));
  }

  const { results } = (await call('project')).body;
  expect(await statusOf(address, `${results}manual.txt`)).toBe(200);
  for (const name of ['..%2Fprivate.txt', 'budget.txt', '.george/version', 'html/linked.html'])
    expect(await statusOf(address, results + name), name).toBe(403);

  for (const name of ['../new.md', 'new.sh', 'away/new.md', 'linked.md']) {
    expect((await call('saveNote', { name, subject: 'a', text: 'New.', revision: '' })).status, name).toBe(
      403,
    );
    expect((await call('deleteNote', { name, revision: '' })).status, name).toBe(403);
  }
  expect(JSON.stringify((await call('notes')).body)).not.toContain('Other words');

  rmSync(join(cwd, 'george.yaml'));
  symlinkSync(join(outside, 'george.yaml'), join(cwd, 'george.yaml'));
  const { revision } = (await call('settings')).body;
  expect((await call('save', { revision, changes: [{ path: ['title'], value: 'New' }] })).status).toBe(403);
  expect(readFileSync(join(outside, 'george.yaml'), 'utf8')).toBe(SETTINGS);
});

test('the wizard does not write over settings that appeared meanwhile', async () => {
  const { call, read } = await startStudio();
  expect((await call('start', { values: { title: 'New' } })).status).toBe(409);
  expect(read('george.yaml')).toBe(SETTINGS);
});

test('the server answers while the pipeline is busy, and outlives its crash', async () => {
  const plugin = `import { existsSync, writeFileSync } from 'node:fs';
    export default { transform(document) {
      if (existsSync('crash')) return document;
      writeFileSync('busy', '');
      while (!existsSync('crash'));
      process.exit(1);
    } };`;
  const { cwd, call } = await startStudio({
    ...PROJECT,
    'george.yaml': `${SETTINGS}plugins: [./slow.mjs]\n`,
    'slow.mjs': plugin,
  });
  const outline = call('outline');
  await expect.poll(() => existsSync(join(cwd, 'busy')), PATIENCE).toBe(true);
  expect((await call('status')).body.progress).toEqual({ stage: 'compose' });
  writeFileSync(join(cwd, 'crash'), '');
  expect((await outline).body.message).toMatch(/stopped unexpectedly/);
  expect((await call('outline')).status).toBe(200);
});

test('a missing editor and a bad or taken port get clear messages', async () => {
  const { cwd, address, call } = await startStudio();
  const edit = async () => (await call('edit', { file: 'george.yaml', line: 1 })).body.message;
  expect(await edit()).toMatch(/^no editor is set/);
  writeFileSync(join(cwd, 'george.yaml'), 'editor: ./no-such-editor\n');
  expect(await edit()).toBe('cannot open ./no-such-editor: no such file or directory');
  for (const [port, stderr] of [
    [address.port, /^george: error: .* it is in use/],
    ['http', /must be a number/],
  ])
    expect(george(cwd, ['studio', '--no-open', '--port', port])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(stderr),
    });
});

inChromium('the pages run no script but their own', async () => {
  const { page, address, frame } = await openStudio('viewer');
  await frame('Entry').getByText('A round shape.').waitFor();
  page.removeAllListeners('console');
  const runsScript = (body) => {
    body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return 'ran' in window;
  };
  expect(await page.locator('body').evaluate(runsScript)).toBe(false);
  expect(await frame('Entry').locator('body').evaluate(runsScript)).toBe(false);
  await page.goto(address.origin);
  expect(await page.locator('body').textContent()).toMatch(/open the whole address/);
});
