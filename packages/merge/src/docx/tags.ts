// The XML scanner, for a source in which each character is one byte. What it gives is text.
import { XmlScanner } from '@george/syntax';
import { fromBytes } from '../text/bytes.ts';
import { textIn } from './xml.ts';

export class Tags extends XmlScanner {
  override attribute(name: string): string | undefined {
    const value = super.attribute(name);
    return value && fromBytes(value);
  }

  override skip(): string {
    return fromBytes(super.skip());
  }

  /** Passes the current element, and gives its text. */
  words(): string {
    return textIn(fromBytes(this.content()));
  }
}
