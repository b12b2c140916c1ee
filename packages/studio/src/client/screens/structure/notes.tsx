import type { Diagnostic } from '@george/project';
import type { NoteFile, OutlineEntry } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { call, failureOf } from '../../api.ts';
import { Check, Field, TextInput } from '../../parts/controls.tsx';
import { TextField } from '../../parts/fields.tsx';
import { Picker } from '../../parts/picker.tsx';
import { Group } from '../../parts/screen.tsx';
import { Empty, Failure, Loaded } from '../../parts/states.tsx';
import { useQuery } from '../../query.ts';
import { complain, refresh } from '../../store.ts';

const PAUSE_MS = 600;

/** What was typed and is not on disk yet. It outlives its editor, so that leaving the screen loses nothing. */
const unsaved = new Map<string, NoteFile>();

addEventListener('beforeunload', (event) => unsaved.size > 0 && event.preventDefault());

let writing: Promise<unknown> = Promise.resolve();

/** Gives the note as it now is on disk. */
function flush(name: string): Promise<NoteFile | undefined> {
  const written = writing.then(async () => {
    const draft = unsaved.get(name);
    if (!draft) return undefined;
    const saved = await call('saveNote', draft);
    const newer = unsaved.get(name);
    if (newer && newer !== draft) unsaved.set(name, { ...newer, revision: saved.revision });
    else unsaved.delete(name);
    refresh();
    return { ...saved, text: draft.text };
  });
  writing = written.catch(() => {});
  return written;
}

function Editor({ note }: { note: NoteFile }): JSX.Element {
  const { name } = note;
  const [saved, setSaved] = useState(note);
  const [, redraw] = useState({});
  const [failure, setFailure] = useState<Diagnostic>();
  const [isDeleting, setDeleting] = useState(false);
  const timer = useRef(0);
  // Saving ends the text with a line end, which must not appear under the writer's hands.
  useEffect(() => setSaved((known) => (known.revision === note.revision ? known : note)), [note]);
  const shown = unsaved.get(name) ?? saved;
  const write = (): Promise<void> =>
    flush(name).then(
      (written) => {
        if (written) setSaved(written);
        setFailure(undefined);
      },
      (error) => {
        setFailure(failureOf(error));
        refresh();
      },
    );
  const change = (changes: Partial<NoteFile>): undefined => {
    unsaved.set(name, { ...(unsaved.get(name) ?? saved), ...changes });
    redraw({});
    clearTimeout(timer.current);
    timer.current = window.setTimeout(write, PAUSE_MS);
  };
  const takeDisk = (): void => {
    unsaved.delete(name);
    setFailure(undefined);
  };
  const remove = (): void => {
    unsaved.delete(name);
    call('deleteNote', { name, revision: saved.revision }).then(refresh, (error) =>
      complain(failureOf(error)),
    );
  };
  if (note.fault) return <Failure failure={note.fault} />;
  return (
    <div class="stack">
      {note.chapter !== undefined && (
        <TextInput
          live
          label="Title of the chapter"
          value={shown.chapter ?? ''}
          onCommit={(chapter) => change({ chapter: chapter || note.chapter })}
        />
      )}
      <Field
        label="Text, in Markdown"
        hint={`${unsaved.has(name) ? 'Not yet saved' : 'Saved'} in ${note.file}`}
      >
        {(attributes) => (
          <textarea
            {...attributes}
            rows={10}
            value={shown.text}
            onInput={({ currentTarget }) => change({ text: currentTarget.value })}
            onBlur={write}
          />
        )}
      </Field>
      {failure && <Failure failure={failure} />}
      {failure?.code === 'changed-on-disk' && (
        <div class="row">
          <button type="button" onClick={() => change({ revision: note.revision })}>
            Save mine over it
          </button>
          <button type="button" onClick={takeDisk}>
            Take the text on disk
          </button>
        </div>
      )}
      <div class="row spread">
        {note.chapter === undefined && (
          <Check
            label="In place of the comment's description"
            checked={shown.mode === 'replace'}
            onChange={(on) => change({ mode: on ? 'replace' : undefined })}
          />
        )}
        <button
          type="button"
          class={isDeleting ? 'danger' : 'quiet'}
          onClick={isDeleting ? remove : () => setDeleting(true)}
          onBlur={() => setDeleting(false)}
        >
          {isDeleting ? 'Delete it for good' : 'Delete'}
        </button>
      </div>
    </div>
  );
}

interface NotesProps {
  entries: OutlineEntry[];
  /** Tells the preview what the open note is about. */
  onSubject(subject: string): void;
}

export function Notes({ entries, onSubject }: NotesProps): JSX.Element {
  const notes = useQuery('notes', {});
  const [openName, setOpenName] = useState([...unsaved.keys()][0]);
  const [title, setTitle] = useState('');
  const open = ({ name, subject }: NoteFile): void => {
    setOpenName(name);
    onSubject(subject);
  };
  const create = async (subject: string, chapter?: string): Promise<void> => {
    const known = notes.data?.find((note) => note.subject === subject);
    if (known) return open(known);
    await call('saveNote', { subject, chapter, text: '', revision: '' }).then(open, (error) =>
      complain(failureOf(error)),
    );
    refresh();
  };
  const addChapter = (event: Event): void => {
    event.preventDefault();
    if (title.trim())
      void create(
        title
          .trim()
          .toLowerCase()
          .replace(/[^\p{L}\p{N}]+/gu, '-'),
        title.trim(),
      );
    setTitle('');
  };
  return (
    <>
      <Group title="Notes" hint="Your own words, kept beside the code. They join the manual in every format.">
        <Picker
          label="Write a note on an entry"
          entries={entries.filter(({ file }) => file)}
          onPick={(entry) => create(entry.subject ?? entry.title)}
        />
        <form class="row" onSubmit={addChapter}>
          <input
            type="text"
            aria-label="Title of a new chapter"
            placeholder="Or a chapter of your own, by its title"
            value={title}
            onInput={({ currentTarget }) => setTitle(currentTarget.value)}
          />
          <button type="submit">Add</button>
        </form>
        <Loaded query={notes}>
          {(list) =>
            list.length === 0 ? (
              <Empty icon="edit" title="No notes yet" />
            ) : (
              <ul class="notes card">
                {list.map((note) => (
                  <li key={note.name}>
                    <button
                      type="button"
                      aria-expanded={note.name === openName}
                      onClick={() => (note.name === openName ? setOpenName(undefined) : open(note))}
                    >
                      <span class="name">{note.chapter ?? note.subject}</span>
                      <small class="name">{note.name === openName ? '' : note.text.slice(0, 80)}</small>
                    </button>
                    {note.name === openName && <Editor note={note} />}
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
      </Group>
      <Group title="Where they are kept">
        <TextField of="notes" label="Folder" placeholder="george-notes" code />
      </Group>
    </>
  );
}
