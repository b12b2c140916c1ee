// Writes glyphs as a Type 1 font. Every printer takes one, whatever kind of file the outlines came from,
// and each glyph is named for its character, which is how text is found again after conversion to PDF.
import { hexCode } from '@george/model';
import type { Font } from '../fonts/font.ts';
import { hexString } from './syntax.ts';

const CURVE = 8;
const LINE = 5;
const CLOSE = 9;
const WIDTH = 13;
const END = 14;
const MOVE = 21;

function numberBytes(value: number): number[] {
  const size = Math.abs(value);
  if (size <= 107) return [value + 139];
  if (size <= 1131) return [(value > 0 ? 247 : 251) + ((size - 108) >> 8), (size - 108) & 0xff];
  return [255, ...[24, 16, 8, 0].map((shift) => (value >> shift) & 0xff)];
}

/** The format's fixed cipher, over four bytes of padding and then the program. */
function enciphered(program: number[]): Uint8Array {
  let key = 4330;
  return Uint8Array.from([0, 0, 0, 0, ...program], (byte) => {
    const cipher = byte ^ (key >> 8);
    key = ((cipher + key) * 52845 + 22719) % 0x10000;
    return cipher;
  });
}

/** The cubic curve that is the same as a quadratic one. */
function raised([x0 = 0, y0 = 0]: number[], [cx = 0, cy = 0, x = 0, y = 0]: number[]): number[] {
  return [(x0 + 2 * cx) / 3, (y0 + 2 * cy) / 3, (x + 2 * cx) / 3, (y + 2 * cy) / 3, x, y];
}

function charString(font: Font, codePoint: number): Uint8Array {
  const { id, advance } = font.glyph(codePoint);
  const program = [...numberBytes(0), ...numberBytes(advance), WIDTH];
  const pen = [0, 0];
  let from = [0, 0];
  for (const { command, args } of font.file.getGlyph(id)?.path.commands ?? []) {
    const coordinates = command === 'quadraticCurveTo' ? raised(from, args) : args;
    for (const [index, units] of coordinates.entries()) {
      const position = font.scaled(units);
      program.push(...numberBytes(position - (pen[index % 2] ?? 0)));
      pen[index % 2] = position;
    }
    program.push(
      { moveTo: MOVE, lineTo: LINE, closePath: CLOSE, quadraticCurveTo: CURVE, bezierCurveTo: CURVE }[
        command
      ],
    );
    if (args.length > 0) from = args.slice(-2);
  }
  return enciphered([...program, END]);
}

function glyphName(codePoint: number): string {
  return `${codePoint > 0xffff ? '/u' : '/uni'}${hexCode(codePoint)}`;
}

/** `characters` has the code point for each code of the font. */
export function type1Font(name: string, font: Font, characters: ReadonlyMap<number, number>): string {
  const { minX, minY, maxX, maxY } = font.file.bbox;
  const each = (line: (codePoint: number, code: number) => string): string[] =>
    [...characters].map(([code, codePoint]) => line(codePoint, code));
  const utf16 = (codePoint: number): string =>
    hexString(Buffer.from(String.fromCodePoint(codePoint), 'utf16le').swap16());
  return [
    `/${name} <<`,
    `/FontName /${name} /FontType 1 /PaintType 0 /FontMatrix [0.001 0 0 0.001 0 0]`,
    `/FontBBox [${[minX, minY, maxX, maxY].map((units) => font.scaled(units)).join(' ')}]`,
    '/FontInfo << /GlyphNames2Unicode <<',
    ...each((codePoint) => `${glyphName(codePoint)} ${utf16(codePoint)}`),
    '>> >>',
    '/Encoding [256 {/.notdef} repeat]',
    ...each((codePoint, code) => `dup ${code} ${glyphName(codePoint)} put`),
    '/Private << /BlueValues [] /MinFeature {16 16} /password 5839 >>',
    '/CharStrings <<',
    `/.notdef ${hexString(enciphered([...numberBytes(0), ...numberBytes(0), WIDTH, END]))}`,
    ...each((codePoint) => `${glyphName(codePoint)} ${hexString(charString(font, codePoint))}`),
    '>> >> definefont pop',
  ].join('\n');
}
