import { splitter } from '../../../packages/merge/src/plain/splitter.ts';

export const adapter = {
  format: 'txt',
  splitter,
  paragraph: (words) => `\n    ${words}\n\n`,
  chapter: (title) => `\n${title}\n${'='.repeat(title.length)}\n`,
  /** Filled to a narrower column, on Windows. */
  save: (content) =>
    Buffer.from(
      `${Buffer.from(content)}`
        .replace(
          /^( +)(sw\S+(?: \S+)*\.)$/gm,
          (_, margin, line) => margin + line.replace(/(\S+ \S+) /g, `$1\n${margin}`),
        )
        .replaceAll('\n', '\r\n'),
    ),
};
