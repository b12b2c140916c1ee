import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, filesIn, george, snapshot } from './support/cli.ts';
import { run, scratch, testWith } from './support/tools.ts';

const SOURCE = `/** 3
 * ring_push - append one item
 * Stores item in the ring.
 * RETURN VALUE
 * Zero on success.
 */
int ring_push(struct ring *self, int item)
{
}

/** 3x
 * RING_MAX - the most items
 */
#define RING_MAX 10
`;

const project = () => scratch({ 'src/ring.c': SOURCE, 'src/ring.h': 'int ring_push();\n' });
const shown = (input) => run('mandoc', ['-Tascii'], { input }).stdout;

test('each comment becomes a page in the working folder, whose name is printed', () => {
  const folder = project();
  const { status, stdout } = george(folder, ['src2man', '-rring 1', '-v', 'Rings', 'src/ring.c']);
  expect([status, stdout]).toEqual([0, 'ring_push.3\nRING_MAX.3x\n']);
  const page = snapshot(folder)['ring_push.3'];
  expect(page).toContain('.TH "ring_push" 3 "14 November 2023" "ring 1" "Rings"');
  expect(page).toContain(
    '#include "src/ring.h"\nint \\fBring_push\\fR(struct ring *\\fIself\\fR, int \\fIitem\\fR);',
  );
});

testWith(['mandoc', 'src2man'], "a function's page looks like src2man's", () => {
  const [ours, theirs] = [project(), project()];
  george(ours, ['src2man', 'src/ring.c']);
  run('src2man', ['src/ring.c'], { cwd: theirs, env: { ...process.env, SOURCE_DATE_EPOCH: '1700000000' } });
  expect(shown(snapshot(ours)['ring_push.3'])).toBe(shown(snapshot(theirs)['ring_push.3']));
});

test('-n only names the pages, here from standard input through a link', () => {
  const cwd = scratch();
  const link = join(scratch(), 'src2man');
  symlinkSync(CLI, link);
  expect(run(process.execPath, [link, '-n'], { cwd, input: SOURCE }).stdout).toBe(
    'ring_push.3\nRING_MAX.3x\n',
  );
  expect(filesIn(cwd)).toEqual([]);
});

test('--to adds the ending of the format', () => {
  const folder = project();
  george(folder, ['src2man', '--to', 'md', 'src/ring.c']);
  expect(snapshot(folder)['ring_push.3.md']).toContain('Stores *item* in the ring.');
});

test('neither a name nor a section leads outside the folder', () => {
  const folder = scratch({ 'in/a.c': '/** 3\n * ../up - x\n */\n/** 3/../../up\n * f - x\n */\n' });
  const { stderr } = george(join(folder, 'in'), ['src2man', 'a.c']);
  expect(filesIn(folder)).toEqual(['in/_._up.3', 'in/a.c']);
  expect(stderr).toMatch(/^a\.c:4:1: warning: .*makes no page.*\na\.c:1:1: warning: .*cannot name a file/);
});

test('a second comment of one name is reported', () => {
  const { stderr } = george(scratch({ 'a.c': SOURCE, 'b.c': SOURCE }), ['src2man', '-n', 'a.c', 'b.c']);
  expect(stderr).toContain('b.c:1:1: warning: this comment replaces the one at a.c:1');
});

test('a fault in one source leaves every page as it was', () => {
  const folder = scratch({ 'a.c': SOURCE, 'b.c': '/** 3\n * f - x\n', 'ring_push.3': 'old' });
  const before = snapshot(folder);
  const { status, stderr } = george(folder, ['src2man', 'a.c', 'b.c']);
  expect([status, stderr]).toEqual([2, 'b.c:1:1: error: this comment is never closed\n']);
  expect(snapshot(folder)).toEqual(before);
});
