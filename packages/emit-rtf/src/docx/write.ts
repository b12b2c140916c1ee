import { setImmediate } from 'node:timers/promises';
import { StableIds } from '../word/ids.ts';
import type { Item, Manuscript, Paragraph } from '../word/model.ts';
import { type Piece, pieceInBackground, pieceOf, zipped } from './archive.ts';
import { addItem, addParagraph, bodyClosing, bodyOpening, paragraphXml, type Writer } from './body.ts';
import { Numbering } from './numbering.ts';
import { Relationships } from './relationships.ts';
import { buildSkeleton, CONTENT_TYPES, NUMBERING, STYLES } from './skeleton.ts';
import { fontTablePart, stylesPart } from './styles.ts';
import { XmlBuffer } from './xml-buffer.ts';

const RELATIONSHIPS = 'word/_rels/document.xml.rels';
const PIECE_LENGTH = 1 << 20;
/** How many may be on other threads at once. */
const PIECES_UNDER_WAY = 3;

/**
 * Pieces are compressed while the next is written, so the body is never whole in memory. The paragraphs
 * that must wait, for a page number or their page set-up, stand between the pieces.
 */
async function packBody(body: Iterable<Item>, writer: Writer): Promise<(Piece | Paragraph[])[]> {
  const pieces: (Promise<Piece> | Paragraph[])[] = [];
  /** A buffer is used again when its piece is done, since fresh memory is slow. */
  const underWay: { piece: Promise<Piece>; buffer: XmlBuffer }[] = [];
  const endPiece = async (): Promise<void> => {
    const bytes = writer.xml.take();
    const piece = pieceInBackground(bytes);
    pieces.push(piece);
    underWay.push({ piece, buffer: writer.xml });
    // Each piece takes a few turns of the event loop.
    await setImmediate();
    const oldest = underWay.length > PIECES_UNDER_WAY ? underWay.shift() : undefined;
    await oldest?.piece;
    writer.xml = oldest?.buffer ?? new XmlBuffer(2 * bytes.length);
  };
  let waiting: Paragraph[] | undefined;
  writer.xml.addMarkup(bodyOpening());
  for (const item of body) {
    if (item.type === 'paragraph' && (item.isPending || item.closes)) {
      if (!waiting) {
        await endPiece();
        waiting = [];
        pieces.push(waiting);
      }
      waiting.push(item);
      continue;
    }
    waiting = undefined;
    addItem(item, writer);
    if (writer.xml.length >= PIECE_LENGTH) await endPiece();
  }
  await endPiece();
  return Promise.all(pieces);
}

export async function writeDocx({ theme, body, finish }: Manuscript): Promise<Uint8Array> {
  const numbering = new Numbering();
  const relationships = new Relationships();
  const writer = { theme, ids: new StableIds(), numbering, relationships, xml: new XmlBuffer() };
  const packed = await packBody(body, writer);
  const document = finish();
  const { stretches, template } = document;
  // The template's own parts show its pictures.
  const skeleton = await buildSkeleton(document, (line) =>
    paragraphXml({ ...line, content: line.content.filter(({ type }) => type !== 'picture') }, writer),
  );
  const { parts } = skeleton;
  // The library has no table styles and no default style, and it numbers lists by their position.
  parts.set(NUMBERING, numbering.part(document));
  parts.set(STYLES, stylesPart(document, numbering));
  parts.set('word/fontTable.xml', fontTablePart(theme));
  const graft = template && new (await import('./graft.ts')).Graft(template, skeleton, relationships);
  graft?.apply(stretches);

  const { pageSetUps } = skeleton;
  const latePiece = (paragraphs: Paragraph[]): Piece => {
    for (const paragraph of paragraphs)
      addParagraph(paragraph, writer, paragraph.closes && pageSetUps[stretches.indexOf(paragraph.closes)]);
    return pieceOf(writer.xml.take());
  };
  const main = packed.map((each) => (Array.isArray(each) ? latePiece(each) : each));
  main.push(pieceOf(bodyClosing(pageSetUps.at(-1) ?? '')));
  parts.set(RELATIONSHIPS, relationships.addedTo(parts.get(RELATIONSHIPS) ?? ''));
  // Programs that guess a file's type look at its first parts.
  const files = new Map<string, Piece[]>([
    [CONTENT_TYPES, []],
    ['_rels/.rels', []],
    ['word/document.xml', main],
  ]);
  for (const [path, content] of [...parts, ...relationships.media, ...(graft?.copied ?? [])])
    files.set(path, [pieceOf(content)]);
  return zipped(files);
}
