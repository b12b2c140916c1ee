// Finds the passage of the manual that each paragraph of the fresh file shows, and how a note names it.
import {
  type Asset,
  bookmarkName,
  type Document,
  inlineText,
  isPlainDivision,
  type Node,
  type Passage,
  type PlacedSection,
  passagesOf,
  type Section,
  sectionsOf,
  squeezed,
  wordsOfPassage,
} from '@george/model';
import { align } from '../core/align.ts';
import type { Entry } from '../core/entries.ts';
import { common } from '../core/sequences.ts';
import { paragraphsOf } from '../core/text.ts';
import type { Block, Paragraph } from '../splitter.ts';
import { lettersIn, spelt } from './reading.ts';

export function stringParagraph(text: string): Paragraph {
  return { kind: 'paragraph', text, start: 0, end: 0 };
}

/** As a file shows it, in which a picture is one character. */
export function shownText(node: Node): string {
  const isProse = node.type === 'paragraph' || node.type === 'heading';
  return isProse ? spelt(lettersIn(node.children, {})) : (wordsOfPassage(node) ?? '');
}

/** The passages that the notes on one subject can name. */
export class Scope {
  readonly subject: string;
  readonly passages: Passage[];
  private readonly reworded = new Map<Passage, string>();

  constructor(section: Section, subject: string) {
    this.subject = subject;
    this.passages = passagesOf(section);
  }

  /** Later notes find a passage by its new words. */
  reword(passage: Passage, words: string): void {
    this.reworded.set(passage, words);
  }

  name(passage: Passage): { words: string; occurrence?: number } {
    const wordsOf = (one: Passage): string => this.reworded.get(one) || one.words;
    const namesakes = this.passages.filter((one) => squeezed(wordsOf(one)) === squeezed(wordsOf(passage)));
    const occurrence = namesakes.indexOf(passage) + 1;
    return { words: wordsOf(passage).replace(/\s+/g, ' ').trim(), ...(occurrence > 1 && { occurrence }) };
  }
}

/** One entry of the fresh file. */
export interface Site {
  scope: Scope;
  paragraphs: Paragraph[];
  passages: Map<Block, Passage>;
}

export class Places {
  readonly assets: Record<string, Asset>;
  /** By anchor and by bookmark. */
  readonly sections = new Map<string, PlacedSection>();
  private readonly subjects: ReadonlyMap<string, string>;
  private readonly ofEntry = new Map<Entry, PlacedSection | undefined>();
  private readonly scopes = new Map<Section, Scope>();

  constructor(document: Document, subjects: ReadonlyMap<string, string>, entries: readonly Entry[]) {
    this.assets = document.assets ?? {};
    this.subjects = subjects;
    const all = sectionsOf(document);
    for (const placed of all)
      this.sections.set(placed.section.anchor, placed).set(bookmarkName(placed.section.anchor), placed);
    // Some formats have no anchors, and number their headings in the text.
    const bare = (title: string): string => squeezed(title.replace(/^[\d.]+\s/, '')).toLowerCase();
    const titles = all.map(({ section }) => bare(inlineText(section.title)));
    const anchored = entries.some(({ anchor, level }) => level > 0 && this.sections.has(anchor ?? ''));
    const byTitle = new Map(
      anchored
        ? []
        : common(
            entries.map(({ title }) => bare(title)),
            titles,
          ),
    );
    for (const [index, entry] of entries.entries())
      this.ofEntry.set(entry, this.sections.get(entry.anchor ?? '') ?? all[byTitle.get(index) ?? -1]);
  }

  /** The title of the chapter that an entry is in. */
  chapterOf(entry: Entry): string | undefined {
    let placed = this.ofEntry.get(entry);
    while (placed?.parent) placed = placed.parent;
    return placed && inlineText(placed.section.title);
  }

  scopeOf(placed: PlacedSection): Scope {
    const { section, parent } = placed;
    if (parent && isPlainDivision(section)) return this.scopeOf(parent);
    const scope =
      this.scopes.get(section) ?? new Scope(section, this.subjects.get(section.anchor) ?? section.anchor);
    this.scopes.set(section, scope);
    return scope;
  }

  siteOf(entry: Entry): Site | undefined {
    const placed = this.ofEntry.get(entry);
    if (!placed) return undefined;
    const scope = this.scopeOf(placed);
    const own = scope.passages.filter(
      ({ node, holders }) => [...holders, node].findLast(({ type }) => type === 'section') === placed.section,
    );
    const paragraphs = paragraphsOf(entry.blocks);
    const plain = (text: string): Paragraph => stringParagraph(text.replace(/\s+/g, ' ').trim());
    const ours = new Map(own.slice(1).map((passage) => [plain(shownText(passage.node)), passage]));
    // A tagged paragraph, or the heading of a man page, has a name before the passage.
    const withoutName = ({ text, name = '', level }: Paragraph): string =>
      level ? (/ [-–] (.*)/s.exec(name && text)?.[1] ?? '') : text.slice(name.length) || text;
    const theirs = new Map(paragraphs.map((paragraph) => [plain(withoutName(paragraph)), paragraph]));
    const passages = new Map<Block, Passage>(paragraphs[0] && own[0] ? [[paragraphs[0], own[0]]] : []);
    const shown = [...theirs.keys()].filter(({ text }) => text !== '');
    for (const [a, b] of align([...ours.keys()], shown, 'loose').to)
      passages.set(theirs.get(b as Paragraph) as Paragraph, ours.get(a as Paragraph) as Passage);
    return { scope, paragraphs, passages };
  }

  /** The entry that a row of a summary stands for, if the passage is in one. */
  summarised({ holders }: Passage): Scope | undefined {
    const depth = holders.findIndex((node) => node.type === 'table' && node.role === 'summary');
    const row = holders[depth + 1];
    const name = row?.type === 'tableRow' ? row.children[0]?.children[0] : undefined;
    const link = name?.type === 'paragraph' ? name.children[0] : undefined;
    const placed = this.sections.get((link?.type === 'reference' && link.anchor) || '');
    return placed && this.scopeOf(placed);
  }
}
