import type { Item, MacroDefinition } from './alternatives.ts';
import { DEPRECATION_MARK } from './expander.ts';
import { type Comment, isToken, nesting, type Token, textAt } from './tokens.ts';

/** What stands next to a comment: a token by its index, a macro's definition, or nothing it could describe. */
export type Neighbour = number | MacroDefinition | undefined;

/** The comments between two neighbours. */
export interface Gap {
  comments: Comment[];
  previous: Neighbour;
  next: Neighbour;
  /** How many tokens come before it. */
  position: number;
}

/** Preprocessed code, free of attributes, with everything that is not code set aside. */
export interface Stream {
  tokens: Token[];
  gaps: Gap[];
  definitions: MacroDefinition[];
}

const NOISE_WITH_ARGUMENTS = new Set(
  '__attribute__ __attribute __declspec alignas _Alignas _Pragma __pragma __asm__ __asm asm'.split(' '),
);

const NOISE = new Set([
  DEPRECATION_MARK,
  ...'__extension__ __cdecl _cdecl __stdcall _stdcall __fastcall __thiscall __vectorcall'.split(' '),
  ...'_Nullable _Nonnull _Null_unspecified'.split(' '),
]);

export function separate(items: readonly Item[]): Stream {
  const stream: Stream = { tokens: [], gaps: [], definitions: [] };
  let previous: Neighbour;
  let gap: Gap | undefined;
  let deprecated = false;
  const pass = (neighbour: Neighbour): void => {
    if (gap) gap.next = neighbour;
    gap = undefined;
    previous = neighbour;
  };
  for (let at = 0; at < items.length; at++) {
    const item = items[at] as Item;
    if (item.kind === 'comment') {
      if (gap) gap.comments.push(item);
      else {
        gap = { comments: [item], previous, next: undefined, position: stream.tokens.length };
        stream.gaps.push(gap);
      }
    } else if (item.kind === 'barrier') pass(undefined);
    else if (item.kind === 'define') {
      stream.definitions.push(item);
      pass(item);
    } else {
      const end = endOfNoise(items, at);
      if (end > at) {
        deprecated ||= items.slice(at, end).some(deprecates);
        at = end - 1;
        continue;
      }
      item.deprecated = deprecated;
      deprecated = false;
      pass(stream.tokens.push(item) - 1);
    }
  }
  return stream;
}

/** The index after the attribute that starts at `start`, or `start` if none does. */
export function endOfNoise(items: readonly Item[], start: number): number {
  const { kind, text } = items[start] as Token;
  if (kind !== 'word')
    return text === '[' && textAt(items, start + 1) === '[' ? endOfGroup(items, start, start) : start;
  // All noise starts with `_` or `a`, and few other words do.
  if (text[0] !== '_' && text[0] !== 'a') return start;
  if (NOISE.has(text)) return start + 1;
  return NOISE_WITH_ARGUMENTS.has(text) && textAt(items, start + 1) === '('
    ? endOfGroup(items, start + 1, start)
    : start;
}

function endOfGroup(items: readonly Item[], open: number, otherwise: number): number {
  let depth = 0;
  for (let at = open; at < items.length; at++) {
    const item = items[at] as Item;
    if (!isToken(item)) continue;
    if (item.text === ';') break;
    depth += nesting(item);
    if (depth === 0) return at + 1;
  }
  return otherwise;
}

/** `AVAILABLE_IN_2_0` deprecates only for programs that ask for an older release. */
function deprecates(item: Item): boolean {
  return (
    item.kind === 'word' &&
    /^_*deprecated/.test(item.text) &&
    !/^(?!.*deprecated).*avail/i.test(item.origins[0]?.name ?? '')
  );
}
