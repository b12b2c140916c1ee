// Outside readers and scratch folders for tests.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { defaultTheme } from '@george/model';
import { onTestFinished, test } from 'vitest';

export function which(program) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
}

/** A test that needs outside programs. Without one it is skipped, with the reason; under CI it fails. */
export function testWith(programs, name, body) {
  test(name, async (context) => {
    const missing = programs.filter((program) => !which(program)).join(', ');
    if (missing && process.env.CI) throw new Error(`not installed: ${missing}`);
    context.skip(Boolean(missing), `not installed: ${missing}`);
    await body(context);
  });
}

/** Runs a program to its end and gives `{ status, stdout, stderr }`. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (result.error) throw result.error;
  return result;
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A folder that holds these files until the running test ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'george-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Runs an emitter and gives its files by path, and its messages. */
export async function emitAll(emitter, document, context = {}) {
  const files = {};
  const diagnostics = [];
  const report = (diagnostic) => diagnostics.push(diagnostic);
  for await (const { path, content } of emitter(document, { theme: defaultTheme, report, ...context })) {
    files[path] = content;
  }
  return { files, diagnostics };
}
