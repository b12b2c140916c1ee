// The results of TOC and INDEX fields: fresh lines, inside the edited file's own field.

import { listsIn, typedLines } from '../core/lists.ts';
import { levelOf, markupOf } from '../core/text.ts';
import type { Block, Context, Generated, Heading, Paragraph } from '../splitter.ts';
import { fromBytes } from '../text/bytes.ts';
import { Contents } from './contents.ts';
import { type Docx, xmlAt } from './document.ts';
import { isList } from './inline.ts';
import { holdsObject, isStray, isUsersObject, textOfLine } from './lines.ts';
import { targetOfLine } from './links.ts';
import { type Atom, type Runs, readRuns, writeRuns } from './runs.ts';
import type { Transfer } from './transfer.ts';
import { append, attribute, elements, textIn, without } from './xml.ts';

/** A field's result, with what leads up to it and what follows its end. */
interface Listing {
  lines: string[];
  opening: Atom[];
  closing: Atom[];
}

function isCharacter(xml: string | undefined, type: string): boolean {
  return attribute(xml ?? '', 'w:fldCharType') === type;
}

function takeApart(xml: string, newId: () => number): Listing {
  const lines = elements(xml, 'w:p');
  const cut = (index: number, take: (atoms: Atom[]) => Atom[]): Atom[] => {
    const runs = readRuns(lines[index] as string);
    const taken = take(runs.atoms);
    lines[index] = writeRuns(runs, newId);
    return taken;
  };
  const opening = cut(0, (atoms) =>
    atoms.splice(
      0,
      atoms.findIndex(({ field, xml }) => field && isList(field) && isCharacter(xml, 'separate')) + 1,
    ),
  );
  const closing = cut(lines.length - 1, (atoms) => {
    const end = atoms.findIndex(({ xml, field }) => !field && isCharacter(xml, 'end'));
    return end < 0 ? [] : atoms.splice(end);
  });
  return { lines, opening, closing };
}

function linesOf(file: Docx, list: Block): string[] {
  return elements(xmlAt(file, list), 'w:p');
}

export class Lists {
  /** The bookmarks that headings with none of the generator's are to have, for their lines in the contents. */
  readonly anchors = new Map<Heading, string>();
  private readonly files: { base: Docx | undefined; edited: Docx; fresh: Docx };
  private readonly transfer: Transfer;
  private readonly notify: Context['notify'];
  private known: string[] | undefined;

  constructor(files: Lists['files'], transfer: Transfer, notify: Context['notify']) {
    this.files = files;
    this.transfer = transfer;
    this.notify = notify;
  }

  regenerate(edited: Generated, fresh: Generated, outline: Heading[]): string {
    const { files, transfer } = this;
    const { newId } = transfer;
    for (const line of this.typedInto(edited)) this.notify('replaced', line, '');
    const old = xmlAt(files.edited, edited);
    const mine = takeApart(old, newId);
    const theirs = takeApart(xmlAt(files.fresh, fresh), newId);
    const strays = new Set(mine.lines.filter((line) => isStray(line, files.edited)));
    mine.lines = mine.lines.filter((line) => !strays.has(line));
    const lines =
      fresh.text === 'TOC' ? this.contents(theirs.lines, mine, outline) : this.index(theirs.lines, outline);
    if (lines.length === 0) lines.push('<w:p></w:p>');
    const change = (index: number, edit: (runs: Runs) => void): void => {
      const runs = readRuns(lines[index] as string);
      edit(runs);
      lines[index] = writeRuns(runs, newId);
    };
    const objects = mine.lines
      .filter(holdsObject)
      .flatMap((line) => readRuns(line).atoms.filter(isUsersObject));
    change(0, ({ atoms }) => atoms.unshift(...mine.opening));
    change(lines.length - 1, ({ atoms }) =>
      atoms.push(...mine.closing, ...objects.map((atom) => ({ ...atom, wrappers: [] }))),
    );
    const breaks = elements(old, 'w:sectPr').map((xml) => append('<w:p/>', `<w:pPr>${xml}</w:pPr>`));
    return [...lines, ...[...strays].map((line) => without(line, 'w:sectPr')), ...breaks].join('');
  }

  /** The lines of the base's lists. With no base, the fresh ones are the nearest thing. */
  private get generated(): string[] {
    const file = this.files.base ?? this.files.fresh;
    this.known ??= listsIn(file).flatMap((list) => linesOf(file, list));
    return this.known;
  }

  private typedInto(list: Generated): string[] {
    const { edited, base } = this.files;
    const markup = markupOf(edited, list);
    if (listsIn(base).some((old) => markupOf(base as Docx, old) === markup)) return [];
    const lines = linesOf(edited, list).filter((line) => !isStray(line, edited));
    const marks = (): string[] => elements(edited.source, 'w:instrText').map((xml) => textIn(fromBytes(xml)));
    return typedLines(lines.map(textOfLine), this.generated.map(textOfLine), edited, marks);
  }

  private contents(fresh: string[], mine: Listing, outline: Heading[]): string[] {
    const instruction = mine.opening.at(-1)?.field?.instruction ?? '';
    const depth = Number(/\\o\s*"\d-(\d)"/.exec(instruction)?.[1] ?? 9);
    const contents = new Contents({
      file: this.files.fresh,
      lines: { fresh, edited: mine.lines, base: () => this.generated },
      transfer: this.transfer,
      anchors: this.anchors,
    });
    const lines = outline.flatMap((heading) => contents.lineOf(heading, depth) ?? []);
    for (const line of contents.leftOut()) this.notify('overruled', '', textOfLine(line));
    return lines;
  }

  /** Less the lines of the entries that the user deleted. */
  private index(lines: string[], outline: Heading[]): string[] {
    const { fresh } = this.files;
    const deleted = new Set(fresh.blocks.filter(levelOf).map((block) => (block as Paragraph).anchor));
    for (const anchor of [undefined, ...outline.map((heading) => heading.anchor)]) deleted.delete(anchor);
    const isIdle = (line: string): boolean => {
      const targets = deleted.size > 0 ? elements(line, 'w:hyperlink').map(targetOfLine) : [];
      return targets.length > 0 && targets.every((target) => deleted.has(target));
    };
    return lines.filter((line) => !isIdle(line)).map((line) => this.transfer.bring(line, fresh));
  }
}
