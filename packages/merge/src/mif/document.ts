// Cuts a MIF file into paragraphs and tables.
import { UserError } from '@george/model';
import { damagedAt } from '../damage.ts';
import type { Aside, Block, Document, Group } from '../splitter.ts';
import { withLists } from './flow.ts';
import { backgroundRects, type Gathered, gather, mainFlow, otherFlows, rectOf } from './gather.ts';
import { MifParagraph, wordsIn } from './paragraphs.ts';
import { all, datum, first, lineSpan, parse, type Statement, stringOf, within } from './statements.ts';
import { SECTIONS } from './tables.ts';

export interface Mif extends Omit<Document, 'lineAt'>, Gathered {
  root: Statement;
  /** The text frames that the main flow runs through, in order. */
  rects: string[];
}

const FIRST_WITH_UNICODE = 8;

function checkVersion(file: string): void {
  const version = /^(?:\xef\xbb\xbf)?\s*<MIFFile\s+([\d.]+)/.exec(file)?.[1];
  if (file.startsWith('<MakerFile')) {
    throw new UserError('unsupported-file', "this file is in FrameMaker's own format; save it as MIF");
  }
  if (!version) throw damagedAt(file, 0, 'it does not start with <MIFFile');
  if (Number(version) < FIRST_WITH_UNICODE) {
    throw new UserError(
      'unsupported-file',
      `this file is MIF ${version}, which has no Unicode; save it as MIF 8 or later`,
    );
  }
}

function group(kind: Group['kind'], source: string, statement: Statement, children: Block[]): Group {
  const { start, end } = lineSpan(source, statement);
  return { kind, start, end, children, inside: statement.end - 1 };
}

/** Heading, body and footing are tables within the table, so that a new row stays among its kind. */
function readTable(source: string, table: Statement): Group {
  const box = (statement: Statement): Group => {
    const content = statement.children.find(({ name }) => name.endsWith('Content')) ?? statement;
    return { ...group('box', source, statement, readBlocks(source, content)), inside: content.end - 1 };
  };
  const row = (statement: Statement): Group =>
    group('row', source, statement, all(statement, 'Cell').map(box));
  const children = table.children.flatMap((part) => {
    if (SECTIONS.includes(part.name)) return group('table', source, part, all(part, 'Row').map(row));
    return part.name === 'TblTitle' && wordsIn(part) ? box(part) : [];
  });
  return { kind: 'table', start: table.start, end: table.end + 1, children };
}

function readBlocks(source: string, parent: Statement | undefined): Block[] {
  const footnotes = all(first(parent, 'Notes'), 'FNote');
  const notes = new Map(footnotes.map((note) => [datum(source, first(note, 'ID')).text, wordsIn(note)]));
  const blocks: Block[] = [];
  for (const statement of parent?.children ?? []) {
    if (statement.name === 'Para') blocks.push(new MifParagraph(source, statement, notes));
    if (statement.name !== 'Tbl') continue;
    const table = readTable(source, statement);
    const holder = blocks.at(-1) as MifParagraph | undefined;
    // A paragraph that only anchors the table comes and goes with it.
    if (holder?.holdsTable && holder.text === '' && !holder.objects) table.start = blocks.pop()?.start ?? 0;
    blocks.push(table);
  }
  return blocks;
}

/** The headers and footers of the master pages, and the other flows of the body pages. */
function readAsides(source: string, root: Statement): Aside[] {
  const pages = backgroundRects(source, root);
  const others = new Set(otherFlows(source, root).map(({ start }) => start));
  return all(root, 'TextFlow').flatMap((flow) => {
    const name = rectOf(source, flow);
    if (others.has(flow.start)) return { role: 'text frame', name, blocks: readBlocks(source, flow) };
    const isMaster = datum(source, first(pages.get(name), 'PageType')).text.endsWith('MasterPage');
    if (!isMaster || stringOf(first(flow, 'TFTag'))) return [];
    const blocks = readBlocks(source, flow);
    return { role: (blocks[0] as MifParagraph).tag.toLowerCase(), name, blocks };
  });
}

export function readMif(file: string): Mif {
  checkVersion(file);
  const gathered = gather(file, parse(file));
  const { source } = gathered;
  const root = parse(source);
  const flow = mainFlow(source, root);
  const blocks = withLists(readBlocks(source, flow));
  const empty = flow === root ? source.length : flow.end - 1;
  const body = { start: blocks[0]?.start ?? empty, end: blocks.at(-1)?.end ?? empty };
  const rects = all(flow, 'Para').flatMap((paragraph) => within(paragraph, 'TextRectID'));
  return {
    ...gathered,
    root,
    body,
    blocks,
    asides: readAsides(source, root),
    rects: rects.map((rect) => datum(source, rect).text),
  };
}
