// Applies what became of each symbol to entries and rows.
import { anchorFor, bookmarkName } from '@george/model';
import type { Ancestor, Lineage, Subject } from '../api.ts';
import type { RowHeirs } from './align.ts';
import { chapterOf, type Entry } from './entries.ts';
import { groupBy } from './sequences.ts';
import { Subjects } from './subjects.ts';

const SCOPES = ['class', 'struct', 'union', 'namespace'];

/** Each line of a row's first cell, where a note may have added some, less the direction of a parameter. */
function namesIn(label: string): string[] {
  return label.split('\n').map((line) => line.replace(/\s*\[[a-z, ]+\]$/, ''));
}

function isScope({ anchor, title }: Entry): boolean {
  const anchors = SCOPES.map((kind) => anchorFor(kind, title));
  return /^\S+::\S+$/.test(title) || anchors.some((one) => anchor === one || anchor === bookmarkName(one));
}

export class Descent {
  private readonly lineage: Lineage | undefined;
  private readonly oldPaths: Map<string, string>;

  /** `renamed` has the new paths, by old ones, of the base files that have been given another. */
  constructor(lineage: Lineage | undefined, renamed: ReadonlyMap<string, string> = new Map()) {
    this.lineage = lineage;
    this.oldPaths = new Map([...renamed].map(([old, path]) => [path, old]));
  }

  /**
   * The fresh entry that each base entry became, or undefined where its symbol has left the manual. An entry
   * of which the symbols tell nothing is left out.
   */
  heirs<E extends Entry>(base: readonly E[], fresh: readonly E[]): Map<E, E | undefined> {
    const heirs = new Map<E, E | undefined>();
    const ancestors = groupBy(base, (entry) => this.ancestorOf(entry));
    if (ancestors.size === 0) return heirs;
    const entries = groupBy(fresh, (entry) => this.subjectOf(entry));
    for (const [ancestor, [entry, second]] of ancestors) {
      if (!entry || second) continue;
      const heir = ancestor.heir();
      const found = heir && entries.get(heir);
      if (!heir || found?.length === 1) heirs.set(entry, found?.[0]);
      // The bases of two files may be of different builds, and both have the symbol.
      if (heir) entries.delete(heir);
    }
    return heirs;
  }

  rowHeirs(base: Entry | undefined, fresh: Entry | undefined): RowHeirs | undefined {
    const ancestors = base && this.ancestorsAround(base);
    if (!base || !fresh || !ancestors) return undefined;
    return (label, labels) => {
      const rows = ancestors.ofEntry(base)?.rows();
      const name = namesIn(label).find((one) => rows?.has(one));
      if (name) return labels.filter((other) => namesIn(other).some((one) => one === rows?.get(name)));
      const listed = base.level === 1 ? ancestors.ofRow(label, base) : undefined;
      if (!listed) return undefined;
      const heir = listed.heir();
      return heir ? labels.filter((other) => this.subjects()?.ofRow(other, fresh) === heir) : [];
    };
  }

  /** The name by which messages call an entry. */
  nameOf({ base, edited, fresh }: Partial<Record<'base' | 'edited' | 'fresh', Entry>>): string {
    const subject = fresh ? this.subjectOf(fresh) : base && this.ancestorOf(base);
    if (subject && !subject.name.endsWith('::') && subject.name !== '') return subject.name;
    const entry = fresh ?? base ?? edited;
    if (!entry) return '';
    const chapter = chapterOf(entry);
    const inScope = isScope(chapter) || this.subjectOf(chapter) !== undefined;
    return inScope && entry.level > chapter.level + 1 ? `${chapter.title}::${entry.title}` : entry.title;
  }

  private subjects(): Subjects<Subject> | undefined {
    return this.lineage && Subjects.of(this.lineage.subjects());
  }

  private subjectOf(entry: Entry): Subject | undefined {
    return this.subjects()?.ofEntry(entry);
  }

  private ancestorsAround({ path }: Entry): Subjects<Ancestor> | undefined {
    const ancestors = this.lineage?.ancestorsOf(this.oldPaths.get(path) ?? path);
    return ancestors && Subjects.of(ancestors);
  }

  private ancestorOf(entry: Entry): Ancestor | undefined {
    return this.ancestorsAround(entry)?.ofEntry(entry);
  }
}
