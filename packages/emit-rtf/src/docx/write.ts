import { StableIds } from '../word/ids.ts';
import type { Item, Manuscript, Paragraph } from '../word/model.ts';
import { Packer, type Piece, pieceOf, zipped } from './archive.ts';
import { bodyClosing, bodyOpening, itemXml, paragraphXml, type Writer } from './body.ts';
import { Numbering } from './numbering.ts';
import { Relationships } from './relationships.ts';
import { buildSkeleton, CONTENT_TYPES, NUMBERING, STYLES } from './skeleton.ts';
import { fontTablePart, stylesPart } from './styles.ts';

const RELATIONSHIPS = 'word/_rels/document.xml.rels';

/** The paragraphs that must wait, for a page number or their page set-up, stand between the pieces. */
async function packBody(body: Iterable<Item>, writer: Writer): Promise<(Piece | Paragraph[])[]> {
  const packer = new Packer();
  const pieces: (Promise<Piece> | Paragraph[])[] = [];
  let waiting: Paragraph[] | undefined;
  packer.add(bodyOpening());
  for (const item of body) {
    if (item.type === 'paragraph' && (item.isPending || item.closes)) {
      if (!waiting) {
        waiting = [];
        pieces.push(packer.drain(), waiting);
      }
      waiting.push(item);
      continue;
    }
    waiting = undefined;
    const xml = itemXml(item, writer);
    if (packer.hasRoomFor(xml)) packer.add(xml);
    else {
      // One piece is compressed while the next is written.
      await pieces.at(-1);
      pieces.push(packer.drain(xml));
    }
  }
  return Promise.all([...pieces, packer.drain()]);
}

export async function writeDocx({ theme, body, finish }: Manuscript): Promise<Uint8Array> {
  const numbering = new Numbering();
  const relationships = new Relationships();
  const writer = { theme, ids: new StableIds(), numbering, relationships };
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
  const lateXml = (paragraph: Paragraph): string =>
    paragraphXml(paragraph, writer, paragraph.closes && pageSetUps[stretches.indexOf(paragraph.closes)]);
  const main = packed.map((each) => (Array.isArray(each) ? pieceOf(each.map(lateXml).join('')) : each));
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
