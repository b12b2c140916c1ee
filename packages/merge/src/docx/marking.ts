// Makes marks, and takes them away.
import { applyEdits, findElements, type XmlEdit } from '@george/syntax';
import { SIGNATURE } from '../signs.ts';
import { AUTHOR, type Paragraph } from '../splitter.ts';
import { type Docx, xmlAt } from './document.ts';
import { insetsOf } from './insets.ts';
import { isOwnComment } from './marks.ts';
import { noteOf, withoutKnownNotes } from './notes.ts';
import { withTrackedEnd } from './properties.ts';
import { type Atom, isControl, paragraphOf, type Runs, readRuns, type Wrapper, writeRuns } from './runs.ts';
import type { Transfer } from './transfer.ts';
import { attribute, element, encode, without } from './xml.ts';

/** Holds the replies to a mark that went, until the paragraph that takes them is known. */
const REPLIES = 'george-replies';

function plain(words: string): Runs {
  return paragraphOf([{ text: words, xml: `<w:t>${encode(words)}</w:t>`, format: '', wrappers: [] }]);
}

export function isInsertion({ name }: Wrapper): boolean {
  return name === 'w:ins';
}

/** A tracked insertion, with a comment that gives the advice. */
export function mark(
  content: { paragraph: Paragraph; from: Docx } | string,
  advice: string,
  transfer: Transfer,
): string {
  const { newId } = transfer;
  const isNote = typeof content === 'string';
  const { properties, atoms } = isNote ? plain(content) : offered(content.paragraph, content.from, transfer);
  const tracking = (): string => `<w:ins w:id="${newId()}" w:author="${AUTHOR}"`;
  const inserted = { name: 'w:ins', open: `${tracking()}>`, close: '</w:ins>' };
  const id = newId();
  const words = `${isNote ? '' : 'The source changed words that you had edited. '}${advice} ${SIGNATURE}`;
  transfer.notes.add(
    'comment',
    `<w:comment w:id="${id}" w:author="${AUTHOR}" w:initials="g">${writeRuns(plain(words), newId)}</w:comment>`,
  );
  const marked: Atom[] = [
    { text: '', xml: `<w:commentRangeStart w:id="${id}"/>`, wrappers: [] },
    ...atoms.map((atom) =>
      atom.format === undefined && !atom.text ? atom : { ...atom, wrappers: [...atom.wrappers, inserted] },
    ),
    { text: '', xml: `<w:commentRangeEnd w:id="${id}"/>`, wrappers: [] },
    { text: '', xml: `<w:commentReference w:id="${id}"/>`, format: '', wrappers: [inserted] },
  ];
  return writeRuns(paragraphOf(marked, withTrackedEnd(properties, 'w:ins', `${tracking()}/>`)), newId);
}

/** The source's paragraph with its notes and fields, less what would make it a second heading or target of links. */
function offered(paragraph: Paragraph, from: Docx, transfer: Transfer): Runs {
  const { properties, atoms } = readRuns(xmlAt(from, paragraph));
  const isWanted = (name: string): boolean => !/^w:(?:bookmark|br$|del )/.test(name);
  const insets = new Set(
    insetsOf(atoms, from).flatMap(({ kind, from, to }) => (isWanted(kind) ? atoms.slice(from, to) : [])),
  );
  const shown = atoms
    .filter((atom) => atom.text !== '' || insets.has(atom))
    .map((atom) => ({
      ...atom,
      wrappers: atom.wrappers.filter((one) => !isControl(one) && !isInsertion(one)),
    }));
  const format = paragraph.level
    ? ''
    : without(properties, ['w:sectPr', 'w:pageBreakBefore', 'w:rPr', 'w:pPrChange']);
  return readRuns(transfer.bring(writeRuns(paragraphOf(shown, format), transfer.newId), from));
}

/** Whether an atom belongs to the comment of a mark. */
export function isOwnRemark({ xml }: Atom, file: Docx): boolean {
  const note = noteOf(xml);
  return note?.kind === 'comment' && isOwnComment(file.notes.get(`comment ${note.id}`) ?? '');
}

/** A marked paragraph as ordinary text. */
export function unmarked(runs: Runs, file: Docx): Runs {
  const atoms = runs.atoms
    .filter((atom) => !isOwnRemark(atom, file))
    .map((atom) => ({ ...atom, wrappers: atom.wrappers.filter((wrapper) => !isInsertion(wrapper)) }));
  return { ...runs, properties: withTrackedEnd(runs.properties, 'w:ins', ''), atoms };
}

/** What is the user's in a mark that goes: their comments, and the notes that are not the source's. */
export function repliesTo(paragraph: Paragraph, file: Docx, transfer: Transfer): string {
  const { atoms } = readRuns(xmlAt(file, paragraph));
  const authorOf = (atom: Atom | undefined): string | undefined =>
    attribute(atom?.wrappers.find(isInsertion)?.open ?? '', 'w:author');
  const author = authorOf(atoms.find((atom) => atom.text !== '' && authorOf(atom)));
  const replies = atoms.filter((atom) => {
    const kind = noteOf(atom.xml)?.kind;
    return kind === 'comment' ? !isOwnRemark(atom, file) : kind !== undefined && authorOf(atom) !== author;
  });
  if (replies.length === 0) return '';
  const runs = { open: `<${REPLIES}>`, close: `</${REPLIES}>`, properties: '' };
  const bare = replies.map((atom) => ({ ...atom, wrappers: [] }));
  return transfer.bring(writeRuns({ ...runs, atoms: bare }, transfer.newId), file);
}

/** Replies go to the mark that took the place of theirs, or else to the paragraph that it followed. */
export function placeReplies(body: string): string {
  const edits = findElements(body, REPLIES).flatMap(({ start, innerStart, innerEnd, end }): XmlEdit[] => {
    const text = withoutKnownNotes(body.slice(innerStart, innerEnd), without(body, REPLIES));
    const next = body.startsWith('<w:p>', end) ? element(body.slice(end), 'w:p') : '';
    const isRenewed = attribute(element(next, 'w:pPr'), 'w:author') === AUTHOR;
    const at = isRenewed ? end + next.length - '</w:p>'.length : body.lastIndexOf('</w:p>', start);
    if (at < 0) return [{ start, end, text: `<w:p>${text}</w:p>` }];
    return [
      { start, end, text: '' },
      { start: at, end: at, text },
    ];
  });
  return applyEdits(
    body,
    edits.sort((a, b) => a.start - b.start),
  );
}
