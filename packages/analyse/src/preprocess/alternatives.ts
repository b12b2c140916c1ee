import type { Macro } from './macros.ts';
import { type Branch, type Comment, type Directive, isToken, nesting, Token } from './tokens.ts';

export interface MacroDefinition {
  kind: 'define';
  macro: Macro;
  directive: Directive;
  branch: Branch;
  /** Whether the file undefines it again, as it does its own helpers. */
  withdrawn: boolean;
}

/** What the preprocessor puts out. No comment belongs to anything beyond a barrier. */
export type Item = Token | Comment | MacroDefinition | { kind: 'barrier' };

/** Only a list goes on for longer without a semicolon, so there is no need to look further back. */
const LONGEST_DECLARATION = 2000;

/** Where a branch that is not known to be off starts in the output. */
export interface Alternative {
  start: number;
  preferred: boolean;
}

/**
 * Makes the branches of one conditional, which end the output, readable one after another. Whole
 * declarations and enumerators are kept from all of them; a part of a declaration, or a bracket that is
 * left open, only from the branch that a compiler would take.
 */
export function reconcile(output: Item[], alternatives: readonly Alternative[], outer: Branch): void {
  const [first] = alternatives;
  if (!first || (alternatives.length === 1 && first.preferred)) return;
  const parts = alternatives
    .map(({ start, preferred }, at) => ({
      preferred,
      items: output.slice(start, alternatives[at + 1]?.start),
    }))
    .filter(({ items }) => items.length > 0);
  const withCode = parts.filter(({ items }) => items.some(isToken));
  if (withCode.length === 0) return;
  const chosen =
    withCode.find(({ preferred }) => preferred) ?? (withCode.length > 1 ? withCode[0] : undefined);
  output.length = first.start;
  const place = placeAtEnd(output);
  for (const part of parts) {
    const listed = place === 'enum' && isBalanced(part.items);
    const kept =
      listed || part === chosen ? part.items.length : place === 'between' ? wholeLength(part.items) : 0;
    part.items.forEach((item, at) => {
      if (at < kept || item.kind === 'define' || !withCode.includes(part)) output.push(item);
    });
    // What each branch spells in its own way is there whichever is taken.
    if (part === chosen && withCode.length > 1 && !listed) {
      for (const item of part.items.slice(wholeLength(part.items))) if (isToken(item)) item.branch = outer;
    }
    const last = listed && withCode.length > 1 ? part.items.findLast(isToken) : undefined;
    if (last && last.text !== ',') output.push(new Token('punctuation', ',', last, false));
  }
}

/** Whether the output ends in an enum's list, within an expression or list, or where a declaration may start. */
function placeAtEnd(output: readonly Item[]): 'enum' | 'within' | 'between' {
  const last = output.findLast(isToken);
  if (!last) return 'between';
  let depth = 0;
  for (let at = output.length - 1; at >= 0; at--) {
    const item = output[at] as Item;
    if (!isToken(item)) continue;
    if (item.text === ';' || item.text === '}') break;
    if (output.length - at > LONGEST_DECLARATION) return 'enum';
    depth += nesting(item);
    if (depth <= 0) continue;
    if (item.text !== '{') return 'within';
    if (opensEnum(output, at)) return last.text === '=' ? 'within' : 'enum';
    break;
  }
  return last.text === '=' || last.text === ',' ? 'within' : 'between';
}

function opensEnum(output: readonly Item[], brace: number): boolean {
  for (let at = brace - 1; at >= 0; at--) {
    const item = output[at] as Item;
    if (!isToken(item)) continue;
    if (item.text === 'enum') return true;
    if (item.text === ';' || item.text === '{' || item.text === '}') break;
  }
  return false;
}

function isBalanced(items: readonly Item[]): boolean {
  let depth = 0;
  for (const item of items) {
    if (isToken(item)) depth += nesting(item);
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** How many of the items make up whole declarations, with the comments after them. */
function wholeLength(items: readonly Item[]): number {
  if (/^[:{=,]$/.test(items.find(isToken)?.text ?? '')) return 0;
  let depth = 0;
  let length = 0;
  for (const [at, item] of items.entries()) {
    if (!isToken(item)) {
      if (length === at) length++;
      continue;
    }
    depth += nesting(item);
    if (depth < 0) break;
    if (depth === 0 && (item.text === ';' || item.text === '}' || isAccessLabel(item, items[at - 1])))
      length = at + 1;
  }
  return length;
}

function isAccessLabel(colon: Token, before: Item | undefined): boolean {
  return colon.text === ':' && before?.kind === 'word' && /^(?:public|protected|private)$/.test(before.text);
}
