/** The lines of a page, as they are written. */
export class Source {
  readonly lines: string[] = [];
  /** How many lines there were after the latest heading. */
  private headingEnd = -1;

  add(line: string): void {
    this.lines.push(line);
  }

  addAll(lines: readonly string[]): void {
    for (let index = 0; index < lines.length; index++) this.lines.push(lines[index] as string);
  }

  addHeading(line: string): void {
    this.headingEnd = this.lines.push(line);
  }

  /** A heading has already opened a paragraph, and a second opening draws a warning. */
  openParagraph(): void {
    if (this.lines.length !== this.headingEnd) this.lines.push('.PP');
  }

  /** Adds nothing if there are no lines. */
  addParagraph(lines: readonly string[]): void {
    if (lines.length === 0) return;
    this.openParagraph();
    this.addAll(lines);
  }

  /** Takes back the line just added, unless `write` adds some after it. Tells whether it stays. */
  keepIfFollowed(write: () => void): boolean {
    const { length } = this.lines;
    write();
    if (this.lines.length > length) return true;
    this.lines.pop();
    if (this.headingEnd === length) this.headingEnd = -1;
    return false;
  }
}
