import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../../test/support/tools.ts';
import { check } from '../check.ts';
import { editorCommand } from './editor.ts';
import { readSettingsFile, saveSettings, Workbench } from './index.ts';

const HEADER = `/** A point. */
struct point { int x; /**< Across. */ int y; union { int id; char tag; }; };
enum { FIRST, SECOND /**< Next. */ };
/** A file. */
class File {
public:
  /** Opens it. */
  void open(const char *name);
  void open(int descriptor);
  File &operator*();
  File &operator*=(int);
private:
  int handle;
};
/** Opens anything. */
void open();
/** @internal */
void secret();
`;

function project(settings = '') {
  const cwd = scratch({ 'george.yaml': settings, 'a.hpp': HEADER, 'my guide.md': '# Guide\n\nWords.' });
  const stages = [];
  const save = (key, value) =>
    saveSettings(cwd, readSettingsFile(cwd).revision, [{ path: key.split('.'), value }]);
  return { cwd, save, stages, workbench: new Workbench(cwd, ({ stage }) => stages.push(stage)) };
}

test('coverage is that of the check, whatever the rules say', async () => {
  const { cwd, workbench } = project('rules: { undocumented: "off" }\nselect: { exclude: [tag] }\n');
  const counted = (await workbench.symbols()).symbols.filter(({ documented }) => documented !== undefined);
  const documented = counted.filter((row) => row.documented).length;
  expect((await check({ cwd })).coverage).toMatchObject({ total: counted.length, documented });
  expect((await workbench.problems({})).map(({ code }) => code)).not.toContain('undocumented');
});

test("each symbol's pattern rejects it, with its members, and nothing else", async () => {
  const { workbench, save } = project();
  const { symbols } = await workbench.symbols();
  const inside = (index, outer) =>
    index !== undefined && (index === outer || inside(symbols[index].parent, outer));
  for (const [rejected, { pattern }] of symbols.entries()) {
    save('select.exclude', [pattern]);
    const shown = (await workbench.symbols()).symbols.map((row) => row.shown);
    expect(shown, pattern).toEqual(symbols.map((row, index) => row.shown && !inside(index, rejected)));
  }
});

test('every chapter can be placed by the name that the outline gives it', async () => {
  const { workbench, save } = project();
  const chapters = async () => (await workbench.outline()).flatMap(({ chapter }) => chapter ?? []);
  const reversed = (await chapters()).toReversed();
  expect(reversed).toContain('my guide.md');
  save('structure.chapters', reversed);
  expect(await chapters()).toEqual(reversed);
});

test('a step runs again only when its input has changed', async () => {
  const { cwd, workbench, save, stages } = project();
  const stagesAfter = async (change) => {
    change();
    stages.length = 0;
    await workbench.preview({});
    return [...new Set(stages)];
  };
  expect(await stagesAfter(() => {})).toEqual(['analyse', 'compose']);
  expect(await stagesAfter(() => save('style', 'formal'))).toEqual([]);
  expect(await stagesAfter(() => save('structure.groupBy', 'file'))).toEqual(['compose']);
  expect(await stagesAfter(() => writeFileSync(join(cwd, 'b.h'), 'int b;'))).toEqual(['analyse', 'compose']);
});

test('saving keeps the line ends and permissions of the settings', () => {
  const { cwd, save } = project('title: A\r\n');
  chmodSync(join(cwd, 'george.yaml'), 0o640);
  save('paper', 'letter');
  expect(readFileSync(join(cwd, 'george.yaml'), 'utf8')).toBe('title: A\r\npaper: letter\r\n');
  expect(statSync(join(cwd, 'george.yaml')).mode & 0o777).toBe(0o640);
});

test.each([
  ['vim', ['vim', '+7', '/p/$& {line}.h']],
  ['/opt/bin/code --wait', ['/opt/bin/code', '--wait', '--goto', '/p/$& {line}.h:7']],
  ['"my editor" -l {line}', ['my editor', '-l', '7', '/p/$& {line}.h']],
  ['ed --at={file}#{line}', ['ed', '--at=/p/$& {line}.h#7']],
])('the editor %s is told the file and the line', async (editor, command) => {
  expect(await editorCommand(editor, '/p/$& {line}.h', 7)).toEqual(command);
});

test.each([
  ['is saved', 'a.h'],
  ['arrives', 'b.h'],
])('a source that %s during a scan is read by the next question', async (_, name) => {
  const cwd = scratch({ 'a.h': 'int early(void);' });
  let saved = false;
  const workbench = new Workbench(cwd, ({ stage }) => {
    if (stage !== 'analyse' || saved) return;
    saved = true;
    writeFileSync(join(cwd, name), 'int late(void);');
  });
  await workbench.prepare();
  expect((await workbench.symbols()).symbols.map((row) => row.name)).toContain('late');
  expect((await workbench.stamp()).sources).toBe('');
});
