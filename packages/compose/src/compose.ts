import type { Analysis } from '@george/analyse';
import { type Block, type Document, type Metadata, section, sectionsOf } from '@george/model';
import { type ReadOptions, readCatalogue } from './catalogue.ts';
import { fileChapter, scopeChapter } from './chapters.ts';
import { type AssetLoader, Linker } from './linker.ts';
import { Names } from './names.ts';
import { planOutline } from './outline.ts';
import { groupChapters, pageChapter } from './pages.ts';
import { select } from './select.ts';
import { Targets } from './targets.ts';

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
  const names = new Names(catalogue.items);
  const outline = planOutline(catalogue, names);
  const targets = new Targets(outline);
  const linker = new Linker(names, targets, options.loadAsset);
  const manual = { catalogue, names, targets, linker };
  const chapters: Block[] = [
    ...outline.pages.map((page) => pageChapter(page, manual)),
    ...groupChapters(outline.groups, manual),
    ...outline.scopes.map((chapter) => scopeChapter(chapter, manual)),
    ...outline.files.map((chapter) => fileChapter(chapter, manual)),
    section('chapter', 'index', 'Index', [{ type: 'index' }]),
  ];
  const metadata = { subtitle: 'Reference Manual', titlePage: true, ...options.metadata };
  const document: Document = { type: 'root', metadata, assets: linker.assets, children: chapters };
  return {
    ...document,
    children: [{ type: 'contents', title: 'Contents', depth: contentsDepth(document) }, ...chapters],
  };
}
