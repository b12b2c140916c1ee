// Gives the merge the answer of `compare`, in terms of a manual's entries.
import { compare, compareParameters } from '@george/compare';
import type { Ancestor, Lineage, Subject } from '@george/merge';
import { type Version, versionOf } from '../output/survey.ts';
import type { SymbolList } from '../store/merges.ts';
import { formatSymbols, type ListedSymbol, parseSymbols } from './list.ts';

/** What `make` holds is let go when it has run. */
function once<T>(make: () => T): () => T {
  const state: { make?: () => T; value?: T } = { make };
  return () => {
    if (state.make) Object.assign(state, { value: state.make(), make: undefined });
    return state.value as T;
  };
}

function subjectOf({ name, signature, entry }: ListedSymbol): Subject | undefined {
  if (!entry) return undefined;
  const [anchor, title, chapter, overload] = entry;
  return { name, anchor, title, chapter, overload, declaration: signature };
}

/** Those of a stored list that have an entry. */
export function subjectsIn(list: SymbolList | undefined): Subject[] {
  const content = list?.read();
  return ((content && parseSymbols(content)) || []).flatMap((symbol) => subjectOf(symbol) ?? []);
}

function ownName({ name }: ListedSymbol): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

/** The members that are rows of their parent's entry. */
function rowsByParent(symbols: readonly ListedSymbol[]): Map<ListedSymbol | undefined, ListedSymbol[]> {
  const rows = new Map<ListedSymbol | undefined, ListedSymbol[]>();
  for (const symbol of symbols) {
    if (symbol.entry || symbol.parent === undefined) continue;
    const parent = symbols[symbol.parent];
    const siblings = rows.get(parent) ?? [];
    rows.set(parent, siblings);
    siblings.push(symbol);
  }
  return rows;
}

/** The symbols of this build. Nothing is worked out until a merge or a new base needs it. */
export class Symbols {
  private readonly all: () => ListedSymbol[];
  private readonly subjects = once(
    () =>
      new Map(this.all().flatMap((symbol) => (symbol.entry ? [[symbol, subjectOf(symbol) as Subject]] : []))),
  );
  private readonly subjectList = once(() => [...this.subjects().values()]);
  private readonly byAnchor = once(() => new Map(this.all().map((symbol) => [symbol.entry?.[0], symbol])));
  private readonly rows = once(() => rowsByParent(this.all()));
  /** By the hash of the stored list, which the formats of one build share. */
  private readonly ancestors = new Map<string, Ancestor[] | undefined>();
  readonly stored: () => Version = once(() => versionOf(formatSymbols(this.all())));

  constructor(list: () => ListedSymbol[]) {
    this.all = once(list);
  }

  /** As a base's is read from the store. */
  list(): SymbolList {
    const { hash, content } = this.stored();
    return { hash, read: () => content };
  }

  /** `listOf` gives the list that is kept beside a file's base. */
  lineage(listOf: (path: string) => SymbolList | undefined): Lineage {
    return {
      subjects: this.subjectList,
      ancestorsOf: (path) => {
        const list = listOf(path);
        if (list && !this.ancestors.has(list.hash)) {
          const content = list.read();
          const before = content && parseSymbols(content);
          this.ancestors.set(list.hash, before && this.ancestorsIn(before));
        }
        return list && this.ancestors.get(list.hash);
      },
    };
  }

  private ancestorsIn(before: ListedSymbol[]): Ancestor[] {
    const outcomes = once(() => new Map(compare(before, this.all()).map((one) => [one.before, one.after])));
    const members = once(() => rowsByParent(before));
    // Most builds change comments alone, and then nothing needs to be compared.
    const heirOf = (symbol: ListedSymbol): ListedSymbol | undefined => {
      const same = this.byAnchor().get(symbol.entry?.[0]);
      return same?.name === symbol.name && same.signature === symbol.signature
        ? same
        : outcomes().get(symbol);
    };
    const rowsOf = (symbol: ListedSymbol): Map<string, string | undefined> => {
      const heir = heirOf(symbol);
      if (!heir) return new Map();
      const rows = compareParameters(symbol, heir);
      const listed = this.rows().get(heir) ?? [];
      const names = new Set(listed.map(ownName));
      for (const member of members().get(symbol) ?? []) {
        const name = ownName(member);
        const next = names.has(name)
          ? name
          : listed.filter((row) => row === outcomes().get(member)).map(ownName)[0];
        rows.set(name, next);
      }
      return rows;
    };
    const subjectAfter = (symbol: ListedSymbol): Subject | undefined => {
      const heir = heirOf(symbol);
      return heir && this.subjects().get(heir);
    };
    return before.flatMap((symbol) => {
      const subject = subjectOf(symbol);
      return subject
        ? { ...subject, heir: () => subjectAfter(symbol), rows: once(() => rowsOf(symbol)) }
        : [];
    });
  }
}
