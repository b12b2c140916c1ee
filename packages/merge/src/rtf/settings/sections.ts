// The sections that the source adds or drops, as when chapters get files of their own. A section break lies
// between blocks, where the merge leaves all alone.
import { surplus, take, tally } from '../../core/sequences.ts';
import { insertion, type Patch, paragraphsOf, replacement, textOf, wordsOf } from '../../core/text.ts';
import type { Block, Context, Span } from '../../splitter.ts';
import type { Rtf } from '../document.ts';
import type { Importer } from '../importer.ts';
import { sewn } from '../seams.ts';
import { Tokens } from '../tokens.ts';

const BREAK = /(?<!\\)\\sect(?![a-z])/g;

/** From the break that starts a section to its first block. */
interface Section extends Span {
  /** What sets it apart, in words that a save keeps. */
  kind: string;
  blocks: Block[];
}

export function countBreaks({ source }: Rtf): number {
  return source.match(BREAK)?.length ?? 0;
}

/** All but the first. */
function sectionsOf({ source, blocks }: Rtf): Section[] {
  const sections: Section[] = [];
  for (const [index, { end: from }] of blocks.entries()) {
    const next = blocks[index + 1];
    const to = next?.start ?? source.lastIndexOf('}');
    const starts = Array.from(source.slice(from, to).matchAll(BREAK), (found) => from + found.index);
    for (const [at, start] of starts.entries()) {
      const end = starts[at + 1] ?? to;
      const words = source.slice(start, end).match(/\\(?:sbknone|pgnlcrm|pgnrestart|lndscpsxn|cols[2-9])/g);
      sections.push({ start, end, kind: [...new Set(words)].sort().join(''), blocks: [] });
    }
    if (next) sections.at(-1)?.blocks.push(next);
  }
  return sections;
}

/** An empty paragraph is known by what comes before it. */
function namesOf({ blocks }: Rtf): Map<Block, string> {
  let name = '';
  return new Map(
    blocks.map((block) => {
      name = (block.kind === 'paragraph' && block.anchor) || textOf(block) || `${name}+`;
      return [block, name];
    }),
  );
}

/** The braces that a stretch closes, or leaves open. */
function unmatched(rtf: string): string {
  let braces = '';
  for (const tokens = new Tokens(rtf); tokens.next(); ) {
    if (tokens.kind === 'open') braces += '{';
    else if (tokens.kind === 'close') braces = braces.endsWith('{') ? braces.slice(0, -1) : `${braces}}`;
  }
  return braces;
}

function runningWords({ asides }: Rtf, span?: Span): string[] {
  return paragraphsOf(asides.flatMap(({ blocks }) => blocks))
    .filter(({ start }) => !span || (start >= span.start && start < span.end))
    .flatMap(({ text, objects = [] }) => [...wordsOf(text), ...objects]);
}

/** Patches of the merged file. A section goes only when nothing is left in it. */
export function mergeSections(
  { base, merged, fresh }: Record<'base' | 'merged' | 'fresh', Rtf>,
  importer: Importer,
  notify: Context['notify'],
): Patch[] {
  const [old, mine, next] = [sectionsOf(base), sectionsOf(merged), sectionsOf(fresh)];
  const beyond = (a: Section[], b: Section[]): Map<string, number> =>
    tally(surplus(...([a, b].map((some) => some.map(({ kind }) => kind)) as [string[], string[]])));
  const [dropped, added] = [beyond(old, next), beyond(next, old)];
  const generated = new Set([...runningWords(base), ...runningWords(fresh)]);
  const isSpare = (section: Section): boolean =>
    section.blocks.every((block) => block.kind === 'paragraph' && !block.text && !block.objects) &&
    runningWords(merged, section).every((word) => generated.has(word));
  const patches = mine
    .filter((section) => isSpare(section) && take(dropped, section.kind))
    .map((section) => replacement(section, unmatched(merged.source.slice(section.start, section.end))));
  const [baseNames, freshNames] = [namesOf(base), namesOf(fresh)];
  const known = new Set(old.map(({ blocks }) => baseNames.get(blocks[0] as Block)));
  const places = new Map([...namesOf(merged)].reverse().map(([block, name]) => [name, block]));
  const openers = new Set(mine.map(({ blocks }) => blocks[0]));
  for (const { start, end, kind, blocks } of next) {
    const name = freshNames.get(blocks[0] as Block);
    const place = places.get(name ?? '');
    if (known.has(name) || !take(added, kind) || (place && openers.has(place))) continue;
    const markup = sewn(fresh.source.slice(start, end));
    if (place && unmatched(markup) === '')
      patches.push(insertion(place.start, importer.translate(markup, fresh.header)));
    else
      notify(
        'overruled',
        'no section break',
        `a section break before ${blocks.map(textOf).find(Boolean) ?? 'the end'}`,
      );
  }
  return patches;
}
