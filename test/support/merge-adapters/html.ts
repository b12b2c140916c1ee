import { expect } from 'vitest';
import { splitter } from '../../../packages/merge/src/html/splitter.ts';

export const adapter = {
  format: 'html',
  splitter,
  paragraph: (words) => `<p>${words}</p>\n`,
  chapter: (title) => `<h2>${title}</h2>\n`,
  rewrite(content, change) {
    // A person who cuts or pastes an entry takes its end tag with it.
    const source = change(Buffer.from(content).toString());
    return splitter.edit({ edited: splitter.split(content) }, {}).finish(source);
  },
  /** A formatter, on Windows. */
  save: (content) =>
    Buffer.from(
      `\ufeff${Buffer.from(content)}`
        .replace(/<p>(.*)<\/p>/g, (_, words) => `<p>\n    ${words.replaceAll(' sw', '\n    sw')}\n  </p>`)
        .replace(/<a href="([^"]*)">/g, "<a\n href='$1'\n>")
        .replace(/^<(?!\/?pre)/gm, '  <')
        .replaceAll('\n', '\r\n'),
    ),
  check(files) {
    for (const content of files.values())
      for (const name of ['section', 'div', 'table', 'tr', 'p', 'a', 'code']) {
        const count = (tag) =>
          Buffer.from(content)
            .toString()
            .split(new RegExp(`<${tag}[\\s>]`)).length;
        expect(count(name), `<${name}> and its ends`).toBe(count(`/${name}`));
      }
  },
};
