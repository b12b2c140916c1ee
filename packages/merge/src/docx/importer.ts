// Makes markup valid in the edited file, whose styles, lists and relationships have other ids.
import { shortHash } from '@george/model';
import { eachTagWith, normaliseXml, replaceElements, rewriteAttributes, setAttribute } from '@george/syntax';
import type { Archive } from './archive.ts';
import type { Docx } from './document.ts';
import { inPart, isMargin } from './margins.ts';
import { withNamespaces } from './namespaces.ts';
import { addLists, Numbering } from './numbering.ts';
import {
  addRelationships,
  changePart,
  contentTypeOf,
  copyPart,
  declareType,
  digestOf,
  type NewPart,
  partOf,
  type Relationship,
  relationshipsOf,
} from './parts.ts';
import { append, counter, elements, MAIN_NAMESPACE, without } from './xml.ts';

const STYLE_REFERENCES = new Set(['w:pStyle', 'w:rStyle', 'w:tblStyle', 'w:basedOn', 'w:next', 'w:link']);
const RELATIONSHIP_IDS = ['r:', 'o:relid'];
const NOTE_PARTS = ['comments', 'footnotes', 'endnotes'];
/** Ties of a list to the file that it is in. */
const LOCAL_TO_LIST = ['w:pStyle', 'w:nsid', 'w:styleLink', 'w:lvlPicBulletId'];

export function wordPart(kind: string): NewPart {
  return {
    kind,
    name: `word/${kind}.xml`,
    type: `wordprocessingml.${kind}`,
    root: `<w:${kind} xmlns:w="${MAIN_NAMESPACE}"/>`,
  };
}

/** A file that markup comes from, and what its ids have become. */
interface Origin {
  file: Docx;
  numbering: Numbering;
  known: Map<string, string>;
}

export class Importer {
  /** For bookmarks and tracked changes. */
  readonly newId: () => number;
  private readonly edited: Docx;
  private readonly fresh: Docx;
  private readonly archive: Archive;
  private readonly origins = new Map<Archive, Origin>();
  /** The ids of the styles that were added, by name. */
  private readonly newStyles = new Map<string, string>();
  /** By their new ids. Each goes to the parts that its markup ends up in. */
  private readonly relationships = new Map<string, { link: Relationship; from: Docx }>();
  private added = { styles: '', definitions: '', instances: '' };
  private readonly newDrawing: () => number;
  private readonly newList: () => number;

  constructor(edited: Docx, fresh: Docx, archive: Archive) {
    this.edited = edited;
    this.fresh = fresh;
    this.archive = archive;
    this.newId = counter('w:id', edited.source, ...NOTE_PARTS.map(edited.related));
    this.newDrawing = counter('<wp:docPr id', edited.source);
    this.newList = counter(['w:numId', 'w:abstractNumId'], edited.related('numbering'));
  }

  /** `from` is the file that the markup lies in, as `inPart` gives it if that is not in the main part. */
  translate(xml: string, from = this.fresh): string {
    const origin = this.originOf(from);
    return rewriteAttributes(xml, ['w:val', 'w:id', 'id', ...RELATIONSHIP_IDS], (id, key, { name }) => {
      if (key === 'w:val' && name === 'w:numId')
        return this.once(origin, `list ${id}`, () => this.list(id, origin));
      if (key === 'w:val') return STYLE_REFERENCES.has(name) ? this.style(id, from) : undefined;
      if (key === 'id') return name === 'wp:docPr' ? String(this.newDrawing()) : undefined;
      if (key !== 'w:id') return this.relationship(id, from);
      return name.startsWith('w:bookmark')
        ? this.once(origin, `bookmark ${id}`, () => String(this.newId()))
        : undefined;
    });
  }

  /** Notes that a fresh list goes on under this number in the edited file. */
  continueList(fresh: string, edited: string, from: Docx): void {
    this.originOf(from).known.set(`list ${fresh}`, edited);
  }

  /** Notes that the fresh file's definition of a list is one that the edited file has. */
  shareDefinition(fresh: string, edited: string): void {
    this.originOf(this.fresh).known.set(`definition ${fresh}`, edited);
  }

  /** The edited file's id for a style of another file, which is added if need be. */
  style(id: string, from: Docx): string {
    const style = from.styles.byId.get(id);
    if (!style) return id;
    const existing = this.edited.styles.byName.get(style.name)?.id ?? this.newStyles.get(style.name);
    if (existing) return existing;
    const isTaken = this.edited.styles.byId.has(id) || [...this.newStyles.values()].includes(id);
    const free = isTaken ? id + shortHash(style.name) : id;
    this.newStyles.set(style.name, free);
    const xml = this.translate(setAttribute(style.xml, 'w:styleId', free), from);
    this.added.styles += setAttribute(xml, 'w:default', null);
    return free;
  }

  /** An id, for any part, that leads where one of another file's relationships does. */
  relationship(id: string, from: Docx): string {
    const link = from.relationships.get(id);
    if (!link) return id;
    const { target, external } = link;
    const name = this.once(this.originOf(from), `target ${target}`, () => {
      const stem = `george${external ? shortHash(target) : digestOf(from.archive, target)}`;
      let free = stem;
      // The writer may have changed a header that an earlier build brought.
      for (let count = 2; isMargin(link) && this.isInUse(free, link.kind); count++) free = `${stem}-${count}`;
      return free;
    });
    this.relationships.set(name, { link, from });
    return name;
  }

  /** Gives a part the relationships that imported markup in it needs, and copies what they lead to. */
  link(part: string, xml: string): void {
    if (this.relationships.size === 0) return;
    const present = new Set(relationshipsOf(this.archive, part).map(({ id }) => id));
    const used = new Set<string>();
    eachTagWith(xml, RELATIONSHIP_IDS, (tag) =>
      tag.eachAttribute((_name, _at, start, end) => used.add(xml.slice(start, end))),
    );
    const links = [...used].flatMap((id) => {
      const wanted = present.has(id) ? undefined : this.relationships.get(id);
      return wanted ? { ...wanted.link, id, target: this.copy(id, wanted.link, wanted.from) } : [];
    });
    addRelationships(this.archive, part, links);
  }

  /** A part in two pieces, with the namespaces that markup from the other files may need. */
  declared(xml: string, partsOf: (file: Docx) => string | string[]): [head: string, rest: string] {
    const files = [...this.origins.values()].map(({ file }) => file).filter((file) => file !== this.edited);
    return withNamespaces(xml, files.flatMap(partsOf));
  }

  /** Comes after the notes are written. */
  save(): void {
    const { archive } = this;
    for (const kind of NOTE_PARTS) {
      const part = partOf(archive, this.edited.main, kind);
      const xml = part && archive.text(part);
      if (!xml || xml === this.edited.related(kind)) continue;
      this.link(part, xml);
      archive.set(part, this.declared(xml, (file) => file.related(kind)).join(''));
    }
    this.addDefinitions();
  }

  /** Writes the styles and lists that markup has needed so far. */
  addDefinitions(): void {
    const { styles, definitions, instances } = this.added;
    this.added = { styles: '', definitions: '', instances: '' };
    if (styles) this.change('styles', (xml) => append(xml, styles));
    if (instances) this.change('numbering', (xml) => addLists(xml, definitions, instances));
  }

  /** Changes the main part's related part of a kind, which may take markup of the same part of other files. */
  change(kind: string, edit: (xml: string) => string): void {
    changePart(this.archive, this.edited.main, wordPart(kind), (xml) => {
      const changed = edit(xml);
      return changed === xml ? xml : this.declared(changed, (file) => file.related(kind)).join('');
    });
  }

  private originOf(file: Docx): Origin {
    const origin = this.origins.get(file.archive) ?? {
      file,
      known: new Map(),
      numbering: new Numbering(file.related('numbering')),
    };
    this.origins.set(file.archive, origin);
    return origin;
  }

  private once({ known }: Origin, key: string, make: () => string): string {
    const value = known.get(key) ?? make();
    known.set(key, value);
    return value;
  }

  private list(id: string, origin: Origin): string {
    const instance = origin.numbering.instances.get(id);
    if (!instance) return id;
    const mine = this.originOf(this.edited).numbering;
    const old = origin.numbering.definitionOf(id) ?? '';
    const definition = this.once(origin, `definition ${old}`, () => {
      const xml = origin.numbering.definitions.get(old) ?? '';
      if (xml === mine.definitions.get(old)) return old;
      const number = String(this.newList());
      this.added.definitions += setAttribute(without(xml, LOCAL_TO_LIST), 'w:abstractNumId', number);
      return number;
    });
    const overrides = (xml = ''): string => normaliseXml(elements(xml, 'w:lvlOverride').join(''));
    if (mine.definitionOf(id) === definition && overrides(mine.instances.get(id)) === overrides(instance))
      return id;
    const number = String(this.newList());
    this.added.instances += replaceElements(
      setAttribute(instance, 'w:numId', number),
      'w:abstractNumId',
      (xml) => setAttribute(xml, 'w:val', definition),
    );
    return number;
  }

  private isInUse(id: string, role: string): boolean {
    return (
      this.edited.relationships.has(id) ||
      this.relationships.has(id) ||
      this.archive.has(marginPart(id, role))
    );
  }

  /** Gives the new target of a relationship. */
  private copy(id: string, link: Relationship, from: Docx): string {
    const { archive } = this;
    if (link.external) return link.target;
    if (!isMargin(link)) return copyPart(from.archive, link.target, archive);
    // Its styles and lists have ids too.
    const xml = this.translate(from.archive.text(link.target) ?? '', inPart(from, link.target));
    const part = marginPart(id, link.kind);
    archive.set(part, xml);
    declareType(archive, part, contentTypeOf(from.archive, link.target));
    this.link(part, xml);
    return part;
  }
}

function marginPart(id: string, role: string): string {
  return `word/${role}-${id}.xml`;
}
