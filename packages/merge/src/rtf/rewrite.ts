// Writes a merged paragraph: the user's formatting and objects, with the source's words, links and styles.
import { markupOf } from '../core/text.ts';
import type { Paragraph, Piece, Place, Rewrite } from '../splitter.ts';
import type { Rtf } from './document.ts';
import type { Header } from './header.ts';
import { beyond, type Importer } from './importer.ts';
import { type Atom, type Runs, readRuns, writeRuns } from './runs.ts';
import { numberOf, wordsIn } from './tokens.ts';
import type { Tracker } from './tracker.ts';

type Version = 'base' | 'edited' | 'fresh';

/** One atom for each unit of its text. */
interface Spelt extends Runs {
  header: Header;
  letters: Atom[];
}

const OPENER = /^\{\\\*\\(?:bkmk|atrf)start|^\{\\listtext/;
const REVISION = /^\\(?:rev|deleted|cr|mv)/;
/** What a person sets by hand, as against what a save adds. */
const LOOK = /^\\(?:b|i|ul[a-z]*|strike|caps|scaps|sub|super|f|fs|cf|highlight|chcbpat)-?\d*$/;

function only(words: string, isKept: (word: string) => boolean): string {
  return wordsIn(words).filter(isKept).join('');
}

export class Rewriter {
  private readonly change: Rewrite<Rtf>;
  private readonly importer: Importer;
  private readonly tracker: Tracker | undefined;
  private readonly read = new Map<Paragraph, Spelt>();
  private readonly edited: Spelt;
  /** The character words of the edited paragraph's style. */
  private readonly styled: string;

  /** With a `tracker`, the source's changes are tracked. */
  constructor(change: Rewrite<Rtf>, importer: Importer, tracker: Tracker | undefined) {
    this.change = change;
    this.importer = importer;
    this.tracker = tracker;
    this.edited = this.spelt('edited', change.edited);
    this.styled = this.edited.header.styleOf(this.edited.properties)?.character ?? '';
  }

  write(): string {
    const atoms = this.relabel(this.weave());
    return writeRuns(this.restyle({ properties: this.edited.properties, atoms, ending: this.edited.ending }));
  }

  private spelt(version: Version, paragraph: Paragraph): Spelt {
    const known = this.read.get(paragraph);
    if (known) return known;
    const file = this.change.files[version] as Rtf;
    const runs = readRuns(markupOf(file, paragraph), file.header);
    const atoms = runs.atoms.flatMap((atom) =>
      atom.rtf ? atom : atom.text.split('').map((text) => ({ ...atom, text })),
    );
    const spelt = { ...runs, atoms, header: file.header, letters: atoms.filter(({ text }) => text !== '') };
    this.read.set(paragraph, spelt);
    return spelt;
  }

  private letter(version: Version, place: Place | undefined, index: number): Atom | undefined {
    return place && this.spelt(version, place.paragraph).letters[place.offset + index];
  }

  /** What the user set by hand. LibreOffice saves the style of a link as such words, which are not the user's. */
  private direct(atom: Atom | undefined): string {
    if (!atom?.format || atom.link) return '';
    const style = this.edited.header.styleOf(atom.format, 'cs');
    return only(beyond(atom.format, this.styled + (style?.character ?? '')), (word) => LOOK.test(word));
  }

  /** Walks the user's atoms, so that each object stays beside the words that it was put at. */
  private weave(): Atom[] {
    const own = this.edited.atoms;
    const atoms: Atom[] = [];
    let arriving: Atom[] = [];
    let position = 0;
    let previous: Atom | undefined;
    const advanceTo = (stop: Atom | undefined): void => {
      const end = stop ? own.indexOf(stop, position) : own.length;
      const passed = own.slice(position, end);
      for (const atom of this.between(passed, arriving, previous, stop)) atoms.push(atom);
      [position, arriving, previous] = [end + 1, [], stop];
    };
    for (const piece of this.change.pieces) {
      for (let index = 0; index < piece.text.length; index++) {
        const mine = this.letter('edited', piece.edited, index);
        if (mine) advanceTo(mine);
        if (mine) atoms.push(this.refresh(mine, piece, index));
        else arriving.push(this.adopt(piece, index));
      }
    }
    advanceTo(undefined);
    return atoms;
  }

  /** What stands between two letters that stay: the new letters, and the objects among those that go. */
  private between(
    passed: Atom[],
    arriving: Atom[],
    before: Atom | undefined,
    after: Atom | undefined,
  ): Atom[] {
    if (passed.length + arriving.length === 0) return passed;
    const { tracker } = this;
    const replaced = passed.findIndex(({ text }) => text !== '');
    const agree = this.direct(before ?? after) === this.direct(after ?? before);
    const direct = this.direct(passed[replaced] ?? (agree ? (before ?? after) : undefined));
    // With no words to replace, new ones go after what closes the last word, and before what opens the next.
    const opening = passed.findIndex(({ rtf = '' }) => OPENER.test(rtf));
    // A reviewer reads the words that go before those that come.
    const replacedAt = tracker ? passed.findLastIndex(({ text }) => text !== '') + 1 : replaced;
    const cut = replaced >= 0 ? replacedAt : opening >= 0 && before ? opening : passed.length;
    const left = (some: Atom[]): Atom[] =>
      some.flatMap((atom) => (atom.text === '' ? atom : (tracker?.atom('deleted', atom) ?? [])));
    const added = arriving.map((atom) => ({ ...atom, format: atom.format + direct }));
    return [
      ...left(passed.slice(0, cut)),
      ...added.map((atom) => tracker?.atom('revised', atom) ?? atom),
      ...left(passed.slice(cut)),
    ];
  }

  private adopt(piece: Piece, index: number): Atom {
    const atom = this.letter('fresh', piece.fresh, index);
    if (!atom || !piece.fresh) return { text: piece.text.charAt(index), format: this.styled };
    const { header, properties } = this.spelt('fresh', piece.fresh.paragraph);
    const emphasis = this.importer.emphasis(
      atom.format ?? '',
      header.styleOf(properties)?.character ?? '',
      header,
    );
    return this.importer.atom(atom, this.styled + emphasis, header);
  }

  /** A character that both sides kept takes the source's change of link, style or picture. */
  private refresh(mine: Atom, piece: Piece, index: number): Atom {
    const base = this.letter('base', piece.base, index);
    const fresh = this.letter('fresh', piece.fresh, index);
    if (!base || !fresh) return mine;
    if (base.object !== fresh.object && mine.object === base.object) return this.adopt(piece, index);
    const styleOf = (version: Version, { format = '' }: Atom): string | undefined =>
      format.includes('\\cs') ? this.change.files[version]?.header.styleOf(format, 'cs')?.name : undefined;
    const link = base.link === fresh.link ? mine.link : fresh.link;
    if (styleOf('base', base) === styleOf('fresh', fresh)) return { ...mine, link };
    const revision = only(mine.format ?? '', (word) => REVISION.test(word));
    return { ...mine, link, format: this.adopt(piece, index).format + this.direct(mine) + revision };
  }

  /** Takes the source's change of bookmark and hidden fields. */
  private relabel(atoms: Atom[]): Atom[] {
    const { origin } = this.change;
    if (!origin) return atoms;
    const fresh = this.spelt('fresh', origin.fresh);
    const [old, current, present] = [this.spelt('base', origin.base).atoms, fresh.atoms, atoms].map(
      (some) => new Set(some.map(({ label }) => label)),
    ) as [Set<unknown>, Set<unknown>, Set<unknown>];
    const kept = atoms.filter(({ label }) => !label || !old.has(label) || current.has(label));
    const added = fresh.atoms
      .filter(({ label }) => label && !old.has(label) && !present.has(label))
      .map((atom) => this.importer.atom(atom, this.styled, fresh.header));
    const leads = ({ rtf = '', label = '' }: Atom): boolean => OPENER.test(rtf) || label.startsWith('SET ');
    return [...added.filter(leads), ...kept, ...added.filter((atom) => !leads(atom))];
  }

  /** Takes the source's change of paragraph style or list, unless the user chose another style. */
  private restyle(runs: Runs): Runs {
    const { origin } = this.change;
    if (!origin) return runs;
    const [base, fresh] = [this.spelt('base', origin.base), this.spelt('fresh', origin.fresh)];
    const style = ({ header, properties }: Spelt): string | undefined => header.styleOf(properties)?.name;
    const list = ({ header, properties }: Spelt): number | undefined =>
      numberOf(header.lists.get(numberOf(properties, 'ls') ?? 0) ?? '', 'listid');
    if (style(base) !== style(this.edited) || (style(base) === style(fresh) && list(base) === list(fresh)))
      return runs;
    const next = this.importer.runs({ ...fresh, atoms: [] }, fresh.header);
    const move = (format: string): string => {
      const characterStyle = /\\cs\d+/.exec(format)?.[0] ?? '';
      const own = this.edited.header.styles.get(characterStyle)?.character ?? '';
      return next.ending + characterStyle + own + beyond(format, this.styled + own);
    };
    const atoms = runs.atoms.filter(({ rtf }) => !rtf?.includes('{\\listtext'));
    return {
      properties: next.properties,
      atoms: atoms.map((atom) => (atom.format === undefined ? atom : { ...atom, format: move(atom.format) })),
      ending: move(runs.ending),
    };
  }
}
