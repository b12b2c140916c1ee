// The generator's bookmarks and index marks in a paragraph, which follow the source.
import { isBookmarkName } from '@george/model';
import { fieldName, isLabel } from './inline.ts';
import type { Atom } from './runs.ts';
import { attribute } from './xml.ts';

/** The bookmarks and index marks among some atoms, each by a name that survives a save. */
function labelsOf(atoms: readonly Atom[]): Map<Atom, string> {
  const labels = new Map<Atom, string>();
  const bookmarks = new Map<string | undefined, string>();
  for (const atom of atoms) {
    const { xml = '', field } = atom;
    const name = xml.startsWith('<w:bookmarkStart') ? attribute(xml, 'w:name') : undefined;
    if (name && isBookmarkName(name)) bookmarks.set(attribute(xml, 'w:id'), name);
    const bookmark = xml.startsWith('<w:bookmark') && bookmarks.get(attribute(xml, 'w:id'));
    if (bookmark) labels.set(atom, bookmark);
    else if (field && isLabel(field)) labels.set(atom, field.instruction.replace(/[\s:"]/g, ''));
  }
  return labels;
}

export function relabel(
  versions: { base: Atom[]; merged: Atom[]; fresh: Atom[] },
  adopt: (atom: Atom) => Atom,
): Atom[] {
  const base = new Set(labelsOf(versions.base).values());
  const fresh = labelsOf(versions.fresh);
  const current = new Set(fresh.values());
  const mine = labelsOf(versions.merged);
  const present = new Set(mine.values());
  const kept = versions.merged.filter(
    (atom) => !base.has(mine.get(atom) ?? '') || current.has(mine.get(atom) ?? ''),
  );
  const added = [...fresh]
    .filter(([, name]) => !base.has(name) && !present.has(name))
    .map(([atom]) => adopt(atom));
  const opens = ({ xml = '', field }: Atom): boolean =>
    xml.startsWith('<w:bookmarkStart') || (field !== undefined && fieldName(field) === 'SET');
  return [...added.filter(opens), ...kept, ...added.filter((atom) => !opens(atom))];
}
