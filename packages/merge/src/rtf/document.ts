import { isBookmarkName, UserError } from '@george/model';
import { mindHeap } from '../heap.ts';
import { type Aside, AUTHOR, type Block, type Document, type Paragraph, SOURCE_AUTHOR } from '../splitter.ts';
import { latin1 } from '../text/stamp.ts';
import { Header } from './header.ts';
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

/** Gives a paragraph its text, and tells whether it is still there once the source's tracked changes are accepted. */
function fill(paragraph: Paragraph, { source, header, listsByStyle }: Rtf): boolean {
  const { properties, atoms, ending } = readRuns(source.slice(paragraph.start, paragraph.end), header);
  mindHeap();
  // Joined at once, since a string that grew keeps each of its pieces.
  paragraph.text = atoms.map(({ text }) => text).join('');
  for (const { text, format, object, label } of atoms) {
    if (object) paragraph.objects = [...(paragraph.objects ?? []), object];
    if (label && isBookmarkName(label)) paragraph.anchor ??= label;
    if (text && authorOf('revised', format, header) === AUTHOR) paragraph.marked = true;
  }
  // Whatever its style is now, a paragraph with an entry's bookmark may be that entry's heading.
  if (!paragraph.marked && paragraph.text.trim() !== '')
    paragraph.level = header.levelOf(properties) ?? (paragraph.anchor ? 9 : undefined);
  const list = properties.includes('\\ls') && numberOf(properties, 'ls');
  const style = (list && numberOf(properties, 's')) || 0;
  if (list && !listsByStyle.has(style)) listsByStyle.set(style, list);
  return (
    paragraph.text !== '' ||
    paragraph.objects !== undefined ||
    authorOf('deleted', ending, header) !== SOURCE_AUTHOR
  );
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
