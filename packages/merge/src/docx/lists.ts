// The results of TOC and INDEX fields: fresh lines, inside the edited file's own field.

import { listsIn, typedLines } from '../core/lists.ts';
import { groupBy } from '../core/sequences.ts';
import type { Block, Generated, Heading } from '../splitter.ts';
import { fromBytes } from '../text/bytes.ts';
import { type Docx, xmlAt } from './document.ts';
import type { Importer } from './importer.ts';
import { isList } from './inline.ts';
import { type Atom, type Runs, readRuns, writeRuns } from './runs.ts';
import { append, attribute, elements, encode, setting, textIn, without } from './xml.ts';

const USERS_OBJECT = /<w:(?:comment|footnote|endnote)(?:Reference|Range)|<w:drawing|<w:pict/;

/** A field's result, with what leads up to it and what follows its end. */
interface Listing {
  lines: string[];
  opening: Atom[];
  closing: Atom[];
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
      atoms.findIndex(({ field, xml }) => field && isList(field) && xml?.includes('"separate"')) + 1,
    ),
  );
  const closing = cut(lines.length - 1, (atoms) => {
    const end = atoms.findIndex(({ xml, field }) => !field && xml?.includes('fldCharType="end"'));
    return end < 0 ? [] : atoms.splice(end);
  });
  return { lines, opening, closing };
}

/** A paragraph in a style of its own was typed inside the field by mistake. It is put after the list. */
function isStray(line: string, file: Docx): boolean {
  const style = file.styles.byId.get(setting(line, 'w:pStyle') ?? '')?.name ?? '';
  return !/^(toc|index) /.test(style) && /<w:t[ >]/.test(line);
}

function titleOf(line: string): string {
  return textIn(line.replace(/<w:tab\/>[\s\S]*/, ''));
}

/** The fresh lines in the order of the merged headings, with the user's own among them. */
function contents(
  fresh: string[],
  old: string[],
  outline: Heading[],
  file: Docx,
  importer: Importer,
  depth: number,
): string[] {
  const byAnchor = new Map(fresh.map((line) => [attribute(line, 'w:anchor'), line]));
  const byTitle = groupBy(old, titleOf);
  // The pages are estimates until the word processor updates them, so a new line takes that of the line before.
  let model = fresh[0] ?? '';
  return outline.flatMap(({ level, text, anchor, own }) => {
    const run = `<w:r><w:t xml:space="preserve">${encode(text)}</w:t></w:r>`;
    const retitled = (line: string): string =>
      line.replace(/(<w:hyperlink[^>]*>).*?(?=<w:r><w:tab\/>)/, (_, link) => link + run);
    if (!own) {
      const line = anchor && byAnchor.get(anchor);
      if (!line) return [];
      model = line;
      return importer.translate(titleOf(line) === text ? line : retitled(line));
    }
    if (level > depth) return [];
    const made = byTitle.get(text)?.shift();
    if (made?.includes('<w:tab/>') && !USERS_OBJECT.test(made)) return without(made, 'w:sectPr');
    const style = file.styles.byName.get(`toc ${level}`)?.id ?? 'Normal';
    const [link] = elements(retitled(model), 'w:hyperlink');
    const target = link && attribute(link, 'w:anchor');
    const content = link && target && anchor ? link.replaceAll(target, anchor) : run;
    return importer.translate(`<w:p><w:pPr><w:pStyle w:val="${style}"/></w:pPr>${content}</w:p>`);
  });
}

function textOfLine(line: string): string {
  return textIn((line.match(/<w:tab\/>|<w:t(?: [^>]*)?>[^<]*/g) ?? []).join('').replaceAll('<w:tab/>', ' '));
}

export function typedInto(list: Generated, file: Docx, base: Docx | undefined): string[] {
  const linesOf = (from: Docx, block: Block): string[] =>
    elements(xmlAt(from, block), 'w:p').flatMap((line) => (isStray(line, from) ? [] : textOfLine(line)));
  if (!base) return [];
  const generated = listsIn(base).flatMap((block) => linesOf(base, block));
  const marks = (): string[] => elements(file.source, 'w:instrText').map((xml) => textIn(fromBytes(xml)));
  return typedLines(linesOf(file, list), generated, file, marks);
}

export function regenerate(
  files: { edited: Docx; fresh: Docx },
  blocks: { edited: Generated; fresh: Generated },
  outline: Heading[],
  importer: Importer,
): string {
  const { newId } = importer;
  const old = xmlAt(files.edited, blocks.edited);
  const mine = takeApart(old, newId);
  const theirs = takeApart(xmlAt(files.fresh, blocks.fresh), newId);
  const strays = mine.lines.filter((line) => isStray(line, files.edited));
  mine.lines = mine.lines.filter((line) => !strays.includes(line));
  const instruction = mine.opening.at(-1)?.field?.instruction ?? '';
  const depth = Number(/\\o\s*"\d-(\d)"/.exec(instruction)?.[1] ?? 9);
  const lines =
    blocks.fresh.text === 'TOC'
      ? contents(theirs.lines, mine.lines, outline, files.fresh, importer, depth)
      : theirs.lines.map((line) => importer.translate(line));
  if (lines.length === 0) lines.push('<w:p></w:p>');
  const change = (index: number, edit: (runs: Runs) => void): void => {
    const runs = readRuns(lines[index] as string);
    edit(runs);
    lines[index] = writeRuns(runs, newId);
  };
  const objects = mine.lines
    .filter((line) => USERS_OBJECT.test(line))
    .flatMap((line) => readRuns(line).atoms.filter(({ xml = '' }) => USERS_OBJECT.test(xml)));
  change(0, ({ atoms }) => atoms.unshift(...mine.opening));
  change(lines.length - 1, ({ atoms }) =>
    atoms.push(...mine.closing, ...objects.map((atom) => ({ ...atom, wrappers: [] }))),
  );
  const breaks = elements(old, 'w:sectPr').map((xml) => append('<w:p/>', `<w:pPr>${xml}</w:pPr>`));
  return [...lines, ...strays.map((line) => without(line, 'w:sectPr')), ...breaks].join('');
}
