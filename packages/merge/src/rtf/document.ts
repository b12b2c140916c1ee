import { isBookmarkName, UserError } from '@george/model';
import { mindHeap } from '../heap.ts';
import { type Aside, type Block, type Document, type Paragraph, SOURCE_AUTHOR } from '../splitter.ts';
import { remembered } from '../text/pool.ts';
import { latin1 } from '../text/stamp.ts';
import { Header } from './header.ts';
import { isMarked, isReply } from './marks.ts';
import { authorOf, readRuns } from './runs.ts';
import { Flow } from './scan.ts';
import { Tailor } from './seams.ts';
import { numberOf, Tokens } from './tokens.ts';

/** Its source is the file with seams. */
export interface Rtf extends Document {
  header: Header;
  asides: Aside[];
  /** The list of the first paragraph in each style. LibreOffice saves none in the style itself. */
  listsByStyle: Map<number, number>;
}

export interface RtfParagraph extends Paragraph {
  /** The words that put it in a cell. */
  cell?: string;
}

interface Reading extends Pick<RtfParagraph, 'text' | 'objects' | 'anchor' | 'marked' | 'level' | 'cell'> {
  list: { style: number; number: number } | undefined;
  /** Whether it is still there once the source's tracked changes are accepted. */
  stays: boolean;
}

function readParagraph(markup: string, header: Header): Reading {
  const { properties, atoms, ending } = readRuns(markup, header);
  // Joined at once, since a string that grew keeps each of its pieces.
  const text = atoms.map((atom) => atom.text).join('');
  const anchor = atoms.find(({ label }) => label && isBookmarkName(label))?.label;
  const marked = isMarked(atoms, header);
  // A reply does not make a mark the writer's. It stays when the mark goes.
  const objects = atoms.flatMap((atom) => (marked && isReply(atom) ? [] : atom.object || []));
  // Whatever its style is now, a paragraph with an entry's bookmark may be that entry's heading.
  const level =
    marked || text.trim() === '' ? undefined : (header.levelOf(properties) ?? (anchor ? 9 : undefined));
  const number = properties.includes('\\ls') && numberOf(properties, 'ls');
  return {
    text,
    objects: objects.length > 0 ? objects.slice() : undefined,
    anchor,
    marked,
    level,
    cell: properties.match(/\\intbl|\\itap\d+/g)?.join(''),
    list: number ? { style: numberOf(properties, 's') ?? 0, number } : undefined,
    stays: text !== '' || objects.length > 0 || authorOf('deleted', ending, header) !== SOURCE_AUTHOR,
  };
}

/** Gives a paragraph its text, and tells whether it stays. */
function fill(paragraph: RtfParagraph, { source, header, listsByStyle }: Rtf): boolean {
  mindHeap();
  const markup = source.slice(paragraph.start, paragraph.end);
  const reading = remembered(header.dialect, markup, () => readParagraph(markup, header));
  const { text, objects, anchor, marked, level, list, cell } = reading;
  paragraph.text = text;
  if (objects) paragraph.objects = objects;
  if (anchor) paragraph.anchor = anchor;
  if (marked) paragraph.marked = true;
  if (level) paragraph.level = level;
  if (cell) paragraph.cell = cell;
  if (list && !listsByStyle.has(list.style)) listsByStyle.set(list.style, list.number);
  return reading.stays;
}

function filled(blocks: Block[], file: Rtf): Block[] {
  return blocks.filter((block) => {
    if (block.kind === 'paragraph') return fill(block, file);
    if (block.kind === 'generated') return true;
    block.children = filled(block.children, file).slice();
    return block.children.length > 0;
  });
}

/** Reads a group of RTF with the tables of a file. */
export function scan(input: string, header: Header): Rtf {
  const asides: Aside[] = [];
  const tailor = new Tailor(input);
  const blocks = new Flow({ tokens: new Tokens(input, 1), tailor, header, asides }).read();
  const source = tailor.finish();
  const start = blocks[0]?.start ?? source.lastIndexOf('}');
  const body = { start, end: blocks.at(-1)?.end ?? start };
  const file: Rtf = { source, body, blocks, asides, header, listsByStyle: new Map() };
  for (const holder of [file, ...asides]) holder.blocks = filled(holder.blocks, file);
  return file;
}

export function split(content: Uint8Array): Rtf {
  const input = latin1(content);
  if (!input.startsWith('{\\rtf'))
    throw new UserError('unsupported-file', 'this file is not RTF; open it and save it as Rich Text Format');
  return scan(input, new Header(input));
}
