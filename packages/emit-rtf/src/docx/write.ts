import { StableIds } from '../word/ids.ts';
import type { WordDocument } from '../word/model.ts';
import { Archive } from './archive.ts';
import { bodyXml, paragraphXml } from './body.ts';
import { Numbering } from './numbering.ts';
import { Relationships } from './relationships.ts';
import { buildSkeleton, CONTENT_TYPES, NUMBERING, STYLES } from './skeleton.ts';
import { fontTablePart, stylesPart } from './styles.ts';

const RELATIONSHIPS = 'word/_rels/document.xml.rels';

export async function writeDocx(document: WordDocument): Promise<Uint8Array> {
  const { theme, stretches, template } = document;
  const numbering = new Numbering();
  const relationships = new Relationships();
  const writer = { theme, ids: new StableIds(), numbering, relationships };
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

  const archive = new Archive();
  // Programs that guess a file's type look at its first parts.
  for (const path of [CONTENT_TYPES, '_rels/.rels']) {
    archive.add(path, parts.get(path) ?? '');
    parts.delete(path);
  }
  archive.add('word/document.xml', bodyXml(stretches, skeleton.pageSetUps, writer));
  parts.set(RELATIONSHIPS, relationships.addedTo(parts.get(RELATIONSHIPS) ?? ''));
  for (const [path, content] of [...parts, ...relationships.media, ...(graft?.copied ?? [])])
    archive.add(path, content);
  return archive.finish();
}
