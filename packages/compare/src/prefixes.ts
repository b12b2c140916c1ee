// Many names that changed in the same way: `foo_open` to `bar_open`, or `COLOR_RED` to `Color::Red`.
import type { Declared } from './declared.ts';
import { homeOf, mayBecome, shareHome } from './evidence.ts';
import { candidates, clearPairs, countIn, type Pair, type Sides } from './pairing.ts';
import { partsOf, plainlyDiffer, stemsOf, without, wordsOf } from './words.ts';

const LONGEST_PREFIX = 4;
const MANY = 3;

/** The words that two names begin with, before those that they end with alike. */
function prefixesOf(a: Declared, b: Declared): Sides<string[]> {
  const [x, y] = [partsOf(a.ownName), partsOf(b.ownName)];
  while (x.length > 0 && x.at(-1) === y.at(-1)) {
    x.pop();
    y.pop();
  }
  return [x, y];
}

/** The types in a declaration, and the names in a description, change their prefix too. */
function lessPrefixes(text: string, prefixes: Sides<string[]>): string[] {
  const dropped = prefixes.flat();
  return (text.match(/\w+|\S/g) ?? []).flatMap((token) =>
    /\w/.test(token) ? partsOf(token).filter((part) => !dropped.includes(part)) : token,
  );
}

function agree(a: Declared, b: Declared, prefixes: Sides<string[]>): boolean {
  const shape = (symbol: Declared): string => lessPrefixes(symbol.shape, prefixes).join(' ');
  if (a.shape !== b.shape && shape(a) !== shape(b)) return false;
  if (a.description === b.description) return true;
  // "Starts the motor" and "Starts the pump" are two things, but `foo_ctx` and `bar_ctx` are one.
  const names = stemsOf(prefixes.flat().join(' '));
  const words = ({ description }: Declared): string[] =>
    wordsOf(description.replace(/\w+_\w+/g, (name) => without(stemsOf(name), names).join(' ')));
  return !plainlyDiffer(words(a), words(b));
}

function endingsOf(symbol: Declared): string[] {
  const [home, parts] = [homeOf(symbol), partsOf(symbol.ownName)];
  return parts.slice(0, LONGEST_PREFIX + 1).map((_, start) => `${home} ${parts.slice(start).join(' ')}`);
}

/** `known` are the pairs that other evidence has shown, which count towards a pattern. */
export function byPrefix(symbols: Sides<Declared[]>, known: readonly Pair<Declared>[]): Pair<Declared>[] {
  const pairs = candidates(symbols, endingsOf).filter(
    ([a, b]) =>
      a.ownName !== b.ownName &&
      a.record.kind === b.record.kind &&
      shareHome(a, b) &&
      mayBecome(a, b) &&
      agree(a, b, prefixesOf(a, b)),
  );
  if (pairs.length === 0) return [];
  const change = (a: Declared, b: Declared): string => prefixesOf(a, b).join('>');
  const votes = new Map<string, number>();
  // Overloads are one name, and one vote.
  const names = new Map([...pairs, ...known].map(([a, b]) => [`${a.ownName} ${b.ownName}`, change(a, b)]));
  for (const name of names.values()) countIn(votes, name);
  const weigh = (a: Declared, b: Declared): number => {
    const count = votes.get(change(a, b)) ?? 0;
    const isWholeEnum = a.record.kind === 'enumerator' && count > 1 && count === a.parent?.members.length;
    return count >= MANY || isWholeEnum ? Math.log2(count) : 0;
  };
  // On this scale, a lead of one is twice the votes.
  return clearPairs(pairs, weigh, 1);
}
