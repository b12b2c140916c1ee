// Whether a symbol that is gone and one that is new are the same, by what they say and declare.
import type { Declared } from './declared.ts';
import { tokensOf } from './spelling.ts';
import { areOpposites, likeness, partsOf, plainlyDiffer, substance, without, wordsOf } from './words.ts';

const RELATED_NAMES = 0.5;
const PARTLY_SAME = 0.6;
const NEARLY_SAME = 0.8;
/** A shorter text may turn on one word. */
const LONG_TEXT = 6;
const TELLING_SENTENCE = 2;
const LONG_DECLARATION = 7;
/** So many parameters and words of its name make a function known in any namespace. */
const TELLING_NAME = 3;

/** A key that two symbols share when their scopes are matched. */
export function homeOf({ holder }: Declared): string {
  const names = [holder?.record.name, holder?.partner?.record.name];
  return names.sort().join(' ');
}

export function shareHome(a: Declared, b: Declared): boolean {
  return a.holder ? b.holder !== undefined && a.holder.partner === b.holder : !b.holder;
}

export function haveRelatedNames(a: Declared, b: Declared): boolean {
  return likeness(a.nameWords, b.nameWords) >= RELATED_NAMES;
}

export function contradict(a: Declared, b: Declared): boolean {
  return a.description !== b.description && plainlyDiffer(a.words, b.words);
}

export function shareOwnDescription(a: Declared, b: Declared): boolean {
  return a.description === b.description && a.hasOwnDescription && b.hasOwnDescription;
}

/** What no evidence can outweigh, for two symbols that differ in name or in scope. */
export function mayBecome(a: Declared, b: Declared): boolean {
  if (a.family !== b.family || a.record.deleted || b.record.deleted) return false;
  if (a.isSpecial || b.isSpecial) return a.memberName === b.memberName && shareHome(a, b);
  if (a.ownName === b.ownName) return true;
  if ((a.record.kind === 'namespace') !== (b.record.kind === 'namespace')) return false;
  const isOperator = ({ ownName }: Declared): boolean => /^operator ?[^\w ]/.test(ownName);
  return !(isOperator(a) && isOperator(b)) && !areOpposites(a.nameWords, b.nameWords);
}

function ownSentencesShared(a: Declared, b: Declared): string[] {
  const others = b.sentences;
  return a.sentences.filter(
    (sentence) =>
      others.includes(sentence) &&
      substance(wordsOf(sentence)) >= TELLING_SENTENCE &&
      [a, b].every(({ version }) => version.hasOnlyOne('sentence', sentence)),
  );
}

/** Whether the descriptions part just where the names do, as those of `width` and `depth` would. */
function differAsTheirNames(a: Declared, b: Declared): boolean {
  const saysName = (x: Declared, y: Declared): boolean =>
    without(x.words, y.words).some((word) => x.nameWords.includes(word) && !y.nameWords.includes(word));
  return saysName(a, b) && saysName(b, a);
}

export function isReworded(a: Declared, b: Declared): boolean {
  const share = likeness(a.words, b.words);
  if (share < PARTLY_SAME || !a.hasOwnDescription || !b.hasOwnDescription) return false;
  const [x, y] = [wordsOf(a.sentences[0] ?? ''), wordsOf(b.sentences[0] ?? '')];
  if (areOpposites(x, y) || likeness(x, y) < PARTLY_SAME) return false;
  if (ownSentencesShared(a, b).length > 0) return true;
  // What is left of the first sentences must carry the match: those after it may be boilerplate.
  const swapsVerb = !y.includes(x[0] ?? '') && !x.includes(y[0] ?? '');
  const isLong = Math.max(x.length, y.length) >= LONG_TEXT;
  return isLong && likeness(x, y) >= NEARLY_SAME && !swapsVerb && !differAsTheirNames(a, b);
}

function shareLongDeclaration(a: Declared, b: Declared): boolean {
  if (a.shape !== b.shape || a.parameters.length < 2) return false;
  const words = tokensOf(a.shape).filter((token) => /\w/.test(token));
  return (
    words.length > LONG_DECLARATION &&
    [a, b].every(({ version, parameterList }) => version.hasOnlyOne('parameters', parameterList))
  );
}

export function shareOwnName(a: Declared, b: Declared): boolean {
  return a.ownName === b.ownName && [a, b].every(({ version }) => version.hasOnlyOne('name', a.ownName));
}

/** `motor::init()` is not `flash::init()`, but `init()` may have gone into a namespace. */
function changesNamespace(a: Declared, b: Declared): boolean {
  if (a.owner || b.owner || a.ownName !== b.ownName || a.overload !== b.overload) return false;
  const [x, y] = [a.holder?.record.name ?? '', b.holder?.record.name ?? ''];
  const nested = !x || !y || x.startsWith(`${y}::`) || y.startsWith(`${x}::`);
  const telling = a.nameWords.length + a.parameters.length >= TELLING_NAME && shareOwnName(a, b);
  return (nested || telling) && (a.record.kind === 'function' || a.shape === b.shape);
}

function plainName({ ownName }: Declared): string {
  return partsOf(ownName).join('');
}

/** Whether the same description, said of these two alone, makes them one. */
export function isKnownByDescription(a: Declared, b: Declared): boolean {
  if (!mayBecome(a, b) || !shareOwnDescription(a, b)) return false;
  const isBrief = substance(a.words) < TELLING_SENTENCE;
  if (shareHome(a, b)) return !isBrief || (haveRelatedNames(a, b) && a.shape === b.shape);
  return !isBrief && (a.ownName === b.ownName || a.shape === b.shape || haveRelatedNames(a, b));
}

/** Zero when the evidence falls short. Otherwise more is better, so that rivals can be told apart. */
export function weigh(a: Declared, b: Declared): number {
  if (!mayBecome(a, b)) return 0;
  const atHome = shareHome(a, b);
  const sameName = a.memberName === b.memberName;
  const sameShape = a.shape === b.shape;
  const score = 1 + likeness(a.words, b.words);
  // Overloads have rules of their own, and a sentence more or less is often all that tells them apart.
  if (atHome && sameName) return 0;
  if ((atHome || sameName) && isReworded(a, b)) {
    if (sameShape || (sameName && a.overload === b.overload)) return score;
    const shared = ownSentencesShared(a, b);
    if (shared.length > 1 || (shared[0] === a.sentences[0] && haveRelatedNames(a, b))) return score;
  }
  if (contradict(a, b)) return 0;
  if (changesNamespace(a, b)) return score;
  if (atHome && a.overload === b.overload && plainName(a) === plainName(b) && plainName(a)) return score;
  const mayRest = sameName || (atHome && haveRelatedNames(a, b) && !differAsTheirNames(a, b));
  return mayRest && shareLongDeclaration(a, b) ? score : 0;
}

/** A pair is weighed only if it has one of these in common. */
export function cluesOf(symbol: Declared): string[] {
  const { words, shape, ownName } = symbol;
  const home = homeOf(symbol);
  const ends = words.length < LONG_TEXT - 1 ? [] : [words.slice(0, 3), words.slice(-3)];
  return [
    `name ${ownName}`,
    `overload ${ownName} ${symbol.overload}`,
    `spelling ${home} ${plainName(symbol)}`,
    `shape ${home} ${shape}`,
    ...ends.map((end) => `words ${end.join(' ')}`),
    ...symbol.sentences,
  ];
}
