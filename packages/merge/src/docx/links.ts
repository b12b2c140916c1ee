// Links and fields that lead to a bookmark, after a merge that renamed or left out some.
import { applyEdits, findElements, firstTag, replaceElements, type XmlEdit } from '@george/syntax';
import { fromBytes, toBytes } from '../text/bytes.ts';
import { type Field, fieldName } from './inline.ts';
import { type Atom, isLink, readRuns, writeRuns } from './runs.ts';
import { elements, tagOf, textIn } from './xml.ts';

const TARGET = /^\s*(?:(?:PAGE|NOTE)?REF\s+"?|HYPERLINK\s+\\l\s+")([^\s"]+)/i;

function targetOfField(instruction: string): string | undefined {
  return TARGET.exec(instruction)?.[1];
}

/** The bookmark in the same file that a `w:hyperlink` leads to. */
function targetOfLink(xml: string, offset = 0): string | undefined {
  const tag = firstTag(xml, offset);
  return tag.attribute('r:id') === undefined ? tag.attribute('w:anchor') : undefined;
}

/** The bookmark that a line of a list leads to. */
export function targetOfLine(line: string): string | undefined {
  const at = line.indexOf('<w:hyperlink');
  const linked = at < 0 ? undefined : targetOfLink(line, at);
  return (
    linked ?? /(?:PAGEREF\s+|\\l\s+")([^\s"]+)/.exec(textIn(elements(line, 'w:instrText').join('')))?.[1]
  );
}

/** What leads to an entry follows it to its new bookmark. */
export function retarget(xml: string, renamed: ReadonlyMap<string, string>): string {
  return renamed.size === 0 ? xml : xml.replace(/\b_g\w+/g, (name) => renamed.get(name) ?? name);
}

/** Leaves the words of the links and fields that lead to some bookmarks. A field that `isWriters` stays whole. */
export function unlink(
  body: string,
  dead: ReadonlySet<string>,
  isWriters: (field: Field) => boolean,
  newId: () => number,
): string {
  if (dead.size === 0) return body;
  const isDead = (target: string | undefined): boolean => target !== undefined && dead.has(target);
  const goes = ({ field, wrappers }: Atom): boolean =>
    field !== undefined &&
    isDead(targetOfField(field.instruction)) &&
    (fieldName(field) === 'HYPERLINK' || wrappers.some(isLink) || !isWriters(field));
  const xml = replaceElements(body, 'w:p', (paragraph) => {
    const instructions = paragraph.includes('w:instrText') ? elements(paragraph, 'w:instrText') : [];
    if (
      !textIn(instructions.join(''))
        .split(/[\s"]+/)
        .some(isDead)
    )
      return paragraph;
    const runs = readRuns(fromBytes(paragraph));
    const atoms = runs.atoms.filter(
      (atom) => !goes(atom) || !['w:fldChar', 'w:instrText'].includes(tagOf(atom.xml)),
    );
    return atoms.length === runs.atoms.length ? paragraph : toBytes(writeRuns({ ...runs, atoms }, newId));
  });
  const edits = findElements(xml, 'w:hyperlink', { nested: true })
    .filter(({ start }) => isDead(targetOfLink(xml, start)))
    .flatMap(({ start, innerStart, innerEnd, end }): XmlEdit[] => [
      { start, end: innerStart, text: '' },
      { start: innerEnd, end, text: '' },
    ]);
  return applyEdits(
    xml,
    edits.sort((a, b) => a.start - b.start),
  );
}
