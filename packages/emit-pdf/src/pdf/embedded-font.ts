// A subset of a font, with one code for each character. pdfkit's own embedding has one for each
// glyph, so characters that share a glyph (Ω and the ohm sign, or all that are missing) would be
// copied out of the page as the same one.
import { CharacterCache } from '../fonts/character-cache.ts';
import type { Font } from '../fonts/font.ts';
import { addObject, pdfString, type Reference } from './objects.ts';

/** The most entries that one block of a character map may hold. */
const MAP_BLOCK = 100;
const FIXED_PITCH = 1;
const SYMBOLIC = 4;
const ITALIC = 64;

function hex(unit: number): string {
  return unit.toString(16).padStart(4, '0');
}

function unicodeMap(codePoints: number[]): string {
  const entries = codePoints.map((codePoint, index) => {
    const units = Buffer.from(String.fromCodePoint(codePoint), 'utf16le').swap16();
    return `<${hex(index + 1)}> <${units.toString('hex')}>`;
  });
  const blocks: string[] = [];
  for (let start = 0; start < entries.length; start += MAP_BLOCK) {
    const block = entries.slice(start, start + MAP_BLOCK);
    blocks.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
  }
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ...blocks,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}

export class EmbeddedFont {
  /** Its key in the resources of a page. */
  readonly name: string;
  readonly reference: Reference;
  private readonly font: Font;
  private readonly pdf: PDFKit.PDFDocument;
  /** By code point, in hexadecimal. Codes count from 1. */
  private readonly codes = new CharacterCache((codePoint) => hex(this.codePoints.push(codePoint)));
  private readonly codePoints: number[] = [];

  constructor(font: Font, name: string, pdf: PDFKit.PDFDocument) {
    this.font = font;
    this.name = name;
    this.pdf = pdf;
    this.reference = pdf.ref({});
  }

  /** The operand of `TJ` for a text. It is the one way onto a page, and holds only digits. */
  encode(text: string): string {
    let operand = '[<';
    let previous = 0;
    for (let index = 0; index < text.length; index++) {
      const codePoint = text.codePointAt(index) as number;
      if (codePoint > 0xffff) index++;
      const kern = this.font.kern(previous, codePoint);
      if (kern !== 0) operand += `>${-kern}<`;
      operand += this.codes.get(codePoint);
      previous = codePoint;
    }
    return `${operand}>]`;
  }

  /** Writes the font, once all its text is encoded. */
  finish(): void {
    const { font, pdf, codePoints } = this;
    const glyphs = codePoints.map((codePoint) => font.glyph(codePoint));
    const subset = font.file.createSubset();
    // A compact font has no map from codes to glyphs: each code needs a glyph of its own, in order.
    if (font.isCompact)
      for (const { id } of glyphs) (subset as unknown as { glyphs: number[] }).glyphs.push(id);
    const glyphMap = font.isCompact
      ? undefined
      : Buffer.from(`0000${glyphs.map(({ id }) => hex(subset.includeGlyph(id))).join('')}`, 'hex');
    const BaseFont = font.subsetName(this.name, codePoints);
    const descendant = addObject(pdf, {
      Type: 'Font',
      Subtype: font.isCompact ? 'CIDFontType0' : 'CIDFontType2',
      BaseFont,
      CIDSystemInfo: { Registry: pdfString('Adobe'), Ordering: pdfString('Identity'), Supplement: 0 },
      FontDescriptor: this.addDescriptor(BaseFont, subset.encode()),
      W: [1, glyphs.map(({ advance }) => advance)],
      CIDToGIDMap: glyphMap && addObject(pdf, {}, glyphMap),
    });
    Object.assign(this.reference.data, {
      Type: 'Font',
      Subtype: 'Type0',
      BaseFont,
      Encoding: 'Identity-H',
      DescendantFonts: [descendant],
      ToUnicode: addObject(pdf, {}, Buffer.from(unicodeMap(codePoints))),
    });
    this.reference.end(undefined);
  }

  private addDescriptor(name: string, program: Uint8Array): Reference {
    const { font, pdf } = this;
    const { bbox, italicAngle, ascent, descent, capHeight } = font.file;
    const isFixed = font.glyph(0x69).advance === font.glyph(0x4d).advance;
    return addObject(pdf, {
      Type: 'FontDescriptor',
      FontName: name,
      Flags: SYMBOLIC | (isFixed ? FIXED_PITCH : 0) | (italicAngle ? ITALIC : 0),
      FontBBox: [bbox.minX, bbox.minY, bbox.maxX, bbox.maxY].map((units) => font.scaled(units)),
      ItalicAngle: italicAngle,
      Ascent: font.scaled(ascent),
      Descent: font.scaled(descent),
      CapHeight: font.scaled(capHeight || ascent),
      StemV: 0,
      ...(font.isCompact
        ? { FontFile3: addObject(pdf, { Subtype: 'CIDFontType0C' }, program) }
        : { FontFile2: addObject(pdf, { Length1: program.length }, program) }),
    });
  }
}
