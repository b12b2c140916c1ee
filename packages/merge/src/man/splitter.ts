// The splitter of man pages.
import { markupOf } from '../core/text.ts';
import type { Block, Document, Paragraph, Rewrite } from '../splitter.ts';
import { partsOf, rewriteParts } from '../text/rewrite.ts';
import { textSplitter } from '../text/splitter.ts';
import { IMPLIED, NOTE, parse } from './blocks.ts';
import { REQUEST } from './inline.ts';
import { stamping } from './stamping.ts';

/** A visible note, and then the source's paragraph. Deleting the note accepts it. */
function mark(
  content: { paragraph: Paragraph; from: Document } | string,
  advice: string,
  after?: Block,
): string {
  const lead =
    typeof content === 'string' ? '' : 'the source changed words that you had edited; its version follows. ';
  const note = `${NOTE} ${lead}${advice}]\\fR\n`;
  const inTable = after !== undefined && 'inTable' in after;
  if (typeof content === 'string')
    return inTable ? `T{\n${note}T}\nT{\n${content}\nT}\n` : `.PP\n${note}.PP\n${content}\n`;
  const markup = markupOf(content.from, content.paragraph);
  if (inTable) return `T{\n${note}T}\n${markup}`;
  const [open, inner, close] = partsOf(content.from, content.paragraph);
  if (/^\.S[HS]/m.test(open)) return `.PP\n${note}.PP\n${inner}\n`;
  return `.PP\n${note}${open.replace(/^\.\\" section .*\n/, '')}${inner}${close}`;
}

/** Words have moved between lines, so requests and text must each be made to read as what they are. */
function rewrite(change: Rewrite<Document>): string {
  const [open, inner, close] = rewriteParts(change);
  const { origin, files } = change;
  if (origin && files.fresh && inner === partsOf(files.fresh, origin.fresh)[1]) return open + inner + close;
  const filled = !/\.(?:nf|EX)\b/.test(open);
  const lines = inner
    .replace(/\\fR(?=\\f)/g, '')
    .replace(/([^\n])(?=\ufdd0)/g, '$1\n')
    .replace(/^[.']/gm, '\\&$&')
    .replaceAll(REQUEST, '.');
  // In filled text a blank line, or a leading space, is a break.
  return open + (filled ? lines.replace(/\n\s+/g, '\n').replace(/^ +|\n$/g, '') : lines) + close;
}

function finish(source: string): string {
  let depth = 0;
  return source
    .replaceAll(IMPLIED, '.PP\n')
    .replace(/^(\.S[HS] .*\n(?:\.\\" section .*\n)?)\.PP\n/gm, '$1')
    .replace(/^\.(RS|RE|SH|SS)\b.*\n/gm, (line, request) => {
      const unopened = request === 'RE' && depth === 0;
      depth = request === 'RS' ? depth + 1 : request === 'RE' ? Math.max(0, depth - 1) : 0;
      return unopened ? '' : line;
    });
}

/** With no base to tell, the date is taken to be the generator's. */
function redated(source: string, fresh: string): string {
  const date = /(?<=^\.TH .*)\d{4}-\d\d-\d\d/m;
  return source.replace(date, (old) => date.exec(fresh)?.[0] ?? old);
}

export const splitter = textSplitter({
  stamping,
  spell: (letter) => `\\[u${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`,
  parse,
  edit: ({ base, fresh }) => ({
    mark,
    rewrite,
    finish: (source) => finish(base || !fresh ? source : redated(source, fresh.source)),
  }),
});
