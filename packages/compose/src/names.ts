// Finds the symbol that a name means, from where it was written.
import { groupBy } from './collections.ts';
import { allItems, hasTrait, type Item, isRecord, isType } from './item.ts';

/** `Vec<T>::size` becomes `Vec::size`; an operator's own angle brackets stay. */
export function withoutTemplateArguments(name: string): string {
  if (!name.includes('<')) return name;
  const operator = name.search(/\boperator\b/);
  const end = operator < 0 ? name.length : operator;
  let depth = 0;
  let bare = '';
  for (const character of name.slice(0, end)) {
    if (character === '<') depth++;
    else if (character === '>' && depth > 0) depth--;
    else if (depth === 0) bare += character;
  }
  return bare + name.slice(end);
}

function keyOf(name: string): string {
  return withoutTemplateArguments(name).replace(/\s+/g, '');
}

function lastPart(key: string): string {
  return key.slice(key.lastIndexOf(':') + 1);
}

/** Cuts `Ring::open(int) const` into the name and what follows its opening bracket. */
function splitCall(target: string): [name: string, call: string | undefined] {
  const from = /\boperator\s*\(\)/.exec(target);
  const bracket = target.indexOf('(', from ? from.index + from[0].length : 0);
  return bracket < 0 ? [target, undefined] : [target.slice(0, bracket), target.slice(bracket + 1)];
}

/** The overload whose parameter types the call spells out, with or without their names. */
function bestOverload(overloads: Item[], call: string): Item | undefined {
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

export class Names {
  private readonly byName: Map<string, Item[]>;
  private readonly bases = new Map<Item, Item[]>();
  private readonly prefixes = new Map<Item, string[]>();
  /** By the last part of the name. Most words in prose are not here, and are turned away at once. */
  private readonly byShortName: Map<string, Item[]>;

  constructor(items: readonly Item[]) {
    const named = allItems(items).filter(({ symbol }) => symbol.shortName !== '');
    this.byName = groupBy(named, ({ symbol }) => keyOf(symbol.name));
    this.byShortName = groupBy(named, ({ symbol }) => keyOf(symbol.shortName));
    for (const item of named) {
      // C++ lets a plain enum qualify its values too.
      const { parent } = item;
      if (parent?.symbol.kind !== 'enum') continue;
      const alias = keyOf(`${parent.symbol.name}::${item.symbol.shortName}`);
      if (!this.byName.has(alias)) this.byName.set(alias, [item]);
    }
  }

  /** Takes `name`, `a::b`, `A#b`, `name()`, `name(int)` and `struct name`, as comments write them. */
  find(target: string, scope?: Item): Item | undefined {
    const [written, call] = splitCall(target);
    const tagged = /^(?:struct|union|enum|class)\s+/.exec(written);
    const name = written
      .slice(tagged?.[0].length)
      .replace(/^#/, '')
      .replace(/#|->(?=\w)|\.(?=\w)/g, '::');
    if (tagged) return this.findType(name, scope);
    if (call === undefined) return this.lookUp(name, scope, (item) => !hasTrait(item, 'constructor'))[0];
    const found = this.lookUp(name, scope, (item) => item.symbol.kind !== 'namespace');
    return bestOverload(found, call) ?? found.find((item) => !isType(item)) ?? found[0];
  }

  /** For a comment whose scope is not known: the symbol of this file, or else the only one, whose name ends so. */
  findAnywhere(name: string, file: string): Item | undefined {
    const key = keyOf(name);
    const found = this.byShortName
      .get(lastPart(key))
      ?.filter(
        (item) => !hasTrait(item, 'constructor') && `::${keyOf(item.symbol.name)}`.endsWith(`::${key}`),
      );
    return found?.find(({ symbol }) => symbol.file === file) ?? (found?.length === 1 ? found[0] : undefined);
  }

  findType(name: string, scope?: Item): Item | undefined {
    return this.lookUp(name, scope, isType)[0];
  }

  /** All that the nearest scope with this name holds under it. */
  lookUp(name: string, scope: Item | undefined, accept: (item: Item) => boolean): Item[] {
    const key = keyOf(name);
    if (!this.byShortName.has(lastPart(key))) return [];
    const candidates = key.startsWith('::')
      ? [key.slice(2)]
      : this.prefixesOf(scope).map((prefix) => prefix + key);
    for (const candidate of candidates) {
      const found = this.byName.get(candidate)?.filter(accept);
      if (found?.length) return found;
    }
    return [];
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
    const found = new Set([item]);
    for (const known of found) for (const base of this.basesOf(known)) found.add(base);
    return [...found].slice(1);
  }

  /** The scopes that a name is tried in, innermost first: `a::B::`, `a::Base::`, `a::`, and none. */
  private prefixesOf(scope: Item | undefined): string[] {
    if (!scope) return [''];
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
