// Tells the format of three files from their names, or else their content.
import { extname } from 'node:path';
import { MERGED_FORMATS } from '@george/merge';
import { UserError } from '@george/model';

export interface Given {
  name: string;
  content: Uint8Array;
}

const ALIASES = new Map(
  Object.entries({ htm: 'html', css: 'html', markdown: 'md', latex: 'tex', text: 'txt' }),
);
const OPENINGS: [format: string, opening: RegExp][] = [
  ['docx', /^(?:PK|\xd0\xcf)/],
  ['rtf', /^\{\\rtf/],
  ['pdf', /^%PDF/],
  ['ps', /^%!PS/],
  ['mif', /^\s*<MIFFile/],
  ['ildoc', /^\s*<!OPS/],
  ['html', /^\s*(?:<!--[\s\S]*?-->\s*)*<(?:!doctype html|html)/i],
  ['xml', /^\s*<\?xml/],
  ['tex', /^(?:%.*\s+)*\\(?:documentclass|RequirePackage)/],
  ['man', /^(?:[.']\\".*\s+)*\.TH /],
  ['md', /^<!--[^>]*george/],
];

export function formatByName(name: string): string | undefined {
  const extension = extname(name).slice(1).toLowerCase();
  const format = /^\d[a-z]*$/.test(extension) ? 'man' : (ALIASES.get(extension) ?? extension);
  return MERGED_FORMATS.includes(format) ? format : undefined;
}

function byContent({ content }: Given): string | undefined {
  const opening = Buffer.from(content.subarray(0, 2000))
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '');
  return OPENINGS.find(([, pattern]) => pattern.test(opening))?.[0];
}

/** Content comes first, since `manual.docx.1` is no man page. */
export function formatOf(files: readonly Given[], output: string): string {
  const formats = files.map(byContent);
  const known = formats.find(Boolean);
  const odd = formats.findIndex((format) => format && format !== known);
  if (odd >= 0) {
    const message = `this file is ${formats[odd]}, but ${files[formats.indexOf(known)]?.name} is ${known}; all three must be of one format`;
    throw new UserError('mixed-formats', message, { file: files[odd]?.name });
  }
  return known ?? [...files.map(({ name }) => name), output].map(formatByName).find(Boolean) ?? 'txt';
}
