import { splitter } from '../../../packages/merge/src/markdown/splitter.ts';

export const adapter = {
  format: 'md',
  splitter,
  paragraph: (words) => `\n${words}\n\n`,
  chapter: (title) => `\n## ${title}\n`,
  /** A formatter, on Windows. */
  save: (content) =>
    Buffer.from(
      `${Buffer.from(content)}`
        .replace(/^sw.*\.$/gm, (line) => line.replace(/(\S+ \S+) /g, '$1\n'))
        .replaceAll(' | ', '    |  ')
        .replaceAll('\n', '\r\n'),
    ),
};
