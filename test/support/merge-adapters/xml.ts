import { readXml } from '@george/read/xml';
import { expect } from 'vitest';
import { splitter } from '../../../packages/merge/src/xml/splitter.ts';

export const adapter = {
  format: 'xml',
  splitter,
  paragraph: (words) => `<Para>${words}</Para>`,
  chapter: (title) => `\n<Para format="Heading1">${title}</Para>`,
  /** A formatter, on Windows. */
  save: (content) =>
    Buffer.from(
      `\ufeff${Buffer.from(content)}`
        .replace(
          /<Para>(.*)<\/Para>/g,
          (_, words) => `<Para>\n\t${words.replaceAll(' sw', '\n\tsw')}\n</Para>`,
        )
        .replace(/ anchor="([^"]*)"/g, " anchor='$1'")
        .replaceAll('<Cell></Cell>', '<Cell />')
        .replace(/^ +</gm, '\t<')
        .replaceAll('\n', '\r\n'),
    ),
  check(files) {
    for (const [file, content] of files) {
      readXml(Buffer.from(content).toString(), {
        file,
        report: ({ code }) => expect(code).toBe('bad-anchor'),
      });
    }
  },
};
