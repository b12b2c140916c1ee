// The MIF splitter.
import { markupOf, patched } from '../core/text.ts';
import type { Context, Heading, Paragraph, Rewrite, Versions } from '../splitter.ts';
import { partsOf, rewriteParts, writeRuns } from '../text/rewrite.ts';
import { type TextEditor, textSplitter } from '../text/splitter.ts';
import { mergeCatalogues } from './catalogues.ts';
import { type Mif, readMif } from './document.ts';
import { foreignIn, noteOf, regenerate } from './flow.ts';
import {
  type MifParagraph,
  markerOf,
  PLAIN_FONT,
  paraLine,
  referenceTo,
  statementsOf,
  stringsOf,
} from './paragraphs.ts';
import { scatter } from './scatter.ts';
import { stamping, VARIABLES } from './stamp.ts';
import { quoted } from './statements.ts';
import { reportUnmerged } from './unmerged.ts';

/** It opens a picture's bytes. */
const FACET = /^=\w/m;
const NOTE_FONT = "<Font <FTag `'> <FWeight `Bold'> <FColor `Red'>>";
/** The statements that a copy of a paragraph must not repeat. */
const PLACES = /^<TextRectID |^<Marker <MType 9>|<MText `newlink /;

function tagged(tag: string, statements: string[]): string {
  return ` <Para <PgfTag ${quoted(tag)}> ${paraLine(statements)}>\n`;
}

function mark(content: { paragraph: Paragraph } | string, advice: string): string {
  const note = [NOTE_FONT, ...stringsOf(noteOf(advice)), PLAIN_FONT];
  if (typeof content === 'string') return tagged('Body', [...note, ...stringsOf(content)]);
  const { tag, level, runs, frames } = content.paragraph as MifParagraph;
  const statements = statementsOf(writeRuns(runs), (name) => frames?.get(name));
  return tagged(level ? 'Body' : tag, [
    ...note,
    ...statements.filter((statement) => !PLACES.test(statement)),
  ]);
}

/** A paragraph's own format is the user's. Its tag and its number follow the source, if the user left them. */
function opening({ edited, origin, files }: Rewrite<Mif>): string {
  const [open] = partsOf(files.edited, edited);
  if (!origin || !files.base || !files.fresh) return open;
  const [[old], [fresh]] = [partsOf(files.base, origin.base), partsOf(files.fresh, origin.fresh)];
  if (open === old) return fresh;
  return [/<PgfTag `[^']*'>/g, /<PgfNumFormat `[^']*'>/g].reduce((text, pattern) => {
    const [was, now] = [old.match(pattern)?.[0], fresh.match(pattern)?.[0]];
    return was && now ? text.replace(pattern, (found) => (found === was ? now : found)) : text;
  }, open);
}

function rewrite(change: Rewrite<Mif>): string {
  const { edited, origin, files } = change;
  const [, inner] = rewriteParts(change);
  if (origin && files.fresh && inner === partsOf(files.fresh, origin.fresh)[1])
    return markupOf(files.fresh, origin.fresh);
  const frameNamed = (name: string): string | undefined => {
    const [mine, old, fresh] = [edited, origin?.base, origin?.fresh].map((each) =>
      (each as MifParagraph | undefined)?.frames?.get(name),
    );
    return mine === old ? (fresh ?? mine) : (mine ?? fresh);
  };
  return opening(change) + paraLine(statementsOf(inner, frameNamed)) + partsOf(files.edited, edited)[2];
}

/** A heading of the user's has no marker to refer to, so its line has no page number. */
function contentsLine(tag: string, { text, anchor }: Heading): string {
  if (!anchor) return tagged(tag, stringsOf(`${text}\t`));
  const page = [referenceTo('Page', anchor), '<XRefEnd>'];
  return tagged(tag, [markerOf(8, `gotolink ${anchor}`), ...stringsOf(`${text}\t`), ...page]);
}

function edit(files: Versions<Mif>, { notify }: Context): TextEditor<Mif> {
  const { edited, fresh } = files;
  return {
    mark,
    rewrite,
    adopt: (block, from) => markupOf(from, block).replace(/\n *<TextRectID \d+>|<FNote \d+>/g, ''),
    remove: (block) => foreignIn(block, edited),
    regenerate: (mine, theirs, outline) => regenerate(mine, theirs, outline, { files, notify, contentsLine }),
    finish(merged) {
      reportUnmerged(files, merged, notify);
      // Only what comes before all the text is still where it was.
      const text = Math.min(
        edited.body.start,
        ...(edited.asides ?? []).flatMap(({ blocks }) => blocks[0]?.start ?? []),
      );
      const patches = mergeCatalogues(files, notify).filter(({ end }) => end <= text);
      const whole = patched(merged, { start: 0, end: merged.length }, patches);
      const source = scatter(whole, edited.numbers, edited.rects);
      const needsPlace = fresh && VARIABLES.test(fresh.source) && !VARIABLES.test(source);
      return needsPlace ? source.replace(/<VariableFormats\b/, '\n$&\n') : source;
    },
  };
}

export const splitter = textSplitter({ stamping, raw: FACET, ownFrame: true, parse: readMif, edit });
