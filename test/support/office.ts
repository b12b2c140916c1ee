// Edits and saves in a real LibreOffice, which starts once for a test file, when it is first needed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { run } from './tools.ts';

function start() {
  // The system's Python has the `uno` module, where one earlier in the path may not.
  const python = ['/usr/bin/python3', 'python3'].find(
    (name) => run('sh', ['-c', '"$0" -c "import uno"', name]).status === 0,
  );
  if (!python) throw new Error('not installed: python3-uno');
  const profile = mkdtempSync(join(tmpdir(), 'george-office-'));
  const driver = fileURLToPath(new URL('office.py', import.meta.url));
  const child = spawn(python, [driver, profile], { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return { child, profile, answers, ended: once(child, 'exit') };
}

/**
 * Gives `edit(path, edits)`, which saves a DOCX or RTF file in place. An edit is a `command` of
 * LibreOffice, or finds the words `at` and has one of `replace`, `type`, `bold`, `footnote`, `comment`,
 * `table` (rows of words), `picture` (a path) and `paragraph` (with a `style`, or a `list` style and a `level`,
 * perhaps). With `tracked` it is a tracked change.
 */
export function useOffice() {
  let office = null;
  afterAll(async () => {
    if (!office) return;
    office.child.stdin.end();
    await office.ended;
    rmSync(office.profile, { recursive: true, force: true });
  }, 60_000);
  return async (path, edits = []) => {
    office ??= start();
    office.child.stdin.write(`${JSON.stringify({ path, edits })}\n`);
    const { value } = await office.answers.next();
    if (value !== 'saved') throw new Error(`LibreOffice: ${value ?? 'it stopped'}`);
  };
}
