import { shortHash } from '@george/model';
import { create, type Font as FontFile } from 'fontkit';
import { CharacterCache } from './character-cache.ts';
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
  private readonly glyphs = new CharacterCache((codePoint) => this.findGlyph(codePoint));
  private readonly kerns = new CharacterCache(
    (left) => new CharacterCache((right) => this.findKern(left, right)),
  );
  private kerning?: (left: number, right: number) => number;

  constructor(bytes: Uint8Array) {
    const opened = create(bytes);
    this.file = 'fonts' in opened ? (opened.fonts[0] as FontFile) : opened;
  }

  scaled(units: number): number {
    return Math.round((units * EM) / this.file.unitsPerEm);
  }

  glyph(codePoint: number): Glyph {
    return this.glyphs.get(codePoint);
  }

  /** What to add to the advance between two characters. */
  kern(left: number, right: number): number {
    return left <= SPACE || right <= SPACE ? 0 : this.kerns.get(left).get(right);
  }

  /** Whether its outlines are PostScript's, as in most `.otf` files, and not TrueType's. */
  get isCompact(): boolean {
    return 'CFF ' in this.file;
  }

  /** Six capitals tell a subset from others of the font, should two files be joined. */
  subsetName(key: string, codePoints: readonly number[]): string {
    const tag = [...shortHash(key + codePoints.join()).slice(-6)]
      .map((digit) => String.fromCharCode(65 + (Number.parseInt(digit, 36) % 26)))
      .join('');
    return `${tag}+${(this.file.postscriptName ?? key).replace(/[^\w-]/g, '').slice(0, 63)}`;
  }

  private findGlyph(codePoint: number): Glyph {
    const found = this.file.glyphForCodePoint(codePoint);
    return { id: found?.id ?? 0, advance: this.scaled(found?.advanceWidth ?? 0) };
  }

  private findKern(left: number, right: number): number {
    this.kerning ??= pairKerning((this.file as { GPOS?: PositioningTable }).GPOS);
    const wanted = this.scaled(this.kerning(this.glyph(left).id, this.glyph(right).id));
    return Math.max(TIGHTEST_KERN, Math.min(WIDEST_KERN, wanted));
  }
}
