// Node reads the older encodings, and writes none. The way back is found by reading every short sequence.
import { fromCodePage } from '@george/model';

type Spellings = Map<string, string>;

const known = new Map<string, Spellings>();

/** The bytes of each character that has one or two, as Latin-1. */
function spellingsOf(encoding: string): Spellings {
  const spellings: Spellings = new Map();
  const learn = (...bytes: number[]): boolean => {
    const letter = fromCodePage(Uint8Array.from(bytes), encoding);
    const isOne = letter !== '\ufffd' && [...letter].length === 1;
    if (isOne && !spellings.has(letter)) spellings.set(letter, String.fromCharCode(...bytes));
    return isOne;
  };
  for (let lead = 0; lead < 256; lead++) {
    if (learn(lead) || lead < 128) continue;
    for (let trail = 0x40; trail < 256; trail++) learn(lead, trail);
  }
  return spellings;
}

/** Undefined if a character is lacking, and there is no `spell` to write it in ASCII. */
export function inCodePage(
  text: string,
  encoding: string,
  spell?: (letter: string) => string,
): Uint8Array | undefined {
  const spellings = known.get(encoding) ?? spellingsOf(encoding);
  known.set(encoding, spellings);
  let isWhole = true;
  const bytes = text.replace(/[^\n -~]/gu, (letter) => {
    const spelt = spellings.get(letter) ?? spell?.(letter);
    isWhole &&= spelt !== undefined;
    return spelt ?? '';
  });
  return isWhole ? Buffer.from(bytes, 'latin1') : undefined;
}
