// Reads the result back, and refuses it if anything of the user's is missing.
import { UserError } from '@george/model';
import type { Aside, Document, Paragraph } from '../splitter.ts';
import { isNote } from './notes.ts';
import { surplus, take, tally } from './sequences.ts';
import { allParagraphs, contentOf, excerpt, levelOf, paragraphsOf, wordsOf } from './text.ts';

/** What the merged files must have. It holds none of the versions, so that their memory can serve the reading. */
export interface Expected {
  /** The keys of the base's paragraphs. */
  generated: ReadonlyMap<string, unknown>;
  /** The user's words and objects. */
  added: string[];
  /** The paragraphs that the merge meant to write. */
  promised: string[];
  /** The user's paragraphs, so that a refusal can say where its cause is. */
  written: Written[];
}

interface Written extends Pick<Paragraph, 'text' | 'objects'> {
  path: string;
  place: string;
}

function located(files: ReadonlyMap<string, Document>, wanted: ReadonlySet<Paragraph>): Written[] {
  const written: Written[] = [];
  for (const [path, { blocks, asides = [] }] of files) {
    let place = 'the front matter';
    const add = (paragraph: Paragraph): void => {
      if (wanted.has(paragraph))
        written.push({ path, place, text: paragraph.text, objects: paragraph.objects });
    };
    for (const paragraph of paragraphsOf(blocks)) {
      if (levelOf(paragraph)) place = `"${paragraph.name ?? paragraph.text}"`;
      add(paragraph);
    }
    for (const { role, blocks } of asides) {
      place = `the ${role}`;
      paragraphsOf(blocks).forEach(add);
    }
  }
  return written;
}

function keyOf({ text, objects }: Paragraph): string {
  return objects?.length ? [text, ...objects].join('\0') : text;
}

/** A save may repeat a header for each section that shows it, and no copy of its words is the user's. */
function repeatedIn(base: Document[], edited: Document[]): Paragraph[] {
  return ['header', 'footer'].flatMap((role) => {
    const ofRole = (file: Document): Aside[] => file.asides?.filter((aside) => aside.role === role) ?? [];
    const all = paragraphsOf(base.flatMap(ofRole).flatMap(({ blocks }) => blocks));
    const distinct = [...new Map(all.map((paragraph) => [keyOf(paragraph), paragraph])).values()];
    return edited.flatMap((file) => ofRole(file).slice(1)).flatMap(() => distinct);
  });
}

/** `spent` are paragraphs of the edited files that are known to be george's, though no base has them. */
export function expectedOf(
  base: Document[],
  files: ReadonlyMap<string, Document>,
  promised: string[],
  spent: Paragraph[],
): Expected {
  const edited = [...files.values()];
  const generated = [...base.flatMap(allParagraphs), ...repeatedIn(base, edited), ...spent];
  const yours = edited.flatMap(allParagraphs).filter((paragraph) => !isNote(paragraph));
  // Paragraphs that both have cancel out, and need not be cut into words.
  const counts = tally(generated.map(keyOf));
  const written = yours.filter((paragraph) => !take(counts, keyOf(paragraph)));
  const replaced = generated.filter((paragraph) => take(counts, keyOf(paragraph)));
  const added = surplus(contentOf(written), contentOf(replaced));
  return { generated: counts, added, promised, written: located(files, new Set(written)) };
}

/** The first test trusts no decision of the merge; the second, that the splitter wrote what it was told. */
export function checkNothingLost(
  path: string,
  merged: Document[],
  { generated, added, promised, written }: Expected,
): void {
  const result = merged.flatMap(allParagraphs);
  const squeeze = (text: string): string => text.replace(/\s+/g, '');
  const missingFrom = (paragraphs: Paragraph[]): string | undefined =>
    surplus(added, contentOf(paragraphs))[0] ??
    surplus(
      promised.map(squeeze).filter(Boolean),
      paragraphs.map(({ text }) => squeeze(text)),
    )[0];
  // The user's words are nearly always in the few paragraphs that the base lacks.
  const novel = result.filter((paragraph) => !generated.has(keyOf(paragraph)));
  const lost = missingFrom(novel) && missingFrom(result);
  if (lost === undefined) return;
  const likeLost = ({ text }: Written): number =>
    wordsOf(text)
      .filter((word) => lost.includes(word))
      .join('').length;
  const holder = written.find((one) => contentOf([one]).includes(lost));
  const cause = holder ?? written.toSorted((a, b) => likeLost(b) - likeLost(a))[0];
  const what = holder ? `"${excerpt(lost)}"` : 'your words';
  const where = cause
    ? ` in ${cause.place}${cause.text.trim() ? `, in the paragraph "${excerpt(cause.text)}"` : ''}`
    : '';
  const message = `the merge would lose ${what}${where}, so this file is left as it was; to keep your edits, cut that out of the file, build, and put it back`;
  throw new UserError('merge-would-lose', message, { file: cause?.path ?? path });
}
