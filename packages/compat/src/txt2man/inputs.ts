// What the commands that stand in for txt2man and its companions take from their surroundings.

import type { Report } from '@george/model';
import { guessDate, readStandardInput, readTextBytes, textOf } from '@george/project/files';

export const STANDARD_INPUT = '<stdin>';

export interface TextInput {
  file: string;
  text: string;
}

/** Standard input stands for `-`, and for no path at all. */
export async function readInputs(paths: readonly string[], report: Report): Promise<TextInput[]> {
  const inputs: TextInput[] = [];
  for (const path of paths.length > 0 ? paths : ['-']) {
    const file = path === '-' ? STANDARD_INPUT : path;
    const bytes = path === '-' ? await readStandardInput(file) : readTextBytes(path, file, 'this file');
    inputs.push({ file, text: textOf(bytes, file, report) });
  }
  return inputs;
}

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** SOURCE_DATE_EPOCH, else the date given, else today in UTC. Those that george chooses read `05 March 2024`. */
export function pageDate(given: string | undefined): string {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (!epoch && given !== undefined) return given;
  const [year, month, day] = guessDate([], epoch || String(Math.floor(Date.now() / 1000))).split('-');
  return `${day} ${MONTHS[Number(month) - 1]} ${year}`;
}
