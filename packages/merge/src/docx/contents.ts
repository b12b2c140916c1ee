// The lines of the contents: the fresh ones in the order of the merged headings, with the user's own among them.
import { isBookmarkName } from '@george/model';
import { groupBy } from '../core/sequences.ts';
import { levelOf, textOf } from '../core/text.ts';
import type { Heading, Paragraph } from '../splitter.ts';
import { bookmarksIn } from './bookmarks.ts';
import { type Docx, xmlAt } from './document.ts';
import { hasPage, holdsObject, retitled, titleOf } from './lines.ts';
import { targetOfLine } from './links.ts';
import { paragraphOf, readRuns, writeRuns } from './runs.ts';
import type { Transfer } from './transfer.ts';
import { encode, without } from './xml.ts';

interface Material {
  /** The fresh file. */
  file: Docx;
  lines: { base: () => string[]; edited: string[]; fresh: string[] };
  transfer: Transfer;
  /** Takes the bookmark that is chosen for a heading with no anchor. */
  anchors: Map<Heading, string>;
}

/** Where headings are numbered, a line has the number before the title. */
const NUMBER = /^\d[\d.]*\s+/;

function leadingTo(anchor: string, line: string): string {
  const target = targetOfLine(line);
  return target && target !== anchor ? line.replaceAll(target, anchor) : line;
}

export class Contents {
  private readonly material: Material;
  /** The fresh lines that are not yet placed, by the anchor of their heading, or else by its text. */
  private readonly unplaced: Map<string | undefined, string[]>;
  private ownLines: Map<string | undefined, string[]> | undefined;
  private headings: Map<string, string> | undefined;
  private titles: Set<string> | undefined;
  /** The pages are estimates until the word processor updates them, so a new line takes that of the line before. */
  private model: string;

  constructor(material: Material) {
    this.material = material;
    this.unplaced = groupBy(
      material.lines.fresh,
      (line) => this.headingAt(targetOfLine(line)) ?? titleOf(line),
    );
    this.model = material.lines.fresh[0] ?? '';
  }

  lineOf(heading: Heading, depth: number): string | undefined {
    const { file, transfer } = this.material;
    const { level, text, anchor, own } = heading;
    const line = own ? undefined : this.unplaced.get(anchor ?? text)?.shift();
    if (!line) return level <= depth && !anchor ? this.ownLine(heading) : undefined;
    this.model = line;
    const [title, number = ''] = [titleOf(line), NUMBER.exec(titleOf(line))?.[0]];
    const stands =
      line.includes(`>${encode(text)}<`) || [text, number + text].includes(title) || this.isTyped(line);
    const titled = stands
      ? line
      : retitled(line, this.isHeading(title) ? text : number + text, transfer.newId);
    return transfer.bring(leadingTo(this.anchorOf(heading, line), titled), file);
  }

  /** The lines with no heading that a person typed into the fresh file. */
  leftOut(): string[] {
    return [...this.unplaced.values()].flat().filter((line) => this.isTyped(line));
  }

  /** A word processor that updates the contents makes them lead to bookmarks of its own. */
  private headingAt(bookmark: string | undefined): string | undefined {
    if (bookmark === undefined || isBookmarkName(bookmark)) return bookmark;
    const { file } = this.material;
    this.headings ??= new Map(
      file.blocks.filter(levelOf).flatMap((block) => {
        const { anchor, text } = block as Paragraph;
        return [...bookmarksIn(xmlAt(file, block))].map((name): [string, string] => [name, anchor ?? text]);
      }),
    );
    return this.headings.get(bookmark);
  }

  private isHeading(title: string): boolean {
    this.titles ??= new Set(['', ...this.material.file.blocks.filter(levelOf).map(textOf)]);
    return this.titles.has(title);
  }

  private isTyped(line: string): boolean {
    const title = titleOf(line);
    if (this.isHeading(title) || this.isHeading(title.replace(NUMBER, ''))) return false;
    return !this.material.lines.base().some((old) => titleOf(old) === title);
  }

  private anchorOf(heading: Heading, freshLine?: string): string {
    if (heading.anchor) return heading.anchor;
    const { anchors, transfer } = this.material;
    // A new heading comes with its bookmarks.
    const names =
      heading.markup === undefined ? [targetOfLine(freshLine ?? '')] : [...bookmarksIn(heading.markup)];
    const known = names.find((name) => /^(?:_Toc|__RefHeading|_heading=)/.test(name ?? ''));
    const anchor = anchors.get(heading) ?? known ?? `_Toc7${String(transfer.newId()).padStart(9, '0')}`;
    anchors.set(heading, anchor);
    return anchor;
  }

  private ownLine(heading: Heading): string {
    const { file, lines, transfer } = this.material;
    const { level, text } = heading;
    const anchor = this.anchorOf(heading);
    this.ownLines ??= groupBy(lines.edited, titleOf);
    const made = this.ownLines.get(text)?.shift();
    if (made && hasPage(made) && !holdsObject(made)) return leadingTo(anchor, without(made, 'w:sectPr'));
    const style = file.styles.byName.get(`toc ${level}`)?.id ?? 'Normal';
    const atoms =
      hasPage(this.model) && !holdsObject(this.model)
        ? readRuns(leadingTo(anchor, retitled(this.model, text, transfer.newId))).atoms
        : [{ text, format: '', wrappers: [] }];
    return transfer.bring(
      writeRuns(paragraphOf(atoms, `<w:pStyle w:val="${style}"/>`), transfer.newId),
      file,
    );
  }
}
