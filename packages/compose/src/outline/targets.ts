// Gives every section its anchor, before any is written, so that links can lead forwards.
import { posix } from 'node:path';
import { anchorFor, type Heading, inlineText } from '@george/model';
import { allItems, hasChapter, type Item, overloadKey, type Page } from '../catalogue/item.ts';
import { groupBy } from '../collections.ts';
import type { FileChapter, Outline } from './outline.ts';

export interface Label {
  anchor: string;
  title: string;
}

/** An unnamed type is known by its first member. */
function identity({ symbol, members }: Item): string {
  return symbol.shortName === '' ? `${symbol.name}(${members[0]?.symbol.shortName ?? ''})` : symbol.name;
}

export class Targets {
  private readonly anchors = new Map<Item | Page | Heading, string>();
  private readonly taken = new Set<string>();
  private readonly lastCounts = new Map<string, number>();
  private readonly overloads = new Set<Item>();
  private readonly labels = new Map<string, Label>();
  /** By the file that the page was written in. */
  private readonly pageLabels = new Map<string, string>();
  private readonly files = new Map<string, string>();

  constructor(outline: Outline) {
    const scopes = outline.chapters.flatMap((chapter) => (chapter.kind === 'scope' ? chapter.item : []));
    this.addItems([
      ...scopes,
      ...outline.chapters.flatMap(({ members }) => members).filter((item) => !hasChapter(item)),
    ]);
    for (const page of outline.pages) this.addPage(page, this.claim(anchorFor('page', page.label || 'main')));
    for (const group of outline.groups) this.addPage(group, this.claim(anchorFor('group', group.label)));
    for (const chapter of outline.chapters) {
      if (chapter.kind === 'file') this.addFile(chapter);
      else if (chapter.kind === 'list')
        this.addPage(chapter.page, this.claim(anchorFor('group', chapter.page.label)));
    }
    for (const chapter of outline.descriptions) this.addFile(chapter);
    for (const { label, origin } of outline.pages) this.pageLabels.set(origin.file, label);
  }

  /** A field or an enumerator has the anchor of the entry that lists it. */
  anchorOf(thing: Item | Page | Heading): string | undefined {
    return this.anchors.get(thing);
  }

  /** What follows the name of a function that has namesakes. */
  overloadOf(item: Item): string | undefined {
    return item.symbol.kind === 'function' && this.overloads.has(item) ? overloadKey(item) : undefined;
  }

  /** A heading of the Markdown file that the name stands in comes first. */
  label(name: string, fromFile: string): Label | undefined {
    return this.labels.get(`${this.pageLabels.get(fromFile)}#${name}`) ?? this.labels.get(name);
  }

  /** The section that a relative address such as `../guide.md#setup` leads to. */
  place(url: string, fromFile: string): string | undefined {
    const path = posix.join(posix.dirname(this.pageLabels.get(fromFile) ?? ''), url);
    return (
      (this.labels.get(path) ?? this.labels.get(path.replace(/#.*/, '')))?.anchor ??
      this.files.get(posix.basename(path))
    );
  }

  file(name: string): string | undefined {
    return this.files.get(name);
  }

  /** The anchor, with a number after it if it is already in use. */
  claim(wanted: string): string {
    let anchor = wanted;
    let count = this.lastCounts.get(wanted) ?? 1;
    while (this.taken.has(anchor)) anchor = `${wanted}-${++count}`;
    if (count > 1) this.lastCounts.set(wanted, count);
    this.taken.add(anchor);
    return anchor;
  }

  private addItems(items: Item[]): void {
    for (const namesakes of groupBy(items, (item) => `${item.symbol.kind} ${identity(item)}`).values()) {
      for (const item of namesakes) {
        const { kind, signature } = item.symbol;
        const overload = kind === 'function' ? overloadKey(item) : signature;
        if (namesakes.length > 1) this.overloads.add(item);
        this.anchors.set(
          item,
          this.claim(anchorFor(kind, identity(item), namesakes.length > 1 ? overload : undefined)),
        );
      }
    }
    for (const item of items) {
      const anchor = this.anchors.get(item) ?? '';
      this.addLabels(item, () => anchor);
      if (hasChapter(item)) continue;
      for (const member of allItems(item.members))
        if (!this.anchors.has(member)) this.anchors.set(member, anchor);
    }
  }

  private addFile({ page, groups }: FileChapter): void {
    const anchor = this.claim(anchorFor('file', page.label));
    for (const part of [page, ...groups]) this.addPage(part, anchor);
    for (const name of [posix.basename(page.label), page.label]) this.files.set(name, anchor);
  }

  private addPage(page: Page, anchor: string): void {
    this.anchors.set(page, anchor);
    this.labels.set(page.label, { anchor, title: page.title });
    const ownSections = anchor.startsWith('page-') ? new Set<unknown>(page.documentation.body) : undefined;
    this.addLabels(page, (label, heading) => {
      if (!heading || !ownSections?.has(heading)) return anchor;
      if (!this.anchors.has(heading))
        this.anchors.set(heading, this.claim(anchorFor('section', label.replace('#', '-'))));
      return this.anchors.get(heading) ?? anchor;
    });
  }

  private addLabels(owner: Item | Page, anchorOf: (label: string, heading?: Heading) => string): void {
    for (const { name: label, heading } of owner.documentation.labels) {
      this.labels.set(label, {
        anchor: anchorOf(label, heading),
        title: heading ? inlineText(heading.children) : label,
      });
    }
  }
}
