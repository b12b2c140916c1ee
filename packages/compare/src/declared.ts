import type { SymbolKind } from '@george/analyse';
import { countIn, grouped, type Sides } from './pairing.ts';
import { lastPart, normalised, parameterType, templateAliases } from './spelling.ts';
import type { ParameterRecord, SymbolRecord } from './types.ts';
import { stemsOf, substance, wordsOf } from './words.ts';

const VALUES = new Set<SymbolKind>(['function', 'macro', 'variable', 'enumerator']);
const OWN_NAME = '_self_';
export const OWN_CLASS = '$class';
/** "Implements ring_open" says nothing once the name is taken out. */
const LEAST_SUBSTANCE_BESIDE_NAME = 3;

/** What a symbol may have that no other in its version has. */
const FEATURES = {
  name: (symbol: Declared): string[] => [symbol.ownName],
  description: (symbol: Declared): string[] => [symbol.description],
  sentence: (symbol: Declared): string[] => symbol.sentences,
  parameters: (symbol: Declared): string[] => [symbol.parameterList],
};
type Feature = keyof typeof FEATURES;

/** One of the two sets of symbols. */
export class Version {
  readonly symbols: Declared[];
  private readonly counts: Partial<Record<Feature, Map<string, number>>> = {};

  constructor(records: readonly SymbolRecord[]) {
    this.symbols = records.map((record) => new Declared(record, this));
    for (const symbol of this.symbols) {
      const { parent } = symbol.record;
      symbol.parent = parent === undefined ? undefined : this.symbols[parent];
      symbol.parent?.members.push(symbol);
    }
  }

  hasOnlyOne(feature: Feature, value: string): boolean {
    let counts = this.counts[feature];
    if (!counts) {
      counts = new Map();
      for (const symbol of this.symbols) for (const key of FEATURES[feature](symbol)) countIn(counts, key);
      this.counts[feature] = counts;
    }
    return counts.get(value) === 1;
  }
}

/** A symbol during a comparison. Most are matched by name alone, so all else is worked out on demand. */
export class Declared {
  parent: Declared | undefined;
  readonly members: Declared[] = [];
  /** The same symbol in the other version. */
  partner: Declared | undefined;
  private knownName: string | undefined;
  private knownTypes: string[] | undefined;
  private knownShape: string | undefined;
  private knownDescription: string | undefined;
  private knownWords: string[] | undefined;
  private knownNameWords: string[] | undefined;

  constructor(
    readonly record: SymbolRecord,
    readonly version: Version,
  ) {}

  /** A function may become a macro and a struct a typedef, but C lets `struct stat` stand beside `stat()`. */
  get family(): 'value' | 'type' {
    return VALUES.has(this.record.kind) ? 'value' : 'type';
  }

  get ownName(): string {
    this.knownName ??= lastPart(this.record.name);
    return this.knownName;
  }

  get isUnnamed(): boolean {
    const { name } = this.record;
    return name === '' || name.endsWith('::');
  }

  get nameWords(): string[] {
    this.knownNameWords ??= stemsOf(this.ownName);
    return this.knownNameWords;
  }

  /** The class, struct, union or named enum that it belongs to. */
  get owner(): Declared | undefined {
    const holder = this.holder;
    return holder?.record.kind === 'namespace' ? undefined : holder;
  }

  /** Its parent, or the scope around its unnamed enum. */
  get holder(): Declared | undefined {
    return this.parent?.isUnnamed ? this.parent.parent : this.parent;
  }

  private get className(): string | undefined {
    return this.owner?.ownName.replace(/<.*/, '');
  }

  /** Its own name, but the same for a constructor or destructor whatever the class is called. */
  get memberName(): string {
    const { ownName } = this;
    if (this.record.kind !== 'function') return ownName;
    return ownName.startsWith('~') ? '~' : ownName === this.className ? OWN_CLASS : ownName;
  }

  /** A constructor, destructor or assignment, which any class may have. */
  get isSpecial(): boolean {
    return [OWN_CLASS, '~', 'operator='].includes(this.memberName);
  }

  get parameters(): ParameterRecord[] {
    return this.record.parameters ?? [];
  }

  get parameterList(): string {
    return this.parameters.map(({ name, type }) => `${type} ${name}`.replaceAll(' ', '')).join();
  }

  private aliases(): Map<string, string> {
    const { className } = this;
    const aliases = templateAliases(this.record);
    return className ? aliases.set(className, OWN_CLASS) : aliases;
  }

  get types(): string[] {
    if (!this.knownTypes) {
      const aliases = this.aliases();
      this.knownTypes = this.parameters.map((parameter) => parameterType(parameter, aliases));
    }
    return this.knownTypes;
  }

  /** What tells it from its overloads. */
  get overload(): string {
    return `${this.record.kind}(${this.types.join()})${this.record.qualifiers ?? ''}`;
  }

  /** Its declaration less its name. An enumerator's value is left out, as it shifts with its neighbours. */
  get shape(): string {
    const { kind, signature } = this.record;
    this.knownShape ??=
      kind === 'enumerator' ? kind : normalised(signature, this.aliases().set(this.ownName, OWN_NAME));
    return this.knownShape;
  }

  /** In lower case, with a stand-in for its own name. */
  get description(): string {
    this.knownDescription ??= this.withoutOwnName(this.record.description ?? '').toLowerCase();
    return this.knownDescription;
  }

  /** The "Open" of "Open the file" is a word, and stays, even in the description of `Open`. */
  private withoutOwnName(text: string): string {
    const name = this.ownName;
    if (!text.includes(name) || !/^\w+$/.test(name)) return text;
    const isWord = this.family === 'value' && /^(?:[A-Z]?[a-z]+|[A-Z]+)$/.test(name);
    return text.replace(/(\w+)(\(\))?/g, (whole, word, call) =>
      word === name && (call || !isWord) ? OWN_NAME : whole,
    );
  }

  get sentences(): string[] {
    return this.description ? this.description.split('. ') : [];
  }

  get words(): string[] {
    this.knownWords ??= wordsOf(this.description);
    return this.knownWords;
  }

  /** Whether its description says something, and is not said of any other symbol. */
  get hasOwnDescription(): boolean {
    const least = this.description.includes(OWN_NAME) ? LEAST_SUBSTANCE_BESIDE_NAME + 1 : 1;
    return substance(this.words) >= least && this.version.hasOnlyOne('description', this.description);
  }
}

export function match(a: Declared, b: Declared): void {
  a.partner = b;
  b.partner = a;
}

/** Matches symbols that are equal in every way, and so can stand for each other. */
export function matchEquals(symbols: Sides<readonly Declared[]>): void {
  const whole = ({ record, members }: Declared): string[] => [
    JSON.stringify([
      [record.kind, record.name, record.signature, record.description, record.digest],
      record.parameters?.map(({ text }) => text),
      members.map(({ ownName }) => ownName).sort(),
    ]),
  ];
  for (const [before, after] of grouped(symbols, whole))
    for (const [index, a] of before.slice(0, after.length).entries()) match(a, after[index] as Declared);
}

export function unmatched([before, after]: Sides<readonly Declared[]>): Sides<Declared[]> {
  return [before.filter(({ partner }) => !partner), after.filter(({ partner }) => !partner)];
}

export function only(
  [before, after]: Sides<readonly Declared[]>,
  test: (symbol: Declared) => boolean,
): Sides<Declared[]> {
  return [before.filter(test), after.filter(test)];
}
