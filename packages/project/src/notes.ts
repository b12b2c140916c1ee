// Reads the folder of notes: Markdown files, named after what they are about or with a header that says so.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Note } from '@george/compose';
import { compareText, type Report, UserError } from '@george/model';
import { shownPath } from './paths.ts';
import { parseYaml } from './settings/file.ts';
import type { Settings } from './settings/settings.ts';
import { flag, keys, oneOf, text, wholeBetween } from './settings/values.ts';
import { readText } from './text-files.ts';

const HEADER_KEYS = {
  for: text,
  mode: oneOf('mode', ['add', 'replace', 'extend']),
  after: text,
  below: text,
  before: text,
  replaces: text,
  occurrence: wholeBetween(1, 100_000),
  chapter: text,
  variables: flag,
};

const PLACES = ['after', 'below', 'before', 'replaces'] as const;
const headerSchema = keys(HEADER_KEYS).refine(
  (header) => PLACES.filter((key) => header[key] !== undefined).length < 2,
  `a note can have only one of ${PLACES.join(', ')}`,
);

const DASHES = /^---[ \t]*$/;
const FENCE = /^ {0,3}(`{3,}(?!.*`)|~{3,})/;
/** Further down a file, dashes may be a rule, so only a known key makes them a header. */
const KNOWN_KEY = new RegExp(`^(?:${Object.keys(HEADER_KEYS).join('|')}):`);

/** The lines of each header's opening and closing dashes. */
function headersIn(lines: string[]): [open: number, close: number][] {
  const headers: [number, number][] = [];
  let fence: string | undefined;
  for (let open = 0; open < lines.length; open++) {
    const line = lines[open] as string;
    const mark = FENCE.exec(line)?.[1];
    if (mark && !fence) fence = mark;
    else if (fence && mark?.startsWith(fence) && line.trim() === mark) fence = undefined;
    if (fence || !DASHES.test(line) || !(open === 0 ? /^[\w-]+:/ : KNOWN_KEY).test(lines[open + 1] ?? ''))
      continue;
    const close = lines.findIndex((other, index) => index > open && DASHES.test(other));
    if (close < 0) break;
    headers.push([open, close]);
    open = close;
  }
  return headers;
}

/** Each header starts a note. Unless it names a subject, that is the subject of the file's first. */
export function parseNotes(source: string, name: string, file: string): Note[] {
  const lines = source.split('\n');
  const headers = headersIn(lines);
  if (headers[0]?.[0] !== 0) headers.unshift([0, -1]);
  let usual: string | undefined;
  return headers.map(([open, close], index) => {
    // The line ends stand for what precedes, so that a fault gets its true line.
    const values = '\n'.repeat(open + 1) + lines.slice(open + 1, Math.max(close, 0)).join('\n');
    const { for: named, ...rest } = close < 0 ? {} : parseYaml(values, file, headerSchema);
    usual ??= named ?? name.replace(/\.md$/i, '');
    return {
      ...rest,
      subject: named ?? usual,
      text: lines.slice(close + 1, headers[index + 1]?.[0]).join('\n'),
      line: open + 1,
      origin: { file, line: close + 2 },
    };
  });
}

/** A file as one note, for an editor: its first header, and all that follows as text. */
export function parseNote(source: string, name: string, file: string): Note {
  const first = parseNotes(source, name, file)[0] as Note;
  return {
    ...first,
    text: source
      .split('\n')
      .slice(first.origin.line - 1)
      .join('\n'),
  };
}

/** In the order in which they apply. A folder that is not there yet holds none. */
export function noteFiles({ notes: folder, cwd }: Pick<Settings, 'notes' | 'cwd'>): string[] {
  if (folder === undefined || !existsSync(folder)) return [];
  if (!statSync(folder).isDirectory())
    throw new UserError('bad-settings', 'notes must name a folder', { file: shownPath(cwd, folder) });
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll(sep, '/'))
    .filter((name) => /\.md$/i.test(name) && !/(?:^|\/)\./.test(name))
    .sort((a, b) => compareText(a.slice(0, -3), b.slice(0, -3)));
}

export function loadNotes(settings: Settings & { report?: Report }): Note[] {
  return noteFiles(settings).flatMap((name) => {
    const path = join(settings.notes ?? '', name);
    return parseNotes(readText(path, settings, 'this note'), name, shownPath(settings.cwd, path));
  });
}
