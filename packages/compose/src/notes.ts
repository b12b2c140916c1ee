// Puts writers' notes into the documentation of the things that they name.
import { type Block, plainText, walk } from '@george/model';
import type { Described, Documentation } from '@george/read';
import { briefBlocks, fromBlocks } from './documentation.ts';
import { allItems, type Catalogue, hasChapter, type Item, type Page } from './item.ts';
import { Names } from './names.ts';
import type { Note, ReadOptions, Variables } from './options.ts';
import { readProse } from './prose.ts';
import { fill, fillBlocks, withSubject } from './variables.ts';

type Owner = Item | Page;

function squeezed(words: string): string {
  return words.replace(/\s+/g, '');
}

/** Replaces the first block that has the wanted words, however deep it lies. */
class Splice {
  done = false;
  private readonly wanted: string;

  constructor(
    words: string,
    private readonly change: (found: Block) => Block[],
  ) {
    this.wanted = squeezed(words);
  }

  documentation(from: Documentation): Documentation {
    const described = (list: Described[]): Described[] =>
      list.map((one) => ({ ...one, description: this.blocks(one.description) }));
    const opening = this.blocks(briefBlocks(from.brief));
    const { brief, body } = this.done ? fromBlocks(opening) : { brief: from.brief, body: [] };
    return {
      ...from,
      brief,
      body: [...body, ...this.blocks(from.body)],
      templateParameters: described(from.templateParameters),
      parameters: described(from.parameters),
      returns: this.blocks(from.returns),
      returnValues: described(from.returnValues),
      throws: described(from.throws),
      members: described(from.members),
      sections: from.sections.map((section) => this.within(section)),
    };
  }

  private within<Parent extends { children: Block[] }>(parent: Parent): Parent {
    return { ...parent, children: this.blocks(parent.children) };
  }

  private blocks(blocks: Block[]): Block[] {
    return blocks.flatMap((block): Block | Block[] => {
      if (this.done) return block;
      const leaf = block.type === 'paragraph' || block.type === 'code' || block.type === 'heading';
      if (leaf && squeezed(plainText(block)) === this.wanted) {
        this.done = true;
        return this.change(block);
      }
      if (block.type === 'admonition' || block.type === 'blockquote') return this.within(block);
      if (block.type === 'list')
        return { ...block, children: block.children.map((item) => this.within(item)) };
      if (block.type === 'definitionList')
        return { ...block, children: block.children.map((item) => this.within(item)) };
      if (block.type !== 'table') return block;
      return {
        ...block,
        children: block.children.map((row) => ({
          ...row,
          children: row.children.map((cell) => this.within(cell)),
        })),
      };
    });
  }
}

/** An entry also shows the text of its fields or values. */
function spliced(owner: Owner, splice: Splice): boolean {
  const shown = 'symbol' in owner && !hasChapter(owner) ? allItems([owner]) : [owner];
  for (const one of shown) {
    const changed = splice.documentation(one.documentation);
    if (!splice.done) continue;
    one.documentation = changed;
    return true;
  }
  return false;
}

function added(documentation: Documentation, blocks: Block[]): Documentation {
  if (documentation.brief.length + documentation.body.length > 0)
    return { ...documentation, body: [...documentation.body, ...blocks] };
  const { brief, body } = fromBlocks(blocks);
  return { ...documentation, brief, body };
}

class NoteReader {
  private readonly names: Names;
  private readonly pages = new Map<string, Page>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly options: ReadOptions,
  ) {
    this.names = new Names(catalogue.items);
    const { files, groups, pages, mainPage } = catalogue;
    for (const page of files.values())
      this.pages.set(page.label.slice(page.label.lastIndexOf('/') + 1), page);
    for (const page of [...files.values(), ...groups.values(), ...pages.values()])
      this.pages.set(page.label, page);
    if (mainPage) this.pages.set('mainpage', mainPage);
  }

  apply(note: Note): void {
    const owner = note.chapter === undefined ? this.ownerOf(note) : this.newChapter(note, note.chapter);
    if (!owner) {
      this.warn(
        note,
        'orphan-note',
        `this note is about ${note.subject}, which is no symbol, file or chapter; its text is in no manual`,
      );
      return;
    }
    const { body: blocks, labels } = readProse(note.text, note.origin, this.options.report);
    fillBlocks(blocks, this.variablesOf(owner), note.origin, this.options.report);
    this.locatePictures(blocks, note);
    owner.documentation = { ...owner.documentation, labels: [...owner.documentation.labels, ...labels] };
    if (note.mode === 'replace') owner.documentation = { ...owner.documentation, brief: [], body: [] };
    if (note.after !== undefined && spliced(owner, new Splice(note.after, (found) => [found, ...blocks])))
      return;
    if (note.replaces !== undefined) {
      if (spliced(owner, new Splice(note.replaces, () => blocks))) return;
      this.warn(
        note,
        'stale-note',
        `the comment of ${note.subject} no longer says "${note.replaces}", which this note replaces; the manual has both texts until the note is brought up to date`,
      );
    }
    owner.documentation = added(owner.documentation, blocks);
  }

  private ownerOf({ subject }: Note): Owner | undefined {
    return this.names.find(subject) ?? this.pages.get(subject) ?? this.names.findAnywhere(subject, '');
  }

  private newChapter({ subject, origin }: Note, title: string): Page {
    const page = this.catalogue.pages.get(subject) ?? {
      label: subject,
      title: fill(title, this.options.variables),
      origin,
      documentation: fromBlocks([]),
    };
    this.catalogue.pages.set(subject, page);
    return page;
  }

  private variablesOf(owner: Owner): Variables {
    const { file, line } = 'symbol' in owner ? owner.symbol : owner.origin;
    const place = { file: this.catalogue.files.get(file)?.label ?? file, line };
    return withSubject(this.options.variables, 'symbol' in owner ? owner.symbol.name : owner.title, place);
  }

  /** A note's pictures lie beside the note, though they end up in the text of a source file. */
  private locatePictures(blocks: Block[], { origin }: Note): void {
    for (const block of blocks)
      walk(block, (node) => node.type === 'image' && this.catalogue.pictureOrigins.set(node, origin));
  }

  private warn({ origin }: Note, code: string, message: string): void {
    this.options.report({ file: origin.file, line: 1, level: 'warning', code, message });
  }
}

export function applyNotes(catalogue: Catalogue, options: ReadOptions): void {
  if (!options.notes?.length) return;
  const reader = new NoteReader(catalogue, options);
  for (const note of options.notes) reader.apply(note);
}
