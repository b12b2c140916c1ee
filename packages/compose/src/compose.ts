import type { Analysis } from '@george/analyse';
import { type Document, type Metadata, sectionsOf } from '@george/model';
import { backMatter } from './back-matter.ts';
import { type ReadOptions, readCatalogue } from './catalogue.ts';
import { fileChapter, scopeChapter } from './chapters.ts';
import type { AssetLoader } from './linker.ts';
import { planManual } from './manual.ts';
import { groupChapters, pageChapter } from './pages.ts';
import { select } from './select.ts';

export interface ComposeOptions extends ReadOptions {
  metadata: Metadata;
  loadAsset?: AssetLoader;
}

/** About three pages. A longer list hides the chapters, whose summaries lead to the entries anyway. */
const LONGEST_CONTENTS = 120;

function contentsDepth(document: Document): number {
  const levels = sectionsOf(document).map(({ level }) => level);
  return levels.filter((level) => level <= 3).length <= LONGEST_CONTENTS ? 3 : 1;
}

/** Puts a manual together from what the sources declare and say. */
export function compose(analysis: Analysis, options: ComposeOptions): Document {
  const catalogue = readCatalogue(analysis, options);
  select(catalogue);
  const manual = planManual(catalogue, options.loadAsset);
  const { outline, linker } = manual;
  const body = [
    ...outline.pages.map((page) => pageChapter(page, manual)),
    ...groupChapters(outline.groups, manual),
    ...outline.scopes.map((chapter) => scopeChapter(chapter, manual)),
    ...outline.files.map((chapter) => fileChapter(chapter, manual)),
  ];
  const chapters = [...body, ...backMatter(body)];
  const metadata = { subtitle: 'Reference Manual', titlePage: true, ...options.metadata };
  const document: Document = { type: 'root', metadata, assets: linker.assets, children: chapters };
  return {
    ...document,
    children: [{ type: 'contents', title: 'Contents', depth: contentsDepth(document) }, ...chapters],
  };
}
