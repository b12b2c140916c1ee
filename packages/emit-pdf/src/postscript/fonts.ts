// A PostScript font has 256 codes, so the characters that a book takes from a font are dealt into subsets.
import { CharacterCache } from '../fonts/character-cache.ts';
import type { Font } from '../fonts/font.ts';
import { stringByte } from './syntax.ts';
import { type1Font } from './type1.ts';

export interface Subset {
  /** What pages call it. */
  key: string;
  font: Font;
  /** The code point of each code. */
  characters: Map<number, number>;
}

export interface Slot {
  subset: Subset;
  /** The code, as it is written in a string. */
  byte: string;
}

/** ASCII keeps its codes, so that the file can be read and searched. Other characters count from here. */
const FIRST_FREE_CODE = 128;
const CODES = 256;

export class FontSubsets {
  readonly all: Subset[] = [];
  private readonly slots = new Map<Font, CharacterCache<Slot>>();

  slotsOf(font: Font): CharacterCache<Slot> {
    const slots = this.slots.get(font) ?? this.dealer(font);
    this.slots.set(font, slots);
    return slots;
  }

  private dealer(font: Font): CharacterCache<Slot> {
    const first = this.addSubset(font);
    let last = first;
    let free = FIRST_FREE_CODE;
    return new CharacterCache((codePoint) => {
      const isAscii = codePoint >= 0x20 && codePoint < 0x7f;
      if (!isAscii && free === CODES) {
        last = this.addSubset(font);
        free = FIRST_FREE_CODE;
      }
      const [subset, code] = isAscii ? [first, codePoint] : [last, free++];
      subset.characters.set(code, codePoint);
      return { subset, byte: stringByte(code) };
    });
  }

  private addSubset(font: Font): Subset {
    const subset = { key: `F${this.all.length + 1}`, font, characters: new Map() };
    this.all.push(subset);
    return subset;
  }
}

/** Call it once all text is encoded. */
export function fontResource({ key, font, characters }: Subset): { name: string; program: string } {
  const name = font.subsetName(key, [...characters.values()]);
  return { name, program: type1Font(name, font, characters) };
}
