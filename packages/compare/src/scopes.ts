// Classes, enums and namespaces, which are known by their members too.
import { type Declared, only, unmatched } from './declared.ts';
import {
  contradict,
  haveRelatedNames,
  isKnownByDescription,
  isReworded,
  mayBecome,
  shareHome,
  shareOwnDescription,
  shareOwnName,
} from './evidence.ts';
import { matchNamesakes } from './namesakes.ts';
import { candidates, clearPairs, type Pair, type Sides, uniquePairs } from './pairing.ts';
import { likeness } from './words.ts';

const MOST_MEMBERS = 0.5;
const CLEAR_LEAD = 0.1;
/** A member whose name no other symbol has counts one. One with a description of its own counts this much. */
const ENOUGH_MEMBERS = 3;

/** Matches the members of two scopes that are matched, and so on inwards. */
export function matchMembers(a: Declared, b: Declared): void {
  const members = unmatched([membersOf(a), membersOf(b)]);
  if (members[0].length === 0 || members[1].length === 0) return;
  const waiting = members[0];
  matchNamesakes(members, ({ memberName }) => memberName);
  for (const member of waiting) if (member.partner) matchMembers(member, member.partner);
}

/** With the enumerators of its unnamed enums, which have no scope of their own. */
function membersOf({ members }: Declared): Declared[] {
  return members.flatMap((member) => (member.isUnnamed ? member.members : member));
}

/** The members that not every class has. */
function ordinaryMembers(scope: Declared): Declared[] {
  return membersOf(scope).filter(({ isSpecial, ownName }) => !isSpecial && !ownName.startsWith('operator'));
}

const namesOf = (members: readonly Declared[]): string[] => members.map(({ ownName }) => ownName);

function evidenceOfMembers(members: Sides<Declared[]>): number {
  let total = 0;
  for (const [a, b] of uniquePairs(members, ({ ownName, overload }) => `${ownName} ${overload}`)) {
    if (shareOwnDescription(a, b)) total += ENOUGH_MEMBERS;
    else if (contradict(a, b)) total--;
    else if (shareOwnName(a, b) && a.shape === b.shape) total++;
  }
  return total;
}

function weighScopes(a: Declared, b: Declared): number {
  if (!mayBecome(a, b) || (a.record.kind === 'enum') !== (b.record.kind === 'enum')) return 0;
  const members: Sides<Declared[]> = [ordinaryMembers(a), ordinaryMembers(b)];
  const share = likeness(namesOf(members[0]), namesOf(members[1]));
  const score = 1 + share + likeness(a.words, b.words);
  if (isKnownByDescription(a, b)) return score + 1;
  if (share < MOST_MEMBERS) return 0;
  if (shareOwnDescription(a, b) || isReworded(a, b)) return score;
  const evidence = evidenceOfMembers(members);
  if (contradict(a, b)) return evidence >= 2 * ENOUGH_MEMBERS && haveRelatedNames(a, b) ? score : 0;
  if (shareOwnName(a, b) && evidence >= 0) return score;
  // A class that took over a method or two of another is not that class.
  if (evidence <= ENOUGH_MEMBERS && share < 1) return 0;
  return evidence + Number(haveRelatedNames(a, b) && shareHome(a, b)) >= ENOUGH_MEMBERS ? score : 0;
}

function cluesOf(scope: Declared): string[] {
  const members = ordinaryMembers(scope).flatMap(({ ownName, description }) =>
    description ? [`member ${ownName}`, `member ${ownName} ${description}`] : `member ${ownName}`,
  );
  return [...new Set([`name ${scope.ownName}`, ...scope.sentences, ...members])];
}

/** Scopes that were renamed or moved. */
export function similarScopes(symbols: Sides<Declared[]>): Pair<Declared>[] {
  const scopes = only(symbols, ({ members, isUnnamed }) => members.length > 0 && !isUnnamed);
  return clearPairs(candidates(scopes, cluesOf), weighScopes, CLEAR_LEAD);
}

/** Enums and namespaces whose members are matched already, since those need not wait for them. */
export function scopesOfMatchedMembers([before]: Sides<Declared[]>): Pair<Declared>[] {
  const pairs: Pair<Declared>[] = [];
  for (const a of before) {
    const { kind } = a.record;
    if (kind !== 'enum' && kind !== 'namespace') continue;
    const votes = new Map<Declared | undefined, number>();
    for (const { partner } of a.members) votes.set(partner?.parent, (votes.get(partner?.parent) ?? 0) + 1);
    for (const [b, count] of votes) {
      if (!b || b.partner || b.record.kind !== kind) continue;
      if (count < Math.min(a.members.length, b.members.length) / 2) continue;
      const isMost = ({ members }: Declared): boolean =>
        count > members.filter(({ partner }) => partner).length / 2;
      if (isMost(a) && isMost(b)) pairs.push([a, b]);
    }
  }
  return pairs;
}

const ALIASED =
  /^(?:typedef (?:(?:struct|class|union|enum) )?|using \w+ ?= ?)(?:\w*::)*(\w+)(?:<.*>)?(?: \w+)?$/;

/**
 * When a type is renamed and its old name stays as an alias, the name is matched with the alias, but the
 * members have gone with the type.
 */
export function matchMembersThroughAliases([own, others]: Sides<Declared[]>): void {
  const emptied = own.filter(
    ({ members, partner }) => members.length > 0 && partner?.record.kind === 'typedef',
  );
  if (emptied.length === 0) return;
  const fresh = others.filter(({ members, partner }) => members.length > 0 && !partner);
  const name = ({ partner, ownName }: Declared): string | undefined =>
    partner ? ALIASED.exec(partner.record.signature)?.[1] : ownName;
  for (const pair of uniquePairs([emptied, fresh], name)) matchMembers(...pair);
}
