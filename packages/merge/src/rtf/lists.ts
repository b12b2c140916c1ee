// The results of TOC and INDEX fields: fresh lines, inside the edited file's own field.

import { listsIn, typedLines } from '../core/lists.ts';
import { groupBy } from '../core/sequences.ts';
import { markupOf } from '../core/text.ts';
import type { Block, Generated, Heading } from '../splitter.ts';
import { type Rtf, scan } from './document.ts';
import type { Importer } from './importer.ts';
import { type Atom, instructionOf, isPageBreak, type Runs, readRuns, writeParts, writeRuns } from './runs.ts';
import { sewn } from './seams.ts';
import { groupEnd, groupNamed } from './tokens.ts';

interface Listing {
  /** The field's instruction group. */
  instruction: string;
  depth: number;
  lines: Runs[];
  /** What was typed inside the field or beside it by mistake. It is put after the list. */
  strays: string[];
  /** The section breaks that Word puts around the columns of an index. */
  breaks: string[];
}

function isUsers(atom: Atom): boolean {
  const { object, rtf = '' } = atom;
  return object
    ? !object.startsWith('field ') && !object.startsWith('the tracked')
    : isPageBreak(atom) || /\\(?:atn|atrf|chatn|chftn)/.test(rtf);
}

function textIn({ atoms }: Runs): string {
  return atoms.map(({ text }) => text).join('');
}

function titleOf(line: Runs): string {
  return textIn(line).replace(/\t[^\t]*$/, '');
}

function takeApart(file: Rtf, list: Generated): Listing {
  const { header } = file;
  const markup = sewn(markupOf(file, list));
  const outer = readRuns(markup, header);
  const field = outer.atoms.find(({ object }) => object === `field ${list.text}`)?.rtf ?? '';
  const result = groupNamed(field, 'fldrslt');
  // The first line has the formatting that was in force where the field began.
  const { properties, ending } = readRuns(
    `${markup.slice(0, markup.indexOf(groupNamed(field, 'field')))}\\par`,
    header,
  );
  const inner = scan(
    `{\\pard\\plain${properties}${ending} ${result.replace(/^\{[^f]*fldrslt ?/, '').slice(0, -1)}}`,
    header,
  );
  const depth = Number(/\\o\s*"\d-(\d)"/.exec(instructionOf(field, header))?.[1] ?? 9);
  const listing: Listing = {
    instruction: groupNamed(field, 'fldinst'),
    depth,
    lines: [],
    strays: [],
    breaks: [],
  };
  const place = (block: Block): void => {
    const runs = block.kind === 'paragraph' ? readRuns(markupOf(inner, block), header) : undefined;
    const isLine = runs && /^(?:toc|index) /.test(header.styleOf(runs.properties)?.name ?? '');
    if (isLine) listing.lines.push(runs);
    else if (
      block.kind !== 'paragraph' ||
      block.text.trim() ||
      block.objects ||
      runs?.atoms.some(isPageBreak)
    )
      listing.strays.push(sewn(markupOf(inner, block)));
  };
  let offset = 0;
  for (const block of [...inner.blocks, undefined]) {
    const gap = sewn(inner.source.slice(offset, block?.start ?? -1));
    if (/\\sect(?![a-z])/.test(gap)) listing.breaks.push(gap);
    if (block) place(block);
    offset = block?.end ?? offset;
  }
  const beside = outer.atoms.filter((atom) => atom.text || isUsers(atom));
  if (beside.some(({ text }) => text !== ' ')) listing.strays.push(writeRuns({ ...outer, atoms: beside }));
  return listing;
}

/** The fresh lines in the order of the merged headings, with the user's own among them. */
function contents(
  fresh: Runs[],
  mine: Listing,
  outline: Heading[],
  styled: (level: number, text: string) => Runs,
): Runs[] {
  const byAnchor = new Map(fresh.map((line) => [/_g\w+/.exec(line.atoms[0]?.link ?? '')?.[0], line]));
  const [byTitle, theirs] = [groupBy(mine.lines, titleOf), groupBy(fresh, titleOf)];
  return outline.flatMap(({ level, text, anchor, own }) => {
    // A line that the word processor made has a page number, which is not known here.
    const made = own && byTitle.get(text)?.shift();
    if (made) return { ...made, atoms: made.atoms.filter((atom) => !isUsers(atom)) };
    if (own) return level > mine.depth ? [] : styled(level, text);
    // A writer's heading in the fresh file has no anchor, and a line only if its contents were updated.
    if (!anchor) return theirs.get(text)?.shift() ?? (level > mine.depth ? [] : styled(level, text));
    const line = byAnchor.get(anchor);
    if (!line) return [];
    const number = /^[\d.]+\u2002/.exec(titleOf(line))?.[0] ?? '';
    if (titleOf(line) === number + text) return line;
    const [title] = line.atoms;
    const page = /\t([^\t]*)$/.exec(textIn(line))?.[1] ?? '';
    const fields = line.atoms.filter((atom) => !atom.text);
    return { ...line, atoms: [{ ...title, rtf: undefined, text: `${number}${text}\t${page}` }, ...fields] };
  });
}

export function typedInto(list: Generated, file: Rtf, base: Rtf | undefined): string[] {
  if (!base) return [];
  const linesOf = (from: Rtf, block: Generated): string[] => takeApart(from, block).lines.map(textIn);
  const generated = listsIn(base).flatMap((block) => (block.text === list.text ? linesOf(base, block) : []));
  const marks = (): string[] =>
    Array.from(file.source.matchAll(/\{\s*\\xe\b|\{\\\*\\fldinst XE\b/g), ({ index }) =>
      file.header.textOf(file.source.slice(index + 1, groupEnd(file.source, index) - 1)),
    );
  return typedLines(linesOf(file, list), generated, file, marks);
}

/** What outlives a list. */
export function straysOf(list: Generated, file: Rtf): string[] {
  return takeApart(file, list).strays;
}

export function regenerate(
  files: { base: Rtf | undefined; edited: Rtf; fresh: Rtf },
  blocks: { edited: Generated; fresh: Generated },
  outline: Heading[],
  importer: Importer,
): string {
  const { header } = files.fresh;
  const mine = takeApart(files.edited, blocks.edited);
  const theirs = takeApart(files.fresh, blocks.fresh);
  const fresh = theirs.lines.map((line) => importer.runs(line, header));
  const strays = theirs.strays.map((stray) => importer.translate(stray, header));
  const said = (rtf: string): string => header.textOf(rtf).trim();
  const known = new Set(
    [
      ...mine.strays,
      ...listsIn(strays.length > 0 ? files.base : undefined).flatMap((list) =>
        straysOf(list, files.base as Rtf),
      ),
    ].map(said),
  );
  const styled = (level: number, text: string): Runs => {
    const { number = 0, paragraph = '', character = '' } = importer.styleNamed(`toc ${level}`, header) ?? {};
    return {
      properties: `\\s${number}${paragraph}`,
      atoms: [{ text, format: character }],
      ending: character,
    };
  };
  const lines = blocks.fresh.text === 'TOC' ? contents(fresh, mine, outline, styled) : fresh;
  if (lines.length === 0) lines.push(styled(1, ''));
  const objects = mine.lines.flatMap(({ atoms }) =>
    atoms.filter(isUsers).map((atom) => ({ ...atom, link: undefined })),
  );
  const last = lines.pop() as Runs;
  const written = [...lines, { ...last, atoms: [...last.atoms, ...objects] }]
    .map(writeParts)
    .map(([opening, inner, closing], index) => {
      const start = index === 0 ? `{\\field${mine.instruction}{\\fldrslt ` : '';
      return opening + start + inner + (index === lines.length ? `}}${opening}` : '') + closing;
    });
  const [before = '', ...after] = mine.breaks;
  return [
    before,
    ...written,
    ...after,
    ...mine.strays,
    ...strays.filter((stray) => !known.has(said(stray))),
  ].join('');
}
