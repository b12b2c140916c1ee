// Footnotes, endnotes and comments, which lie in parts of their own and follow their references.
import type { Archive } from './archive.ts';
import type { Docx } from './document.ts';
import { type Importer, wordPart } from './importer.ts';
import { inPart } from './margins.ts';
import { changePart, partOf } from './parts.ts';
import { append, attribute, elements, swap, swapInOrder } from './xml.ts';

const KINDS = ['footnote', 'endnote', 'comment'];
const REFERENCE = /(<w:(footnote|endnote|comment)(?:Reference|RangeStart|RangeEnd)\b[^>]*? w:id=)"(\d+)"/g;

function referredTo(xml: string): Set<string> {
  return new Set([...xml.matchAll(REFERENCE)].map(([, , kind, id]) => `${kind} ${id}`));
}

function isSeparator(note: string): boolean {
  return /^<[^>]* w:type="(?:separator|continuationSeparator)"/.test(note);
}

export class Notes {
  private readonly edited: Docx;
  private readonly importer: Importer;
  private readonly added = new Map<string, string>();
  private readonly ids = new Map<Docx, Map<string, number>>();

  constructor(edited: Docx, importer: Importer) {
    this.edited = edited;
    this.importer = importer;
  }

  add(kind: string, xml: string): void {
    this.added.set(kind, (this.added.get(kind) ?? '') + xml);
  }

  /** Copies the notes that some markup of another file refers to. */
  carry(xml: string, from: Docx): string {
    const ids = this.ids.get(from) ?? new Map<string, number>();
    this.ids.set(from, ids);
    return xml.replace(REFERENCE, (_, lead, kind, old) => {
      const id = ids.get(`${kind} ${old}`) ?? this.copy(kind, old, from);
      ids.set(`${kind} ${old}`, id);
      return `${lead}"${id}"`;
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
    }
  }

  private copy(kind: string, old: string, from: Docx): number {
    const note = from.notes.get(`${kind} ${old}`) ?? '';
    if (!this.added.has(kind) && this.edited.related(`${kind}s`) === '') {
      const separators = elements(from.related(`${kind}s`), `w:${kind}`).filter(isSeparator);
      this.add(kind, portable(separators.join('')));
    }
    // Above the ids that the separators have.
    const id = this.importer.newId() + (kind === 'comment' ? 0 : 2);
    const copy = swap(portable(note), `w:id="${attribute(note, 'w:id')}"`, `w:id="${id}"`);
    this.add(
      kind,
      this.importer.translate(copy, inPart(from, partOf(from.archive, from.main, `${kind}s`) ?? '')),
    );
    return id;
  }
}

/** Without Word's own ids, whose namespace the other file may not declare. */
function portable(xml: string): string {
  return xml.replace(/<[^>]*>/g, (tag) => tag.replace(/ w1\d\w*:\w+="[^"]*"/g, ''));
}
