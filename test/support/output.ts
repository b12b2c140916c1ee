// Drives the writer of the output folder with made-up files, in place of an emitter's.
import { join } from 'node:path';
import { openOutput, writeOutput } from '../../packages/project/src/output/write.ts';
import { snapshot } from './cli.ts';

export const pages = { name: 'pages', root: 'pages', signature: /^signed/ };
export const print = { name: 'print', root: 'manual.pdf', final: true, signature: /^signed/ };

/** Builds `files` (path to text) into `folder`/out. */
export async function writeTo(folder, files, { format = pages, disk, ...options } = {}) {
  const messages = [];
  const store = openOutput(
    { cwd: folder, output: join(folder, 'out') },
    (message) => messages.push(message),
    disk,
  );
  const job = { format, files: Object.entries(files).map(([path, content]) => ({ path, content })) };
  const [result] = await writeOutput(store, [job], {
    dryRun: false,
    overwrite: false,
    progress() {},
    ...options,
  });
  const outcomes = Object.fromEntries(result.files.map(({ path, outcome }) => [path, outcome]));
  return { ...result, outcomes, messages, codes: messages.map(({ code }) => code) };
}

/** The output folder's files, less the store. */
export function manualIn(folder) {
  const files = Object.entries(snapshot(join(folder, 'out')));
  return Object.fromEntries(files.filter(([path]) => !path.startsWith('.george')));
}

const linesOf = (content) => (content ? String(content).split('\n') : []);

/**
 * A merge in miniature. A line that the base lacks is the user's, and follows the line that it was written
 * under, to whichever file that is in now. With a wrong base, generated lines are doubled.
 */
export const lineMerger = {
  handles: () => true,
  stamp: (_, content) => content,
  recognises: () => false,
  async merge(candidates, history) {
    const added = new Map();
    for (const { path, found } of candidates.filter(({ found }) => found?.edited)) {
      const { hash } = history.ledger.files.get(path);
      const base = linesOf(
        history
          .basesOf(path)
          .find((kept) => kept.hash === hash)
          .read(),
      );
      const lines = linesOf(found.content);
      added.set(
        lines[0],
        lines.filter((line) => !base.includes(line)),
      );
    }
    const files = new Map();
    for (const { path, fresh } of candidates.filter(({ fresh }) => fresh)) {
      const lines = linesOf(fresh.content).flatMap((line) => [line, ...(added.get(line) ?? [])]);
      files.set(path, Buffer.from(lines.join('\n')));
    }
    const counts = { kept: added.size, updated: 0, conflicts: 0, orphans: 0 };
    return { files, refused: new Map(), counts, messages: [] };
  },
};
