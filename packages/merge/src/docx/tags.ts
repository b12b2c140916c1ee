// Steps through the tags of a part, and checks that they nest. Each character of the source is one byte.
import { damaged } from '../damage.ts';
import { fromBytes } from '../text/bytes.ts';
import { attribute, decode } from './xml.ts';

const NAME = /<\/?[^\s/>!?]+/y;
const ATTRIBUTES = /[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>/y;
const IGNORED = /<!--[\s\S]*?-->|<\?[\s\S]*?\?>/y;
const DEEPEST = 200;

export class Tags {
  name = '';
  start = 0;
  end: number;
  private readonly source: string;
  private readonly open: string[] = [];
  private closing = false;
  private empty = false;

  /** Starts at the first tag after an offset. */
  constructor(source: string, offset: number) {
    this.source = source;
    this.end = offset;
    this.next();
  }

  /** How many elements are open. */
  get depth(): number {
    return this.open.length;
  }

  attribute(name: string): string | undefined {
    const value = attribute(this.source.slice(this.start, this.end), name);
    return value && fromBytes(value);
  }

  /** Stops at each opening tag within the current element. */
  inside(visit?: () => void): void {
    if (this.empty) return;
    const depth = this.open.length;
    for (this.next(); this.open.length >= depth; this.next()) if (!this.closing) visit?.();
  }

  /** Passes the current element, and gives it whole. */
  skip(): string {
    const { start } = this;
    this.inside();
    return fromBytes(this.source.slice(start, this.end));
  }

  /** Passes the current element, and gives its text. */
  content(): string {
    const start = this.end;
    this.inside();
    return decode(fromBytes(this.source.slice(start, Math.max(start, this.start))));
  }

  /** Passes the current element in one step, if a sticky pattern matches it. It must match nothing but whole elements. */
  take(element: RegExp): RegExpExecArray | null {
    element.lastIndex = this.start;
    const match = element.exec(this.source);
    if (!match) return null;
    this.end = element.lastIndex;
    this.open.pop();
    return match;
  }

  private passes(pattern: RegExp, offset: number): boolean {
    pattern.lastIndex = offset;
    if (!pattern.test(this.source)) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  private next(): void {
    const { source, open } = this;
    for (;;) {
      this.start = source.indexOf('<', this.end);
      if (this.start < 0) throw damaged('its text is cut short');
      if (this.passes(NAME, this.start) && this.passes(ATTRIBUTES, this.end)) break;
      if (!this.passes(IGNORED, this.start)) this.end = this.start + 1;
    }
    this.closing = source[this.start + 1] === '/';
    this.empty = source[this.end - 2] === '/';
    this.name = source.slice(this.start + (this.closing ? 2 : 1), NAME.lastIndex);
    if (this.closing && open.pop() !== this.name)
      throw damaged(`its tag ${fromBytes(source.slice(this.start, this.end))} closes nothing`);
    if (!this.closing && !this.empty && open.push(this.name) > DEEPEST)
      throw damaged(`its elements nest more than ${DEEPEST} deep`);
  }
}
