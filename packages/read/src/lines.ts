// Small, linear helpers for text in lines.

const TAB_STOP = 4;

export function indentOf(line: string): number {
  let indent = 0;
  while (line[indent] === ' ') indent++;
  return indent;
}

export function isBlank(line: string): boolean {
  return line.trim() === '';
}

export function expandTabs(line: string, stop = TAB_STOP): string {
  if (!line.includes('\t')) return line;
  return line.split('\t').reduce((done, next) => done + ' '.repeat(stop - (done.length % stop)) + next);
}

export function leastIndent(lines: readonly string[]): number {
  const least = lines.reduce((min, line) => (isBlank(line) ? min : Math.min(min, indentOf(line))), Infinity);
  return least === Infinity ? 0 : least;
}

export function dedent(lines: readonly string[]): string[] {
  const indent = leastIndent(lines);
  return lines.map((line) => line.slice(indent));
}

/** Lines as the text of a code block: without their common indent, or blank lines at either end. */
export function codeText(lines: readonly string[]): string {
  const first = lines.findIndex((line) => !isBlank(line));
  const last = lines.findLastIndex((line) => !isBlank(line));
  return dedent(lines.slice(Math.max(first, 0), last + 1))
    .map((line) => line.trimEnd())
    .join('\n');
}

/** As `codeText`, where the first line is the rest of a line that opened with something else. */
export function hangingCodeText([first = '', ...rest]: readonly string[]): string {
  return [first.trim(), codeText(rest)].filter(Boolean).join('\n');
}

/** Without any of `characters` at its end. A pattern such as `/x+$/` would take quadratic time. */
export function trimEndOf(value: string, characters: string): string {
  let end = value.length;
  while (end > 0 && characters.includes(value.charAt(end - 1))) end--;
  return value.slice(0, end);
}

export function collapseSpaces(value: string): string {
  return value.replace(/[ \t\n]{2,}|[\t\n]/g, ' ');
}

/** `push(...items)` overflows the stack on a long list. */
export function append<Item>(target: Item[], items: readonly Item[]): void {
  for (const item of items) target.push(item);
}

/** A list that has grown keeps room for 16 items more, which is most of a tree's memory. A copy has none. */
export function fitted<Item>(items: readonly Item[]): Item[] {
  return items.slice();
}

/** Gives the index of the line that holds an offset. It is quick when offsets come in rising order. */
export function lineFinder(text: string): (offset: number) => number {
  let line = 0;
  let counted = 0;
  return (offset) => {
    if (offset < counted) line = counted = 0;
    for (; counted < offset; counted++) if (text[counted] === '\n') line++;
    return line;
  };
}
