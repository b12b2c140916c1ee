import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { formatDiagnostic } from '@george/model';
import { expect, test } from 'vitest';
import { scratch } from '../../../../test/support/tools.ts';
import { guessDate, guessTitle } from './metadata.ts';
import { settingsJsonSchema } from './schema.ts';
import { loadSettings } from './settings.ts';

const names = ({ formats }) => formats.map(({ name }) => name);

test('with no settings, the working folder is read and four formats go to reference/', async () => {
  const cwd = scratch();
  const settings = await loadSettings({ cwd });
  expect(settings).toMatchObject({ sources: [cwd], output: join(cwd, 'reference'), paper: 'a4' });
  expect(names(settings)).toEqual(['docx', 'pdf', 'html', 'man']);
});

test('paths in the file are relative to it, and paths in flags to the working folder', async () => {
  const cwd = scratch({ 'doc/api.yaml': 'sources: ../src\noutput: out\nincludes: [inc]\ndefines: [A=1]\n' });
  const filed = await loadSettings({ cwd, config: 'doc/api.yaml' });
  expect(filed).toMatchObject({ sources: [join(cwd, 'src')], output: join(cwd, 'doc/out') });
  const flags = { sources: ['lib'], output: 'o', includes: ['i'], defines: ['A=2'], formats: ['PDF', 'pdf'] };
  const flagged = await loadSettings({ cwd, config: 'doc/api.yaml', ...flags });
  expect(flagged).toMatchObject({
    sources: [join(cwd, 'lib')],
    output: join(cwd, 'o'),
    includes: [join(cwd, 'i'), join(cwd, 'doc/inc')],
    defines: ['A=1', 'A=2'],
  });
  expect(names(flagged)).toEqual(['pdf']);
});

test('a folder with settings of its own is built as they say', async () => {
  const cwd = scratch({ 'ring/george.yaml': 'title: Ring\nsources: [include]\n' });
  expect(await loadSettings({ cwd, sources: ['ring'] })).toMatchObject({
    title: 'Ring',
    sources: [join(cwd, 'ring/include')],
    output: join(cwd, 'ring/reference'),
  });
});

test('numbers and dates stay as they were typed, and a key with no value is absent', async () => {
  const cwd = scratch({ 'george.yaml': 'release: 1.10\ndate: 2024-03-05\nauthor:\npaper: Letter\n' });
  const settings = await loadSettings({ cwd });
  expect(settings).toMatchObject({ release: '1.10', date: '2024-03-05', paper: 'letter' });
  expect(settings.author).toBeUndefined();
});

test('settings may be empty, or in UTF-16', async () => {
  expect((await loadSettings({ cwd: scratch({ 'george.yaml': '# Nothing yet\n' }) })).title).toBeUndefined();
  const cwd = scratch({ 'george.yaml': Buffer.from('\ufefftitle: Café\r\n', 'utf16le') });
  expect((await loadSettings({ cwd })).title).toBe('Café');
});

test.each([
  ['title: A\ntitel: B', "2:1: error: unknown setting 'titel'; did you mean 'title'?"],
  ['__proto__: 1', "1:1: error: unknown setting '__proto__'; choose from title,"],
  ['formats:\n  - pdf\n  - dcox', "3:5: error: formats: unknown format 'dcox'; did you mean 'docx'?"],
  ['\npaper: a5', "2:8: error: paper: unknown size 'a5'; did you mean 'a4'?"],
  ['title: [a]', '1:8: error: title: must be text'],
  ['sources: []', '1:10: error: sources: must name a file or a folder'],
  ['defines: [A, 1B]', '1:14: error: defines: a macro is given as NAME or NAME=VALUE'],
  ['title: A\ntitle: B', '2:1: error: not valid YAML: '],
  ['title: *nowhere', '1:1: error: not valid YAML: '],
  ['- title', '1:1: error: settings must be lines of the form `key: value`'],
])('the fault in %j is given with its line', async (yaml, message) => {
  const error = await loadSettings({ cwd: scratch({ 'george.yaml': yaml }) }).catch((thrown) => thrown);
  expect(formatDiagnostic(error.diagnostic)).toContain(`george.yaml:${message}`);
});

test.each([
  ['ring', ['/p/ring'], ['/p/ring/a.h']],
  ['ring', ['/p/ring/include'], ['/p/ring/include/a.h', '/p/ring/include/detail/b.h']],
  ['ring', ['/p/ring/include', '/p/ring/src'], ['/p/ring/include/a.h', '/p/ring/src/a.c']],
  ['git2', ['/usr/include'], ['/usr/include/git2.h', '/usr/include/git2/blob.h']],
  ['zlib', ['/usr/include/zlib.h'], ['/usr/include/zlib.h']],
  ['API', ['/src'], ['/src/a.h', '/src/b.h']],
])('the title is %s for %j', (title, sources, files) => {
  expect(guessTitle(sources, files)).toBe(title);
});

test('the date is that of SOURCE_DATE_EPOCH, or else of the newest source', () => {
  const folder = scratch({ 'a.h': '', 'b.h': '' });
  const files = [join(folder, 'a.h'), join(folder, 'b.h')];
  utimesSync(files[0], 0, new Date('2021-06-07T23:59:00Z'));
  utimesSync(files[1], 0, new Date('2019-01-01T00:00:00Z'));
  expect(guessDate(files, undefined)).toBe('2021-06-07');
  expect(guessDate(files, '86400')).toBe('1970-01-02');
  expect(() => guessDate(files, 'soon')).toThrow('SOURCE_DATE_EPOCH must be');
});

test.each([
  ['select:\n  exclued: [a]', "2:3: error: select: unknown setting 'exclued'; did you mean 'exclude'?"],
  [
    'rules: { undocumented: eror }',
    "1:24: error: rules.undocumented: unknown level 'eror'; did you mean 'error'?",
  ],
  [
    'keywords:\n  T: { required: [fucntion] }',
    "2:19: error: keywords.T.required: unknown kind 'fucntion'; did you mean 'function'?",
  ],
  [
    'structure:\n  entries:\n    function: [brief, params]',
    "3:23: error: structure.entries.function: unknown part 'params'",
  ],
  ['# link: #123\ntheme:\n  colours:\n    link: #a00', '4:11: error: put this colour in quotes: "#a00"'],
  ['theme:\n  colours:\n    accent: #aa0000', '3:13: error: put this colour in quotes: "#aa0000"'],
  ['theme: { sizes: { body: 2km } }', '1:25: error: theme.sizes.body: must be a length from 4 to 72 points'],
  ['rules: { coverage: 120 }', '1:20: error: rules.coverage: must be a number from 0 to 100'],
])('the nested fault in %j is given with its line', async (yaml, message) => {
  const error = await loadSettings({ cwd: scratch({ 'george.yaml': yaml }) }).catch((thrown) => thrown);
  expect(formatDiagnostic(error.diagnostic)).toContain(`george.yaml:${message}`);
});

test('lengths take units, and a part may have a heading', async () => {
  const yaml =
    'theme: { page: { margins: { top: 1in, left: 20 } } }\nstructure: { entries: { default: [brief, parameters: Arguments] } }';
  expect(await loadSettings({ cwd: scratch({ 'george.yaml': yaml }) })).toMatchObject({
    theme: { page: { margins: { top: 72, left: 20 } } },
    structure: { entries: { default: [{ name: 'brief' }, { name: 'parameters', title: 'Arguments' }] } },
  });
});

test('the JSON Schema for editors is that of the settings (refresh it with vitest -u)', async () => {
  await expect(`${JSON.stringify(settingsJsonSchema(), undefined, 2)}\n`).toMatchFileSnapshot(
    '../../../../schema/george.schema.json',
  );
});
