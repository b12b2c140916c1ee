// The three-way merge of what hangs between a paragraph's letters: footnotes, comments, fields and page breaks.
import { type Atom, isPageBreak } from './runs.ts';

interface Attachment {
  atom: Atom;
  /** Its kind, and what it says. */
  name: string;
  /** The letter before it, and what tells its place from another. */
  after: Atom | undefined;
  place: string;
}

export interface Attaching {
  /** Atoms of the edited paragraph that go. */
  gone: Set<Atom>;
  /** What comes, by the fresh letter that it follows. `own` is the edited atom, where one only moves. */
  arriving: Map<Atom | undefined, { fresh: Atom; own?: Atom }[]>;
  /** The writer's version, and the source's. */
  clashes: [string, string][];
}

function nameOf(atom: Atom): string | undefined {
  if (isPageBreak(atom)) return 'break';
  return atom.text === '' && /^(?:footnote|comment|field) /.test(atom.object ?? '') ? atom.object : undefined;
}

/** Takes one atom for each letter. */
function attachmentsIn(atoms: readonly Atom[]): Attachment[] {
  let [after, tabs] = [undefined as Atom | undefined, 0];
  return atoms.flatMap((atom, index) => {
    if (atom.text) after = atom;
    if (atom.text === '\t') tabs++;
    const name = nameOf(atom);
    if (!name) return [];
    const next = atoms.slice(index).find(({ text }) => text);
    return { atom, name, after, place: `${tabs} ${after?.text} ${next?.text}` };
  });
}

function takeFrom(list: Attachment[], fits: (attachment: Attachment) => boolean): Attachment | undefined {
  const index = list.findIndex(fits);
  return index < 0 ? undefined : list.splice(index, 1)[0];
}

function kindOf({ name }: Attachment): string {
  return name.split(' ')[0] as string;
}

export function mergeAttachments(
  base: readonly Atom[],
  edited: readonly Atom[],
  fresh: readonly Atom[],
): Attaching {
  const [mine, theirs] = [attachmentsIn(edited), attachmentsIn(fresh)];
  const { gone, arriving, clashes }: Attaching = { gone: new Set(), arriving: new Map(), clashes: [] };
  const arrive = ({ atom, after }: Attachment, own?: Atom): void => {
    arriving.set(after, [...(arriving.get(after) ?? []), { fresh: atom, own }]);
  };
  const contested = attachmentsIn(base).filter((old) => {
    const [own, next] = [mine, theirs].map((list) => takeFrom(list, ({ name }) => name === old.name));
    const moves = own?.place === old.place && next?.place !== old.place;
    if (own && (!next || moves)) gone.add(own.atom);
    if (own && next && moves) arrive(next, own.atom);
    return !own && !next;
  });
  const added = theirs.filter((next) => !takeFrom(mine, ({ name }) => name === next.name));
  for (const old of contested) {
    const [own, next] = [mine, added].map((list) => takeFrom(list, (other) => kindOf(other) === kindOf(old)));
    if (own || next) clashes.push([own?.name ?? `no ${kindOf(old)}`, next?.name ?? `no ${kindOf(old)}`]);
  }
  for (const next of added) arrive(next);
  return { gone, arriving, clashes };
}
