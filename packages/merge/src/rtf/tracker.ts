import type { Importer } from './importer.ts';
import type { Atom, Runs } from './runs.ts';

export type Change = 'revised' | 'deleted';

/** Makes tracked changes by one author. */
export class Tracker {
  private readonly importer: Importer;
  private readonly author: string;

  constructor(importer: Importer, author: string) {
    this.importer = importer;
    this.author = author;
  }

  atom(change: Change, atom: Atom): Atom {
    return atom.format === undefined ? atom : { ...atom, format: atom.format + this.words(change) };
  }

  paragraph(change: Change, { properties, atoms, ending }: Runs): Runs {
    return {
      properties,
      atoms: atoms.map((atom) => this.atom(change, atom)),
      ending: ending + this.words(change),
    };
  }

  private words(change: Change): string {
    return `\\${change}\\revauth${change === 'deleted' ? 'del' : ''}${this.importer.author(this.author)}`;
  }
}
