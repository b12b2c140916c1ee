// Writes a merged paragraph: the user's markup, with the source's words and its changes of markup.
import { take, tally } from '../core/sequences.ts';
import { markupOf } from '../core/text.ts';
import type { Document, Paragraph, Place, Rewrite } from '../splitter.ts';
import { plainMarkup, type Run, type TextParagraph, type Wrapper } from './inline.ts';
import { mergeMarkup } from './markup.ts';

/** One run for each unit of the text, and the loose markup before each; the last of that ends the paragraph. */
interface Spelling {
  letters: Run[];
  loose: Run[][];
}

const spellings = new WeakMap<Paragraph, Spelling>();

function spell(paragraph: Paragraph): Spelling {
  const known = spellings.get(paragraph);
  if (known) return known;
  const spelling: Spelling = { letters: [], loose: [[]] };
  for (const run of (paragraph as TextParagraph).runs) {
    const { text, markup, wrappers } = run;
    if (text === '') spelling.loose.at(-1)?.push(run);
    for (const [index, letter] of text.split('').entries()) {
      const whole = index === 0 ? markup : '';
      spelling.letters.push({ text: letter, markup: markup === text ? letter : whole, wrappers });
      spelling.loose.push([]);
    }
  }
  spellings.set(paragraph, spelling);
  return spelling;
}

function letterAt(place: Place | undefined, index: number): Run | undefined {
  return place && spell(place.paragraph).letters[place.offset + index];
}

function has(wrappers: readonly Wrapper[], { key }: Wrapper): boolean {
  return wrappers.some((wrapper) => wrapper.key === key);
}

function joined(yours: readonly Wrapper[], theirs: readonly Wrapper[]): Wrapper[] {
  return [...yours, ...theirs.filter(({ name }) => !yours.some((wrapper) => wrapper.name === name))];
}

/** A character that both sides kept takes the source's change of link or font, or of picture. */
function refresh(mine: Run, base: Run | undefined, fresh: Run | undefined): Run {
  if (!base || !fresh) return mine;
  const kept = mine.wrappers.filter(
    (wrapper) => !has(base.wrappers, wrapper) || has(fresh.wrappers, wrapper),
  );
  const added = fresh.wrappers.filter((wrapper) => !has(base.wrappers, wrapper));
  const changed = base.markup !== fresh.markup && plainMarkup(mine.markup) === plainMarkup(base.markup);
  const markup = changed ? fresh.markup : mine.markup;
  return { text: mine.text, markup, wrappers: joined(kept, added) };
}

/** The loose markup that `a` has more of than `b`. */
function looseBeyond(a: Paragraph | undefined, b: Paragraph | undefined): Run[] {
  const loose = (paragraph: Paragraph | undefined): Run[] => (paragraph ? spell(paragraph).loose.flat() : []);
  const counts = tally(loose(b).map(({ markup }) => markup));
  return loose(a).filter(({ markup }) => !take(counts, markup));
}

function weave({ edited, origin, pieces }: Rewrite<Document>): Run[] {
  const own = spell(edited);
  const gone = tally(looseBeyond(origin?.base, origin?.fresh).map(({ markup }) => markup));
  const arriving = new Set(looseBeyond(origin?.fresh, origin?.base));
  const generated = origin ? spell(origin.base).letters.flatMap(({ wrappers }) => wrappers) : [];
  const runs: Run[] = [];
  let passed = 0;
  const passTo = (offset: number): void => {
    for (; passed <= offset; passed++)
      for (const run of own.loose[passed] ?? []) if (!take(gone, run.markup)) runs.push(run);
  };
  let next = 0;
  const offsets = pieces.flatMap((piece) => piece.edited?.offset ?? []);
  let kept = 0;
  // White space that a formatter put before the first word stays there.
  if (own.loose[0]?.every(({ markup }) => markup.trim() === '')) passTo(0);
  for (const piece of pieces) {
    if (piece.edited) kept++;
    // New words take the user's formatting of the words that they replace, or else of those on both sides.
    const replaces = (offsets[kept] ?? own.letters.length) > next;
    const around = (own.letters[next]?.wrappers ?? []).filter(
      (wrapper) =>
        !has(generated, wrapper) && (replaces || has(own.letters[next - 1]?.wrappers ?? [], wrapper)),
    );
    for (let index = 0; index < piece.text.length; index++) {
      const [mine, fresh] = [letterAt(piece.edited, index), letterAt(piece.fresh, index)];
      if (piece.edited) next = piece.edited.offset + index + 1;
      if (mine) passTo(next - 1);
      else if (replaces) passTo(next);
      const before = piece.fresh && spell(piece.fresh.paragraph).loose[piece.fresh.offset + index];
      for (const run of before ?? []) if (arriving.delete(run)) runs.push(run);
      const text = piece.text.charAt(index);
      if (mine) runs.push(refresh(mine, letterAt(piece.base, index), fresh));
      else
        runs.push({ text, markup: fresh?.markup ?? text, wrappers: joined(around, fresh?.wrappers ?? []) });
    }
  }
  passTo(own.letters.length);
  return [...runs, ...arriving];
}

export function writeRuns(runs: readonly Run[]): string {
  let markup = '';
  const open: Wrapper[] = [];
  const keepOnly = (wanted: readonly Wrapper[]): void => {
    const stop = open.findIndex((wrapper) => !has(wanted, wrapper));
    for (const { close } of stop < 0 ? [] : open.splice(stop).reverse()) markup += close;
  };
  for (const [index, run] of runs.entries()) {
    // In Markdown, emphasis cannot begin or end with a space.
    const within = (wrapper: Wrapper): boolean =>
      has(open, wrapper) && has(runs[index + 1]?.wrappers ?? [], wrapper);
    const wanted = run.text === ' ' ? run.wrappers.filter(within) : run.wrappers;
    keepOnly(wanted);
    for (const wrapper of wanted.filter((one) => !has(open, one))) {
      open.push(wrapper);
      markup += wrapper.open;
    }
    markup += run.markup;
  }
  keepOnly([]);
  return markup;
}

/** What opens a paragraph, what it holds, and what closes it. */
export function partsOf({ source }: Document, paragraph: Paragraph): [string, string, string] {
  const { start, inner, end } = paragraph as TextParagraph;
  return [
    source.slice(start, inner.start),
    source.slice(inner.start, inner.end),
    source.slice(inner.end, end),
  ];
}

/** The three parts of a merged paragraph. Every paragraph must have come from `readParagraph`. */
export function rewriteParts(change: Rewrite<Document>): [string, string, string] {
  const { edited, origin, pieces, files } = change;
  const [open, , close] = partsOf(files.edited, edited);
  if (!origin || !files.base || !files.fresh) return [open, writeRuns(weave(change)), close];
  const [base, fresh] = [partsOf(files.base, origin.base), partsOf(files.fresh, origin.fresh)];
  const untouched = markupOf(files.edited, edited) === markupOf(files.base, origin.base);
  if (untouched && pieces.map(({ text }) => text).join('') === origin.fresh.text) return fresh;
  return [
    mergeMarkup(base[0], open, fresh[0]),
    writeRuns(weave(change)),
    mergeMarkup(base[2], close, fresh[2]),
  ];
}
