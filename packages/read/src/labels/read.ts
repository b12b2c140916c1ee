// Reads the masked lines under a heading.
import type { Block } from '@george/model';
import type { Described } from '../documentation.ts';
import type { Draft } from '../draft.ts';
import { append, dedent, indentOf, isBlank } from '../lines.ts';
import type { Prose } from '../prose/atoms.ts';
import { readHanging } from '../prose/hanging.ts';
import { fileUnder, type Rubric } from './rubrics.ts';

const NAME = String.raw`(?:\.\.\.|[*&]{0,3}[\p{L}_]\w{0,80}(?:\[\w{0,20}\])?|\x86\d+\x8b)`;
const DIRECTION = String.raw`(?: *[(\[](in|out|in[,/ ]{0,2}out)[)\]])?`;
// The last comma ends the names in `x, the width`, and a dash or colon does in `x, y - the place`.
const ROW = new RegExp(
  `^(?:[-*•] +)?(${NAME}(?:, ?${NAME}){0,8})${DIRECTION}(?: *:(?!:)| +(?:--?|–|=)(?= |$)| {2,}|$)|^(?:[-*•] +)?(${NAME})${DIRECTION},`,
  'iu',
);
const NOTHING = /^(?:none|void|nothing|n\/a)\.?$/i;

interface Row extends Omit<Described, 'description'> {
  lines: string[];
}

function rowAt(line: string, { atoms }: Prose): Row | undefined {
  const match = NOTHING.test(line) ? undefined : ROW.exec(line);
  if (!match) return undefined;
  const typed = atoms.unmask(match[1] ?? match[3] ?? '');
  const names = typed.split(/, ?/).map((name) => name.replace(/^[`*&@]+|`$|\[\w*\]$/g, ''));
  const direction = (match[2] ?? match[4])?.toLowerCase().replace(/^in.*out$/, 'in,out') as Row['direction'];
  return { names, ...(direction && { direction }), lines: [line.slice(match[0].length)] };
}

/** Nothing, unless the first line is a row. A line that is set in, or is no row, continues the row above. */
export function rowsOf([first = '', ...rest]: readonly string[], prose: Prose): Row[] | undefined {
  const lines = [first.trim(), ...dedent(rest)];
  const rows: Row[] = [];
  let margin = Infinity;
  for (const line of lines) {
    const last = rows.at(-1);
    if (isBlank(line) && !last) continue;
    const row = indentOf(line) <= margin ? rowAt(line.trim(), prose) : undefined;
    if (row) {
      // `a,b` alone on a line is a name and its description; a last word of a sentence is no name.
      const isBare = isBlank(row.lines[0] ?? '') && !/[-:]$/.test(line);
      const [, name, description] = (isBare && /^ *(\w+), ?(.+)/.exec(line)) || [];
      if (name && description) rows.push({ names: [name], lines: [description] });
      else rows.push(row);
      margin = indentOf(line);
    } else if (last) last.lines.push(line);
    else return undefined;
  }
  return rows;
}

/** Files the text under a heading, and gives back the blocks that belong in the running text. */
export function readUnder(draft: Draft, rubric: Rubric, lines: readonly string[], prose: Prose): Block[] {
  const rows = rubric.role === 'parameters' ? rowsOf(lines, prose) : undefined;
  if (!rows) return fileUnder(draft, rubric, readHanging(lines, prose));
  const described = rows.map(({ names, direction = rubric.direction, lines: own }) => ({
    names,
    ...(direction && { direction }),
    description: readHanging(own, prose),
  }));
  append(draft.current.parameters, described);
  return [];
}
