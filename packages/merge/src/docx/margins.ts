// Headers and footers, each of which is a part with relationships of its own.
import type { Aside } from '../splitter.ts';
import { type Archive, SEPARATOR } from './archive.ts';
import type { Relationship } from './parts.ts';
import { type Context, Scanner } from './scan.ts';

/** Those of the main part's relationships that lead to a header or a footer, once for each part. */
export function marginsAmong(relationships: readonly Relationship[], archive: Archive): Relationship[] {
  const margins = relationships.filter(
    ({ kind, target }) => ['header', 'footer'].includes(kind) && archive.has(target),
  );
  return [...new Map(margins.map((margin) => [margin.target, margin])).values()];
}

/** `source` is the main part, followed by each of `margins`. */
export function readMargins(
  source: string,
  margins: readonly Relationship[],
  contextOf: (part: string) => Context,
): Aside[] {
  let offset = 0;
  return margins.map(({ kind, target }) => {
    offset = source.indexOf(SEPARATOR, offset) + 1;
    return { role: kind, name: target, blocks: new Scanner(source, offset, contextOf(target)).read() };
  });
}
