// Lines of the project's files, and the rule for which files those are.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { highlight } from '@george/compose';
import { plainText, type TokenKind, UserError } from '@george/model';
import { isInside } from '../paths.ts';
import { projectFolders } from '../project-files.ts';
import type { Settings } from '../settings/settings.ts';
import { readText } from '../text-files.ts';
import { confined, outsideProject } from './edited-files.ts';
import type { OutlineEntry } from './outline.ts';
import { isResult } from './results.ts';

export type Piece = [text: string, kind?: TokenKind];

export interface SourceExcerpt {
  file: string;
  /** The number of the first of `lines`. */
  first: number;
  lines: Piece[][];
  /** The entries that these lines declare. */
  entries: OutlineEntry[];
}

const LONGEST_LINE = 4000;

/** The real path of a note, a file of the manual, or one of `inputs`, unless a link leads it out of the project. */
export function projectFile(
  settings: Settings,
  inputs: ReadonlySet<string | undefined>,
  file: string,
): string {
  const { cwd, notes, includes } = settings;
  const path = resolve(cwd, file);
  if (notes !== undefined && isInside(notes, path) && /\.md$/i.test(path)) return confined(path, notes, file);
  if (isResult(settings, path)) return confined(path, settings.output, file);
  if (!inputs.has(file)) throw outsideProject(file);
  const real = realpathSync(path);
  // A build may name sources anywhere. Those must be where they seem to be.
  const unlinked = real === (isInside(cwd, path) ? join(realpathSync(cwd), relative(cwd, path)) : path);
  const folders = [...projectFolders(settings), ...includes].filter((folder) => existsSync(folder));
  if (unlinked || folders.some((folder) => isInside(realpathSync(folder), real))) return real;
  throw outsideProject(file);
}

function linesOf(text: string, isCode: boolean): Piece[][] {
  if (!isCode) return text.split('\n').map((line) => [[line.slice(0, LONGEST_LINE)]]);
  const lines: Piece[][] = [[]];
  for (const node of highlight(text, (word) => word)) {
    for (const [index, words] of plainText(node).split('\n').entries()) {
      if (index > 0) lines.push([]);
      if (words) lines.at(-1)?.push(node.type === 'token' ? [words, node.kind] : [words]);
    }
  }
  return lines;
}

export interface SourceRequest {
  file: string;
  line: number;
  /** How many lines before and after it are wanted. */
  radius: number;
}

export function excerptOf(
  path: string,
  { file, line, radius }: SourceRequest,
  reading: Pick<Settings, 'cwd' | 'encoding'> & { isCode: boolean },
): SourceExcerpt {
  if (!statSync(path).isFile() || /\.(?:docx|pdf)$/.test(path))
    throw new UserError('not-text', 'this file has no lines to show', { file });
  const text = readText(path, reading, 'this file');
  const lines = linesOf(text.replace(/\n$/, ''), reading.isCode);
  const first = Math.max(Math.min(line, lines.length) - radius, 1);
  return { file, first, lines: lines.slice(first - 1, line + radius), entries: [] };
}
