import { escapeXml } from './xml.ts';

/** By the code of each ASCII character, its entity if it needs one. */
const ENTITIES = Array.from({ length: 128 }, (_, code) => {
  const escaped = escapeXml(String.fromCharCode(code));
  return escaped.length > 1 ? Buffer.from(escaped) : undefined;
});
/** `&quot;` is the longest that a UTF-16 unit gets. */
const MOST_BYTES_A_UNIT = 6;

/** Gathers XML as UTF-8. A large manual is millions of short strings, and joining them costs more than this. */
export class XmlBuffer {
  length = 0;
  private bytes: Buffer;

  constructor(capacity = 0) {
    this.bytes = Buffer.allocUnsafe(capacity);
  }

  /** Markup that comes often, and was encoded once. */
  add(markup: Uint8Array): void {
    const end = this.length + markup.length;
    if (end > this.bytes.length) this.grow(end);
    this.bytes.set(markup, this.length);
    this.length = end;
  }

  addMarkup(markup: string): void {
    const end = this.length + markup.length * MOST_BYTES_A_UNIT;
    if (end > this.bytes.length) this.grow(end);
    this.length += this.bytes.write(markup, this.length);
  }

  /** Text, or the value of an attribute. */
  addText(text: string): void {
    const { length } = text;
    let end = this.length;
    if (end + length * MOST_BYTES_A_UNIT > this.bytes.length) this.grow(end + length * MOST_BYTES_A_UNIT);
    const { bytes } = this;
    // As a method, it would be looked up for each character: V8 has too many kinds of string.
    const { charCodeAt } = String.prototype;
    for (let index = 0; index < length; index++) {
      const code = charCodeAt.call(text, index);
      if (code >= 128) {
        this.addMarkup(escapeXml(text));
        return;
      }
      const entity = ENTITIES[code];
      if (entity === undefined) bytes[end++] = code;
      else for (let at = 0; at < entity.length; at++) bytes[end++] = entity[at] as number;
    }
    this.length = end;
  }

  /** Empties the buffer. What it gives is overwritten by whatever is added next. */
  take(): Buffer {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  private grow(least: number): void {
    const larger = Buffer.allocUnsafe(least * 2);
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
