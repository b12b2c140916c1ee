import type { WordDocument } from '../word/model.ts';
import { Archive } from './archive.ts';
import { bodyXml } from './body.ts';
import { StableIds } from '../word/ids.ts';
import { Numbering } from './numbering.ts';
import { Relationships } from './relationships.ts';
import { buildSkeleton } from './skeleton.ts';
import { fontTablePart, stylesPart } from './styles.ts';

const CONTENT_TYPES = '[Content_Types].xml';
const RELATIONSHIPS = 'word/_rels/document.xml.rels';

export async function writeDocx(document: WordDocument): Promise<Uint8Array> {
  const { theme, stretches } = document;
  const { parts, pageSetUps } = await buildSkeleton(document);
  const numbering = new Numbering();
  const relationships = new Relationships();
  // The library has no table styles and no default style, and it numbers lists by their position.
  parts.set('word/numbering.xml', numbering.part(document));
  parts.set('word/styles.xml', stylesPart(document, numbering));
  parts.set('word/fontTable.xml', fontTablePart(theme));

  const archive = new Archive();
  // Programs that guess a file's type look at its first parts.
  for (const path of [CONTENT_TYPES, '_rels/.rels']) {
    archive.add(path, parts.get(path) ?? '');
    parts.delete(path);
  }
  archive.add(
    'word/document.xml',
    bodyXml(stretches, pageSetUps, { theme, ids: new StableIds(), numbering, relationships }),
  );
  parts.set(RELATIONSHIPS, relationships.addedTo(parts.get(RELATIONSHIPS) ?? ''));
  for (const [path, content] of [...parts, ...relationships.media]) archive.add(path, content);
  return archive.finish();
}
