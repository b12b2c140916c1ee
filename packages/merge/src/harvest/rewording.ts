// Turns a paragraph that the writer changed into a replacing note.
import { type Passage, squeezed } from '@george/model';
import { fieldsIn, footnotesOf, picturesOf } from '../core/agreed.ts';
import { textOfAll } from '../core/text.ts';
import { OBJECT, type Paragraph } from '../splitter.ts';
import type { Correspondence } from './differences.ts';
import { BUILD_FIRST, type EntryHarvest } from './entry-harvest.ts';
import { shows } from './pairing.ts';
import { carriedOver, madeByGeorge, shaped } from './passage-text.ts';
import { type Scope, shownText } from './places.ts';
import { isBlank, type Letter, lettersOf, picturesApart, type Reading, spelt } from './reading.ts';

function sum(paragraphs: Paragraph[], count: (paragraph: Paragraph) => number): number {
  return paragraphs.reduce((total, paragraph) => total + count(paragraph), 0);
}

/** Fields, and objects that are no pictures. */
function oddments(paragraph: Paragraph): number {
  return fieldsIn(paragraph) + paragraph.text.split(OBJECT).length - 1 - picturesOf(paragraph).length;
}

/** As the manual will show them. */
function wordsOf(letters: Letter[]): string {
  let number = 0;
  return letters
    .map(({ text, picture, footnote }) => (footnote ? ++number : (picture?.alt ?? text)))
    .join('');
}

export class Rewording {
  private readonly entry: EntryHarvest;
  private readonly base: Paragraph[];
  private readonly edited: Paragraph[];
  private readonly fresh: Paragraph[];

  constructor(entry: EntryHarvest, { base, edited, fresh }: Correspondence) {
    this.entry = entry;
    this.base = base;
    this.edited = edited;
    this.fresh = fresh;
  }

  harvest(): void {
    const { base, edited, entry } = this;
    if (edited.some(entry.shop.isPending)) return;
    const words = (paragraphs: Paragraph[]): string =>
      paragraphs.map(({ text }) => squeezed(text.replaceAll(OBJECT, ''))).join(' ');
    const [had, has] = [base.flatMap(picturesOf), edited.flatMap(picturesOf)];
    const reworded =
      words(base) !== words(edited) ||
      sum(edited, oddments) > sum(base, oddments) ||
      edited.flatMap(footnotesOf).some((text) => !this.isShown(text));
    const illustrated = has.some((name) => !had.includes(name) && !this.isShown(name));
    const bare = had.some((name) => !has.includes(name));
    if (reworded || illustrated) this.reword(reworded || bare);
    else if (bare)
      entry.leave(
        'deletion',
        [{ ...(base[0] as Paragraph), text: OBJECT }],
        'delete it from the comment or note',
      );
    else this.compareLooks(base[0] as Paragraph, edited[0] as Paragraph);
  }

  private isShown(thing: string): boolean {
    return shows(this.entry.fresh?.blocks ?? [], thing);
  }

  private compareLooks(base: Paragraph, edited: Paragraph): void {
    const { readers, isNoted } = this.entry.shop;
    const had = readers.base.looks?.(base) ?? [];
    const looks = new Set(readers.edited.looks?.(edited).filter((look) => !had.includes(look)));
    if (base.text !== edited.text && !edited.text.includes(OBJECT)) looks.add('spacing');
    // What was harvested keeps the writer's formatting in the file, and has george's in the base.
    if (looks.size > 0 && ![base, ...this.fresh].some(isNoted))
      this.entry.leave('formatting', [edited], `a change of ${[...looks].join(', ')} alone makes no note`);
  }

  private reword(textChanged: boolean): void {
    const { base, edited, fresh, entry } = this;
    const { site } = entry;
    const readings = edited.map((paragraph) => entry.read(paragraph, []));
    if (!readings.every((reading) => reading !== undefined)) return;
    const parts = readings.map(({ letters }) => picturesApart(letters, base.flatMap(picturesOf)));
    const texts = parts.map(([letters]) => letters);
    const pictures = parts
      .flatMap(([, apart]) => apart)
      .filter(({ letters }) => !this.isShown(letters[0]?.picture?.name ?? ''));
    const passages = fresh.map((paragraph) => site?.passages.get(paragraph));
    const inLine = texts.flat().filter(({ picture }) => picture).length > base.flatMap(picturesOf).length;
    if (site && passages[0] && !textChanged && !inLine) {
      const { words, occurrence } = site.scope.name(passages[0]);
      entry.draft({ subject: site.scope.subject, header: { after: words, occurrence } }, pictures, []);
      return;
    }
    const fixed = passages.map(madeByGeorge).find(Boolean);
    const content = fixed ? undefined : this.newWords(texts, readings, passages as Passage[]);
    if (!site || !content) entry.leave('text', edited, fixed ?? BUILD_FIRST);
    else if (content.length === 0) entry.deleted(base);
    else this.replace(site.scope, passages as Passage[], content, pictures);
  }

  private newWords(texts: Letter[][], readings: Reading[], passages: Passage[]): Reading[] | undefined {
    const { readers, isNoted, places } = this.entry.shop;
    // The file has the last word on what an earlier harvest took from it.
    const origin = this.fresh.every(isNoted) ? this.fresh : this.base;
    const shown = passages.map(({ node }) => shownText(node)).join('');
    const whole = readings.map(({ letters }) => letters);
    let merged: Letter[][] | undefined;
    if (readers.edited.exact && squeezed(textOfAll(origin)) === squeezed(shown))
      merged = texts.map((letters) => this.numbered(letters));
    else if (!whole.flat().some(({ inset, picture }) => inset || picture)) {
      const edited = new Map(this.edited.map((paragraph, index) => [paragraph, whole[index] ?? []]));
      merged = carriedOver(origin, edited, passages, places.assets);
    }
    return merged?.filter((some) => !some.every(isBlank)).map((some) => shaped(passages[0] as Passage, some));
  }

  /** A footnote that a note has already is not written again. */
  private numbered(letters: Letter[]): Letter[] {
    const notes = letters.filter(({ footnote }) => footnote);
    return letters.flatMap((letter) =>
      letter.footnote && this.isShown(spelt(letter.footnote))
        ? lettersOf(String(notes.indexOf(letter) + 1), { marks: ['superscript'] })
        : letter,
    );
  }

  private replace(scope: Scope, passages: Passage[], content: Reading[], pictures: Reading[]): void {
    const { entry, edited } = this;
    const { places, later, rewordings } = entry.shop;
    const [first, ...joined] = passages as [Passage, ...Passage[]];
    const said = content.map(({ letters }) => squeezed(wordsOf(letters))).join(' ');
    const hasMore = [...content, ...pictures].some(({ letters }) =>
      letters.some((one) => one.picture || one.footnote),
    );
    if (!hasMore && said === passages.map(({ words }) => squeezed(words)).join(' ')) return;
    const home = places.summarised(first);
    const original = home?.passages.find(({ words }) => squeezed(words) === squeezed(first.words));
    if (home && original) {
      later.push(() => {
        // The entry's own rewording may have been harvested since the last build.
        if (textOfAll(this.base) !== textOfAll(this.fresh)) entry.leave('text', edited, BUILD_FIRST);
        else if (!rewordings.has(original)) this.replace(home, [original], content, pictures);
        else if (rewordings.get(original) !== said)
          entry.leave('text', edited, `the entry of ${home.subject} has another rewording, which was taken`);
      });
      return;
    }
    rewordings.set(first, said);
    // The last goes first, so that the others' occurrences still hold.
    for (const passage of [...joined.reverse(), first]) {
      const { words, occurrence } = scope.name(passage);
      const position = { subject: scope.subject, header: { replaces: words, occurrence } };
      if (passage === first) entry.draft(position, [...content, ...pictures], edited);
      else entry.draft(position, [], []);
    }
    scope.reword(passages.at(-1) as Passage, wordsOf(content.at(-1)?.letters ?? []));
  }
}
