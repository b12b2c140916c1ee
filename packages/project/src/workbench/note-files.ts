// The folder of notes, as the studio lists and edits it.
import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Note } from '@george/compose';
import { type Diagnostic, FileNames } from '@george/model';
import { noteFiles, parseNote } from '../notes.ts';
import { shownPath, staysBelow } from '../paths.ts';
import { DEFAULT_NOTES, loadSettings, type Settings } from '../settings/settings.ts';
import { readText } from '../text-files.ts';
import { confined, outsideProject, requireRevision, revisionOf, rewrite } from './edited-files.ts';
import { failureOf } from './failure.ts';
import { editYaml } from './yaml-edit.ts';

export interface NoteFile extends Omit<Note, 'origin'> {
  /** Its path in the folder of notes. */
  name: string;
  /** Its path in messages. */
  file: string;
  revision: string;
  fault?: Diagnostic;
}

/** A note with no `name` is a new one. */
export interface NoteChange extends Pick<Note, 'subject' | 'text' | 'mode' | 'chapter'> {
  name?: string;
  revision: string;
}

function isNoteName(name: string): boolean {
  return /\.md$/i.test(name) && staysBelow(name) && !/(?:^|\/)\./.test(name);
}

function locate(
  { cwd, notes = join(cwd, DEFAULT_NOTES) }: Settings,
  name: string,
): { path: string; file: string } {
  if (!isNoteName(name)) throw outsideProject(name);
  const file = shownPath(cwd, join(notes, name));
  return { path: confined(join(notes, name), notes, file), file };
}

function readNote(settings: Settings, name: string): NoteFile {
  try {
    const { path, file } = locate(settings, name);
    const { origin: _, ...note } = parseNote(readText(path, settings, 'this note'), name, file);
    return { ...note, name, file, revision: revisionOf(path) };
  } catch (error) {
    return { name, file: name, revision: '', subject: name, text: '', fault: failureOf(error) };
  }
}

export async function listNotes(root: string): Promise<NoteFile[]> {
  const settings = await loadSettings({ cwd: root });
  return noteFiles(settings).map((name) => readNote(settings, name));
}

function noteSource(old: string, name: string, file: string, change: NoteChange): string {
  const before = parseNote(old, name, file);
  const header = old.slice(0, old.length - before.text.length);
  const keys = { for: 'subject', mode: 'mode', chapter: 'chapter' } as const;
  const changes = Object.entries(keys)
    .filter(([, field]) => before[field] !== change[field])
    .map(([key, field]) => ({ path: [key], value: change[field] }));
  const text = change.text.replace(/(?<=[^\n])$/, '\n');
  if (changes.length === 0) return header + text;
  const values = editYaml(header.replace(/^---.*\n|---\s*$/g, ''), changes).replace(/^\{\}\n/m, '');
  return /^\w/m.test(values) ? `---\n${values}---\n${text}` : text;
}

export async function saveNote(root: string, change: NoteChange): Promise<NoteFile> {
  const settings = await loadSettings({ cwd: root });
  const taken = new FileNames(noteFiles(settings).map((name) => name.slice(0, -'.md'.length)));
  const name = change.name ?? `${taken.stemFor(change.subject)}.md`;
  const { path, file } = locate(settings, name);
  requireRevision(path, change.revision, file);
  const source = noteSource(
    existsSync(path) ? readText(path, settings, 'this note') : '',
    name,
    file,
    change,
  );
  parseNote(source, name, file);
  rewrite(path, source);
  return readNote(settings, name);
}

export async function deleteNote(root: string, name: string, revision: string): Promise<void> {
  const settings = await loadSettings({ cwd: root });
  const { path, file } = locate(settings, name);
  requireRevision(path, revision, file);
  // Of a link, the link.
  rmSync(resolve(root, file), { force: true });
}
