// Source files as pages, with an anchor for each line and for each section that starts on it.
import type { Listing } from '@george/model';
import { codeHtml } from './content.ts';
import { attribute } from './escape.ts';
import type { Page } from './frame.ts';
import { element, raw } from './hast.ts';
import { placeOn } from './place.ts';
import type { Site } from './site.ts';

/** Anchors by line number. */
type Marks = Map<number, string[]>;

function marksByFile(site: Site): Map<string, Marks> {
  const files = new Map<string, Marks>();
  for (const { section } of site.sections) {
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
  const place = placeOn({ site, path }, 1);
  const rows = (lines.length > 0 ? lines : [[]]).map((nodes, index) => {
    const line = index + 1;
    const targets = (marks?.get(line) ?? []).map((target) => `<span${attribute('id', target)}></span>`);
    // The style sheet draws the number, so that it is not copied with the code.
    const number = `<a aria-label="Line ${line}" tabindex="-1" href="#L${line}"></a>`;
    return raw(
      `<span id="L${line}" class="line">${number}${targets.join('')}${codeHtml(nodes, place)}</span>\n`,
    );
  });
  const content = [
    element('h1', {}, [name]),
    element('pre', { class: 'listing' }, [element('code', {}, rows)]),
  ];
  return { path, title: name, trail: [], layout: 'wide', content };
}

export function* listingPages(site: Site): Iterable<Page> {
  if (site.listings.size === 0) return;
  const marks = marksByFile(site);
  for (const { listing, path } of site.listings.values()) {
    yield listingPage(listing, path, marks.get(listing.file), site);
  }
}
