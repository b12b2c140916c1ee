// What stands in a paragraph without being its text: notes, comments, fields, breaks and bookmarks.
import { isBreakAtom } from './breaks.ts';
import type { Docx } from './document.ts';
import { type Field, fieldName, isLabel, isVolatile, simpleField } from './inline.ts';
import { noteOf } from './notes.ts';
import type { Atom } from './runs.ts';
import { attribute, tagOf, textIn } from './xml.ts';

interface Meaning {
  /** What it is, which stays when it is edited. */
  kind: string;
  /** What it says. Nothing, for a result that changes by itself. */
  content: string;
}

/** The atoms `from` to `to` of a paragraph. */
export interface Inset extends Meaning {
  from: number;
  to: number;
}

function meaningOfField(field: Field): Meaning {
  const kind = field.instruction.replace(/\\\*\s*MERGEFORMAT|[\s"]/g, '');
  return { kind, content: isVolatile(field) ? '' : field.result };
}

function meaningOf(atom: Atom, file: Docx, bookmarks: Map<string, string>): Meaning | undefined {
  const { xml = '' } = atom;
  const kind = tagOf(xml);
  const note = noteOf(xml);
  if (note) {
    const content = file.nameOfNote(note.kind, note.id);
    return content === undefined ? undefined : { kind, content };
  }
  if (kind === 'w:fldSimple') return meaningOfField(simpleField(xml));
  if (kind === 'w:del') return { kind: `${kind} ${textIn(xml)}`, content: '' };
  if (isBreakAtom(atom)) return { kind, content: '' };
  if (!kind.startsWith('w:bookmark')) return undefined;
  const [id = '', own] = [attribute(xml, 'w:id'), attribute(xml, 'w:name')];
  if (own && file.isWriters(own)) bookmarks.set(id, own);
  return bookmarks.has(id) ? { kind: `${kind} ${bookmarks.get(id)}`, content: '' } : undefined;
}

export function insetsOf(atoms: readonly Atom[], file: Docx): Inset[] {
  const insets: Inset[] = [];
  const bookmarks = new Map<string, string>();
  for (let from = 0, to = 1; from < atoms.length; from = to++) {
    const atom = atoms[from] as Atom;
    const { field } = atom;
    if (atom.text !== '') continue;
    // The words of a link are text, so its two ends count singly.
    const isWhole = field && fieldName(field) !== 'HYPERLINK';
    if (isWhole) to = atoms.findLastIndex((other) => other.field === field) + 1;
    else while (field && atoms[to]?.field === field && atoms[to]?.text === '') to++;
    const meaning = field ? !isLabel(field) && meaningOfField(field) : meaningOf(atom, file, bookmarks);
    if (meaning && atoms.slice(from, to).every(({ text }) => text === ''))
      insets.push({ ...meaning, from, to });
  }
  return insets;
}

/** Those that say the same pair off first, and then the rest of a kind. */
function paired<A extends Meaning, B extends Meaning>(
  a: readonly A[],
  b: readonly B[],
  exact = false,
): Map<A, B> {
  const pairs = new Map<A, B>();
  const free = [...b];
  for (const loose of exact ? [false] : [false, true])
    for (const one of a.filter((each) => !pairs.has(each))) {
      const at = free.findIndex(
        ({ kind, content }) => kind === one.kind && (loose || content === one.content),
      );
      if (at >= 0) pairs.set(one, free.splice(at, 1)[0] as B);
    }
  return pairs;
}

/**
 * Which of the user's insets go or give way to a fresh one, and which fresh ones are new. Where both sides changed
 * one, the user's stays, and the core reports that from the paragraph's objects.
 */
export function mergeInsets<Fresh extends Inset>(
  base: readonly Inset[],
  edited: readonly Inset[],
  fresh: readonly Fresh[],
): { replaced: Map<Inset, Fresh | undefined>; added: Fresh[] } {
  const [user, source] = [paired(base, edited), paired(base, fresh)];
  const replaced = new Map<Inset, Fresh | undefined>();
  for (const old of base) {
    const [mine, theirs] = [user.get(old), source.get(old)];
    if (mine?.content === old.content && theirs?.content !== old.content) replaced.set(mine, theirs);
  }
  const known = new Set<Inset>([...user.values(), ...source.values()]);
  const novel = fresh.filter((inset) => !known.has(inset));
  const own = edited.filter((inset) => !known.has(inset));
  const shared = paired(novel, own, true);
  return { replaced, added: novel.filter((inset) => !shared.has(inset)) };
}
