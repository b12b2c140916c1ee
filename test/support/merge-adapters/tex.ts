import { expect } from 'vitest';
import { splitter } from '../../../packages/merge/src/latex/splitter.ts';

export const adapter = {
  format: 'tex',
  splitter,
  paragraph: (words) => `\n${words}\n\n`,
  chapter: (title) => `\n\\chapter{${title}}\n`,
  /** Filled to a narrower column, on Windows. */
  save: (content) =>
    Buffer.from(
      `${Buffer.from(content)}`
        .replace(/^sw.*$/gm, (line) => line.replace(/(\S+ \S+) /g, '$1\n  '))
        .replaceAll('\n', '\r\n'),
    ),
  check(files) {
    const [, body] = `${Buffer.from(files.get('manual.tex'))}`.split('\\begin{document}');
    const count = (pattern) => body.replace(/\\[{}]/g, '').split(pattern).length;
    expect(count('{'), 'braces').toBe(count('}'));
    expect(count('\\begin{') + 1, 'environments').toBe(count('\\end{'));
  },
};
