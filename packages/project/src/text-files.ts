import { decodeText } from '@george/model';
import { readInput, shownPath } from './paths.ts';
import type { Settings } from './settings/settings.ts';

/** A text file of the project, in whatever encoding and line ends it has. */
export function readText(
  path: string,
  { cwd, encoding }: Pick<Settings, 'cwd' | 'encoding'>,
  what: string,
): string {
  return decodeText(readInput(path, shownPath(cwd, path), what), encoding);
}
