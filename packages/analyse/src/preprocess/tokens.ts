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
  /** The branch that holds its conditional. */
  outer?: Branch;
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

/**
 * A class, because V8 would see the tokens of macros survive, and then allocate all that come from the same
 * object literal in the old generation.
 */
export class Token implements Location {
  /** `>>` is two tokens, since it may close two templates. */
  declare readonly kind: 'word' | 'number' | 'string' | 'punctuation';
  declare readonly text: string;
  declare readonly file: string;
  declare readonly line: number;
  declare readonly column: number;
  /** Whether white space comes before it. */
  declare spaced: boolean;
  /** The macros that produced it, outermost first. They are also its hide set. */
  declare readonly origins: readonly Expansion[];
  declare branch: Branch | undefined;
  /** Whether a deprecation attribute stood just before it. */
  declare deprecated: boolean;
  /** The comments just before it in the body of a macro, which describe what the macro declares. */
  declare notes: Comment[] | undefined;

  constructor(
    kind: Token['kind'],
    text: string,
    place: Pick<Token, 'file' | 'line' | 'column'>,
    spaced: boolean,
    origins = NO_ORIGINS,
  ) {
    this.kind = kind;
    this.text = text;
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
    this.spaced = spaced;
    this.origins = origins;
    this.branch = undefined;
    this.deprecated = false;
    this.notes = undefined;
  }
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
  /** What `classify.ts` has found out about its text, as bits. */
  facts: number;
}

export interface Directive extends Location {
  kind: 'directive';
  name: string;
  column: number;
  endLine: number;
  /** The offset of its line end. */
  end: number;
  /** The braces that it stands in: a `body` is that of a type, a function or a list. */
  enclosure: 'body' | 'namespace' | undefined;
  tokens: Token[];
  /** The comment that ends its last line. */
  comment: Comment | undefined;
}

export type Lexeme = Token | Comment | Directive;

export const NO_ORIGINS: readonly Expansion[] = [];

export function isToken(item: { kind: string }): item is Token {
  return item instanceof Token;
}

export function textAt(items: readonly { kind: string }[], at: number): string | undefined {
  const item = items[at];
  return item instanceof Token ? item.text : undefined;
}

/** A copy. V8 keeps the whole of a file's text for as long as a slice of it lives. */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

/** Gives a fresh token the comments of the one that it stands for. */
export function withNotes(token: Token, notes: Comment[] | undefined): Token {
  if (notes) token.notes = token.notes ? [...notes, ...token.notes] : notes;
  return token;
}

/** The tokens as they were spaced, on one line. */
export function spell(tokens: readonly Token[], from = 0, to = tokens.length): string {
  let text = '';
  for (let at = from; at < to; at++) {
    const token = tokens[at] as Token;
    text = at > from && token.spaced ? `${text} ${token.text}` : text + token.text;
  }
  return text;
}

/** 1 for an opening bracket, -1 for a closing one, else 0. */
export function nesting({ text }: Token): number {
  return bracketStep(text.charCodeAt(0));
}

/** The same for a character's code. */
export function bracketStep(code: number): number {
  if (code === 40 || code === 123 || code === 91) return 1;
  return code === 41 || code === 125 || code === 93 ? -1 : 0;
}

/** Whether a name is spelt as macros are: `LIB_API`, `Net_API`, `__wur`, `_In_`. */
export function looksLikeMacro(name: string): boolean {
  return name.charCodeAt(0) < 97 && /^(?:[A-Z_][A-Z\d_]+|_?[A-Z]\w*_[A-Z]{3,}|__\w+|_[A-Z]\w*_)$/.test(name);
}
