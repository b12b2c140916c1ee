// How alike two names or two descriptions are.

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/).map(stem));

const FILLERS = setOf(
  'a an the this that these it its of to for in on at by with from as and or is are be will',
);
/** A text of these words alone could stand above any declaration. */
const STOCK = setOf(`constructor ctor destructor dtor construct destroy create default copy move assignment
  operator overload overloaded not no yet implemented supported used unused deprecated obsolete reserved future
  internal private use only do call todo fixme tbd document documented undocumented documentation see above
  below same ditto deleted disabled virtual new empty instance object class function method helper getter setter`);
const OPPOSITES =
  `open/close start/stop begin/end get/set read/write reader/writer load/save load/store push/pop
  add/remove insert/remove insert/erase create/destroy create/delete new/free alloc/free init/free acquire/release
  enable/disable show/hide send/receive send/recv encode/decode encrypt/decrypt attach/detach import/export
  input/output in/out min/max minimum/maximum first/last next/previous next/prev front/back head/tail left/right
  top/bottom up/down upper/lower width/height row/column before/after on/off source/destination src/dst
  increment/decrement suspend/resume pause/resume enter/leave success/failure`
    .split(/\s+/)
    .map((pair) => pair.split('/').map(stem));
const OPPOSED = new Set(OPPOSITES.flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`]));
const NEGATION = /^(?:un|de|dis|non)/;

/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
const WORD = /[\u3040-\u9fff]|[\w\u00c0-\u1fff\uac00-\ud7af]+/g;
const NAME_PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu;
const SHARED_BY_RELATED_TEXTS = 0.7;

function stem(word: string): string {
  return word.length > 3 ? word.replace(/e?s$|e$/, '') : word;
}

export function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(WORD) ?? []).map(stem);
}

/** `getHTTPPort` and `GET_HTTP_PORT` both give `get`, `http`, `port`. */
export function partsOf(name: string): string[] {
  return (name.match(NAME_PART) ?? []).map((part) => part.toLowerCase());
}

export function stemsOf(name: string): string[] {
  return partsOf(name).map(stem);
}

/** How many of the words say something of one symbol in particular. */
export function substance(words: readonly string[]): number {
  return words.filter((word) => !FILLERS.has(word) && !STOCK.has(word)).length;
}

export function without(a: readonly string[], b: readonly string[]): string[] {
  const others = new Set(b);
  return [...new Set(a)].filter((word) => !others.has(word));
}

/** The share of their distinct words that two lists have in common. */
export function likeness(a: readonly string[], b: readonly string[]): number {
  const total = new Set(a).size + new Set(b).size;
  return total === 0 ? 0 : 1 - (without(a, b).length + without(b, a).length) / total;
}

/** Whether one has `open` or `lock` where the other has `close` or `unlock`. */
export function areOpposites(a: readonly string[], b: readonly string[]): boolean {
  const gained = without(b, a);
  const negates = (x: string, y: string): boolean => x.replace(NEGATION, '') === y;
  return without(a, b).some((x) =>
    gained.some((y) => OPPOSED.has(`${x} ${y}`) || negates(x, y) || negates(y, x)),
  );
}

/** Whether two texts speak of different things. One that is empty, or only adds to the other, does not. */
export function plainlyDiffer(a: readonly string[], b: readonly string[]): boolean {
  const [x, y] = [a.filter((word) => !FILLERS.has(word)), b.filter((word) => !FILLERS.has(word))];
  const shorter = Math.min(new Set(x).size, new Set(y).size);
  const unshared = Math.min(without(x, y).length, without(y, x).length);
  return unshared > shorter * (1 - SHARED_BY_RELATED_TEXTS) || areOpposites(x, y);
}
