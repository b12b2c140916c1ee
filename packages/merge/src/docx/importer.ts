// Makes fresh markup valid in the edited file, whose styles, lists and relationships have other ids.
import { posix } from 'node:path';
import { shortHash } from '@george/model';
import type { Archive } from './archive.ts';
import type { Docx } from './document.ts';
import {
  addRelationships,
  changePart,
  contentTypeOf,
  declareType,
  type NewPart,
  type Relationship,
} from './parts.ts';
import { append, attribute, counter, elements, MAIN_NAMESPACE, setting, swap, without } from './xml.ts';

const REFERENCE =
  /(<w:(?:pStyle|rStyle|tblStyle|basedOn|next|link|numId) w:val=|<w:bookmark(?:Start|End) w:id=|<wp:docPr id=|<[^<>]* r:(?:id|embed)=)"([^"]*)"/g;

export function wordPart(kind: string): NewPart {
  return {
    kind,
    name: `word/${kind}.xml`,
    type: `wordprocessingml.${kind}`,
    root: `<w:${kind} xmlns:w="${MAIN_NAMESPACE}"/>`,
  };
}

function byId(xml: string, name: string, id: string): Map<string | undefined, string> {
  return new Map(elements(xml, name).map((element) => [attribute(element, id), element]));
}

interface Lists {
  instances: Map<string | undefined, string>;
  definitions: Map<string | undefined, string>;
}

function listsOf(file: Docx): Lists {
  const xml = file.related('numbering');
  return {
    instances: byId(xml, 'w:num', 'w:numId'),
    definitions: byId(xml, 'w:abstractNum', 'w:abstractNumId'),
  };
}

/** A file that markup comes from, and what its ids have become. */
interface Origin extends Lists {
  file: Docx;
  known: Map<string, string>;
}

export class Importer {
  /** For bookmarks and tracked changes. */
  readonly newId: () => number;
  private readonly edited: Docx;
  private readonly fresh: Docx;
  private readonly archive: Archive;
  private readonly origins = new Map<Docx, Origin>();
  /** The styles and relationships that were added, by name. */
  private readonly made = new Map<string, string>();
  private readonly added = {
    styles: '',
    definitions: '',
    instances: '',
    relationships: [] as Relationship[],
  };
  private readonly newDrawing: () => number;
  private readonly newList: () => number;

  constructor(edited: Docx, fresh: Docx, archive: Archive) {
    this.edited = edited;
    this.fresh = fresh;
    this.archive = archive;
    this.newId = counter('w:id', edited.source, ...['comments', 'footnotes', 'endnotes'].map(edited.related));
    this.newDrawing = counter('<wp:docPr id', edited.source);
    this.newList = counter('w:(?:numId|abstractNumId)', edited.related('numbering'));
  }

  /** `from` is another file where an entry has moved between the files of a split manual. */
  translate(xml: string, from = this.fresh): string {
    const origin = this.originOf(from);
    return xml.replace(
      REFERENCE,
      (_, lead: string, id: string) => `${lead}"${this.counterpart(lead, id, origin)}"`,
    );
  }

  /** Notes that a fresh list goes on under this number in the edited file. */
  continueList(fresh: string, edited: string, from: Docx): void {
    this.originOf(from).known.set(`list ${fresh}`, edited);
  }

  /** The files that markup came from, whose namespaces it may need. */
  donors(): Docx[] {
    return [...this.origins.keys()];
  }

  save(): void {
    const { archive, added } = this;
    const { main } = this.edited;
    addRelationships(archive, main, added.relationships);
    if (added.styles) changePart(archive, main, wordPart('styles'), (xml) => append(xml, added.styles));
    if (!added.instances) return;
    changePart(archive, main, wordPart('numbering'), (old) => {
      // The schema wants definitions, then instances, then Word's own note.
      const before = (xml: string, tag: RegExp, text: string): string =>
        tag.test(xml) ? xml.replace(tag, (found) => text + found) : append(xml, text);
      return before(before(old, /<w:numIdMacAtCleanup/, added.instances), /<w:num /, added.definitions);
    });
  }

  private originOf(file: Docx): Origin {
    const origin = this.origins.get(file) ?? { file, known: new Map(), ...listsOf(file) };
    this.origins.set(file, origin);
    return origin;
  }

  private counterpart(lead: string, id: string, origin: Origin): string {
    if (lead.startsWith('<w:bookmark'))
      return this.once(origin, `bookmark ${id}`, () => String(this.newId()));
    if (lead.startsWith('<wp:docPr')) return String(this.newDrawing());
    if (lead.startsWith('<w:numId')) return this.once(origin, `list ${id}`, () => this.list(id, origin));
    if (lead.includes(' r:'))
      return this.once(origin, `relationship ${id}`, () => this.relationship(id, origin));
    return this.style(id, origin);
  }

  private once({ known }: Origin, key: string, make: () => string): string {
    const value = known.get(key) ?? make();
    known.set(key, value);
    return value;
  }

  private style(id: string, origin: Origin): string {
    const style = origin.file.styles.byId.get(id);
    if (!style) return id;
    const existing = this.edited.styles.byName.get(style.name)?.id ?? this.made.get(style.name);
    if (existing) return existing;
    const free = this.edited.styles.byId.has(id) ? id + shortHash(style.name) : id;
    this.made.set(style.name, free);
    const xml = this.translate(swap(style.xml, `w:styleId="${id}"`, `w:styleId="${free}"`), origin.file);
    this.added.styles += xml.replace(/ w:default="\w+"/, '');
    return free;
  }

  private list(id: string, origin: Origin): string {
    const instance = origin.instances.get(id);
    if (!instance || instance === this.originOf(this.edited).instances.get(id)) return id;
    const old = setting(instance, 'w:abstractNumId');
    const definition = this.once(origin, `definition ${old}`, () => {
      const number = this.newList();
      const xml = without(origin.definitions.get(old) ?? '', 'w:pStyle');
      this.added.definitions += xml.replace(/w:abstractNumId="\d+"/, `w:abstractNumId="${number}"`);
      return String(number);
    });
    const number = this.newList();
    this.added.instances += instance
      .replace(/w:numId="\d+"/, `w:numId="${number}"`)
      .replace(/(<w:abstractNumId w:val=)"\d+"/, `$1"${definition}"`);
    return String(number);
  }

  private relationship(id: string, origin: Origin): string {
    const relationship = origin.file.relationships.get(id);
    if (!relationship) return id;
    const { target, external } = relationship;
    const name = `george${shortHash(external ? target : `${target} ${origin.file.archive.checksum(target)}`)}`;
    if (this.edited.relationships.has(name) || this.made.has(name)) return name;
    this.made.set(name, name);
    const part = external ? target : `word/media/${name}${posix.extname(target)}`;
    if (!external) {
      this.archive.copy(origin.file.archive, target, part);
      declareType(this.archive, part, contentTypeOf(origin.file.archive, target));
    }
    this.added.relationships.push({ ...relationship, id: name, target: part });
    return name;
  }
}
