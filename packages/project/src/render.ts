// Writes one document as one file, outside the store: for `convert` and the drop-in commands.
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Document, defaultTheme, type EmitContext, type OutputFile, UserError } from '@george/model';
import { FORMAT_NAMES, type Format, formatsNamed } from './formats.ts';
import { unknownName } from './nearest.ts';
import { brokenLink } from './output/obstacles.ts';
import { causeOf, isSystemError } from './paths.ts';
import { makeFolder, realDisk } from './store/disk.ts';

export interface Rendered {
  content: string | Uint8Array;
  /** Files that it refers to, such as pictures, by their paths from its folder. */
  companions: OutputFile[];
}

export function checkFormat(name: string): void {
  if (!FORMAT_NAMES.includes(name))
    throw new UserError('unknown-format', unknownName('format', name, FORMAT_NAMES));
}

export async function render(
  document: Document,
  formatName: string,
  context: Pick<EmitContext, 'report'> & Partial<EmitContext>,
): Promise<Rendered> {
  checkFormat(formatName);
  const [{ root, load, loadSingle = load }] = formatsNamed([formatName]) as [Format];
  const emitter = await loadSingle();
  const files: OutputFile[] = [];
  for await (const file of emitter(document, { theme: defaultTheme, ...context })) files.push(file);
  const main = files.find(({ path }) => path === root) ?? files[0];
  if (!main) throw new UserError('no-output', `the ${formatName} format made no file of this document`);
  return { content: main.content, companions: files.filter((file) => file !== main) };
}

/** Leaves the old file or the new one, whatever happens. A device such as /dev/stdout is written in place. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const staged = `${path}.${process.pid}.tmp`;
  let begun = false;
  try {
    const broken = brokenLink(path);
    if (broken) throw new UserError(broken.code, broken.message, { file: path });
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
      writeFileSync(path, content);
      return;
    }
    makeFolder(dirname(path));
    begun = true;
    writeFileSync(staged, content);
    realDisk.move(staged, path);
  } catch (error) {
    if (begun) rmSync(staged, { force: true });
    if (!isSystemError(error)) throw error;
    throw new UserError('unwritable-output', `cannot write this file: ${causeOf(error)}`, { file: path });
  }
}

export function writeRendered(path: string, { content, companions }: Rendered): void {
  for (const companion of companions) writeWhole(join(dirname(path), companion.path), companion.content);
  writeWhole(path, content);
}
