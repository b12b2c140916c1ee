// Undoes gather.ts on a merged source. What the merge left alone gets its old place and number back.
import { insertion, type Patch, patched, replacement } from '../core/text.ts';
import { KINDS, type Kind, mainFlow, SLOT } from './gather.ts';
import { unpinned } from './inheritance.ts';
import { all, datum, first, lineSpan, parse, type Statement, within } from './statements.ts';
import { mended } from './tables.ts';

function anchorParagraph(number: string): string {
  return ` <Para <PgfTag \`TableAnchor'> <ParaLine <ATbl ${number}>>>\n`;
}

/** Where a new definition may go: before the pages and their text. */
export function endOfDefinitions(source: string, root: Statement): number {
  const next = root.children.find(({ name }) => ['Tbls', 'Page', 'TextFlow', 'Para'].includes(name));
  return next ? lineSpan(source, next).start : source.length;
}

class Scattering {
  private readonly source: string;
  private readonly root: Statement;
  private readonly flow: Statement;
  /** Of tables and frames, by their starts. */
  private readonly numbers = new Map<number, string>();
  private readonly changed = new Set<number>();
  private readonly patches: Patch[] = [];

  constructor(source: string) {
    this.source = source;
    this.root = parse(source);
    this.flow = mainFlow(source, this.root);
  }

  run(known: Map<string, string[]>, rects: string[]): string {
    const tables = all(this.flow, 'Tbl');
    const frames = within(this.flow, 'AFrame').flatMap((anchor) => all(anchor, 'Frame'));
    this.number('Frame', frames, known);
    this.number('Tbl', tables, known);
    this.store('Frame', frames);
    this.store('Tbl', tables);
    this.anchorTables();
    this.orderRects(rects);
    const inFlow = all(this.flow, 'Para').flatMap((paragraph) => this.frameAnchors(paragraph));
    return patched(this.source, this.root, [...this.patches, ...inFlow]);
  }

  private slots(kind: Kind): Map<string, Statement> {
    const slots = all(this.root, KINDS[kind].store).flatMap((store) => all(store, SLOT));
    return new Map(slots.map((slot) => [datum(this.source, slot).text, slot]));
  }

  /** Those that changed take the numbers that fell free, and then new ones. */
  private number(kind: Kind, held: Statement[], known: Map<string, string[]>): void {
    const free = new Set(this.slots(kind).keys());
    const taken = [...free, ...within(this.root, KINDS[kind].id).map((id) => datum(this.source, id).text)];
    let highest = taken.reduce((most, number) => Math.max(most, Number(number) || 0), 0);
    const unclaimed = new Map([...known].map(([markup, numbers]) => [markup, numbers.values()]));
    for (const statement of held) {
      const markup = this.source.slice(statement.start, statement.end);
      const number = unclaimed.get(markup)?.next().value;
      if (number !== undefined) free.delete(number);
      if (number === undefined) this.changed.add(statement.start);
      else this.numbers.set(statement.start, number);
    }
    const spare = free.values();
    for (const statement of held) {
      if (this.changed.has(statement.start))
        this.numbers.set(statement.start, spare.next().value ?? String(++highest));
    }
  }

  private numbered(statement: Statement | undefined, held: Statement): Patch {
    return replacement(datum(this.source, statement), this.numbers.get(held.start) ?? '');
  }

  private frameAnchors(parent: Statement): Patch[] {
    return within(parent, 'AFrame').flatMap((anchor) =>
      all(anchor, 'Frame').flatMap((frame) => [this.numbered(anchor, frame), replacement(frame, '')]),
    );
  }

  private store(kind: Kind, held: Statement[]): void {
    const { store, id } = KINDS[kind];
    const slots = this.slots(kind);
    let added = '';
    for (const statement of held) {
      const patches = [this.numbered(first(statement, id), statement), ...this.frameAnchors(statement)];
      const plain = patched(this.source, statement, patches);
      const markup = kind === 'Tbl' && this.changed.has(statement.start) ? mended(plain) : plain;
      const number = this.numbers.get(statement.start) ?? '';
      const slot = slots.get(number);
      slots.delete(number);
      if (slot) this.patches.push(replacement(slot, markup));
      else added += ` ${markup}\n`;
    }
    for (const slot of slots.values()) this.patches.push(replacement(lineSpan(this.source, slot), ''));
    if (!added) return;
    const existing = first(this.root, store);
    if (existing) this.patches.push(insertion(existing.end - 1, added));
    else this.patches.push(insertion(endOfDefinitions(this.source, this.root), `<${store}\n${added}>\n`));
  }

  /** Each table takes the next anchor before it. The merge may have removed one of a pair without the other. */
  private anchorTables(): void {
    let waiting: Statement[] = [];
    const drop = (): void => {
      for (const anchor of waiting) this.patches.push(replacement(anchor, ''));
    };
    for (const statement of this.flow.children) {
      if (statement.name === 'Tbl') {
        const anchor = waiting.shift();
        if (anchor) this.patches.push(this.numbered(anchor, statement));
        const span = { start: statement.start, end: statement.end + 1 };
        this.patches.push(
          replacement(span, anchor ? '' : anchorParagraph(this.numbers.get(statement.start) ?? '')),
        );
        continue;
      }
      const anchors = within(statement, 'ATbl').filter((anchor) => datum(this.source, anchor).text === '0');
      if (anchors.length === 0) continue;
      drop();
      waiting = anchors;
    }
    drop();
  }

  /** The flow must start in its first text frame, and enter the others in their order. */
  private orderRects(rects: string[]): void {
    const ranks = new Map(rects.map((id, rank) => [id, rank]));
    const paragraphs = all(this.flow, 'Para');
    const opening = first(paragraphs[0], 'ParaLine');
    const starts = rects[0] === datum(this.source, first(opening, 'TextRectID')).text;
    if (!starts && opening && rects[0]) {
      this.patches.push(insertion(opening.start + '<ParaLine'.length, ` <TextRectID ${rects[0]}>`));
    }
    let reached = starts || !opening ? -1 : 0;
    for (const statement of paragraphs.flatMap((paragraph) => within(paragraph, 'TextRectID'))) {
      const rank = ranks.get(datum(this.source, statement).text) ?? -1;
      if (rank > reached) reached = rank;
      else this.patches.push(replacement(statement, ''));
    }
  }
}

/** `rects` are the text frames that the edited flow ran through. */
export function scatter(source: string, numbers: Map<string, string[]>, rects: string[]): string {
  return unpinned(new Scattering(source).run(numbers, rects));
}
