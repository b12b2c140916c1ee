// The lines and shading of tables. RTF has no table styles, so each row states its own.
import type { Context } from '../../splitter.ts';
import type { Rtf } from '../document.ts';
import type { Importer } from '../importer.ts';
import { ROW_DEFINITIONS } from '../seams.ts';
import { wordsIn } from '../tokens.ts';
import { NONE, readValue, type Setting, settingsIn } from './properties.ts';

type Files = Record<'base' | 'edited' | 'fresh', Rtf>;

function isLook({ property }: Setting): boolean {
  return property?.startsWith('cell ') === true;
}

function cellsOf(definition: string): Setting[][] {
  return (definition.match(/.*?\\cellx-?\d+/gs) ?? []).map((cell) => settingsIn(wordsIn(cell)));
}

/** Each line and shade that some rows have. */
function looksOf(definitions: Iterable<string>, file: Rtf): Set<string> {
  const settings = [...definitions].flatMap(cellsOf).flat().filter(isLook);
  return new Set(settings.map((setting) => keyOf(setting, file)).filter((look) => !look.endsWith(NONE)));
}

function isWithin(some: Set<string>, all: Set<string>): boolean {
  return [...some].every((look) => all.has(look));
}

function keyOf(setting: Setting, { header }: Rtf): string {
  return `${setting.property} ${readValue(setting, { header, widths: [] })}`;
}

/** A row that reads the same in both generated files may still name a colour that has changed. */
function recolourings(old: Set<string>, next: Set<string>, { base, fresh }: Files): Map<string, string> {
  const settings = [...old]
    .filter((definition) => next.has(definition))
    .flatMap(cellsOf)
    .flat()
    .filter(isLook);
  const changed = settings.filter((setting) => keyOf(setting, base) !== keyOf(setting, fresh));
  return new Map(changed.map((setting) => [keyOf(setting, base), setting.words.join('')]));
}

/** `rows` has the fresh definition that each edited one stands for. */
export function withRowLooks(
  source: string,
  rows: ReadonlyMap<string, string>,
  files: Files,
  importer: Importer,
  notify: Context['notify'],
): string {
  const { base, edited, fresh } = files;
  const definitionsIn = (file: Rtf): Set<string> => new Set(file.source.match(ROW_DEFINITIONS));
  const [before, after] = [definitionsIn(base), definitionsIn(fresh)];
  const [old, next] = [looksOf(before, base), looksOf(after, fresh)];
  const lines = (looks: Set<string>): string =>
    [...looks]
      .filter((look) => look.includes('border'))
      .sort()
      .join();
  // Otherwise, no more has happened than that a kind of row came or went.
  if (lines(old) === lines(next) && (isWithin(old, next) || isWithin(next, old))) return source;
  const colours = recolourings(before, after, files);
  const changed = new Map<string, string>();
  let clash: string | undefined;
  for (const mine of definitionsIn(edited)) {
    const [cells, models] = [cellsOf(mine), cellsOf(rows.get(mine) ?? '')];
    const own = [...looksOf([mine], edited)].find((look) => !old.has(look) && !next.has(look));
    if (rows.has(mine)) clash ??= own;
    const brought = (words: string): string => importer.translate(words, fresh.header);
    const follows = !own && cells.length === models.length;
    const written = cells.map((cell, index) => {
      const parts = cell.map((setting) => {
        const recoloured = isLook(setting) && (follows ? '' : colours.get(keyOf(setting, edited)));
        return typeof recoloured === 'string' ? brought(recoloured) : setting.words.join('');
      });
      const model = follows ? (models[index] ?? []).filter(isLook).flatMap(({ words }) => words) : [];
      return parts.toSpliced(-1, 0, brought(model.join(''))).join('');
    });
    if (written.join('') !== wordsIn(mine).join('')) changed.set(mine, written.join(''));
  }
  if (clash) notify('overruled', `${clash} in a table`, 'other lines or shading for tables');
  return source.replace(ROW_DEFINITIONS, (definition) => changed.get(definition) ?? definition);
}
