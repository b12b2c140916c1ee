import type { Declared } from '../parse/declared.ts';
import { withoutArguments } from '../parse/names.ts';

/** One declaration, and the file whose preprocessing found it. */
export interface Sighting {
  declared: Declared;
  inHeader: boolean;
  unit: string;
}

/** All the declarations of one symbol. */
export interface Entry {
  sightings: Sighting[];
  members: Table | undefined;
}

const RECORDS = new Set(['class', 'struct', 'union', 'enum']);

/** The symbols of one scope, by what makes each the same symbol wherever it is declared. */
export class Table {
  readonly entries: Entry[] = [];
  private readonly byKey = new Map<string, Entry>();
  /** Functions by looser keys, for a definition that spells its types in another way than its declaration. */
  private similar: Map<string, Entry[]> | undefined;
  /** How many of the entries that has seen. Few scopes need it, so it is filled on demand. */
  private indexed = 0;
  private scopes: Map<string, Entry> | undefined;

  /** The namespace or class of that name. Failing an exact match, `Box<T>` finds `Box`. */
  scope(name: string): Table | undefined {
    const entry = this.scopes?.get(name) ?? this.scopes?.get(withoutArguments(name));
    return entry && membersOf(entry);
  }

  add(sighting: Sighting): Entry {
    const { symbol } = sighting.declared;
    const key = keyOf(sighting.declared);
    const localKey = sighting.inHeader ? undefined : `${sighting.unit}\0${key}`;
    let entry = (localKey && this.byKey.get(localKey)) || this.findShared(key, sighting);
    if (entry && symbol.shortName !== '') entry.sightings.push(sighting);
    else {
      entry = { sightings: [sighting], members: undefined };
      this.entries.push(entry);
      this.byKey.set(localKey && isLocal(sighting) ? localKey : key, entry);
    }
    if (symbol.kind === 'namespace' || RECORDS.has(symbol.kind)) {
      this.scopes ??= new Map();
      this.scopes.set(symbol.shortName, entry);
    }
    return entry;
  }

  private findShared(key: string, sighting: Sighting): Entry | undefined {
    const { declared, inHeader } = sighting;
    const exact = this.byKey.get(key);
    // A source file may define what a header only declared; anything else of its own is a new thing.
    if (isLocal(sighting))
      return exact && RECORDS.has(declared.symbol.kind) && !isDefined(exact) ? exact : undefined;
    if (exact || declared.symbol.kind !== 'function') return exact;
    const isOutOfLine = declared.qualifier.length > 0;
    if (!isOutOfLine && (declared.symbol.access || !declared.isDefinition)) return undefined;
    const similar = this.undefinedFunctions();
    if (similar.size === 0) return undefined;
    const [byTypes = '', byCount = '', byName = ''] = looseKeys(declared);
    /** Starts with a function that has no definition yet. */
    const candidates = (loose: string): Entry[] => {
      const entries = similar.get(loose) ?? [];
      while (entries[0] && isDefined(entries[0])) entries.shift();
      return entries;
    };
    if (isOutOfLine) return candidates(byTypes)[0] ?? candidates(byCount)[0];
    const isC = (entry: Entry): boolean =>
      entry.sightings[0]?.declared.symbol.language === 'c' && !isDefined(entry);
    const sameTypes = declared.symbol.templateParameters && inHeader ? undefined : candidates(byTypes)[0];
    return sameTypes ?? (inHeader ? undefined : candidates(byName).find(isC));
  }

  private undefinedFunctions(): Map<string, Entry[]> {
    this.similar ??= new Map();
    while (this.indexed < this.entries.length) {
      const entry = this.entries[this.indexed++] as Entry;
      const first = entry.sightings[0] as Sighting;
      if (first.declared.symbol.kind !== 'function' || isLocal(first) || isDefined(entry)) continue;
      for (const loose of looseKeys(first.declared)) {
        if (!this.similar.get(loose)?.push(entry)) this.similar.set(loose, [entry]);
      }
    }
    return this.similar;
  }
}

export function membersOf(entry: Entry): Table {
  entry.members ??= new Table();
  return entry.members;
}

function isDefined({ sightings }: Entry): boolean {
  return sightings.some(({ declared }) => declared.isDefinition);
}

/** Whether another source file may have something else of the same name. */
function isLocal({ declared: { symbol, qualifier }, inHeader }: Sighting): boolean {
  if (
    inHeader ||
    symbol.access ||
    qualifier.length > 0 ||
    symbol.kind === 'namespace' ||
    symbol.kind === 'enumerator'
  )
    return false;
  if (symbol.kind !== 'function' && symbol.kind !== 'variable') return true;
  return symbol.traits.includes('static') || symbol.shortName === 'main';
}

function keyOf({ symbol, overload, namesOwnTag }: Declared): string {
  if (RECORDS.has(symbol.kind) || namesOwnTag) return `record ${symbol.shortName}`;
  return `${symbol.kind} ${symbol.shortName}${symbol.language === 'c' ? '' : overload}`;
}

/** By unqualified types, by the number of parameters, and by name alone. */
function looseKeys({ symbol, overload }: Declared): string[] {
  const name = withoutArguments(symbol.shortName);
  const types = overload.replace(/\n.*/, '').replace(/(?:\w+(?:<[^<>]*>)?)?::/g, '');
  return [name + types, `${name} ${symbol.parameters.length} ${symbol.traits.includes('const')}`, name];
}
