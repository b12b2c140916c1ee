// Writes a merged paragraph: the user's formatting and objects, with the source's words, links and styles.
import { markupOf } from '../core/text.ts';
import type { Context, Paragraph, Piece, Place, Rewrite } from '../splitter.ts';
import { type Attaching, mergeAttachments } from './attachments.ts';
import type { Rtf } from './document.ts';
import type { Header, Style } from './header.ts';
import { beyond, type Importer } from './importer.ts';
import { detached, isReply, REVISION, unmarked } from './marks.ts';
import { type Atom, type Runs, readRuns, writeRuns } from './runs.ts';
import { numberOf, wordsIn } from './tokens.ts';
import type { Tracker } from './tracker.ts';

type Version = 'base' | 'edited' | 'fresh';

/** One atom for each unit of its text. */
interface Spelt extends Runs {
  header: Header;
  letters: Atom[];
}

/** `model` is the fresh letter that it stands for. */
type Woven = Atom & { model?: Atom | undefined };

const OPENER = /^\{\\\*\\(?:bkmk|atrf)start|^\{\\listtext/;
/** What a person sets by hand, as against what a save adds. */
const LOOK = /^\\(?:b|i|ul[a-z]*|strike|caps|scaps|sub|super|f|fs|cf|highlight|chcbpat)-?\d*$/;

function only(words: string, isKept: (word: string) => boolean): string {
  return wordsIn(words).filter(isKept).join('');
}

export class Rewriter {
  private readonly change: Rewrite<Rtf>;
  private readonly importer: Importer;
  private readonly tracker: Tracker | undefined;
  private readonly read: Record<Version, Map<Paragraph, Spelt>> = {
    base: new Map(),
    edited: new Map(),
    fresh: new Map(),
  };
  private readonly attaching: Attaching;
  /** The words that make new letters part of a mark that stays one. */
  private readonly marking: string;
  private readonly edited: Spelt;
  /** The character words of the edited paragraph's style. */
  private readonly styled: string;

  /** With a `tracker`, the source's changes are tracked. */
  constructor(change: Rewrite<Rtf>, importer: Importer, tracker: Tracker | undefined) {
    this.change = change;
    this.importer = importer;
    this.tracker = tracker;
    this.edited = this.spelt('edited', change.edited);
    this.styled = importer.styleOf(this.edited.properties)?.character ?? '';
    this.marking = change.edited.marked
      ? only(this.edited.letters[0]?.format ?? '', (word) => REVISION.test(word))
      : '';
    const [base, fresh] = [this.atomsOf('base'), this.atomsOf('fresh')];
    this.attaching = mergeAttachments(base, this.edited.atoms, fresh);
  }

  write(notify: Context['notify']): string {
    for (const [yours, theirs] of this.attaching.clashes) notify('overruled', yours, theirs);
    const atoms = this.relabel(this.attach(this.weave()));
    return writeRuns(this.restyle({ properties: this.edited.properties, atoms, ending: this.edited.ending }));
  }

  /** Of all the paragraphs that the user joined. With no origin, the fresh words come with what hangs on them. */
  private atomsOf(version: 'base' | 'fresh'): Atom[] {
    const { origin, pieces } = this.change;
    if (!origin && (version === 'base' || pieces.some(({ base }) => base))) return [];
    const paragraphs = new Set([origin?.[version], ...pieces.map((piece) => piece[version]?.paragraph)]);
    return [...paragraphs].flatMap((paragraph) => {
      const atoms = paragraph ? this.spelt(version, paragraph).atoms : [];
      return paragraph?.marked ? atoms.filter((atom) => !isReply(atom)) : atoms;
    });
  }

  /** Whether the words of a mark are to stand as plain text. */
  private isAccepted(version: Version, paragraph: Paragraph): boolean {
    const { origin, pieces } = this.change;
    if (origin || !paragraph.marked) return false;
    return version === 'fresh' || pieces.some(({ fresh }) => fresh?.paragraph === paragraph);
  }

  private spelt(version: Version, paragraph: Paragraph): Spelt {
    const known = this.read[version].get(paragraph);
    if (known) return known;
    const file = this.change.files[version] as Rtf;
    const found = readRuns(markupOf(file, paragraph), file.header);
    const read = this.isAccepted(version, paragraph) ? unmarked(found) : found;
    const runs = version === 'edited' ? this.importer.renumbered(read, file.header) : read;
    const atoms = runs.atoms.flatMap((atom) =>
      atom.rtf ? atom : atom.text.split('').map((text) => ({ ...atom, text })),
    );
    const spelt = { ...runs, atoms, header: file.header, letters: atoms.filter(({ text }) => text !== '') };
    this.read[version].set(paragraph, spelt);
    return spelt;
  }

  private letter(version: Version, place: Place | undefined, index: number): Atom | undefined {
    return place && this.spelt(version, place.paragraph).letters[place.offset + index];
  }

  /** What the user set by hand. LibreOffice saves the style of a link as such words, which are not the user's. */
  private direct(atom: Atom | undefined): string {
    if (!atom?.format || atom.link) return '';
    const style = this.importer.styleOf(atom.format, 'cs');
    return only(beyond(atom.format, this.styled + (style?.character ?? '')), (word) => LOOK.test(word));
  }

  /** Walks the user's atoms, so that each object stays beside the words that it was put at. */
  private weave(): Woven[] {
    const own = this.edited.atoms;
    const atoms: Woven[] = [];
    let arriving: Woven[] = [];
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
        const model = this.letter('fresh', piece.fresh, index);
        if (mine) atoms.push({ ...this.refresh(mine, piece, index), model });
        else arriving.push({ ...this.adopt(piece, index), model });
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
    const added = arriving.map((atom) => ({ ...atom, format: atom.format + direct + this.marking }));
    return [
      ...left(passed.slice(0, cut)),
      ...added.map((atom) => tracker?.atom('revised', atom) ?? atom),
      ...left(passed.slice(cut)),
    ];
  }

  /** Takes the source's change of footnotes, comments, fields and page breaks. */
  private attach(woven: Woven[]): Atom[] {
    const { tracker } = this;
    const { gone, arriving } = this.attaching;
    if (gone.size + arriving.size === 0) return woven;
    const source =
      this.change.origin?.fresh ?? this.change.pieces.find(({ fresh }) => fresh)?.fresh?.paragraph;
    const waiting = new Map(arriving);
    const following = (letter: Atom | undefined): Atom[] => {
      const some = waiting.get(letter) ?? [];
      waiting.delete(letter);
      return some.map(({ fresh, own }) => {
        const atom = own ?? this.imported(isReply(fresh) ? detached(fresh) : fresh, source as Paragraph);
        return tracker?.atom('revised', atom) ?? atom;
      });
    };
    const atoms = [
      ...following(undefined),
      ...woven.flatMap((atom) => {
        if (gone.has(atom)) return tracker?.atom('deleted', atom) ?? [];
        return atom.model ? [atom, ...following(atom.model)] : atom;
      }),
    ];
    // These followed words that the user took out.
    return [...atoms, ...[...waiting.keys()].flatMap(following)];
  }

  private adopt({ fresh, text }: Piece, index: number): Atom {
    const atom = this.letter('fresh', fresh, index);
    return atom && fresh
      ? this.imported(atom, fresh.paragraph)
      : { text: text.charAt(index), format: this.styled };
  }

  private imported(atom: Atom, from: Paragraph): Atom {
    const { header, properties } = this.spelt('fresh', from);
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
    const isRedrawn = base.rtf !== fresh.rtf && mine.rtf === base.rtf;
    if (isRedrawn || (base.object !== fresh.object && mine.object === base.object))
      return this.adopt(piece, index);
    const link = base.link === fresh.link ? mine.link : fresh.link;
    const styleOf = (version: Version, { format = '' }: Atom): string | undefined =>
      format.includes('\\cs') ? this.change.files[version]?.header.styleOf(format, 'cs')?.name : undefined;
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
    const style = ({ header, properties }: Spelt): Style | undefined => header.styleOf(properties);
    // The list of a style comes with the style.
    const list = (paragraph: Spelt): number | undefined => {
      const number = numberOf(paragraph.properties, 'ls');
      if (number === numberOf(style(paragraph)?.paragraph ?? '', 'ls')) return undefined;
      return numberOf(paragraph.header.lists.get(number ?? 0) ?? '', 'listid');
    };
    const [old, mine] = [style(base), this.importer.styleOf(runs.properties)];
    if (old?.name !== mine?.name || (old?.name === style(fresh)?.name && list(base) === list(fresh)))
      return runs;
    const next = this.importer.runs({ ...fresh, atoms: [] }, fresh.header);
    const breaking =
      beyond(runs.properties, `${mine?.paragraph}${old?.paragraph}`).match(/\\pagebb(?!0)/) ?? '';
    const move = (format: string): string => {
      const characterStyle = /\\cs\d+/.exec(format)?.[0] ?? '';
      const own = this.importer.styleOf(characterStyle, 'cs')?.character ?? '';
      return next.ending + characterStyle + own + beyond(format, this.styled + own);
    };
    const atoms = runs.atoms.filter(({ rtf }) => !rtf?.includes('{\\listtext'));
    return {
      properties: next.properties + breaking,
      atoms: atoms.map((atom) => (atom.format === undefined ? atom : { ...atom, format: move(atom.format) })),
      ending: move(runs.ending),
    };
  }
}
