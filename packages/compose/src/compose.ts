import type { Analysis, ProseFile } from '@george/analyse';
import type { Block, Document, Section } from '@george/model';
import { readCatalogue } from './catalogue/catalogue.ts';
import { select } from './catalogue/select.ts';
import { backMatter } from './chapters/back-matter.ts';
import { buildChapter } from './chapters/build-chapter.ts';
import { codeChapter, descriptionChapters } from './chapters/chapters.ts';
import { groupChapters, pageChapter } from './chapters/pages.ts';
import { sourceListings } from './chapters/source-listings.ts';
import { planManual } from './manual.ts';
import { placeNotes } from './notes/note-places.ts';
import type { ComposeOptions } from './options.ts';
import { arrange } from './outline/arrange.ts';

/** About three pages. A longer list hides the chapters, whose summaries lead to the entries anyway. */
const LONGEST_CONTENTS = 120;

function contentsDepth(chapters: Section[]): number {
  const sectionsIn = (parents: Section[]): Section[] =>
    parents.flatMap(({ children }) => children.filter((child) => child.type === 'section'));
  if (chapters.length > LONGEST_CONTENTS) return 1;
  const divisions = sectionsIn(chapters);
  return chapters.length + divisions.length + sectionsIn(divisions).length > LONGEST_CONTENTS ? 1 : 3;
}

/** Puts a manual together from what the sources declare and say. */
export function compose(analysis: Analysis, options: ComposeOptions): Document {
  const catalogue = readCatalogue(analysis, options);
  select(catalogue, options.select);
  const manual = planManual(catalogue, options);
  const { outline, linker } = manual;
  const body = [
    ...outline.pages.map((page) => ({ name: page.label || 'mainpage', section: pageChapter(page, manual) })),
    ...groupChapters(outline.groups, manual),
    ...outline.chapters.map((chapter) => codeChapter(chapter, manual)),
    ...descriptionChapters(manual),
    ...buildChapter(analysis.targets, manual),
  ];
  if (body.length === 0) {
    options.report({
      level: 'warning',
      code: 'empty-manual',
      message: 'the manual is empty: nothing was found, or all of it was left out',
    });
  }
  const chapters = arrange(placeNotes([...body, ...backMatter(body, options)], manual), options);
  const metadata = { subtitle: 'Reference Manual', titlePage: true, ...options.metadata };
  const depth = options.structure?.contentsDepth ?? contentsDepth(chapters);
  return {
    type: 'root',
    metadata,
    assets: linker.assets,
    children: depth > 0 ? [{ type: 'contents', title: 'Contents', depth }, ...chapters] : chapters,
    ...(options.readSource && { listings: sourceListings(manual, options.readSource) }),
  };
}

/** One Markdown file as a document in its own right, with no title page, contents or index. */
export function composeArticle(
  file: ProseFile,
  options: Pick<ComposeOptions, 'report' | 'loadAsset'>,
): Document {
  const catalogue = readCatalogue({ files: [], symbols: [], prose: [file] }, options);
  const manual = planManual(catalogue, { ...options, metadata: { title: '' } });
  const [page] = manual.outline.pages;
  const chapter = page && pageChapter(page, manual);
  const promoted = (block: Block): Block =>
    block.type === 'section' ? { ...block, role: 'chapter' } : block;
  const children = !chapter ? [] : page.untitled ? chapter.children.map(promoted) : [chapter];
  return { type: 'root', metadata: { title: page?.title ?? '' }, assets: manual.linker.assets, children };
}
