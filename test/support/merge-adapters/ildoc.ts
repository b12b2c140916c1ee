import { expect } from 'vitest';
import { splitter } from '../../../packages/merge/src/interleaf/splitter.ts';

export const adapter = {
  format: 'ildoc',
  splitter,
  paragraph: (words) => `<"Body">\n${words}\n\n`,
  chapter: (title) => `<"Heading1">\n${title}\n\n`,
  save: (content) => Buffer.from(`${Buffer.from(content)}`.replaceAll(' sw', ' <SR>\nsw')),
  check(files) {
    for (const text of [...files.values()].map((content) => `${Buffer.from(content)}`)) {
      for (const [, tag] of text.matchAll(/^<("[^"]*")>/gm)) expect(text).toContain(`<!Class, ${tag}`);
      for (const font of new Set(text.match(/(?<=<)F\d+(?=>)/g))) expect(text).toContain(`\t${font} = `);
    }
  },
};
