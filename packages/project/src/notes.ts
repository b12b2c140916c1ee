// Reads the folder of notes: Markdown files, named after what they are about or with a header that says so.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Note } from '@george/compose';
import { compareText, UserError } from '@george/model';
import { shownPath } from './paths.ts';
import { parseYaml } from './settings/file.ts';
import type { Settings } from './settings/settings.ts';
import { keys, oneOf, text } from './settings/values.ts';
import { readText } from './text-files.ts';

const headerSchema = keys({
  for: text,
  mode: oneOf('mode', ['add', 'replace']),
  after: text,
  replaces: text,
  chapter: text,
});

const HEADER = /^---[ \t]*\n((?:[\w-]+:.*\n)(?:.*\n)*?)---[ \t]*(?:\n|$)/;

export function parseNote(source: string, name: string, file: string): Note {
  const [header = '', values = ''] = HEADER.exec(source) ?? [];
  // The line end stands for the opening dashes, so that a fault gets its true line.
  const { for: subject = name.replace(/\.md$/i, ''), ...rest } = parseYaml(`\n${values}`, file, headerSchema);
  return {
    ...rest,
    subject,
    text: source.slice(header.length),
    origin: { file, line: header.split('\n').length },
  };
}

/** A folder that is not there yet holds no notes. */
export function loadNotes(settings: Settings): Note[] {
  const { notes: folder, cwd } = settings;
  if (folder === undefined || !existsSync(folder)) return [];
  if (!statSync(folder).isDirectory())
    throw new UserError('bad-settings', 'notes must name a folder', { file: shownPath(cwd, folder) });
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) =>
    name.replaceAll(sep, '/'),
  );
  return names
    .filter((name) => /\.md$/i.test(name) && !/(?:^|\/)\./.test(name))
    .sort((a, b) => compareText(a.slice(0, -3), b.slice(0, -3)))
    .map((name) =>
      parseNote(
        readText(join(folder, name), settings, 'this note'),
        name,
        shownPath(cwd, join(folder, name)),
      ),
    );
}
