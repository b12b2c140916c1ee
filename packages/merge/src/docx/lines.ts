// One line of the contents or of an index.
import { XmlTokens } from '@george/syntax';
import { isBreakAtom } from './breaks.ts';
import type { Docx } from './document.ts';
import { targetOfLine } from './links.ts';
import { noteOf } from './notes.ts';
import { type Atom, readRuns, writeRuns } from './runs.ts';
import { element, setting, tagOf } from './xml.ts';

const DRAWN = ['w:drawing', 'w:pict', 'w:object', 'mc:AlternateContent'];

/** What a person may have put into a line, and the next list must have too. */
export function isUsersObject(atom: Atom): boolean {
  return noteOf(atom.xml) !== undefined || DRAWN.includes(tagOf(atom.xml)) || isBreakAtom(atom);
}

export function holdsObject(line: string): boolean {
  return (
    /Reference|commentRange|w:(?:drawing|pict|object|br)\b/.test(line) &&
    readRuns(line).atoms.some(isUsersObject)
  );
}

/** The words between its tabs: perhaps a number, then the title and the page. */
function columnsOf(line: string): string[] {
  const columns = [''];
  for (const tag = new XmlTokens(line); tag.next() !== 'end'; ) {
    // A tab stop has the same name as a tab.
    if (tag.opens && tag.name === 'w:tab' && tag.attribute('w:pos') === undefined) columns.push('');
    else if (tag.token === 'open' && tag.name === 'w:t' && tag.next())
      columns[columns.length - 1] += tag.text;
  }
  return columns;
}

export function textOfLine(line: string): string {
  return columnsOf(line).join(' ');
}

export function hasPage(line: string): boolean {
  return columnsOf(line).length > 1;
}

export function titleOf(line: string): string {
  const columns = columnsOf(line);
  return columns.at(-2) ?? (columns[0] as string);
}

/** A paragraph that was typed inside the field by mistake. Google Docs gives true lines no style, but a link and a page. */
export function isStray(line: string, file: Docx): boolean {
  const style = file.styles.byId.get(setting(line, 'w:pStyle') ?? '')?.name ?? '';
  if (/^(toc|index) /.test(style) || element(line, 'w:t') === '') return false;
  return !(hasPage(line) && targetOfLine(line));
}

export function retitled(line: string, title: string, newId: () => number): string {
  const runs = readRuns(line);
  const { atoms } = runs;
  const tabs = atoms.flatMap(({ text }, index) => (text === '\t' ? index : []));
  const old = atoms.slice((tabs.at(-2) ?? -1) + 1, tabs.at(-1)).filter(({ text }) => text !== '');
  const [first] = old;
  const swapped = atoms.flatMap((atom) => {
    if (atom === first) return { text: title, format: first.format, wrappers: first.wrappers };
    return old.includes(atom) ? [] : atom;
  });
  return writeRuns({ ...runs, atoms: swapped }, newId);
}
