import type { RawComment } from '@george/model';
import { isDocumented } from '../parse/file.ts';
import type { CodeSymbol, Span } from '../symbols.ts';
import { alternativesOf, type Conjunction, commonTerms, describeCondition } from './conditions.ts';
import type { Entry, Sighting, Table } from './table.ts';

/** Turns each entry of a scope into one symbol. `given` is the condition that the scope already shows. */
export function combineTable(table: Table, scope: string, given: Conjunction): CodeSymbol[] {
  return table.entries.filter(isWorthListing).map((entry) => combine(entry, scope, given));
}

/** `class Other;` only mentions a class, and a friend's bare declaration only grants access. */
function isWorthListing({ sightings }: Entry): boolean {
  return sightings.some(({ declared }) => {
    const { symbol, isDefinition } = declared;
    return isDefinition || isDocumented(declared) || !(isMention(symbol) || symbol.traits.includes('friend'));
  });
}

function isMention({ kind, traits }: CodeSymbol): boolean {
  return kind !== 'typedef' && traits.includes('opaque');
}

/** The best declaration to show: a type's definition, in a header, in its own scope, on the usual platform. */
function rank({ declared, inHeader }: Sighting): number {
  const { kind, traits } = declared.symbol;
  const isType = kind !== 'function' && kind !== 'variable';
  const isFull = !traits.includes('opaque');
  const isShown = isType ? declared.isDefinition || kind === 'typedef' : declared.qualifier.length === 0;
  return (
    Number(inHeader) * 16 +
    Number(isFull) * 8 +
    Number(isShown) * 4 +
    Number(declared.likely) * 2 +
    Number(isDocumented(declared))
  );
}

function combine(entry: Entry, scope: string, given: Conjunction): CodeSymbol {
  const { sightings } = entry;
  const best =
    sightings.length > 1
      ? sightings.reduce((a, b) => (rank(b) > rank(a) ? b : a))
      : (sightings[0] as Sighting);
  const { symbol } = best.declared;
  // Nearly every symbol is there on any platform.
  const alternatives = best.declared.conditions.length === 0 ? undefined : conditionsOf(sightings, best);
  const isConditional = alternatives?.every(({ length }) => length > 0);
  const condition = alternatives && isConditional ? describeCondition(alternatives, given) : undefined;
  symbol.name = scope ? `${scope}::${symbol.shortName}` : symbol.shortName;
  if (condition) symbol.condition = condition;
  symbol.comments = commentsOf(sightings);
  if (sightings.length > 1)
    for (const { declared } of sightings) if (declared.symbol !== symbol) absorb(symbol, declared.symbol);
  for (const parameter of symbol.parameters)
    if (parameter.comments) parameter.comments = preferMarked(parameter.comments);

  // A handle that a header leaves opaque keeps its fields to the source file that defines it.
  if (!entry.members || (symbol.traits.includes('opaque') && !symbol.access)) return symbol;
  const isTransparent = symbol.kind === 'enum' && !symbol.traits.includes('scoped');
  const inner = isTransparent ? (symbol.language === 'c' ? '' : scope) : symbol.name;
  const shown =
    symbol.kind === 'namespace' || !alternatives ? given : [...given, ...commonTerms(alternatives)];
  symbol.members = combineTable(entry.members, inner, shown);
  return symbol;
}

function conditionsOf(sightings: readonly Sighting[], best: Sighting): Conjunction[] {
  const isOpaque = best.declared.symbol.traits.includes('opaque');
  const peers = sightings.filter(
    ({ inHeader, declared }) =>
      inHeader === best.inHeader &&
      declared.qualifier.length <= best.declared.qualifier.length &&
      declared.symbol.traits.includes('opaque') === isOpaque,
  );
  return alternativesOf(peers.map(({ declared }) => declared));
}

function commentsOf(sightings: readonly Sighting[]): RawComment[] {
  if (sightings.length === 1) return preferMarked(ownComments(sightings[0] as Sighting));
  const ordered = sightings.toSorted(
    (a, b) => Number(a.declared.isDefinition) - Number(b.declared.isDefinition),
  );
  return preferMarked(ordered.flatMap(ownComments)).slice();
}

/** "Forward declarations" describes no class. */
function ownComments({ declared: { symbol } }: Sighting): RawComment[] {
  return isMention(symbol) ? symbol.comments.filter(({ marked }) => marked) : symbol.comments;
}

/** Plain comments count only where there is no doc comment, and a repeated comment counts once. */
function preferMarked(comments: RawComment[]): RawComment[] {
  if (comments.length < 2) return comments;
  const hasMarked = comments.some(({ marked }) => marked);
  const seen = new Set<string>();
  return comments.filter(({ marked, text }) => marked === hasMarked && !seen.has(text) && seen.add(text));
}

/** Takes from another declaration of the symbol what its own left out. */
function absorb(symbol: CodeSymbol, other: CodeSymbol): void {
  for (const trait of ['deprecated', 'inline', 'static', 'decoration']) {
    if (other.traits.includes(trait) && !symbol.traits.includes(trait)) symbol.traits.push(trait);
  }
  if (other.kind === 'typedef' && symbol.kind !== 'typedef' && !symbol.traits.includes('typedef'))
    symbol.traits.push('typedef');
  if (symbol.kind === 'variable' && other.value !== undefined) symbol.value ??= other.value;
  if (symbol.kind !== 'function') return;
  if (other.calls) symbol.calls = [...new Set([...(symbol.calls ?? []), ...other.calls])];
  symbol.parameters.forEach((parameter, at) => {
    const theirs = other.parameters.length === symbol.parameters.length ? other.parameters[at] : undefined;
    if (theirs?.comments) parameter.comments = [...(parameter.comments ?? []), ...theirs.comments];
    if (parameter.name === '' && theirs?.name) nameParameter(symbol, at, theirs.name);
  });
}

/** Puts the name into the signature too, where the type is simple enough to be followed by it. */
function nameParameter(symbol: CodeSymbol, at: number, name: string): void {
  const { parameters, layout, signature } = symbol;
  const parameter = parameters[at];
  const span = layout.parameters[at];
  if (!parameter || !span || parameters.some((other) => other.name === name)) return;
  parameter.name = name;
  if (/[([]/.test(parameter.type) || !signature.startsWith(parameter.type, span[0])) return;
  const offset = span[0] + parameter.type.length;
  const text = / [*&]+$/.test(parameter.type) ? name : ` ${name}`;
  symbol.signature = signature.slice(0, offset) + text + signature.slice(offset);
  const shift = (position: number): number => (position >= offset ? position + text.length : position);
  layout.parameters = layout.parameters.map(([start, end]): Span => [shift(start), shift(end)]);
}
