/** A place in a text, with look-aheads that never search the same stretch twice in vain. */
export class Cursor {
  readonly text: string;
  at = 0;
  private missing?: Set<string>;
  private lastEndTags?: Map<string, number>;

  constructor(text: string) {
    this.text = text;
  }

  /** `pattern` is sticky. */
  peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text) ?? undefined;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  /** The text from `skip` characters on up to the next match of a global pattern, which is passed too. */
  takeUntil(end: RegExp, skip = 0): string | undefined {
    if (this.missing?.has(end.source)) return undefined;
    const start = this.at + skip;
    end.lastIndex = start;
    const match = end.exec(this.text);
    if (!match) {
      this.missing ??= new Set();
      this.missing.add(end.source);
      return undefined;
    }
    this.at = match.index + match[0].length;
    return this.text.slice(start, match.index);
  }

  before(length = 1, place = this.at): string {
    return this.text.slice(Math.max(0, place - length), place);
  }

  startsLine(place = this.at): boolean {
    let index = place;
    while (this.text[index - 1] === ' ') index--;
    return index === 0 || this.text[index - 1] === '\n';
  }

  /** Whether an end tag of that name is still to come. */
  isClosedLater(name: string): boolean {
    this.lastEndTags ??= new Map(
      Array.from(this.text.matchAll(/<\/(\w+) *>/g), (tag) => [tag[1]?.toLowerCase() ?? '', tag.index]),
    );
    return (this.lastEndTags.get(name) ?? -1) > this.at;
  }

  /** The whole text, with each match of the global `sign` replaced by what `read` makes of the text there. */
  mask(sign: RegExp, read: (sign: string) => string | undefined): string {
    let masked = '';
    for (;;) {
      sign.lastIndex = this.at;
      const match = sign.exec(this.text);
      masked += this.text.slice(this.at, match?.index);
      if (!match) return masked;
      this.at = match.index;
      const replacement = read(match[0]);
      if (replacement === undefined) this.at = match.index + match[0].length;
      masked += replacement ?? match[0];
    }
  }
}
