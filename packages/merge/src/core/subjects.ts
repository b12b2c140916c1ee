// Tells which symbol an entry or a row of a summary is about.
import { bookmarkName, isBookmarkName, squeezed } from '@george/model';
import type { Subject } from '../api.ts';
import { chapterOf, type Entry } from './entries.ts';
import { groupBy } from './sequences.ts';
import { paragraphsOf } from './text.ts';

const OVERLOAD = /^((?:operator ?\(\)|[^(])+)(\(.*)?$/s;

function sole<T>(items: readonly T[] | undefined): T | undefined {
  return items?.length === 1 ? items[0] : undefined;
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

const KEYS = {
  anchor: ({ anchor }: Subject): string => anchor,
  bookmark: ({ anchor }: Subject): string => bookmarkName(anchor),
  name: ({ name }: Subject): string => name,
  place: ({ chapter, title }: Subject): string => `${chapter}\n${title}`,
  ownName: ({ name }: Subject): string => lastPart(name),
};

export class Subjects<S extends Subject> {
  private static readonly made = new WeakMap<object, Subjects<Subject>>();
  private readonly list: readonly S[];
  /** Each is made when it is first needed, since a format needs few of them. */
  private readonly indexes = new Map<keyof typeof KEYS, Map<string, S[]>>();

  static of<S extends Subject>(list: readonly S[]): Subjects<S> {
    const subjects = Subjects.made.get(list) ?? new Subjects<Subject>(list);
    Subjects.made.set(list, subjects);
    return subjects as Subjects<S>;
  }

  private constructor(list: readonly S[]) {
    this.list = list;
  }

  /** By its anchor or, in a format that has none, by its heading and declaration. */
  ofEntry(entry: Entry): S | undefined {
    const { anchor, level, title } = entry;
    if (level === 0) return undefined;
    if (anchor) return sole(this.having(isBookmarkName(anchor) ? 'bookmark' : 'anchor', anchor));
    if (level === 1) return sole(this.having('name', title));
    const namesakes = this.having('place', `${chapterOf(entry).title}\n${title}`);
    if (namesakes.length < 2) return namesakes[0];
    const bare = (code: string): string => squeezed(code).replace(/;$/, '');
    const said = new Set(paragraphsOf(entry.blocks).map(({ text }) => bare(text)));
    return sole(namesakes.filter(({ declaration }) => said.has(bare(declaration))));
  }

  /** The symbol that a row of a summary in this entry names. */
  ofRow(label: string, entry: Entry): S | undefined {
    // A man page puts its section after a name.
    const [, name = '', overload] = OVERLOAD.exec(label.replace('(3)', '')) ?? [];
    const fitting = this.having('ownName', lastPart(name)).filter(
      (subject) => squeezed(subject.overload ?? '') === squeezed(overload ?? ''),
    );
    return (
      sole(fitting.filter((subject) => subject.name === `${entry.title}::${name}`)) ??
      sole(fitting.filter(({ chapter, title }) => chapter === entry.title && title === name)) ??
      sole(fitting.filter((subject) => subject.name === name))
    );
  }

  private having(kind: keyof typeof KEYS, key: string): S[] {
    const index = this.indexes.get(kind) ?? groupBy(this.list, KEYS[kind]);
    this.indexes.set(kind, index);
    return index.get(key) ?? [];
  }
}
