// Headers and footers, each of which is a part with relationships of its own.
import type { Aside, Rewrite, Span, Versions } from '../splitter.ts';
import { type Archive, SEPARATOR } from './archive.ts';
import type { Docx } from './document.ts';
import type { Relationship } from './parts.ts';
import { type Context, Scanner } from './scan.ts';

export function isMargin({ kind }: Pick<Relationship, 'kind'>): boolean {
  return kind === 'header' || kind === 'footer';
}

/** A file as one of its parts sees it, with that part's relationships. */
export function inPart(file: Docx, part: string): Docx {
  return { ...file, ...file.contextOf(part), relationships: file.relationshipsIn(part) };
}

/** A file as the part that holds a block sees it. */
export function around(file: Docx, { start }: Span): Docx {
  if (start < file.body.end) return file;
  const holder = file.asides.findLast(({ blocks: [first] }) => first && first.start <= start);
  return holder && file.archive.has(holder.name) ? inPart(file, holder.name) : file;
}

/** The files of a rewrite, as the parts that hold its paragraphs see them. */
export function partsOf({ edited, origin, pieces, files }: Rewrite<Docx>): Versions<Docx> {
  const seen = (version: 'base' | 'fresh'): Docx | undefined => {
    const file = files[version];
    const paragraph = origin?.[version] ?? pieces.find((piece) => piece[version])?.[version]?.paragraph;
    return file && paragraph ? around(file, paragraph) : file;
  };
  return { base: seen('base'), edited: around(files.edited, edited), fresh: seen('fresh') };
}

/** Those of the main part's relationships that lead to a header or a footer, once for each part. */
export function marginsAmong(relationships: readonly Relationship[], archive: Archive): Relationship[] {
  const margins = relationships.filter((link) => isMargin(link) && archive.has(link.target));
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
