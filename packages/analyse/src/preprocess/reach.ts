const FILES_PER_WORD = 10;
/** The lowest bit of each file. */
const LOWEST = 0o1111111111;
const NONE = new Int32Array(0);

/**
 * The files that one file includes, however indirectly, each with the `Certainty` that it does. A file, known by
 * its number, has one bit for each step of certainty, so the surer of two is their OR and the less sure their AND.
 */
export class Reach {
  private words = NONE;

  certaintyOf(file: number): number {
    const at = Math.floor(file / FILES_PER_WORD);
    const word = at < this.words.length ? (this.words[at] as number) : 0;
    return 32 - Math.clz32((word >> shiftOf(file)) & 7);
  }

  /** Adds a file, and all that it reaches. */
  add(file: number, theirs: Reach, certainty: number): void {
    if (this.certaintyOf(file) >= certainty) return;
    const own = Math.floor(file / FILES_PER_WORD);
    const others = theirs.words;
    const words = this.grow(Math.max(own + 1, others.length));
    const bits = (1 << certainty) - 1;
    words[own] = (words[own] as number) | (bits << shiftOf(file));
    for (let at = 0; at < others.length; at++)
      words[at] = (words[at] as number) | ((others[at] as number) & (bits * LOWEST));
  }

  copy(): Reach {
    const copy = new Reach();
    copy.words = this.words.slice();
    return copy;
  }

  private grow(length: number): Int32Array {
    if (length > this.words.length) {
      const words = new Int32Array(Math.max(length, this.words.length * 1.5));
      words.set(this.words);
      this.words = words;
    }
    return this.words;
  }
}

function shiftOf(file: number): number {
  return 3 * (file % FILES_PER_WORD);
}
