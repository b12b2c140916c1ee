/** Short enough for its strings to die young. */
const CHUNK_LENGTH = 1 << 16;

interface Chunk<Gap> {
  bytes: Buffer;
  gaps: Gap[];
  /** Where each gap is. */
  offsets: number[];
}

/** 7-bit text with gaps, for what is known only at the end. It is kept as bytes, since it may be longer than a string. */
export class Draft<Gap> {
  private readonly chunks: Chunk<Gap>[] = [];
  private text = '';
  private gaps: Gap[] = [];
  private offsets: number[] = [];

  add(text: string): void {
    this.text += text;
    if (this.text.length >= CHUNK_LENGTH) this.endChunk();
  }

  leave(gap: Gap): void {
    this.gaps.push(gap);
    this.offsets.push(this.text.length);
  }

  /** The whole text. `fill` is asked once about a gap that comes many times. */
  finish(fill: (gap: Gap) => string): Buffer {
    this.endChunk();
    const fillings = new Map<Gap, Buffer>();
    let length = 0;
    for (const { bytes, gaps } of this.chunks) {
      length += bytes.length;
      for (const gap of gaps) {
        if (!fillings.has(gap)) fillings.set(gap, Buffer.from(fill(gap), 'latin1'));
        length += (fillings.get(gap) as Buffer).length;
      }
    }
    const whole = Buffer.allocUnsafe(length);
    let end = 0;
    for (const { bytes, gaps, offsets } of this.chunks) {
      let start = 0;
      gaps.forEach((gap, index) => {
        const offset = offsets[index] as number;
        end += bytes.copy(whole, end, start, offset);
        end += (fillings.get(gap) as Buffer).copy(whole, end);
        start = offset;
      });
      end += bytes.copy(whole, end, start);
    }
    return whole;
  }

  private endChunk(): void {
    this.chunks.push({ bytes: Buffer.from(this.text, 'latin1'), gaps: this.gaps, offsets: this.offsets });
    this.text = '';
    this.gaps = [];
    this.offsets = [];
  }
}
