import { type Sides, uniquePairs } from './pairing.ts';
import { parameterType, templateAliases } from './spelling.ts';
import type { ParameterRecord, SymbolRecord } from './types.ts';
import { areOpposites, plainlyDiffer, stemsOf, substance, wordsOf } from './words.ts';

/** The new name of each named parameter of `before`, template parameters too; undefined if it is gone. */
export function compareParameters(
  before: SymbolRecord,
  after: SymbolRecord,
): Map<string, string | undefined> {
  const names = new Map<string, string | undefined>();
  const kept = new Set(
    [...(after.templateParameters ?? []), ...(after.parameters ?? [])].map(({ name }) => name),
  );
  for (const { name } of [...(before.templateParameters ?? []), ...(before.parameters ?? [])])
    if (name) names.set(name, kept.has(name) ? name : undefined);

  const aliases = [templateAliases(before), templateAliases(after)];
  const sameType = (a: ParameterRecord, b: ParameterRecord): boolean =>
    parameterType(a, aliases[0]) === parameterType(b, aliases[1]);
  const taken = new Set(names.values());
  const rename = (a: ParameterRecord, b: ParameterRecord): void => {
    if (!a.name || !b.name || names.get(a.name) || taken.has(b.name)) return;
    names.set(a.name, b.name);
    taken.add(b.name);
  };
  for (const list of ['templateParameters', 'parameters'] as const) {
    const [old, fresh]: Sides<ParameterRecord[]> = [before[list] ?? [], after[list] ?? []];
    for (const pair of uniquePairs([old, fresh], ownText)) rename(...pair);
    const places = old
      .slice(0, fresh.length)
      .map((a, index): Sides<ParameterRecord> => [a, fresh[index] as ParameterRecord]);
    const corresponds = ([a, b]: Sides<ParameterRecord>): boolean =>
      names.get(a.name) ? names.get(a.name) === b.name : !taken.has(b.name) && sameType(a, b);
    // Once the list has shifted, a place tells nothing among parameters of one type.
    const isUnshifted = old.length === fresh.length && places.every(corresponds);
    const hasOwnType = ([a, b]: Sides<ParameterRecord>): boolean =>
      old.every((other) => other === a || !sameType(other, b)) &&
      fresh.every((other) => other === b || !sameType(a, other));
    for (const pair of places.filter(corresponds))
      if ((isUnshifted || hasOwnType(pair)) && !differ(...pair)) rename(...pair);
  }
  return names;
}

function ownText({ text = '' }: ParameterRecord): string | undefined {
  const words = wordsOf(text);
  return substance(words) > 0 ? words.join(' ') : undefined;
}

function differ(a: ParameterRecord, b: ParameterRecord): boolean {
  return (
    plainlyDiffer(wordsOf(a.text ?? ''), wordsOf(b.text ?? '')) ||
    areOpposites(stemsOf(a.name), stemsOf(b.name))
  );
}
