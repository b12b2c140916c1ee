// MIF keeps tables and anchored frames far from their anchors, under numbers that any save or build may change.
// The merge works on a source in which each table follows its paragraph and each frame lies in its anchor,
// all numbered 0. scatter.ts puts them back.
import { countUpTo } from '../core/sequences.ts';
import { lineFinder } from '../core/text.ts';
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

/** The flow of the body pages: the one tagged A, or else the longest. A small file may have only paragraphs. */
export function mainFlow(source: string, root: Statement): Statement {
  const background = backgroundRects(source, root);
  const flows = all(root, 'TextFlow').filter((flow) => !background.has(rectOf(source, flow)));
  flows.sort((a, b) => b.children.length - a.children.length);
  return flows.find((flow) => first(flow, 'TFTag')?.string === 'A') ?? flows[0] ?? root;
}

class Gathering {
  readonly numbers = new Map<string, string[]>();
  readonly pieces: string[] = [];
  /** Where each piece starts in the source, and in the file. */
  readonly starts: number[] = [];
  readonly origins: number[] = [];
  private readonly file: string;
  private readonly root: Statement;
  private readonly pins: Map<Statement, string>;
  /** Tables and frames by their anchors, and the number of each. */
  private readonly anchored = new Map<Statement, Statement>();
  private readonly moved = new Map<Statement, string>();
  private readonly tablesAfter = new Map<Statement, Statement[]>();
  private position = 0;

  constructor(file: string, root: Statement) {
    this.file = file;
    this.root = root;
    this.pins = pinsOf(file, root);
    const paragraphs = all(mainFlow(file, root), 'Para');
    for (const [paragraph, table] of this.link('Tbl', paragraphs)) {
      this.tablesAfter.set(paragraph, [...(this.tablesAfter.get(paragraph) ?? []), table]);
    }
    this.link('Frame', [...paragraphs, ...this.moved.keys()]);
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
        this.anchored.set(statement, held);
        this.moved.set(held, number);
        return [[holder, held]];
      }),
    );
  }

  private write(text: string): void {
    this.starts.push((this.starts.at(-1) ?? 0) + (this.pieces.at(-1)?.length ?? 0));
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
    const [resume, from] = [this.position, this.pieces.length];
    this.position = held.start;
    const id = first(held, KINDS[held.name as Kind].id);
    for (const child of held.children) {
      if (child === id) this.mask(id);
      else this.visit(child);
    }
    this.copyTo(held.end);
    const markup = this.pieces.slice(from).join('');
    const numbers = this.numbers.get(markup) ?? [];
    numbers.push(this.moved.get(held) ?? '');
    this.numbers.set(markup, numbers);
    this.position = resume;
  }

  private visit(statement: Statement): void {
    const number = this.moved.get(statement);
    if (number !== undefined) {
      this.copyTo(statement.start);
      this.write(`<${SLOT} ${number}>`);
      this.position = statement.end;
      return;
    }
    const [pin, held] = [this.pins.get(statement), this.anchored.get(statement)];
    if (pin) {
      this.copyTo(statement.start + '<Para'.length);
      this.write(pin);
    }
    if (held) this.mask(statement);
    if (held?.name === 'Frame') this.bring(held);
    for (const child of statement.children) this.visit(child);
    for (const table of this.tablesAfter.get(statement) ?? []) {
      this.copyTo(Math.max(this.position, lineSpan(this.file, statement).end));
      this.bring(table);
      this.write('\n');
    }
  }
}

export function gather(file: string, root: Statement): Gathered {
  const { pieces, starts, origins, numbers } = new Gathering(file, root);
  return { source: pieces.join(''), numbers, lineAt: lineFinderOf(file, starts, origins) };
}

function lineFinderOf(file: string, starts: number[], origins: number[]): Gathered['lineAt'] {
  const find = lineFinder(file);
  return (offset) => {
    const index = countUpTo(starts, offset) - 1;
    return find((origins[index] ?? 0) + offset - (starts[index] ?? 0));
  };
}
