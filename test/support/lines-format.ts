// The smallest splitter: a line is a paragraph, `# Title {anchor}` a heading, `|a|b|` a row, `>> ` a mark.
import { mergeFiles } from '../../packages/merge/src/core/merge.ts';

function paragraph(text, start, end, more = {}) {
  return { kind: 'paragraph', text, start, end, ...more };
}

function row(line, start) {
  const children = [...line.matchAll(/\|([^|]+)/g)].map((match) => {
    const span = { start: start + match.index + 1, end: start + match.index + match[0].length };
    const parts = [...match[1].matchAll(/(>> )?([^;]*);/g)];
    const at = (part) => span.start + part.index;
    const inner = parts.map((part) =>
      paragraph(part[2], at(part), at(part) + part[0].length, { marked: Boolean(part[1]), inCell: true }),
    );
    return { kind: 'box', ...span, children: inner };
  });
  return { kind: 'row', start, end: start + line.length + 1, children };
}

export const lines = {
  split(content) {
    const source = Buffer.from(content).toString();
    const blocks = [];
    for (const { 1: line, index: start } of source.matchAll(/(.*)\n/g)) {
      const end = start + line.length + 1;
      const heading = /^(#+) (.*?)(?: \{(.*)\})?$/.exec(line);
      if (line.startsWith('|')) {
        if (blocks.at(-1)?.kind !== 'table') blocks.push({ kind: 'table', start, children: [] });
        blocks.at(-1).children.push(row(line, start));
        blocks.at(-1).end = end;
      } else if (heading) {
        blocks.push(paragraph(heading[2], start, end, { level: heading[1].length, anchor: heading[3] }));
      } else {
        blocks.push(paragraph(line.replace(/^>> /, ''), start, end, { marked: line.startsWith('>> ') }));
      }
    }
    return { source, blocks, body: { start: 0, end: source.length } };
  },
  edit: () => ({
    adopt: ({ start, end }, from) => from.source.slice(start, end),
    rewrite({ edited, origin, pieces }) {
      const text = pieces.map((piece) => piece.text).join('');
      const anchor = origin?.fresh.anchor;
      if (edited.level) return `${'#'.repeat(edited.level)} ${text}${anchor ? ` {${anchor}}` : ''}\n`;
      return `${edited.marked ? '>> ' : ''}${text}${edited.inCell ? ';' : '\n'}`;
    },
    mark: (content, _, after) => `>> ${content.paragraph?.text ?? content}${after?.inCell ? ';' : '\n'}`,
    finish: (source) => Buffer.from(source),
  }),
};

/** Merges texts, or objects of texts by path. Gives `{ text, files, report, kinds }`. */
export function mergeLines(base, edited, fresh, splitter = lines) {
  const set = (files) =>
    new Map(
      Object.entries(typeof files === 'string' ? { manual: files } : (files ?? {})).map(([path, text]) => [
        path,
        Buffer.from(text),
      ]),
    );
  const result = mergeFiles(splitter, { base: set(base), edited: set(edited), fresh: set(fresh) });
  const files = Object.fromEntries([...result.files].map(([path, content]) => [path, content.toString()]));
  const { report } = result;
  return { text: files.manual, files, report, kinds: report.findings.map(({ kind }) => kind) };
}
