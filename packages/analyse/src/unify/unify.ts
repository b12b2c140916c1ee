import type { Declared } from '../parse/declared.ts';
import type { CodeSymbol } from '../symbols.ts';
import { combineTable } from './combine.ts';
import { membersOf, Table } from './table.ts';

export interface FileDeclarations {
  path: string;
  isHeader: boolean;
  declared: Declared[];
  usings: string[][];
}

/** A declaration with a qualified name, which waits until its scope is known. */
interface Postponed {
  declared: Declared;
  file: FileDeclarations;
  /** The scopes around it, innermost first. */
  scopes: Table[];
}

/** Makes one symbol of all the declarations of each thing, and one scope of each namespace. */
export function unify(files: readonly FileDeclarations[]): CodeSymbol[] {
  const global = new Table();
  const postponed: Postponed[] = [];

  const add = (declared: Declared, file: FileDeclarations, scopes: Table[]): void => {
    const entry = (scopes[0] as Table).add({ declared, inHeader: file.isHeader, unit: file.path });
    if (declared.members.length > 0) addAll(declared.members, file, [membersOf(entry), ...scopes]);
  };
  const addAll = (all: readonly Declared[], file: FileDeclarations, scopes: Table[]): void => {
    for (const declared of all) {
      if (declared.qualifier.length === 0) add(declared, file, scopes);
      else if (!declared.symbol.traits.includes('friend')) postponed.push({ declared, file, scopes });
    }
  };
  const place = ({ declared, file, scopes }: Postponed): void => {
    const scope = findScope(declared.qualifier, scopes, file.usings);
    // The class is not among the inputs, so the name keeps its qualifier.
    if (!scope) declared.symbol.shortName = [...declared.qualifier, declared.symbol.shortName].join('::');
    add(declared, file, scope ? [scope, ...scopes] : scopes);
  };

  for (const file of files) if (file.isHeader) addAll(file.declared, file, [global]);
  for (const file of files) if (!file.isHeader) addAll(file.declared, file, [global]);
  // Nested classes come first, since the functions may be theirs.
  const isFunction = ({ declared }: Postponed): number => Number(declared.symbol.kind === 'function');
  postponed.sort((a, b) => isFunction(a) - isFunction(b));
  for (const waiting of postponed) place(waiting);
  return combineTable(global, '', []);
}

function findScope(
  qualifier: readonly string[],
  scopes: readonly Table[],
  usings: readonly string[][],
): Table | undefined {
  for (const used of [[], ...usings]) {
    for (const scope of scopes) {
      const found = [...used, ...qualifier].reduce<Table | undefined>(
        (table, name) => table?.scope(name),
        scope,
      );
      if (found) return found;
    }
  }
  return undefined;
}
