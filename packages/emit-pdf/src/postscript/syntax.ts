// The spelling of PostScript's operands. Whatever goes in, only 7-bit data comes out, on lines that DSC allows.
import type { Colour } from '@george/model';
import { channels } from '../operands.ts';

const LINE_LENGTH = 120;

function folded(data: string, separator: string): string {
  if (data.length <= LINE_LENGTH) return data;
  return (data.match(new RegExp(`.{1,${LINE_LENGTH}}`, 'g')) ?? []).join(separator);
}

export function hexString(bytes: Uint8Array): string {
  return `<${folded(Buffer.from(bytes).toString('hex'), '\n')}>`;
}

/** One byte of a string. `%` is hidden too, so that no text looks like a DSC comment. */
export function stringByte(code: number): string {
  const character = String.fromCharCode(code);
  return /[^ -~]|[()\\%]/.test(character) ? `\\${code.toString(8).padStart(3, '0')}` : character;
}

/** A string for pdfmark: plain where it is plain, and else in UTF-16. */
export function textString(text: string): string {
  if (text.length <= LINE_LENGTH && /^[\w .,:/#+-]*$/.test(text)) return `(${text})`;
  return /^[ -~]*$/.test(text)
    ? hexString(Buffer.from(text))
    : hexString(Buffer.from(`\ufeff${text}`, 'utf16le').swap16());
}

/** The value of a DSC comment, which has one line. */
export function commentText(text: string): string {
  const bytes = [...Buffer.from(text.replace(/\s+/g, ' '))].map(stringByte);
  let length = 0;
  const fitting = bytes.filter((byte) => {
    length += byte.length;
    return length <= 2 * LINE_LENGTH;
  });
  return `(${fitting.join('')})`;
}

export function setColour(colour: Colour): string {
  return `${channels(colour)} C`;
}

/** Data for ASCII85Decode. Each line starts with a blank, since it could otherwise start with `%%`. */
export function ascii85(bytes: Uint8Array): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  const digits = Buffer.alloc((padded.length / 4) * 5);
  for (let group = 0; group < padded.length / 4; group++) {
    let value = padded.readUInt32BE(group * 4);
    for (let place = 4; place >= 0; place--) {
      digits[group * 5 + place] = 33 + (value % 85);
      value = Math.floor(value / 85);
    }
  }
  return ` ${folded(digits.toString('latin1', 0, digits.length - (padded.length - bytes.length)), '\n ')}~>`;
}
