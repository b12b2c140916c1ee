import { firstTag, XmlTokens } from '@george/syntax';
import { markupOf } from '../core/text.ts';
import { damaged } from '../damage.ts';
import type { Aside, Document, Span } from '../splitter.ts';
import { fromBytes } from '../text/bytes.ts';
import { Archive, SEPARATOR } from './archive.ts';
import { writersBookmarks } from './bookmarks.ts';
import { inUsualDialect, isUsual } from './dialects.ts';
import { marginsAmong, readMargins } from './margins.ts';
import { isMarksComment, isOwnComment } from './marks.ts';
import { partOf, type Relationship, relationshipsByPart, relationshipsOf } from './parts.ts';
import { type Context, Scanner } from './scan.ts';
import { Styles } from './styles.ts';
import { attribute, element, elements, textIn } from './xml.ts';

/**
 * Its source is the bytes of the main part, followed by those of each header and footer. As text it would be
 * twice as large, and on the heap.
 */
export interface Docx extends Document, Context {
  content: Uint8Array;
  archive: Archive;
  main: string;
  relationships: Map<string, Relationship>;
  /** Each part has ids of its own. */
  relationshipsIn(part: string): Map<string, Relationship>;
  contextOf(part: string): Context;
  asides: Aside[];
  /** Footnotes, endnotes and comments, by kind and id. */
  notes: Map<string, string>;
  /** The text of the main part's related part of a kind. */
  related(kind: string): string;
}

/** The markup of a span, as text. */
export function xmlAt(file: Document, span: Span): string {
  return fromBytes(markupOf(file, span));
}

/** The words of a text box or an equation, with one space between its paragraphs and lines. */
function wordsIn(xml: string): string {
  let words = '';
  for (const tag = new XmlTokens(xml); tag.next() !== 'end'; ) {
    if (tag.opens && ['w:p', 'w:br', 'w:tab'].includes(tag.name)) words += ' ';
    else if (tag.token === 'open' && ['w:t', 'm:t'].includes(tag.name) && tag.next()) words += tag.text;
  }
  return words.replace(/\s+/g, ' ').trim();
}

interface Opened {
  content: Uint8Array;
  archive: Archive;
  main: string;
  list: Relationship[];
  margins: Relationship[];
  source: string;
}

/** Nothing, unless it is a document in the usual dialect. */
function open(content: Uint8Array): Opened | undefined {
  const archive = new Archive(content);
  const main = partOf(archive, '', 'officeDocument') ?? '';
  if (!archive.has(main)) return undefined;
  const list = relationshipsOf(archive, main);
  const margins = marginsAmong(list, archive);
  const source = archive.joined([main, ...margins.map(({ target }) => target)]);
  return isUsual(source.split(SEPARATOR, 1)[0] ?? '')
    ? { content, archive, main, list, margins, source }
    : undefined;
}

export function split(given: Uint8Array): Docx {
  const opened = open(given) ?? open(inUsualDialect(given));
  if (!opened) throw damaged('it holds no Word document');
  const { content, archive, main, list, margins, source } = opened;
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
  const styles = new Styles(related('styles'));
  const relationshipsIn = relationshipsByPart(archive);
  const isWriters = writersBookmarks(source);
  const contextOf = (part: string): Context => ({
    styles,
    nameOfNote(kind, id) {
      const note = notes.get(`${kind} ${id}`) ?? '';
      return kind === 'comment' && isOwnComment(note) ? undefined : `${kind} ${textIn(note).trim()}`;
    },
    marks: (id) => isMarksComment(notes.get(`comment ${id}`) ?? ''),
    isWriters,
    nameOf(object) {
      const drawn = element(object, 'mc:Choice') || object;
      const id = attribute(drawn, 'r:embed') ?? attribute(element(drawn, 'v:imagedata'), 'r:id');
      const picture = relationshipsIn(part).get(id ?? '');
      const words = wordsIn(drawn);
      if (!picture) return `drawing ${words}`;
      return `picture ${archive.checksum(picture.target)}${words && ` ${words}`}`;
    },
  });
  const context = contextOf(main);
  const scanner = new Scanner(source, 0, context);
  const blocks = scanner.read();
  const asides = readMargins(source, margins, contextOf);
  const start = blocks[0]?.start ?? firstTag(source, source.indexOf('<w:body')).end;
  const body = { start, end: blocks.at(-1)?.end ?? start };
  const parts = {
    content,
    archive,
    main,
    relationships: relationshipsIn(main),
    relationshipsIn,
    contextOf,
    related,
    notes,
  };
  return { ...context, ...parts, source, raw: true, body, blocks, asides };
}
