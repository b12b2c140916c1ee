// Plans and writes the files of harvested notes. An existing file is only ever added to.
import { isUtf8 } from 'node:buffer';
import { basename, dirname, join, posix } from 'node:path';
import type { HarvestedNote } from '@george/merge';
import { decodeText, FileNames, UserError } from '@george/model';
import { stringify } from 'yaml';
import { noteFiles, parseNotes } from '../notes.ts';
import { causeOf, isSystemError, readInput, shownPath } from '../paths.ts';
import type { Settings } from '../settings/settings.ts';
import { readIfThere, realDisk } from '../store/disk.ts';

interface NoteFile {
  name: string;
  /** Absent when UTF-8 cannot be added to it. */
  source: string | undefined;
  subjects: string[];
}

function headerOf(values: object): string {
  const lines = stringify(values, { lineWidth: 100 });
  return lines === '{}\n' ? '' : `---\n${lines}---\n\n`;
}

export class NotePlan {
  /** By path, with each picture before the note that shows it. */
  readonly changes = new Map<string, string | Uint8Array>();
  private readonly folder: string;
  private readonly cwd: string;
  private readonly files: NoteFile[];

  constructor(folder: string, { cwd, encoding }: Settings) {
    this.folder = folder;
    this.cwd = cwd;
    this.files = noteFiles({ notes: folder, cwd }).map((name) => {
      const file = shownPath(cwd, join(folder, name));
      const bytes = readInput(join(folder, name), file, 'this note');
      const subjects = parseNotes(decodeText(bytes, encoding), name, file).map(({ subject }) => subject);
      return { name, subjects, source: isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : undefined };
    });
  }

  /** Gives the path of the file that it will be in. Notes apply in order, so it follows the others on its subject. */
  add(note: HarvestedNote): string {
    const last = this.files.findLast(({ subjects }) => subjects.includes(note.subject));
    const longer = last && this.extended(last, note);
    const file = last && longer ? last : this.newFile(note.subject, last);
    const named = file.name === `${note.subject}.md` ? undefined : note.subject;
    file.source = longer ?? headerOf({ for: named, ...note.header }) + note.markdown;
    file.subjects.push(note.subject);
    const path = join(this.folder, file.name);
    for (const [name, bytes] of note.pictures) this.changes.set(join(dirname(path), name), bytes);
    this.changes.delete(path);
    this.changes.set(path, file.source);
    return path;
  }

  /** Undefined where the note would not be read as one, as after a block of code that is never closed. */
  private extended({ name, source, subjects }: NoteFile, note: HarvestedNote): string | undefined {
    if (source === undefined) return undefined;
    const named = subjects[0] === note.subject && headerOf(note.header) ? undefined : note.subject;
    const gap = '\n\n'.slice(/(?:\r?\n){0,2}$/.exec(source)?.[0].replaceAll('\r', '').length);
    const addition = gap + headerOf({ for: named, ...note.header }) + note.markdown;
    const longer = source + (source.includes('\r\n') ? addition.replaceAll('\n', '\r\n') : addition);
    const notes = parseNotes(decodeText(Buffer.from(longer)), name, name);
    return notes.length === subjects.length + 1 ? longer : undefined;
  }

  private newFile(subject: string, after: NoteFile | undefined): NoteFile {
    const folder = posix.dirname(after?.name ?? '.');
    const names = new FileNames(this.files.map(({ name }) => posix.basename(name).slice(0, -'.md'.length)));
    const wanted = after
      ? `${posix.basename(after.name).slice(0, -'.md'.length)}+`
      : subject.replaceAll('::', '.');
    const file = {
      name: posix.join(folder, `${names.stemFor(wanted.replace(/[\s*&()]*\)$/, ''))}.md`),
      source: '',
      subjects: [],
    };
    this.files.push(file);
    return file;
  }

  /** All files are staged before any is put in place. */
  write(): void {
    const changes = [...this.changes].filter(
      ([path, content]) => !readIfThere(path)?.equals(Buffer.from(content)),
    );
    const staged = (path: string): string => join(dirname(path), `.${basename(path)}.george-new`);
    const begun: string[] = [];
    try {
      for (const [path, content] of changes) {
        realDisk.write(staged(path), content, true);
        begun.push(path);
      }
      for (const path of begun) realDisk.move(staged(path), path);
    } catch (error) {
      for (const path of begun) realDisk.remove(staged(path));
      if (!isSystemError(error)) throw error;
      const file = shownPath(this.cwd, this.folder);
      throw new UserError('unwritable-output', `cannot write the notes: ${causeOf(error)}`, { file });
    }
  }
}
