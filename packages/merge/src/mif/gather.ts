// MIF keeps tables and anchored frames far from their anchors, under numbers that any save or build may change.
// The merge works on a source in which each table follows its paragraph and each frame lies in its anchor,
// all numbered 0. scatter.ts puts them back.
import { countUpTo } from '../core/sequences.ts';
import { lineFinder } from '../core/text.ts';
import type { Span } from '../splitter.ts';
import { joined } from '../text/large.ts';
import { pinsOf } from './inheritance.ts';
import { all, datum, first, lineSpan, type Statement, within } from './statements.ts';

export const KINDS = {
  Tbl: { store: 'Tbls', id: 'TblID', anchor: 'ATbl' },
  Frame: { store: 'AFrames', id: 'ID', anchor: 'AFrame' },
} as const;
export type Kind = keyof typeof KINDS;

/** Holds the place of a table or frame in its store. */
export const SLOT = 'GeorgeSlot';

export interface Gathered {
  source: string;
  /** The numbers that tables and frames had, by their gathered markup. */
  numbers: Map<string, string[]>;
  /** The line of the file that an offset in `source` came from. */
  lineAt(offset: number): number;
}

export function rectOf(source: string, flow: Statement): string {
  const paragraph = first(flow, 'Para');
  return datum(source, paragraph && within(paragraph, 'TextRectID')[0]).text;
}

/** The text frames of the master and reference pages, each with its page. */
export function backgroundRects(source: string, root: Statement): Map<string, Statement> {
  const pages = all(root, 'Page').filter(
    (page) => datum(source, first(page, 'PageType')).text !== 'BodyPage',
  );
  return new Map(
    pages.flatMap((page) =>
      within(page, 'TextRect').map((rect) => [datum(source, first(rect, 'ID')).text, page]),
    ),
  );
}

/** The flows of the body pages beside the main one, such as sidebars and text frames. */
export function otherFlows(source: string, root: Statement): Statement[] {
  const [background, main] = [backgroundRects(source, root), mainFlow(source, root)];
  return all(root, 'TextFlow').filter(
    (flow) => flow.start !== main.start && !background.has(rectOf(source, flow)),
  );
}

/** The flow of the body pages: the one tagged A, or else the longest. A small file may have only paragraphs. */
export function mainFlow(source: string, root: Statement): Statement {
  const background = backgroundRects(source, root);
  const flows = all(root, 'TextFlow').filter((flow) => !background.has(rectOf(source, flow)));
  flows.sort((a, b) => b.children.length - a.children.length);
  return flows.find((flow) => first(flow, 'TFTag')?.string === 'A') ?? flows[0] ?? root;
}

/** The statements that gathering may change. */
const TOUCHED = ['Para', 'Tbl', 'ATbl', 'Frame', 'AFrame'];

/** Its maps know a statement by its start. */
class Gathering {
  /** Where the tables and frames are in the source, with the numbers that they had. */
  readonly brought: (Span & { number: string })[] = [];
  readonly pieces: string[] = [];
  /** Where each piece starts in the source, and in the file. */
  readonly starts: number[] = [];
  readonly origins: number[] = [];
  private readonly file: string;
  private readonly root: Statement;
  private readonly pins: Map<number, string>;
  /** Tables and frames by their anchors, and the number of each. */
  private readonly anchored = new Map<number, Statement>();
  private readonly moved = new Map<number, string>();
  private readonly tablesAfter = new Map<number, Statement[]>();
  private position = 0;
  private length = 0;

  constructor(file: string, root: Statement) {
    this.file = file;
    this.root = root;
    this.pins = pinsOf(file, root);
    const paragraphs = all(mainFlow(file, root), 'Para');
    const tables = this.link('Tbl', paragraphs);
    for (const [{ start }, table] of tables) {
      this.tablesAfter.set(start, [...(this.tablesAfter.get(start) ?? []), table]);
    }
    this.link('Frame', [...paragraphs, ...tables.map(([, table]) => table)]);
    this.visit(root);
    this.copyTo(file.length);
  }

  private link(kind: Kind, holders: Statement[]): [holder: Statement, held: Statement][] {
    const { store, id, anchor } = KINDS[kind];
    const stored = all(this.root, store).flatMap((each) => all(each, kind));
    const free = new Map(stored.map((each) => [datum(this.file, first(each, id)).text, each]));
    return holders.flatMap((holder) =>
      within(holder, anchor).flatMap((statement): [Statement, Statement][] => {
        const number = datum(this.file, statement).text;
        const held = free.get(number);
        if (!held) return [];
        free.delete(number);
        this.anchored.set(statement.start, held);
        this.moved.set(held.start, number);
        return [[holder, held]];
      }),
    );
  }

  private write(text: string): void {
    this.starts.push(this.length);
    this.length += text.length;
    this.pieces.push(text);
    this.origins.push(this.position);
  }

  private copyTo(end: number): void {
    this.write(this.file.slice(this.position, end));
    this.position = end;
  }

  private mask(statement: Statement | undefined): void {
    const { start, end } = datum(this.file, statement);
    this.copyTo(start);
    this.write('0');
    this.position = end;
  }

  private bring(held: Statement): void {
    const [resume, start] = [this.position, this.length];
    this.position = held.start;
    const id = first(held, KINDS[held.name as Kind].id);
    for (const child of held.children) {
      if (child.start === id?.start) this.mask(id);
      else this.visit(child);
    }
    this.copyTo(held.end);
    this.brought.push({ start, end: this.length, number: this.moved.get(held.start) ?? '' });
    this.position = resume;
  }

  private visit(statement: Statement): void {
    const number = this.moved.get(statement.start);
    if (number !== undefined) {
      this.copyTo(statement.start);
      this.write(`<${SLOT} ${number}>`);
      this.position = statement.end;
      return;
    }
    const [pin, held] = [this.pins.get(statement.start), this.anchored.get(statement.start)];
    if (pin) {
      this.copyTo(statement.start + '<Para'.length);
      this.write(pin);
    }
    if (held) this.mask(statement);
    if (held?.name === 'Frame') this.bring(held);
    for (const child of within(statement, ...TOUCHED)) this.visit(child);
    for (const table of this.tablesAfter.get(statement.start) ?? []) {
      this.copyTo(Math.max(this.position, lineSpan(this.file, statement).end));
      this.bring(table);
      this.write('\n');
    }
  }
}

export function gather(file: string, root: Statement): Gathered {
  const { pieces, starts, origins, brought } = new Gathering(file, root);
  const source = joined(pieces);
  const numbers = new Map<string, string[]>();
  for (const { start, end, number } of brought) {
    const markup = source.slice(start, end);
    if (!numbers.get(markup)?.push(number)) numbers.set(markup, [number]);
  }
  return { source, numbers, lineAt: lineFinderOf(file, starts, origins) };
}

function lineFinderOf(file: string, starts: number[], origins: number[]): Gathered['lineAt'] {
  const find = lineFinder(file);
  return (offset) => {
    const index = countUpTo(starts, offset) - 1;
    return find((origins[index] ?? 0) + offset - (starts[index] ?? 0));
  };
}
