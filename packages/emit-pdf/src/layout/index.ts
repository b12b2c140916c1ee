// A document tree to pages of placed items, for any backend to draw.
import {
  type Diagnostic,
  type Document,
  formatDiagnostic,
  type IndexTerm,
  inlineText,
  type PlacedSection,
  type Report,
  sectionNumbers,
  sectionsOf,
  textArea,
  UserError,
} from '@george/model';
import type { Context, LayoutOptions } from './context.ts';
import { flowDocument } from './flow.ts';
import { Galley } from './galley.ts';
import { numberedTitle } from './headings.ts';
import { CONTENTS_DESTINATION } from './navigation.ts';
import type { Book, OutlineEntry, Page } from './pages.ts';
import { Paginator } from './paginator.ts';
import { Press } from './press.ts';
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
function paginate<Drawn>(root: Context, draw: (page: Page) => Drawn): [Paginator, Drawn[]] {
  let earlier: Paginator | undefined;
  for (let pass = 1; ; pass++) {
    const paginator = new Paginator(root.job.theme.page);
    const guesses = new Map<string | IndexTerm, string | undefined>();
    const pageOf = (place: string | IndexTerm): string | undefined => {
      const known = paginator.pageOf(place);
      if (known === undefined) guesses.set(place, earlier?.pageOf(place));
      return known ?? guesses.get(place);
    };
    const press = new Press(paginator, root, draw);
    const job = { ...root.job, pageOf };
    flowDocument({ ...root, job, galley: new Galley() }, paginator);
    const settled = [...guesses].every(([place, label]) => paginator.pageOf(place) === label);
    if (settled || pass === MOST_PASSES) return [paginator, press.finish()];
    earlier = paginator;
  }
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

/** Pages come to `draw` in no fixed order, and perhaps more than once. */
export function layOut<Drawn>(
  document: Document,
  options: LayoutOptions,
  draw: (page: Page) => Drawn,
): Book<Drawn> {
  const sections = sectionsOf(document);
  const root = rootContext(document, sections, options);
  const [paginator, pages] = paginate(root, draw);
  return {
    metadata: document.metadata,
    width: options.theme.page.width,
    height: options.theme.page.height,
    pages,
    frontPages: paginator.frontPages,
    outline: outlineOf(sections, paginator, root),
  };
}
