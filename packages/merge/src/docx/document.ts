import { damaged } from '../damage.ts';
import type { Aside, Document } from '../splitter.ts';
import { Archive, textOfPart } from './archive.ts';
import { inUsualDialect, isUsual } from './dialects.ts';
import { AUTHOR } from './inline.ts';
import { partOf, type Relationship, relationshipsOf } from './parts.ts';
import { type Context, Scanner } from './scan.ts';
import { Styles } from './styles.ts';
import { attribute, elements } from './xml.ts';

/** XML cannot hold this character, so it can part the parts. */
export const SEPARATOR = '\0';

/** Its source is the main part, followed by each header and footer. */
export interface Docx extends Document, Context {
  content: Uint8Array;
  archive: Archive;
  main: string;
  relationships: Map<string, Relationship>;
  asides: Aside[];
  /** Footnotes, endnotes and comments, by kind and id. */
  notes: Map<string, string>;
  /** The text of the main part's related part of a kind. */
  related(kind: string): string;
}

function open(content: Uint8Array): { content: Uint8Array; archive: Archive; main: string; xml: Buffer } {
  const archive = new Archive(content);
  const main = partOf(archive, '', 'officeDocument') ?? '';
  return { content, archive, main, xml: archive.read(main) ?? Buffer.alloc(0) };
}

export function split(given: Uint8Array): Docx {
  const opened = open(given);
  const { content, archive, main, xml } = isUsual(opened.xml) ? opened : open(inUsualDialect(given));
  if (!isUsual(xml)) throw damaged('it holds no Word document');
  const list = relationshipsOf(archive, main);
  const relationships = new Map(list.map((relationship) => [relationship.id, relationship]));
  const related = (kind: string): string =>
    archive.text(list.find((part) => part.kind === kind)?.target ?? '') ?? '';
  const notes = new Map(
    ['footnote', 'endnote', 'comment'].flatMap((kind) =>
      elements(related(`${kind}s`), `w:${kind}`).map((note): [string, string] => [
        `${kind} ${attribute(note, 'w:id')}`,
        note,
      ]),
    ),
  );
  const context: Context = {
    styles: new Styles(related('styles')),
    nameOfNote(kind, id) {
      const note = notes.get(`${kind} ${id}`) ?? '';
      const own = kind === 'comment' && attribute(note, 'w:author') === AUTHOR;
      return own ? undefined : `${kind} ${note.replace(/<[^>]*>/g, '').trim()}`;
    },
    nameOf(object) {
      const picture = relationships.get(attribute(object, 'r:embed') ?? '');
      if (picture) return `picture ${archive.checksum(picture.target)}`;
      const drawn = elements(object, 'mc:Choice')[0] ?? object;
      return `drawing ${elements(drawn, '[wm]:t')
        .join('')
        .replace(/<[^>]*>|\s/g, '')}`;
    },
  };
  const margins = list.filter(
    ({ kind, target }) => ['header', 'footer'].includes(kind) && archive.has(target),
  );
  // Nothing reads the main part's text before this, so that its stretches are copied into one string only once.
  let source = textOfPart(main, xml);
  for (const { target } of margins) source += SEPARATOR + archive.text(target);
  const scanner = new Scanner(source, context);
  const blocks = scanner.part(0);
  let offset = 0;
  const asides = margins.map(({ kind, target }): Aside => {
    offset = source.indexOf(SEPARATOR, offset) + 1;
    return { role: kind, name: target, blocks: scanner.part(offset) };
  });
  const start = blocks[0]?.start ?? source.indexOf('>', source.indexOf('<w:body')) + 1;
  const body = { start, end: blocks.at(-1)?.end ?? start };
  return { ...context, content, archive, main, relationships, related, notes, source, body, blocks, asides };
}
