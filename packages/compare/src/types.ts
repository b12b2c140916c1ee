import type { SymbolKind } from '@george/analyse';

/** What is needed of a symbol to know it again. It is plain data, and is stored beside each base. */
export interface SymbolRecord {
  kind: SymbolKind;
  /** Qualified, as in `CodeSymbol`. */
  name: string;
  signature: string;
  /** The index, in the same list, of the namespace, class, struct, union or enum that holds it. */
  parent?: number;
  parameters?: { name: string; type: string }[];
}

export type Fate = 'same' | 'changed' | 'renamed' | 'moved' | 'removed' | 'added';

/** What became of one symbol. A removed one has no `after`, and an added one no `before`. */
export interface Outcome<Record extends SymbolRecord = SymbolRecord> {
  fate: Fate;
  before?: Record;
  after?: Record;
}
