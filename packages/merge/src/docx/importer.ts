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

export class Importer {
  /** For bookmarks and tracked changes. */
  readonly newId: () => number;
  private readonly edited: Docx;
  private readonly fresh: Docx;
  private readonly archive: Archive;
  private readonly known = new Map<string, string>();
  private readonly added = {
    styles: '',
    definitions: '',
    instances: '',
    relationships: [] as Relationship[],
  };
  private readonly lists: { edited: Lists; fresh: Lists };
  private readonly newDrawing: () => number;
  private readonly newList: () => number;

  constructor(edited: Docx, fresh: Docx, archive: Archive) {
    this.edited = edited;
    this.fresh = fresh;
    this.archive = archive;
    this.lists = { edited: listsOf(edited), fresh: listsOf(fresh) };
    this.newId = counter(edited.source + edited.related('comments') + edited.related('footnotes'), 'w:id');
    this.newDrawing = counter(edited.source, '<wp:docPr id');
    this.newList = counter(edited.related('numbering'), 'w:(?:numId|abstractNumId)');
  }

  translate(xml: string): string {
    return xml.replace(REFERENCE, (_, lead: string, id: string) => `${lead}"${this.counterpart(lead, id)}"`);
  }

  /** Notes that a fresh list goes on under this number in the edited file. */
  continueList(fresh: string, edited: string): void {
    this.known.set(`list ${fresh}`, edited);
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

  private counterpart(lead: string, id: string): string {
    if (lead.startsWith('<w:bookmark')) return this.once(`bookmark ${id}`, () => String(this.newId()));
    if (lead.startsWith('<wp:docPr')) return String(this.newDrawing());
    if (lead.startsWith('<w:numId')) return this.once(`list ${id}`, () => this.list(id));
    if (lead.includes(' r:')) return this.once(`relationship ${id}`, () => this.relationship(id));
    return this.style(id);
  }

  private once(key: string, make: () => string): string {
    const value = this.known.get(key) ?? make();
    this.known.set(key, value);
    return value;
  }

  private style(id: string): string {
    const style = this.fresh.styles.byId.get(id);
    if (!style) return id;
    const existing = this.edited.styles.byName.get(style.name)?.id ?? this.known.get(`style ${id}`);
    if (existing) return existing;
    const free = this.edited.styles.byId.has(id) ? id + shortHash(style.name) : id;
    this.known.set(`style ${id}`, free);
    const xml = this.translate(swap(style.xml, `w:styleId="${id}"`, `w:styleId="${free}"`));
    this.added.styles += xml.replace(/ w:default="\w+"/, '');
    return free;
  }

  private list(id: string): string {
    const instance = this.lists.fresh.instances.get(id);
    if (!instance || instance === this.lists.edited.instances.get(id)) return id;
    const old = setting(instance, 'w:abstractNumId');
    const definition = this.once(`definition ${old}`, () => {
      const number = this.newList();
      const xml = without(this.lists.fresh.definitions.get(old) ?? '', 'w:pStyle');
      this.added.definitions += xml.replace(/w:abstractNumId="\d+"/, `w:abstractNumId="${number}"`);
      return String(number);
    });
    const number = this.newList();
    this.added.instances += instance
      .replace(/w:numId="\d+"/, `w:numId="${number}"`)
      .replace(/(<w:abstractNumId w:val=)"\d+"/, `$1"${definition}"`);
    return String(number);
  }

  private relationship(id: string): string {
    const relationship = this.fresh.relationships.get(id);
    if (!relationship) return id;
    const { target, external } = relationship;
    const name = `george${shortHash(external ? target : `${target} ${this.fresh.archive.checksum(target)}`)}`;
    if (this.edited.relationships.has(name) || this.known.has(name)) return name;
    this.known.set(name, name);
    const part = external ? target : `word/media/${name}${posix.extname(target)}`;
    if (!external) {
      this.archive.copy(this.fresh.archive, target, part);
      declareType(this.archive, part, contentTypeOf(this.fresh.archive, target));
    }
    this.added.relationships.push({ ...relationship, id: name, target: part });
    return name;
  }
}
