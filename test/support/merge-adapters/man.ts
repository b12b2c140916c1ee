import { expect } from 'vitest';
import { splitter } from '../../../packages/merge/src/man/splitter.ts';

export const adapter = {
  format: 'man',
  splitter,
  entries: false,
  paragraph: (words) => `.PP\n${words}\n`,
  chapter: (title) => `.SH "${title}"\n`,
  /** A line for each few words. */
  save: (content) =>
    Buffer.from(
      Buffer.from(content)
        .toString()
        .replace(/^sw.*\.$/gm, (line) => line.replace(/(\S+ \S+) /g, '$1\n')),
    ),
  check(files) {
    for (const content of files.values()) expect(Buffer.from(content).toString()).toMatch(/^[\n -~]*$/);
  },
};
