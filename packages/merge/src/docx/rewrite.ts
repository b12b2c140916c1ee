// Writes a merged paragraph: the user's formatting and objects, with the source's words, links and styles.
import { type Context, OBJECT, type Paragraph, type Piece, type Place, type Rewrite } from '../splitter.ts';
import { type Docx, xmlAt } from './document.ts';
import { type Inset, insetsOf, mergeInsets } from './insets.ts';
import { relabel } from './labels.ts';
import { isInsertion, unmarked } from './marking.ts';
import { propertiesIn, withProperties } from './properties.ts';
import { directFormat, refilled, relinked, restyleParagraph, restyleRun } from './restyle.ts';
import { type Atom, isControl, isLink, type Runs, readRuns, type Wrapper, writeRuns } from './runs.ts';
import { asDeleted, type Tracker } from './tracking.ts';
import type { Transfer } from './transfer.ts';
import { attribute, tagOf } from './xml.ts';

type Version = 'base' | 'edited' | 'fresh';

interface Read extends Runs {
  letters: Atom[];
  insets: Inset[];
}

/** An atom of the result, and the letter of the fresh file that it stands for. */
interface Woven extends Atom {
  fresh?: Atom;
}

export interface Tools {
  transfer: Transfer;
  tracker: Tracker | undefined;
  notify: Context['notify'];
}

function isOpening({ xml = '' }: Atom): boolean {
  return tagOf(xml).endsWith('Start') || attribute(xml, 'w:fldCharType') === 'begin';
}

/** The wrappers that reach from the outside to the innermost control that holds both atoms. */
function controlsAround(a: Atom | undefined, b: Atom | undefined): Wrapper[] {
  const last = a?.wrappers.findLastIndex((wrapper) => isControl(wrapper) && b?.wrappers.includes(wrapper));
  return a?.wrappers.slice(0, (last ?? -1) + 1) ?? [];
}

export class Rewriter {
  private readonly change: Rewrite<Docx>;
  private readonly tools: Tools;
  private readonly read = new Map<Paragraph, Read>();
  private readonly brought = new Map<string, string>();
  /** A mark is being resolved: its words become ordinary text. */
  private readonly resolves: boolean;

  constructor(change: Rewrite<Docx>, tools: Tools) {
    this.change = change;
    this.tools = tools;
    this.resolves = !change.origin && change.files.fresh?.archive === change.files.edited.archive;
  }

  write(): string {
    const { origin, files } = this.change;
    const edited = this.runs('edited', this.change.edited);
    let atoms = this.withInsets(this.weave(edited.atoms), edited);
    let { properties } = edited;
    if (origin) {
      const [base, fresh] = [this.runs('base', origin.base), this.runs('fresh', origin.fresh)];
      atoms = relabel({ base: base.atoms, merged: atoms, fresh: fresh.atoms }, (atom) => this.adopt(atom));
      const versions = { base: base.properties, edited: properties, fresh: fresh.properties };
      properties = restyleParagraph(versions, files, this.bring);
    }
    return asDeleted(writeRuns({ ...edited, properties, atoms }, this.tools.transfer.newId));
  }

  private runs(version: Version, paragraph: Paragraph): Read {
    const known = this.read.get(paragraph);
    if (known) return known;
    const file = this.change.files[version] as Docx;
    const markup = xmlAt(file, paragraph);
    const found = readRuns(markup);
    const own = this.resolves && paragraph.marked ? unmarked(found, file) : found;
    // A note is looked up by the id that it has in its own file.
    const insets = insetsOf(own.atoms, file);
    const carried = version === 'edited' ? this.tools.transfer.bring(markup, file) : markup;
    const runs = carried === markup ? own : readRuns(carried);
    const read = { ...runs, insets, letters: runs.atoms.filter(({ text }) => text !== '') };
    this.read.set(paragraph, read);
    return read;
  }

  /** The letters of one wrapper must get the same ids. */
  private readonly bring = (xml: string): string => {
    const brought = this.brought.get(xml) ?? this.tools.transfer.bring(xml, this.change.files.fresh as Docx);
    this.brought.set(xml, brought);
    return brought;
  };

  private letter(version: Version, place: Place | undefined, index: number): Atom | undefined {
    return place && this.runs(version, place.paragraph).letters[place.offset + index];
  }

  /** Walks the user's atoms, so that each object stays beside the words that it was put at. */
  private weave(own: Atom[]): Woven[] {
    const atoms: Woven[] = [];
    let position = 0;
    let arriving: Woven[] = [];
    const advanceTo = (stop: Atom | undefined): void => {
      const from = position;
      while (position < own.length && own[position] !== stop) position++;
      const passed = own.slice(from, position++);
      if (passed.length + arriving.length === 0) return;
      const replaced = passed.find(({ text }) => text !== '');
      const [before = stop, after = before] = replaced ? [replaced, replaced] : [atoms.at(-1), stop];
      // With no words to replace, new ones go after what closes the last word, and before what opens the next.
      const opening = atoms.length === 0 ? -1 : passed.findIndex(isOpening);
      const cut = replaced ? passed.indexOf(replaced) : opening < 0 ? passed.length : opening;
      const objects = (some: Atom[]): Atom[] => some.filter(({ text }) => text === '');
      const added = this.fitted(arriving, before, after);
      const { tracker } = this.tools;
      const between = tracker
        ? this.track(tracker, passed.slice(cut), added)
        : [...added, ...objects(passed.slice(cut))];
      for (const atom of [...objects(passed.slice(0, cut)), ...between]) atoms.push(atom);
      arriving = [];
    };
    for (const piece of this.change.pieces) {
      for (let index = 0; index < piece.text.length; index++) {
        const mine = this.letter('edited', piece.edited, index);
        const fresh = this.letter('fresh', piece.fresh, index);
        if (mine) {
          advanceTo(mine);
          atoms.push({ ...this.refresh(mine, piece, index), fresh });
        } else {
          const bare = { text: piece.text.charAt(index), format: '', wrappers: [] };
          arriving.push(fresh ? { ...this.adopt(fresh), fresh } : bare);
        }
      }
    }
    advanceTo(undefined);
    return atoms;
  }

  /** New atoms take what the user's on both sides of them share: direct formatting, controls, and being a mark. */
  private fitted(atoms: Woven[], before: Atom | undefined, after: Atom | undefined): Woven[] {
    const shared = directFormat(before?.format);
    const direct = shared === directFormat(after?.format) ? propertiesIn(shared) : [];
    const controls = controlsAround(before, after);
    const { letters } = this.runs('edited', this.change.edited);
    const mark = this.change.edited.marked && letters.flatMap(({ wrappers }) => wrappers).find(isInsertion);
    return atoms.map((atom) => {
      const outer = relinked(controls, atom.wrappers.find(isLink));
      const inner = mark ? [mark] : atom.wrappers.filter((wrapper) => !isLink(wrapper));
      const format = atom.format === undefined ? undefined : withProperties('run', atom.format, direct);
      return { ...atom, format, wrappers: [...outer, ...inner] };
    });
  }

  /** The words that go are the source's own: the merge drops none of the user's. */
  private track(tracker: Tracker, passed: Atom[], added: Atom[]): Atom[] {
    const end = passed.findLastIndex(({ text }) => text !== '') + 1;
    const gone = passed.slice(0, end);
    const deleted = end > 0 ? tracker.atoms('w:del', gone) : [];
    return [
      ...gone.map((atom, index) => (atom.text === '' ? atom : (deleted[index] as Atom))),
      ...(added.length > 0 ? tracker.atoms('w:ins', added) : []),
      ...passed.slice(end),
    ];
  }

  private adopt(atom: Atom): Atom {
    const wrappers = atom.wrappers
      .filter((wrapper) => !isControl(wrapper))
      .map((wrapper) => ({ ...wrapper, open: this.bring(wrapper.open) }));
    const { xml, format } = atom;
    return { ...atom, xml: xml && this.bring(xml), format: format && this.bring(format), wrappers };
  }

  /** A character that both sides kept takes the source's change of link, format, picture or text box. */
  private refresh(mine: Atom, piece: Piece, index: number): Atom {
    const base = this.letter('base', piece.base, index);
    const fresh = this.letter('fresh', piece.fresh, index);
    if (!base || !fresh) return mine;
    const atom = { ...mine };
    if (mine.text === OBJECT && mine.xml) {
      const versions = { base: base.xml ?? '', edited: mine.xml, fresh: fresh.xml ?? '' };
      const name = this.nameOf('base', base);
      const changed = versions.base !== versions.fresh || name !== this.nameOf('fresh', fresh);
      if (changed && name === this.nameOf('edited', mine))
        atom.xml = refilled(versions, this.bring) ?? this.bring(versions.fresh);
    }
    if (mine.format !== undefined)
      atom.format = restyleRun(
        { base: base.format ?? '', edited: mine.format, fresh: fresh.format ?? '' },
        this.bring,
      );
    if (base.wrappers.find(isLink)?.open !== fresh.wrappers.find(isLink)?.open)
      atom.wrappers = relinked(mine.wrappers, this.adopt(fresh).wrappers.find(isLink));
    return atom;
  }

  private nameOf(version: Version, { xml = '' }: Atom): string | undefined {
    return this.change.files[version]?.nameOf(xml);
  }

  /** The paragraphs of a version that the pieces come from: several, where the user joined them. */
  private sources(version: 'base' | 'fresh'): Read[] {
    const { origin, pieces } = this.change;
    const paragraphs = new Set([origin?.[version], ...pieces.map((piece) => piece[version]?.paragraph)]);
    return [...paragraphs].flatMap((paragraph) => (paragraph ? this.runs(version, paragraph) : []));
  }

  /** Takes the notes, comments, fields and breaks that the source added, changed or removed. */
  private withInsets(woven: Woven[], edited: Read): Woven[] {
    if (!this.change.origin && !this.resolves) return woven;
    const fresh = this.sources('fresh');
    const { replaced, added } = mergeInsets(
      this.resolves ? [] : this.sources('base').flatMap(({ insets }) => insets),
      edited.insets,
      fresh.flatMap(({ insets, atoms }) => insets.map((inset) => ({ ...inset, atoms }))),
    );
    const { tracker } = this.tools;
    const atoms = [...woven];
    const put = (at: number, inset: Inset & { atoms: Atom[] }): void => {
      const adopted = inset.atoms.slice(inset.from, inset.to).map((atom) => this.adopt(atom));
      const controls = controlsAround(atoms[at - 1], atoms[at]);
      const placed = adopted.map((atom) => ({
        ...atom,
        wrappers: [...relinked(controls, atom.wrappers.find(isLink)), ...atom.wrappers.filter(isInsertion)],
      }));
      atoms.splice(at, 0, ...(tracker?.atoms('w:ins', placed) ?? placed));
    };
    for (const [{ from, to }, successor] of replaced) {
      const old = edited.atoms.slice(from, to);
      const at = atoms.indexOf(old[0] as Atom);
      atoms.splice(at, old.length, ...(tracker?.atoms('w:del', old) ?? []));
      if (successor) put(at, successor);
    }
    const standing = new Map(woven.map((atom) => [atom.fresh, atom]));
    // A mark's comments stay with the mark, and are placed when that goes.
    for (const inset of added
      .filter(({ kind }) => !(this.resolves && kind.startsWith('w:comment')))
      .reverse()) {
      const host = inset.atoms.slice(0, inset.from).findLast((atom) => standing.has(atom));
      put(host ? atoms.indexOf(standing.get(host) as Woven) + 1 : 0, inset);
    }
    this.reportDisplaced(fresh, standing, edited);
    return atoms;
  }

  /** Each object is the same character, so two that the two sides add in one place pass for one. */
  private reportDisplaced(fresh: Read[], standing: ReadonlyMap<Atom | undefined, Atom>, edited: Read): void {
    const objectsIn = (version: Version, all: Read[], wanted = (_: Atom): boolean => true): string[] =>
      all.flatMap(({ letters }) =>
        letters.flatMap((atom) => (atom.text === OBJECT && wanted(atom) && this.nameOf(version, atom)) || []),
      );
    if (this.resolves || !this.change.pieces.some((piece) => piece.fresh)) return;
    const [base, mine] = [objectsIn('base', this.sources('base')), objectsIn('edited', [edited])];
    const own = mine.find((name) => !base.includes(name));
    for (const name of own ? objectsIn('fresh', fresh, (atom) => !standing.has(atom)) : [])
      if (!base.includes(name) && !mine.includes(name)) this.tools.notify('overruled', own ?? '', name);
  }
}
