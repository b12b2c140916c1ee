// Source files, highlighted, with their names linked to the entries.
import { type Inline, type Listing, reference } from '@george/model';
import { allItems, type FilePage, type Item, isParsed } from '../catalogue/item.ts';
import { groupBy } from '../collections.ts';
import { highlight } from '../links/highlight.ts';
import type { Manual } from '../manual.ts';

function splitLines(nodes: Inline[]): Inline[][] {
  const lines: Inline[][] = [[]];
  for (const node of nodes) {
    const pieces = 'value' in node ? node.value.split('\n').map((value) => ({ ...node, value })) : [node];
    for (const [index, piece] of pieces.entries()) {
      if (index > 0) lines.push([]);
      if (!('value' in piece) || piece.value !== '') lines.at(-1)?.push(piece);
    }
  }
  return lines;
}

function highlighted(
  source: string,
  page: FilePage,
  declared: Item[],
  { linker, targets }: Manual,
): Inline[] {
  const byLine = groupBy(declared, ({ symbol }) => symbol.line);
  let line = 1;
  let lineEnd = source.indexOf('\n');
  return highlight(source, (word, offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = source.indexOf('\n', lineEnd + 1);
    // A declaration's name may stand a line below its start.
    const near = [...(byLine.get(line) ?? []), ...(byLine.get(line - 1) ?? [])];
    const own = near.find(({ symbol }) => symbol.shortName === word);
    const anchor = own && targets.anchorOf(own);
    return anchor
      ? reference(anchor, word)
      : linker.inExample(word, { origin: page.origin, item: near[0]?.parent });
  });
}

export function sourceListings(manual: Manual, readSource: (path: string) => string): Listing[] {
  const declared = groupBy(allItems(manual.catalogue.items), ({ symbol }) => symbol.file);
  return [...manual.catalogue.files].map(([file, page]) => {
    const value = readSource(file).replace(/\n$/, '');
    const nodes: Inline[] = isParsed(page)
      ? highlighted(value, page, declared.get(file) ?? [], manual)
      : [{ type: 'text', value }];
    return { file, name: page.label, lines: splitLines(nodes) };
  });
}
