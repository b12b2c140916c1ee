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
  stamp: (content) => content,
  encodingWarning: async () => undefined,
  baseIdOf: (content) => /^id=(.*)/m.exec(content)?.[1],
  async resemblance(_, edited, base) {
    const lines = linesOf(base);
    return lines.filter((line) => linesOf(edited).includes(line)).length / lines.length;
  },
  async merge({ base, edited, fresh }) {
    const added = new Map();
    for (const [path, content] of edited) {
      const lines = linesOf(content);
      const known = linesOf(base.get(path) ?? fresh.get(path));
      added.set(
        lines[0],
        lines.filter((line) => !known.includes(line)),
      );
    }
    const files = new Map();
    for (const [path, content] of fresh) {
      const lines = linesOf(content).flatMap((line) => [line, ...(added.get(line) ?? [])]);
      files.set(path, Buffer.from(lines.join('\n')));
    }
    return { files, report: { kept: added.size, updated: 0, added: 0, removed: 0, findings: [] } };
  },
};
