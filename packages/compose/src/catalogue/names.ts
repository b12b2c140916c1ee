// Finds the symbol that a name means, from where it was written.
import { append, groupBy } from '../collections.ts';
import { allItems, hasTrait, type Item, isRecord, isType } from './item.ts';

/** `Vec<T>::size` becomes `Vec::size`; an operator's own angle brackets stay. */
export function withoutTemplateArguments(name: string): string {
  if (!name.includes('<')) return name;
  const operator = name.search(/\boperator\b/);
  const end = operator < 0 ? name.length : operator;
  let depth = 0;
  let bare = '';
  let from = 0;
  for (let at = 0; at < end; at++) {
    if (name[at] === '<' && depth++ === 0) bare += name.slice(from, at);
    else if (name[at] === '>' && depth > 0 && --depth === 0) from = at + 1;
  }
  return bare + name.slice(depth > 0 ? end : from);
}

function keyOf(name: string): string {
  return /[<\s]/.test(name) ? withoutTemplateArguments(name).replace(/\s+/g, '') : name;
}

function lastPart(key: string): string {
  return key.slice(key.lastIndexOf(':') + 1);
}

function qualifierOf(name: string): string {
  const key = keyOf(name);
  return key.slice(0, key.lastIndexOf(':') + 1);
}

/** Cuts `Ring::open(int) const` into the name and what follows its opening bracket. */
function splitCall(target: string): [name: string, call: string | undefined] {
  const from = /\boperator\s*\(\)/.exec(target);
  const bracket = target.indexOf('(', from ? from.index + from[0].length : 0);
  return bracket < 0 ? [target, undefined] : [target.slice(0, bracket), target.slice(bracket + 1)];
}

/** The overload whose parameter types the call spells out, with or without their names. */
function bestOverload(overloads: readonly Item[], call: string): Item | undefined {
  const squeeze = (text: string): string => text.replace(/\s+/g, '');
  const written = squeeze(call.slice(0, call.lastIndexOf(')')));
  const fitting = overloads.filter(({ symbol: { parameters, layout, signature } }) =>
    [
      parameters.map(({ type }) => type),
      parameters.map(({ type, name }) => type + name),
      layout.parameters.map((span) => signature.slice(...span)),
    ].some((spelling) => squeeze(spelling.join(',')) === written),
  );
  const constant = /\)\s*const\b/.test(call);
  return fitting.find((item) => hasTrait(item, 'const') === constant) ?? fitting[0];
}

function isNoConstructor(item: Item): boolean {
  return !hasTrait(item, 'constructor');
}

const NONE: readonly Item[] = [];
const GLOBAL_SCOPE = [''];

export class Names {
  /** By the last part of the name. Most words in prose are turned away at once. */
  private readonly byLastPart = new Map<string, Item[]>();
  /** The same, by all before that part. Most names are never asked for, so this is made on demand. */
  private readonly places = new Map<string, Map<string, Item[]>>();
  private readonly bases = new Map<Item, Item[]>();
  private readonly ancestors = new Map<Item, Item[]>();
  private readonly prefixes = new Map<Item, string[]>();

  constructor(items: readonly Item[]) {
    for (const item of allItems(items)) {
      const { name, shortName } = item.symbol;
      if (shortName !== '')
        append(
          this.byLastPart,
          /^\w+$/.test(shortName) && !name.includes('<') ? shortName : lastPart(keyOf(name)),
          item,
        );
    }
  }

  /** Takes `name`, `a::b`, `A#b`, `name()`, `name(int)` and `struct name`, as comments write them. */
  find(target: string, scope?: Item): Item | undefined {
    if (/^[\w:]+$/.test(target)) return this.lookUp(target, scope, isNoConstructor)[0];
    const [written, call] = splitCall(target);
    const tagged = /^(?:struct|union|enum|class)\s+/.exec(written);
    const name = written
      .slice(tagged?.[0].length)
      .replace(/^#/, '')
      .replace(/#|->(?=\w)|\.(?=\w)/g, '::');
    if (tagged) return this.findType(name, scope);
    if (call === undefined) return this.lookUp(name, scope, isNoConstructor)[0];
    const found = this.lookUp(name, scope, (item) => item.symbol.kind !== 'namespace');
    return bestOverload(found, call) ?? found.find((item) => !isType(item)) ?? found[0];
  }

  /** For a comment whose scope is not known: the symbol of this file, or else the only one, whose name ends so. */
  findAnywhere(name: string, file: string): Item | undefined {
    const key = keyOf(name);
    const candidates = new Set([...(this.placesOf(lastPart(key))?.values() ?? [])].flat());
    const found = [...candidates].filter(
      (item) => !hasTrait(item, 'constructor') && `::${keyOf(item.symbol.name)}`.endsWith(`::${key}`),
    );
    return found.find(({ symbol }) => symbol.file === file) ?? (found.length === 1 ? found[0] : undefined);
  }

  findType(name: string, scope?: Item): Item | undefined {
    return this.lookUp(name, scope, isType)[0];
  }

  /** All that the nearest scope with this name holds under it. */
  lookUp(name: string, scope: Item | undefined, accept: (item: Item) => boolean): readonly Item[] {
    const key = keyOf(name);
    const global = key.startsWith('::');
    const places = this.placesOf(lastPart(key));
    if (!places) return NONE;
    const qualifier = key.slice(global ? 2 : 0, key.lastIndexOf(':') + 1);
    for (const prefix of this.prefixesOf(global ? undefined : scope)) {
      const found = places.get(prefix + qualifier);
      if (found?.some(accept)) return found.every(accept) ? found : found.filter(accept);
    }
    return NONE;
  }

  /** The direct bases of a class that are among the sources. */
  basesOf(item: Item): Item[] {
    let found = this.bases.get(item);
    if (!found) {
      // Looking a base up walks the bases of outer classes, which bad input can make circular.
      this.bases.set(item, []);
      found = (item.symbol.bases ?? []).flatMap(({ name }) => this.findBase(name, item) ?? []);
      this.bases.set(item, found);
    }
    return found;
  }

  findBase(name: string, derived: Item): Item | undefined {
    const found = this.lookUp(name, derived.parent, (item) => item !== derived && isType(item))[0];
    if (found?.symbol.kind !== 'typedef') return found;
    return this.lookUp(
      found.symbol.type ?? '',
      found.parent,
      (item) => item !== derived && isRecord(item),
    )[0];
  }

  /** Bases, their bases and so on, nearest first. */
  ancestorsOf(item: Item): Item[] {
    let ancestors = this.ancestors.get(item);
    if (!ancestors) {
      const found = new Set([item]);
      for (const known of found) for (const base of this.basesOf(known)) found.add(base);
      ancestors = [...found].slice(1);
      this.ancestors.set(item, ancestors);
    }
    return ancestors;
  }

  private placesOf(last: string): Map<string, Item[]> | undefined {
    let places = this.places.get(last);
    const namesakes = places ? undefined : this.byLastPart.get(last);
    if (!namesakes) return places;
    places = groupBy(namesakes, ({ symbol }) => qualifierOf(symbol.name));
    for (const item of namesakes) {
      // C++ lets a plain enum qualify its values too.
      if (item.parent?.symbol.kind !== 'enum') continue;
      const alias = qualifierOf(`${item.parent.symbol.name}::${item.symbol.shortName}`);
      if (!places.has(alias)) places.set(alias, [item]);
    }
    this.places.set(last, places);
    return places;
  }

  /** The scopes that a name is tried in, innermost first: `a::B::`, `a::Base::`, `a::`, and none. */
  private prefixesOf(scope: Item | undefined): string[] {
    if (!scope) return GLOBAL_SCOPE;
    if (scope.members.length === 0 && !scope.symbol.bases?.length) return this.prefixesOf(scope.parent);
    let prefixes = this.prefixes.get(scope);
    if (!prefixes) {
      const own = [scope, ...this.ancestorsOf(scope)].map(({ symbol }) => `${keyOf(symbol.name)}::`);
      prefixes = [...own, ...this.prefixesOf(scope.parent)];
      this.prefixes.set(scope, prefixes);
    }
    return prefixes;
  }
}
