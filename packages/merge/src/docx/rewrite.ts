// Writes a merged paragraph: the user's formatting and objects, with the source's words, links and styles.
import { isBookmarkName } from '@george/model';
import { OBJECT, type Paragraph, type Piece, type Place, type Rewrite } from '../splitter.ts';
import { type Docx, xmlAt } from './document.ts';
import type { Importer } from './importer.ts';
import { fieldName, isLabel } from './inline.ts';
import { type Atom, type Runs, readRuns, type Wrapper, writeRuns } from './runs.ts';
import { asDeleted, type Tracker } from './tracking.ts';
import { attribute, elements, swap, without } from './xml.ts';

type Version = 'base' | 'edited' | 'fresh';

function isLink({ name }: Wrapper): boolean {
  return name === 'w:hyperlink';
}

function styleOf(atom: Atom): string {
  return elements(atom.format ?? '', 'w:rStyle')[0] ?? '';
}

function linkOf(atom: Atom): string | undefined {
  return atom.wrappers.find(isLink)?.open;
}

/** What the user set by hand, as against a style. */
function directFormat(atom: Atom | undefined): string {
  return without(without(atom?.format ?? '', 'w:rPrChange'), 'w:rStyle');
}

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

export class Rewriter {
  private readonly change: Rewrite<Docx>;
  private readonly importer: Importer;
  private readonly carry: (xml: string) => string;
  private readonly tracker: Tracker | undefined;
  private readonly read = new Map<Paragraph, Runs & { letters: Atom[] }>();

  constructor(change: Rewrite<Docx>, importer: Importer, carry: (xml: string) => string, tracker?: Tracker) {
    this.carry = carry;
    this.tracker = tracker;
    this.change = change;
    this.importer = importer;
  }

  write(): string {
    const edited = this.runs('edited', this.change.edited);
    const atoms = this.relabel(this.weave(edited.atoms));
    const properties = this.restyle(edited.properties);
    return asDeleted(writeRuns({ open: edited.open, properties, atoms }, this.importer.newId));
  }

  private runs(version: Version, paragraph: Paragraph): Runs & { letters: Atom[] } {
    const known = this.read.get(paragraph);
    if (known) return known;
    const markup = xmlAt(this.change.files[version] as Docx, paragraph);
    const runs = readRuns(version === 'edited' ? this.carry(markup) : markup);
    const read = { ...runs, letters: runs.atoms.filter(({ text }) => text !== '') };
    this.read.set(paragraph, read);
    return read;
  }

  private translate(xml: string): string {
    return this.importer.translate(xml, this.change.files.fresh);
  }

  private letter(version: Version, place: Place | undefined, index: number): Atom | undefined {
    return place && this.runs(version, place.paragraph).letters[place.offset + index];
  }

  /** Walks the user's atoms, so that each object stays beside the words that it was put at. */
  private weave(own: Atom[]): Atom[] {
    const atoms: Atom[] = [];
    let position = 0;
    let arriving: Atom[] = [];
    const advanceTo = (stop: Atom | undefined): void => {
      const from = position;
      while (position < own.length && own[position] !== stop) position++;
      const passed = own.slice(from, position++);
      const replaced = passed.filter(({ text }) => text !== '');
      const around =
        directFormat(atoms.at(-1) ?? stop) === directFormat(stop ?? atoms.at(-1))
          ? (stop ?? atoms.at(-1))
          : undefined;
      const direct = directFormat(replaced[0] ?? around);
      // With no words to replace, new ones go after what closes the last word, and before what opens the next.
      const opening = passed.findIndex(({ xml = '' }) => /^<w:\w+Start|"begin"/.test(xml));
      const cut = replaced[0]
        ? passed.indexOf(replaced[0])
        : opening < 0 || atoms.length === 0
          ? passed.length
          : opening;
      const objects = (some: Atom[]): Atom[] => some.filter(({ text }) => text === '');
      const added = arriving.map((atom) => ({ ...atom, format: (atom.format ?? '') + direct }));
      const between = this.tracker
        ? this.track(this.tracker, passed.slice(cut), added)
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
          atoms.push(this.refresh(mine, piece, index));
        } else {
          arriving.push(
            fresh ? this.adopt(fresh) : { text: piece.text.charAt(index), format: '', wrappers: [] },
          );
        }
      }
    }
    advanceTo(undefined);
    return atoms;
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
    const translate = (xml: string | undefined): string | undefined => xml && this.translate(xml);
    const wrappers = atom.wrappers.map((wrapper) => ({
      ...wrapper,
      open: this.translate(wrapper.open),
    }));
    return { ...atom, xml: translate(atom.xml), format: translate(atom.format), wrappers };
  }

  /** A character that both sides kept takes the source's change of link, style or picture. */
  private refresh(mine: Atom, piece: Piece, index: number): Atom {
    const base = this.letter('base', piece.base, index);
    const fresh = this.letter('fresh', piece.fresh, index);
    if (!base || !fresh) return mine;
    const { files } = this.change;
    if (mine.text === OBJECT && base.xml !== fresh.xml) {
      const untouched = files.edited.nameOf(mine.xml ?? '') === files.base?.nameOf(base.xml ?? '');
      if (untouched) return this.adopt(fresh);
    }
    const atom = { ...mine };
    if (styleOf(base) !== styleOf(fresh))
      atom.format = this.translate(styleOf(fresh)) + swap(mine.format ?? '', styleOf(mine), '');
    if (linkOf(base) !== linkOf(fresh))
      atom.wrappers = [...this.adopt(fresh).wrappers, ...mine.wrappers.filter((wrapper) => !isLink(wrapper))];
    return atom;
  }

  private relabel(atoms: Atom[]): Atom[] {
    const { origin } = this.change;
    if (!origin) return atoms;
    const base = new Set(labelsOf(this.runs('base', origin.base).atoms).values());
    const fresh = labelsOf(this.runs('fresh', origin.fresh).atoms);
    const current = new Set(fresh.values());
    const mine = labelsOf(atoms);
    const present = new Set(mine.values());
    const kept = atoms.filter((atom) => !base.has(mine.get(atom) ?? '') || current.has(mine.get(atom) ?? ''));
    const added = [...fresh]
      .filter(([, name]) => !base.has(name) && !present.has(name))
      .map(([atom]) => this.adopt(atom));
    const opens = ({ xml = '', field }: Atom): boolean =>
      xml.startsWith('<w:bookmarkStart') || (field !== undefined && fieldName(field) === 'SET');
    return [...added.filter(opens), ...kept, ...added.filter((atom) => !opens(atom))];
  }

  /** Takes the source's change of paragraph style or list, unless the user chose another style. */
  private restyle(properties: string): string {
    const { origin, files } = this.change;
    if (!origin) return properties;
    const base = this.runs('base', origin.base).properties;
    const fresh = this.runs('fresh', origin.fresh).properties;
    const first = (xml: string, name: string): string => elements(xml, name)[0] ?? '';
    const styleName = (file: Docx | undefined, xml: string): string | undefined =>
      file?.styles.byId.get(attribute(first(xml, 'w:pStyle'), 'w:val') ?? '')?.name;
    if (styleName(files.base, base) !== styleName(files.edited, properties)) return properties;
    let result = properties;
    for (const name of ['w:pStyle', 'w:numPr']) {
      if (first(base, name) === first(fresh, name)) continue;
      const [old, next] = [first(result, name), this.translate(first(fresh, name))];
      const lead = /^(?:<w:(?:pStyle|keepNext|keepLines|pageBreakBefore|framePr|widowControl)\b[^>]*\/>)*/;
      result = old ? swap(result, old, next) : result.replace(lead, (found) => found + next);
    }
    return result;
  }
}
