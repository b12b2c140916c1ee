// Chooses the brief of a comment that does not mark one.
import { type Inline, inlines, inlineText, plainText } from '@george/model';
import type { Documentation } from './documentation.ts';

export const LONGEST_WHOLE_PARAGRAPH = 200;
const SENTENCE_END = /[.!?][)"'”’]? |[。！？]/g;
const LAST_WORD = /[\p{L}\d_.]*$/u;
const INITIALS = /^(?:(?:\p{L}\.){2,}|\p{Lu}\.)$/u;
const ABBREVIATION =
  /^(?:[Ee]g|[Ii]e|[Cc]f|vs|viz|resp|approx|incl|al|[Ff]ig|[Ss]ec|[Ee]q|[Vv]ol|No|pp?|Mrs?|Dr|St|Inc|Ltd)\.$|\.\.$/;

/** Moves the first paragraph of the body, or its first sentence when it is long, to the brief. */
export function takeBrief(documentation: Documentation): void {
  const { body } = documentation;
  // A comment often opens with its deprecation.
  const index = body.findIndex((block) => block.type !== 'admonition');
  const first = body[index];
  if (first?.type !== 'paragraph' || first.children.some((node) => node.type === 'image')) return;
  const text = inlineText(first.children);
  // "One of:" belongs with the list that follows it.
  const leadsOn = text.endsWith(':') && index + 1 < body.length;
  const isWhole = text.length <= LONGEST_WHOLE_PARAGRAPH && !leadsOn;
  const { sentence, rest } = isWhole ? { sentence: first.children } : splitFirstSentence(first.children);
  documentation.brief = sentence;
  if (rest?.length) body[index] = { type: 'paragraph', children: rest };
  else body.splice(index, 1);
}

/** Cuts only in plain text outside brackets, so never inside code, a link or an aside. */
function splitFirstSentence(nodes: Inline[]): { sentence: Inline[]; rest?: Inline[] } {
  let depth = 0;
  for (const [index, node] of nodes.entries()) {
    if (node.type !== 'text') continue;
    let counted = 0;
    for (const match of node.value.matchAll(SENTENCE_END)) {
      const end = match.index + match[0].length;
      depth = bracketDepth(node.value.slice(counted, end), depth);
      counted = end;
      const before = node.value.slice(Math.max(0, match.index - 12), match.index + 1);
      const following = nodes[index + 1];
      const next = node.value[end] ?? (following?.type === 'text' ? plainText(following) : 'A');
      if (depth > 0 || !endsSentence(before, next)) continue;
      return {
        sentence: inlines([...nodes.slice(0, index), node.value.slice(0, end).trimEnd()]),
        rest: inlines([node.value.slice(end), ...nodes.slice(index + 1)]),
      };
    }
    depth = bracketDepth(node.value.slice(counted), depth);
  }
  return { sentence: nodes };
}

function endsSentence(before: string, next: string): boolean {
  const word = LAST_WORD.exec(before)?.[0] ?? '';
  if (ABBREVIATION.test(word) || INITIALS.test(word) || / [?!]$/.test(before)) return false;
  // A sentence may open with a name in lower case, but not after these.
  return !(/(?:\betc|\d)\.$|[?!]$/.test(before) && /^[\p{Ll}\d]/u.test(next));
}

function bracketDepth(value: string, start: number): number {
  let depth = start;
  for (const bracket of value.match(/[()]/g) ?? []) depth = Math.max(depth + (bracket === '(' ? 1 : -1), 0);
  return depth;
}
