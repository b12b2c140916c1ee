// Hands each page to the backend as soon as it is complete, so that few are ever held as items.
import { inlineText, type Section } from '@george/model';
import type { Context } from './context.ts';
import type { Draft } from './galley.ts';
import { shape } from './inlines.ts';
import { drawLine } from './lines.ts';
import { pageDestination } from './navigation.ts';
import type { Item, Page } from './pages.ts';
import type { Paginator } from './paginator.ts';
import { drawFooter, drawHeader } from './running.ts';

interface Proof {
  index: number;
  drafts: Draft[];
  /** The first chapter that starts on the page, or else the one that runs through it. */
  chapter: Section | undefined;
}

export class Press<Drawn> {
  private readonly pages: Drawn[] = [];
  /** Pages that give the number of one that is yet to come, as the contents do. */
  private readonly waiting: Proof[] = [];
  private readonly chapters = new Map<string, Section>();
  private readonly frontTitle: string;
  private readonly paginator: Paginator;
  private readonly root: Context;
  private readonly draw: (page: Page) => Drawn;
  private chapter: Section | undefined;
  private taken = 0;

  constructor(paginator: Paginator, root: Context, draw: (page: Page) => Drawn) {
    const { children } = root.job.document;
    this.paginator = paginator;
    paginator.afterPour = () => this.takeFullPages();
    this.root = root;
    this.draw = draw;
    this.frontTitle = children.find((block) => block.type === 'contents')?.title ?? '';
    for (const block of children) if (block.type === 'section') this.chapters.set(block.anchor, block);
  }

  /** Takes the pages to which nothing more can be added. */
  private takeFullPages(): void {
    const { paginator } = this;
    const isKnown = (draft: Draft): boolean =>
      draft.kind !== 'pageNumber' || paginator.places.has(draft.anchor);
    for (; this.taken < paginator.pages.length - (paginator.isAtTop ? 0 : 1); this.taken++) {
      const drafts = paginator.pages[this.taken]?.splice(0) ?? [];
      const proof = { index: this.taken, drafts, chapter: this.chapterOf(drafts) };
      if (drafts.every(isKnown)) this.print(proof);
      else this.waiting.push(proof);
    }
  }

  finish(): Drawn[] {
    this.paginator.endPage();
    this.takeFullPages();
    for (const proof of this.waiting.splice(0)) this.print(proof);
    return this.pages;
  }

  /** To be asked of each page in turn. */
  private chapterOf(drafts: Draft[]): Section | undefined {
    let first: Section | undefined;
    for (const draft of drafts) {
      const starting = draft.kind === 'destination' ? this.chapters.get(draft.name) : undefined;
      first ??= starting;
      this.chapter = starting ?? this.chapter;
    }
    return first ?? this.chapter;
  }

  private print({ index, drafts, chapter }: Proof): void {
    const label = this.paginator.labelOf(index);
    const context = { ...this.root, section: chapter };
    const fields = {
      chapter: chapter ? (chapter.name ?? inlineText(chapter.title)) : this.frontTitle,
      page: label,
    };
    const isCover = index === 0 && context.job.document.metadata.titlePage;
    const items: Item[] = [{ kind: 'destination', x: 0, y: 0, name: pageDestination(label) }];
    if (!isCover) items.push(...drawHeader(fields, context));
    for (const draft of drafts) {
      if (draft.kind === 'pageNumber') {
        const number = shape(this.paginator.pageOf(draft.anchor) ?? '', { ...context, style: draft.style });
        items.push(...drawLine(number, draft.x - number.widthOf(), draft.y));
      } else if (draft.kind !== 'indexMark') items.push(draft);
    }
    if (!isCover) items.push(...drawFooter(fields, context));
    this.pages[index] = this.draw({ label, items });
  }
}
