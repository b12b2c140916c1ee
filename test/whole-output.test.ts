// All that each emitter writes for the document with every node type, so that a change of output shows in a diff.
// `npx vitest run test/whole-output.test.ts -u` writes the files again.
import { inflateSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { FORMAT_NAMES, formatsNamed } from '../packages/project/src/formats.ts';
import { everyNode } from './support/every-node.ts';
import { emitAll } from './support/tools.ts';

/** Pictures and fonts say nothing in a diff, and the site's style and scripts are copies of source files. */
const NOT_SHOWN = /\.(?:png|jpe?g|odttf|woff2?|ttf)$|^html\/assets\/site\./;
const ENCODED_BYTES = /(?:[\da-f]{60,}\n?|[\w+/=]{200,}){2,}[\da-f]*/gi;

const isText = (text) => !/[^\t\n\r\x20-\x7e\u00a0-\uffff]/.test(text.slice(0, 200));

/** Less the offsets and lengths, which depend on the compressor. */
function unpackedPdf(content) {
  const opened = (_, stream) => {
    const bytes = Buffer.from(stream, 'latin1');
    const text = (bytes[0] === 0x78 ? inflateSync(bytes) : bytes).toString('latin1');
    return `stream\n${isText(text) ? text : '(bytes)'}\nendstream`;
  };
  return Buffer.from(content)
    .toString('latin1')
    .replace(/^stream\n(.*?)\nendstream/gms, opened)
    .replace(/^\/Length\d? \d+\n|^xref\n.*|[^\t\n\x20-\x7e]/gms, '');
}

function shown(path, content) {
  if (path.endsWith('.docx'))
    return Object.entries(unzipSync(content))
      .map(([name, part]) =>
        shown(`${path}/${name}`, strFromU8(part).replace(/<w:(?:p|tr|style|lvl|sectPr)[ >]/g, '\n$&')),
      )
      .join('');
  const text = NOT_SHOWN.test(path)
    ? ''
    : path.endsWith('.pdf')
      ? unpackedPdf(content)
      : Buffer.from(content).toString();
  return `==> ${path} <==\n${text.replace(ENCODED_BYTES, '(bytes)')}\n`;
}

test.each(FORMAT_NAMES)('%s', async (format) => {
  const { files } = await emitAll(await formatsNamed([format])[0].load(), everyNode);
  const whole = Object.entries(files).map(([path, content]) => shown(path, content));
  await expect(whole.join('')).toMatchFileSnapshot(`fixtures/whole-output/${format}.txt`);
});
