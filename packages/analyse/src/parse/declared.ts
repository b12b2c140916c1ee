import type { Location, RawComment } from '@george/model';
import { type Branch, Certainty } from '../preprocess/tokens.ts';
import type { Access, CodeSymbol, Language, Span, SymbolKind } from '../symbols.ts';
import type { Code } from './code.ts';
import type { Grammar } from './grammar.ts';
import type { ReadParameter } from './parameters.ts';

/** One declaration of a symbol. Its `name`, `condition` and `members` are settled when all are unified. */
export interface Declared {
  symbol: CodeSymbol;
  /** The scopes before the name, in `void Box::open() {}`. */
  qualifier: readonly string[];
  members: Declared[];
  /** Whether it has a body or an initialiser. */
  isDefinition: boolean;
  conditions: readonly string[];
  /** In the last branch of a chain with no `#else`: how many of the conditions hold for the whole chain. */
  chainDepth: number | undefined;
  /** Whether a compiler with no settings would see it. */
  likely: boolean;
  /** What tells a function from its overloads. */
  overload: string;
  /** Of `typedef struct a a`, which is one symbol with the struct. */
  namesOwnTag: boolean;
}

/** With every optional field present. All symbols then have one shape, which keeps later stages quick. */
export type Complete<Type> = Type & Record<keyof Type, unknown>;

export const NO_NAMES: readonly string[] = [];

export function declare(
  kind: SymbolKind,
  shortName: string,
  place: Location,
  branch: Branch | undefined,
  language: Language,
): Declared {
  const { file, line, column } = place;
  // V8 copies a literal that holds nothing but literals by a slow way.
  const spans: Span[] = [];
  const symbol: Complete<CodeSymbol> = {
    kind,
    name: shortName,
    shortName,
    language,
    file,
    line,
    column,
    signature: '',
    layout: { template: undefined, name: undefined, parameters: spans },
    parameters: [],
    templateParameters: undefined,
    type: undefined,
    value: undefined,
    access: undefined,
    traits: [],
    bases: undefined,
    calls: undefined,
    condition: undefined,
    comments: [],
    members: [],
  };
  return {
    symbol,
    qualifier: NO_NAMES,
    members: [],
    isDefinition: false,
    conditions: branch?.conditions ?? NO_NAMES,
    chainDepth: branch?.endsChainIn?.conditions.length,
    likely: branch?.certainty !== Certainty.unlikely,
    overload: '',
    namesOwnTag: false,
  };
}

/** Something that comments can describe. */
export interface Site {
  /** Symbols or a parameter. One comment may stand before several. */
  owners: { comments?: RawComment[] }[];
  name: string;
  kind: SymbolKind | 'parameter';
  /** Where its declaration starts. */
  column: number;
  hasBody: boolean;
}

/** Where comments would have to stand to describe something, by the index of the token beside them. */
export interface Sites {
  /** Before these tokens. */
  starts: Site[];
  /** After these. */
  ends: Site[];
  /** Just before or just after these opening braces, or a colon that starts initialisers. */
  braces: Map<number, Site>;
  /** The braces of functions' bodies, with the index after each body. */
  bodies: Map<number, number>;
}

/** What all the parsing of one file shares. */
export interface Context {
  code: Code;
  grammar: Grammar;
  /** By their spelling, in all files of the language. */
  knownParameters: Map<string, ReadParameter>;
  sites: Sites;
  /** 1 for each token that has a comment before it. */
  commented: Uint8Array;
  /** The namespaces that `using namespace` names. */
  usings: string[][];
  /** The access that comments set, by the index of the token after them. */
  accessMarks: ReadonlyMap<number, Access>;
  warn(at: number, message: string): void;
}

export interface Scope {
  members: Declared[];
  /** Where C puts a type that is defined inside a struct. */
  outermost: Declared[];
  className: string | undefined;
  /** The access in force; absent outside a class, struct or union. */
  access: Access | undefined;
  /** What Qt's label in force makes of a function. */
  role?: 'signal' | 'slot';
  depth: number;
}

export function declareAt(
  { code }: Context,
  kind: SymbolKind,
  shortName: string,
  at: number,
  scope: Scope,
): Declared {
  const token = code.token(at);
  const declared = declare(kind, shortName, token, token.branch, code.cpp ? 'c++' : 'c');
  if (scope.access) declared.symbol.access = scope.access;
  return declared;
}

export function siteOf(
  { code }: Context,
  declared: readonly Declared[],
  start: number,
  hasBody = false,
): Site {
  const owners = declared.map(({ symbol }) => symbol);
  return {
    owners,
    name: owners[0]?.shortName ?? '',
    kind: owners[0]?.kind ?? 'variable',
    column: code.token(start).column,
    hasBody,
  };
}

/** Comments before any token from `start` to `last` describe the site. */
export function markStart({ sites }: Context, site: Site, start: number, last = start): void {
  for (let at = start; at <= last; at++) sites.starts[at] = site;
}

/** Comments after the token before `end`, or after the comma or semicolon at `end`, describe the site. */
export function markEnd({ code, sites }: Context, site: Site, end: number): void {
  sites.ends[end - 1] = site;
  if (code.text(end) === ',' || code.text(end) === ';') sites.ends[end] = site;
}

/** By an attribute, or by a macro that is defined nowhere. */
export function isDeprecated(code: Code, from: number, to: number): boolean {
  for (let at = from; at <= to && at < code.tokens.length; at = code.skip(at)) {
    const { deprecated, text } = code.token(at);
    if (deprecated || (code.isOmitted(at) && text.includes('DEPRECATED'))) return true;
  }
  return false;
}
