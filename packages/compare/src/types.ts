import type { SymbolKind } from '@george/analyse';

export interface ParameterRecord {
  /** Empty when the declaration gives none. */
  name: string;
  type: string;
  /** The start of what the comments say of it. */
  text?: string;
}

/**
 * What is needed of a symbol to know it again. It is plain data, and is stored beside each base, so a
 * field may be added but never given another meaning.
 */
export interface SymbolRecord {
  kind: SymbolKind;
  /** Qualified, as in `CodeSymbol`. */
  name: string;
  signature: string;
  /** The index, in the same list, of the namespace, class, struct, union or enum that holds it. */
  parent?: number;
  parameters?: ParameterRecord[];
  templateParameters?: ParameterRecord[];
  /** What follows a method's parameters and tells it from an overload: `const`, `&&`. */
  qualifiers?: string;
  /** Declared `= delete`. */
  deleted?: true;
  /** The start of its comments, less markup and what they say of parameters and results. */
  description?: string;
  /** A hash of the whole description, when `description` is only a part of it. */
  digest?: string;
}

/**
 * `same` and `changed` keep their qualified name. A `renamed` symbol has another name of its own, in any
 * scope. A `moved` one has only another scope, as the methods of a renamed class have.
 */
export type Fate = 'same' | 'changed' | 'renamed' | 'moved' | 'removed' | 'added';

/** What became of one symbol. A removed one has no `after`, and an added one no `before`. */
export interface Outcome<Record extends SymbolRecord = SymbolRecord> {
  fate: Fate;
  before?: Record;
  after?: Record;
}
