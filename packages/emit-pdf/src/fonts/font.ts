import { create, type Font as FontFile } from 'fontkit';
import { type PositioningTable, pairKerning } from './kerning.ts';

/** Lengths in a font are in thousandths of its size, as PDF and PostScript have them. */
export const EM = 1000;

export interface Glyph {
  /** 0, the font's empty box, for a character that it lacks. */
  id: number;
  advance: number;
}

// Text extractors read a wider gap as a space, and a deeper overlap as the start of another word.
const WIDEST_KERN = 60;
const TIGHTEST_KERN = -120;
const SPACE = 0x20;

/**
 * One font file with its measures cached. A character is always one glyph: with no ligatures,
 * text comes back out of a page as it was typed.
 */
export class Font {
  readonly file: FontFile;
  // Arrays by code point: every character of a manual is looked up, some more than once.
  private readonly glyphs: Glyph[] = [];
  private readonly kerns: number[][] = [];
  private kerning?: (left: number, right: number) => number;

  constructor(bytes: Uint8Array) {
    const opened = create(bytes);
    this.file = 'fonts' in opened ? (opened.fonts[0] as FontFile) : opened;
  }

  scaled(units: number): number {
    return Math.round((units * EM) / this.file.unitsPerEm);
  }

  glyph(codePoint: number): Glyph {
    let glyph = this.glyphs[codePoint];
    if (!glyph) {
      const found = this.file.glyphForCodePoint(codePoint);
      glyph = { id: found?.id ?? 0, advance: this.scaled(found?.advanceWidth ?? 0) };
      this.glyphs[codePoint] = glyph;
    }
    return glyph;
  }

  /** What to add to the advance between two characters. */
  kern(left: number, right: number): number {
    if (left <= SPACE || right <= SPACE) return 0;
    let kern = this.kerns[left]?.[right];
    if (kern === undefined) {
      this.kerning ??= pairKerning((this.file as { GPOS?: PositioningTable }).GPOS);
      const wanted = this.scaled(this.kerning(this.glyph(left).id, this.glyph(right).id));
      kern = Math.max(TIGHTEST_KERN, Math.min(WIDEST_KERN, wanted));
      this.kerns[left] ??= [];
      this.kerns[left][right] = kern;
    }
    return kern;
  }
}
