import type { Location } from '@george/model';

/** How sure we are that a compiler would see something, when some macros were set by nobody. */
export const Certainty = { off: 0, unlikely: 1, likely: 2, certain: 3 } as const;

/** One arm of a conditional, or the whole file. */
export interface Branch {
  certainty: number;
  /** What must hold for it to be compiled, outermost first. Known facts are left out. */
  conditions: readonly string[];
  /** Whether the preprocessor is still inside it. */
  open: boolean;
  /** Whether the preprocessor is inside a later branch of the same conditional. */
  excluded: boolean;
  /** On the last `#elif` of a conditional that has no `#else`, or only one with an `#error`: the branch around it. */
  endsChainIn?: Branch;
}

/** One use of a macro. */
export interface Expansion {
  name: string;
  /** The name and arguments, as they stood before they were replaced. */
  written: Token[];
  /** How many tokens it came to in the end. */
  size: number;
  /** Whether it only dresses its arguments up, as `API(int)` does. */
  wrapper: boolean;
  certain: boolean;
}

export interface Token extends Location {
  /** `>>` is two tokens, since it may close two templates. */
  kind: 'word' | 'number' | 'string' | 'punctuation';
  text: string;
  column: number;
  /** Whether white space comes before it. */
  spaced: boolean;
  /** The macros that produced it, outermost first. They are also its hide set. */
  origins: readonly Expansion[];
  branch: Branch | undefined;
  /** Whether a deprecation attribute stood just before it. */
  deprecated: boolean;
  /** The comments just before it in the body of a macro, which describe what the macro declares. */
  notes: Comment[] | undefined;
}

export interface Comment extends Location {
  kind: 'comment';
  text: string;
  column: number;
  endLine: number;
  startsLine: boolean;
  endsLine: boolean;
  blankBefore: boolean;
  blankAfter: boolean;
}

export interface Directive extends Location {
  kind: 'directive';
  name: string;
  column: number;
  endLine: number;
  tokens: Token[];
  /** The comment that ends its last line. */
  comment: Comment | undefined;
}

export type Lexeme = Token | Comment | Directive;

export const NO_ORIGINS: readonly Expansion[] = [];

export function isToken(item: { kind: string }): item is Token {
  const { kind } = item;
  return kind === 'word' || kind === 'punctuation' || kind === 'number' || kind === 'string';
}

export function makeToken(
  kind: Token['kind'],
  text: string,
  place: Pick<Token, 'file' | 'line' | 'column'>,
  spaced: boolean,
  origins = NO_ORIGINS,
): Token {
  const { file, line, column } = place;
  return {
    kind,
    text,
    file,
    line,
    column,
    spaced,
    origins,
    branch: undefined,
    deprecated: false,
    notes: undefined,
  };
}

/** Gives a fresh token the comments of the one that it stands for. */
export function withNotes(token: Token, notes: Comment[] | undefined): Token {
  if (notes) token.notes = token.notes ? [...notes, ...token.notes] : notes;
  return token;
}

/** The tokens as they were spaced, on one line. */
export function spell(tokens: readonly Token[]): string {
  let text = '';
  for (const token of tokens) text += text && token.spaced ? ` ${token.text}` : token.text;
  return text;
}

/** 1 for an opening bracket, -1 for a closing one, else 0. */
export function nesting({ kind, text }: Token): number {
  if (kind !== 'punctuation') return 0;
  if (text === '(' || text === '{' || text === '[') return 1;
  return text === ')' || text === '}' || text === ']' ? -1 : 0;
}

/** Whether a name is spelt as macros are: `LIB_API`, `Net_API`, `__wur`, `_In_`. */
export function looksLikeMacro(name: string): boolean {
  return /^(?:[A-Z_][A-Z\d_]+|[A-Z]\w*_[A-Z]{3,}|__\w+|_[A-Z]\w*_)$/.test(name);
}
