import { nesting, type Token } from '../preprocess/tokens.ts';

/** Token indices; the end is exclusive. */
export interface Range {
  from: number;
  to: number;
}

const OPENERS = new Map([
  [')', '('],
  [']', '['],
  ['}', '{'],
]);

/** How far a `>` may lie from its `<`. It bounds the time that a run of comparisons can take. */
const MAX_ANGLE_STEPS = 2000;

/** The tokens of one file, with their brackets paired. */
export class Code {
  private readonly closers: Int32Array;
  private readonly omitted: Uint8Array;

  constructor(
    readonly tokens: readonly Token[],
    readonly cpp: boolean,
  ) {
    this.closers = pairBrackets(tokens);
    this.omitted = new Uint8Array(tokens.length);
  }

  /** The token at the index, or the last one. */
  token(at: number): Token {
    return (this.tokens[at] ?? this.tokens.at(-1)) as Token;
  }

  text(at: number): string {
    return at >= 0 && at < this.tokens.length ? (this.tokens[at] as Token).text : '';
  }

  isWord(at: number): boolean {
    return at >= 0 && at < this.tokens.length && (this.tokens[at] as Token).kind === 'word';
  }

  startsLine(at: number): boolean {
    return this.tokens[at]?.line !== this.tokens[at - 1]?.line;
  }

  /** The index of the bracket that closes the one at `at`, or 0. */
  closer(at: number): number {
    return this.closers[at] ?? 0;
  }

  /** The index after the token, or after the whole group that it opens. */
  skip(at: number): number {
    return (this.closer(at) || at) + 1;
  }

  /** As `skip`, but a name's template arguments are a group too. */
  skipWithAngles(at: number): number {
    return (this.text(at) === '<' && this.isWord(at - 1) && this.afterAngles(at)) || this.skip(at);
  }

  /** The index after the `>` that closes the `<` at `open`, or 0 if it is a comparison. */
  afterAngles(open: number): number {
    return this.cpp ? this.matchAngles(open, false) || this.matchAngles(open, true) : 0;
  }

  /** The ranges between commas that are in no brackets. */
  splitAtCommas({ from, to }: Range): Range[] {
    const ranges: Range[] = [];
    let start = from;
    for (let at = from; at < to; at = this.skipWithAngles(at)) {
      if (this.text(at) !== ',') continue;
      ranges.push({ from: start, to: at });
      start = at + 1;
    }
    if (start < to) ranges.push({ from: start, to });
    return ranges;
  }

  /** Marks tokens as noise, which no signature shows. */
  omit({ from, to }: Range): void {
    this.omitted.fill(1, from, to);
  }

  isOmitted(at: number): boolean {
    return this.omitted[at] === 1;
  }

  /** Undoes `omit`, for a second try at the tokens. */
  restore({ from, to }: Range): void {
    this.omitted.fill(0, from, to);
  }

  /** The indices of the tokens in the range, less those omitted. They are added to `indices`. */
  shown({ from, to }: Range, indices: number[] = []): number[] {
    for (let at = from; at < to; at++) if (!this.omitted[at]) indices.push(at);
    return indices;
  }

  shownInAll(ranges: readonly Range[]): number[] {
    const indices: number[] = [];
    for (let at = 0; at < ranges.length; at++) this.shown(ranges[at] as Range, indices);
    return indices;
  }

  private matchAngles(open: number, spacedIsComparison: boolean): number {
    const allowsDefaults = this.text(open - 1) === 'template';
    let depth = 1;
    for (let at = open + 1, steps = 0; steps < MAX_ANGLE_STEPS; at = this.skip(at), steps++) {
      const token = this.tokens[at];
      if (!token || token.text === ';' || nesting(token) < 0) break;
      if (token.text === '=' && !allowsDefaults) break;
      if (token.text === '>' && --depth === 0) return at + 1;
      if (token.text === '<' && this.isWord(at - 1) && !(spacedIsComparison && token.spaced)) depth++;
    }
    return 0;
  }
}

/** A bracket that is never closed is left unpaired, and does not disturb the braces around it. */
function pairBrackets(tokens: readonly Token[]): Int32Array {
  const closers = new Int32Array(tokens.length);
  const open: number[] = [];
  const top = (): string | undefined => (open.length > 0 ? tokens[open.at(-1) as number]?.text : undefined);
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    if (token.kind !== 'punctuation') continue;
    const step = nesting(token);
    if (step > 0) open.push(at);
    else if (step < 0) {
      if (token.text === '}') while (open.length > 0 && top() !== '{') open.pop();
      if (top() === OPENERS.get(token.text)) closers[open.pop() as number] = at;
    } else if (token.text === ';') {
      // Only the head of a `for` or an `if` holds a semicolon.
      while (
        open.length > 0 &&
        top() !== '{' &&
        !/^(?:for|if|switch)$/.test(tokens[(open.at(-1) ?? 0) - 1]?.text ?? '')
      )
        open.pop();
    }
  }
  return closers;
}
