// What the commands that stand in for txt2man and its companions take from their surroundings.
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { decodeText, UserError } from '@george/model';
import { causeOf, isSystemError } from '../paths.ts';
import { guessDate } from '../settings/metadata.ts';

export const STANDARD_INPUT = '<stdin>';

export interface TextInput {
  file: string;
  text: string;
}

async function readInput(path: string): Promise<TextInput> {
  const file = path === '-' ? STANDARD_INPUT : path;
  try {
    const text = decodeText(await (path === '-' ? buffer(process.stdin) : readFile(path)));
    if (text.includes('\0')) throw new UserError('binary-input', 'this is not a text file', { file });
    return { file, text };
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new UserError('unreadable-input', `cannot read this file: ${causeOf(error)}`, { file });
  }
}

/** Standard input stands for `-`, and for no path at all. */
export async function readInputs(paths: readonly string[]): Promise<TextInput[]> {
  const inputs: TextInput[] = [];
  for (const path of paths.length > 0 ? paths : ['-']) inputs.push(await readInput(path));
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
