import { shortHash } from './anchors.ts';

const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(?:\.|$)/i;
const LONGEST_STEM = 120;
const ILLEGAL = /^[.-]|[<>:"/\\|?*\p{Cc}\p{Cs}]|[. ]$/u;

function legalStem(name: string): string {
  const stem = name
    .replace(/[^\p{L}\p{N}_.+~-]+/gu, '_')
    // A leading dot hides a file or leaves the folder, a dash reads as a flag, and Windows drops a last dot.
    .replace(/^[.-]|\.$/g, '_');
  if (stem === '' || WINDOWS_DEVICE.test(stem)) return legalStem(`_${stem}`);
  // File systems count bytes, and a letter takes up to four.
  const limit = /^[ -~]*$/.test(stem) ? LONGEST_STEM : LONGEST_STEM / 3;
  const letters = [...stem];
  return letters.length > limit ? `${letters.slice(0, limit).join('')}-${shortHash(name).slice(-7)}` : stem;
}

/** Hands out the stems of file names in one folder: legal on Windows, and distinct when case is ignored. */
export class FileNames {
  private readonly stems = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved.map(folded));
  }

  /** The same name always gets the same stem. */
  stemFor(name: string): string {
    return this.stems.get(name) ?? this.take(name, legalStem(name));
  }

  /** As `stemFor`, but it keeps every name that it can, even one that would be awkward in an address. */
  nearestStemFor(name: string): string {
    const bytes = new TextEncoder().encode(name).length;
    const isLegal = bytes > 0 && bytes <= LONGEST_STEM && !ILLEGAL.test(name) && !WINDOWS_DEVICE.test(name);
    return this.stems.get(name) ?? this.take(name, isLegal ? name : legalStem(name));
  }

  private take(name: string, legal: string): string {
    let stem = legal;
    for (let attempt = 0; this.taken.has(folded(stem)); attempt++) {
      stem = `${legal}-${shortHash(name + ' '.repeat(attempt)).slice(-5)}`;
    }
    this.taken.add(folded(stem));
    this.stems.set(name, stem);
    return stem;
  }
}

function folded(stem: string): string {
  // Through capitals, since σ and ς are one letter there.
  return stem.normalize('NFC').toUpperCase().toLowerCase();
}
