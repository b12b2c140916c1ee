// Footnotes, endnotes and comments, which lie in parts of their own and follow their references.
import { eachTagWith, firstTag, replaceElements, rewriteAttributes, setAttribute } from '@george/syntax';
import type { Archive } from './archive.ts';
import type { Docx } from './document.ts';
import { type Importer, wordPart } from './importer.ts';
import { inPart } from './margins.ts';
import { changePart, partOf } from './parts.ts';
import { append, attribute, counter, elements, swapInOrder } from './xml.ts';

const KINDS = ['footnote', 'endnote', 'comment'];
const POINTERS = new Map([
  ['w:footnoteReference', 'footnote'],
  ['w:endnoteReference', 'endnote'],
  ['w:commentReference', 'comment'],
  ['w:commentRangeStart', 'comment'],
  ['w:commentRangeEnd', 'comment'],
]);

/** The note that an element refers to, or whose range it bounds. */
export function noteOf(xml = ''): { kind: string; id: string } | undefined {
  const tag = firstTag(xml);
  const kind = POINTERS.get(tag.name);
  return kind ? { kind, id: tag.attribute('w:id') ?? '' } : undefined;
}

function referredTo(xml: string): Set<string> {
  const keys = new Set<string>();
  eachTagWith(xml, 'Reference', (tag) => {
    if (tag.opens && POINTERS.has(tag.name)) keys.add(`${POINTERS.get(tag.name)} ${tag.attribute('w:id')}`);
  });
  return keys;
}

function isSeparator(note: string): boolean {
  return ['separator', 'continuationSeparator'].includes(firstTag(note).attribute('w:type') ?? '');
}

/** Some runs, less those that refer to a note to which other markup refers too. */
export function withoutKnownNotes(runs: string, other: string): string {
  const known = referredTo(other);
  return replaceElements(runs, [...POINTERS.keys()], (pointer) => {
    const note = noteOf(pointer);
    return known.has(`${note?.kind} ${note?.id}`) ? '' : pointer;
  });
}

/** A comment's range may reach beyond the paragraph that took its reference away. `old` is the edited source. */
export function withoutIdleRanges(body: string, old: string): string {
  if (!body.includes('w:commentRange')) return body;
  const [before, after] = [referredTo(old), referredTo(body)];
  return replaceElements(body, ['w:commentRangeStart', 'w:commentRangeEnd'], (range) => {
    const key = `comment ${noteOf(range)?.id}`;
    return before.has(key) && !after.has(key) ? '' : range;
  });
}

export class Notes {
  private readonly edited: Docx;
  private readonly importer: Importer;
  private readonly added = new Map<string, string>();
  private readonly ids = new Map<Archive, Map<string, number>>();
  /** Word allows a note no id above 32767, and its separators have those up to 1. */
  private readonly newNote: () => number;

  constructor(edited: Docx, importer: Importer) {
    const next = counter('w:id', edited.related('footnotes'), edited.related('endnotes'));
    this.newNote = () => next() + 2;
    this.edited = edited;
    this.importer = importer;
  }

  add(kind: string, xml: string): void {
    this.added.set(kind, (this.added.get(kind) ?? '') + xml);
  }

  /** Copies the notes that some markup of another file refers to. */
  carry(xml: string, from: Docx): string {
    const ids = this.ids.get(from.archive) ?? new Map<string, number>();
    this.ids.set(from.archive, ids);
    return rewriteAttributes(xml, 'w:id', (old, _, { name }) => {
      const kind = POINTERS.get(name);
      if (!kind) return undefined;
      const id = ids.get(`${kind} ${old}`) ?? this.copy(kind, old, from);
      ids.set(`${kind} ${old}`, id);
      return String(id);
    });
  }

  /** Adds the new notes, and drops those whose references went. */
  save(archive: Archive, source: string): void {
    const after = referredTo(source);
    const unused = [...this.edited.notes].filter(([key, note]) => !after.has(key) && !isSeparator(note));
    const before = referredTo(unused.length > 0 ? this.edited.source : '');
    for (const kind of KINDS) {
      const stale = unused.filter(([key]) => key.startsWith(kind) && before.has(key));
      if (stale.length === 0 && !this.added.has(kind)) continue;
      const removals = stale.map(([, note]): [string, string] => [note, '']);
      changePart(archive, this.edited.main, wordPart(`${kind}s`), (xml) =>
        append(swapInOrder(xml, removals), this.added.get(kind) ?? ''),
      );
      if (kind === 'comment')
        this.unthread(
          archive,
          stale.map(([, note]) => note),
        );
    }
  }

  /** Word keeps apart which comment answers which. A reply to one that goes now stands by itself. */
  private unthread(archive: Archive, comments: string[]): void {
    const part = partOf(archive, this.edited.main, 'commentsExtended') ?? '';
    const threads = archive.text(part);
    if (!threads || comments.length === 0) return;
    const gone = new Set(elements(comments.join(''), 'w:p').map((xml) => attribute(xml, 'w14:paraId')));
    const rest = replaceElements(threads, 'w15:commentEx', (xml) =>
      gone.has(attribute(xml, 'w15:paraId')) ? '' : xml,
    );
    archive.set(
      part,
      rewriteAttributes(rest, 'w15:paraIdParent', (id) => (gone.has(id) ? null : undefined)),
    );
  }

  private copy(kind: string, old: string, from: Docx): number {
    const note = from.notes.get(`${kind} ${old}`) ?? '';
    if (!this.added.has(kind) && this.edited.related(`${kind}s`) === '') {
      const separators = elements(from.related(`${kind}s`), `w:${kind}`).filter(isSeparator);
      this.add(kind, portable(separators.join('')));
    }
    const id = kind === 'comment' ? this.importer.newId() : this.newNote();
    const copy = setAttribute(portable(note), 'w:id', String(id));
    const part = inPart(from, partOf(from.archive, from.main, `${kind}s`) ?? '');
    this.add(kind, this.importer.translate(copy, part));
    return id;
  }
}

/** Without Word's own ids, whose namespace the other file may not declare. */
function portable(xml: string): string {
  return rewriteAttributes(xml, ['w14:', 'w15:', 'w16du:'], () => null);
}
