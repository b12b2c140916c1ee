import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.ts';
import { run, scratch } from './support/tools.ts';

function check(name, line) {
  const folder = scratch({ 'packages/model/src/index.ts': '', [`packages/${name}/src/a.ts`]: `\n${line}\n` });
  return run(process.execPath, [join(ROOT, 'scripts/check-imports.mjs'), folder]);
}

test.each([
  ['merge', "import { a } from '@george/emit-rtf';", 'merge may not import emit-rtf'],
  ['cli', "const a = await import('@george/analyse');", 'cli may not import analyse'],
  ['read', "} from '../../model/src/index.ts';", 'a relative import may not leave its package'],
  ['model', "import 'node:fs';", 'the model is plain data'],
])('the import check refuses this in %s: %s', (name, line, message) => {
  const { status, stderr } = check(name, line);
  expect(stderr).toContain(`a.ts:2:1: error: ${message}`);
  expect(status).toBe(1);
});

test('the import check accepts an import in the right direction', () => {
  expect(check('project', "import { a } from '@george/model';")).toMatchObject({ status: 0, stderr: '' });
});
