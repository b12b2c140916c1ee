// A document tree to pages of placed items, for any backend to draw.
import {
  type Diagnostic,
  type Document,
  formatDiagnostic,
  type IndexTerm,
  inlineText,
  type PlacedSection,
  type Report,
  type Section,
  sectionNumbers,
  sectionsOf,
  textArea,
  UserError,
} from '@george/model';
import type { Context, LayoutOptions } from './context.ts';
import { flowDocument } from './flow.ts';
import { type Draft, Galley } from './galley.ts';
import { numberedTitle } from './headings.ts';
import { shape } from './inlines.ts';
import { drawLine } from './lines.ts';
import { CONTENTS_DESTINATION, pageDestination } from './navigation.ts';
import type { Book, Item, OutlineEntry, Page } from './pages.ts';
import { Paginator } from './paginator.ts';
import { drawFooter, drawHeader } from './running.ts';
import { stylesOf } from './styles.ts';

const MOST_PASSES = 4;
const SMALLEST_TEXT_AREA = 72;

/** Text is measured more than once, and a character may recur, but a place gets each message once. */
function once(report: Report): Report {
  const seen = new Set<string>();
  return (diagnostic: Diagnostic) => {
    const key = formatDiagnostic(diagnostic);
    if (!seen.has(key)) report(diagnostic);
    seen.add(key);
  };
}

function rootContext(document: Document, sections: PlacedSection[], options: LayoutOptions): Context {
  const { theme } = options;
  const { width, height: textHeight } = textArea(theme);
  if (!(Math.min(width, textHeight) >= SMALLEST_TEXT_AREA)) {
    throw new UserError('page-too-small', 'the margins leave less than an inch of the page for text');
  }
  const styles = stylesOf(theme);
  return {
    job: {
      ...options,
      report: once(options.report),
      document,
      styles,
      textHeight,
      anchors: new Set(sections.map(({ section }) => section.anchor)),
      numbers: theme.numberedHeadings ? sectionNumbers(document) : new Map(),
      summaryWidths: new Map(),
      pageOf: () => undefined,
    },
    galley: new Galley(),
    x: theme.page.margins.left,
    width,
    style: styles.body,
    align: 'left',
    gap: theme.paragraphGap,
    listDepth: 0,
    section: undefined,
    extent: undefined,
  };
}

/** One pass is enough, unless an index stands before some of its marks and had to guess their pages. */
function paginate(root: Context): Paginator {
  let earlier: Paginator | undefined;
  for (let pass = 1; ; pass++) {
    const paginator = new Paginator(root.job.theme.page);
    const guesses = new Map<string | IndexTerm, string | undefined>();
    const pageOf = (place: string | IndexTerm): string | undefined => {
      const known = paginator.pageOf(place);
      if (known === undefined) guesses.set(place, earlier?.pageOf(place));
      return known ?? guesses.get(place);
    };
    flowDocument({ ...root, job: { ...root.job, pageOf }, galley: new Galley() }, paginator);
    const settled = [...guesses].every(([place, label]) => paginator.pageOf(place) === label);
    if (settled || pass === MOST_PASSES) return paginator;
    earlier = paginator;
  }
}

function withPageNumbers(drafts: Draft[], paginator: Paginator, context: Context): Item[] {
  const items: Item[] = [];
  for (const draft of drafts) {
    if (draft.kind === 'pageNumber') {
      const number = shape(paginator.pageOf(draft.anchor) ?? '', { ...context, style: draft.style });
      items.push(...drawLine(number, draft.x - number.widthOf(), draft.y));
    } else if (draft.kind !== 'indexMark') items.push(draft);
  }
  return items;
}

/** A page is headed by the first chapter that starts on it, or else by the one that runs through it. */
function finishPages(paginator: Paginator, sections: PlacedSection[], root: Context): Page[] {
  const { metadata, children } = root.job.document;
  const starting = chaptersByPage(sections, paginator);
  let section: Section | undefined;
  const frontTitle = children.find((block) => block.type === 'contents')?.title ?? '';
  return paginator.pages.map((drafts, index) => {
    const label = paginator.labelOf(index);
    const chapters = starting.get(index) ?? [];
    const context = { ...root, section: chapters[0] ?? section };
    section = chapters.at(-1) ?? section;
    const chapter = context.section
      ? (context.section.name ?? inlineText(context.section.title))
      : frontTitle;
    const fields = { chapter, page: label };
    const top: Item = { kind: 'destination', x: 0, y: 0, name: pageDestination(label) };
    const body = withPageNumbers(drafts.splice(0), paginator, context);
    if (index === 0 && metadata.titlePage) return { label, items: [top, ...body] };
    return { label, items: [top, ...drawHeader(fields, context), ...body, ...drawFooter(fields, context)] };
  });
}

function chaptersByPage(sections: PlacedSection[], paginator: Paginator): Map<number, Section[]> {
  const chapters = new Map<number, Section[]>();
  for (const { section, level } of sections) {
    const page = paginator.places.get(section.anchor)?.page;
    if (level === 1 && page !== undefined) chapters.set(page, [...(chapters.get(page) ?? []), section]);
  }
  return chapters;
}

function outlineOf(sections: PlacedSection[], paginator: Paginator, context: Context): OutlineEntry[] {
  const top: OutlineEntry[] = [];
  const contents = context.job.document.children.find((block) => block.type === 'contents');
  const listed = paginator.places.get(CONTENTS_DESTINATION);
  if (contents?.title && listed) top.push({ title: contents.title, ...listed, children: [] });
  const lists = new Map<PlacedSection | undefined, OutlineEntry[]>([[undefined, top]]);
  for (const placed of sections) {
    const title = inlineText(numberedTitle(placed.section, context)).replace(/\s+/g, ' ');
    const entry = { title, page: 0, y: 0, ...paginator.places.get(placed.section.anchor), children: [] };
    lists.get(placed.parent)?.push(entry);
    lists.set(placed, entry.children);
  }
  return top;
}

export function layOut(document: Document, options: LayoutOptions): Book {
  const sections = sectionsOf(document);
  const root = rootContext(document, sections, options);
  const paginator = paginate(root);
  return {
    metadata: document.metadata,
    width: options.theme.page.width,
    height: options.theme.page.height,
    pages: finishPages(paginator, sections, root),
    frontPages: paginator.frontPages,
    outline: outlineOf(sections, paginator, root),
  };
}
