// Source files as pages, with an anchor for each line and for each section that starts on it.
import { type Listing, sectionsOf } from '@george/model';
import type { ElementContent } from 'hast';
import { converter } from './content.ts';
import type { Page } from './frame.ts';
import { anchor, element, words } from './hast.ts';
import type { Site } from './site.ts';

/** Anchors by line number. */
type Marks = Map<number, string[]>;

function marksByFile(site: Site): Map<string, Marks> {
  const files = new Map<string, Marks>();
  for (const { section } of sectionsOf(site.document)) {
    const source = section.origin && site.listings.get(section.origin.file);
    if (!section.origin || !source) continue;
    const line = Math.max(1, Math.min(section.origin.line, source.listing.lines.length));
    const marks = files.get(section.origin.file) ?? new Map();
    files.set(section.origin.file, marks.set(line, [...(marks.get(line) ?? []), section.anchor]));
  }
  return files;
}

function listingPage(
  { file, name = file, lines }: Listing,
  path: string,
  marks: Marks | undefined,
  site: Site,
): Page {
  const convert = converter({ site, path, level: 1, inCode: true, furtherPages: [] });
  const rows = (lines.length > 0 ? lines : [[]]).flatMap((line, index): ElementContent[] => {
    const id = `L${index + 1}`;
    const targets = (marks?.get(index + 1) ?? []).map((target) => element('span', { id: target }));
    // The style sheet draws the number, so that it is not copied with the code.
    const number = anchor(`#${id}`, [], { 'aria-label': `Line ${index + 1}`, tabindex: -1 });
    return [element('span', { id, class: 'line' }, [number, ...targets, ...convert(line)]), words('\n')];
  });
  const content = [
    element('h1', {}, [name]),
    element('pre', { class: 'listing' }, [element('code', {}, rows)]),
  ];
  return { path, title: name, trail: [], layout: 'wide', content };
}

export function* listingPages(site: Site): Iterable<Page> {
  const marks = marksByFile(site);
  for (const { listing, path } of site.listings.values()) {
    yield listingPage(listing, path, marks.get(listing.file), site);
  }
}
