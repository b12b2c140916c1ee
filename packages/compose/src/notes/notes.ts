// Reads writers' notes, and puts them into the documentation of the things that they name.
import { type Block, type Report, squeezed, walk, wordsOfPassage } from '@george/model';
import type { Described, Documentation } from '@george/read';
import { briefBlocks, fromBlocks } from '../catalogue/documentation.ts';
import { allItems, type Catalogue, hasChapter, type Page } from '../catalogue/item.ts';
import { readProse } from '../catalogue/prose.ts';
import type { Note, ReadOptions, Variables } from '../options.ts';
import { type Owner, Subjects } from './note-subjects.ts';
import { fill, fillBlocks, withSubject } from './variables.ts';

export interface ReadNote extends Note {
  /** Absent when the subject may yet be the anchor of a section. */
  owner: Owner | undefined;
  blocks: Block[];
}

export interface Notes {
  subjects: Subjects;
  /** Those that name a place, which only the composed manual has. */
  waiting: ReadNote[];
  /** Those that took the place of a comment's paragraph. */
  replacing: ReadNote[];
}

/** Replaces a block that has the wanted words, however deep it lies. */
class Splice {
  done = false;
  private readonly wanted: string;

  constructor(
    words: string,
    private occurrence: number,
    private readonly replacement: Block[],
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
      if (block.type === 'admonition' || block.type === 'blockquote') return this.within(block);
      if (block.type === 'list') {
        const items = block.children.map((item) => this.within(item));
        return { ...block, children: items.filter(({ children }) => !this.done || children.length > 0) };
      }
      if (block.type === 'definitionList')
        return { ...block, children: block.children.map((item) => this.within(item)) };
      if (block.type === 'table') {
        const rows = block.children.map((row) => ({
          ...row,
          children: row.children.map((cell) => this.within(cell)),
        }));
        return { ...block, children: rows };
      }
      this.done = squeezed(wordsOfPassage(block) ?? '') === this.wanted && --this.occurrence === 0;
      return this.done ? this.replacement : block;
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

export function warnOfNote({ origin, line }: Note, code: string, message: string, report: Report): void {
  report({ file: origin.file, line: line ?? 1, level: 'warning', code, message });
}

class NoteReader implements Notes {
  readonly subjects: Subjects;
  readonly waiting: ReadNote[] = [];
  readonly replacing: ReadNote[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly options: ReadOptions,
  ) {
    this.subjects = new Subjects(catalogue);
  }

  /** Comes first, since a note in an earlier file may be about the chapter. */
  openChapter({ subject, origin, chapter, variables }: Note): void {
    if (chapter === undefined || this.catalogue.pages.has(subject)) return;
    const title = variables === false ? chapter : fill(chapter, this.options.variables);
    const page: Page = { label: subject, title, origin, documentation: fromBlocks([]) };
    this.catalogue.pages.set(subject, page);
  }

  apply(given: Note): void {
    const { subject, chapter, mode, replaces, occurrence = 1 } = given;
    const owner = chapter === undefined ? this.subjects.find(subject) : this.catalogue.pages.get(subject);
    const note = { ...given, owner, blocks: this.read(given, owner) };
    const placed = (note.after ?? note.before ?? note.below) !== undefined;
    if (!owner) this.waiting.push(note);
    else if (replaces !== undefined) {
      const found = spliced(owner, new Splice(replaces, occurrence, note.blocks));
      (found ? this.replacing : this.waiting).push(note);
    } else {
      if (mode === 'replace') owner.documentation = { ...owner.documentation, brief: [], body: [] };
      if (placed) this.waiting.push(note);
      if (!placed || chapter !== undefined) owner.documentation = added(owner.documentation, note.blocks);
    }
  }

  private read({ text, origin, variables }: Note, owner: Owner | undefined): Block[] {
    const { report } = this.options;
    const { body, labels } = readProse(text, origin, report);
    if (variables !== false) fillBlocks(body, this.variablesOf(owner), origin, report);
    // A note's pictures lie beside the note, though they end up in the text of a source file.
    for (const block of body)
      walk(block, (node) => node.type === 'image' && this.catalogue.pictureOrigins.set(node, origin));
    if (owner)
      owner.documentation = { ...owner.documentation, labels: [...owner.documentation.labels, ...labels] };
    this.options.noteObserver?.text(body);
    return body;
  }

  private variablesOf(owner: Owner | undefined): Variables | undefined {
    if (!owner) return this.options.variables;
    const { file, line } = 'symbol' in owner ? owner.symbol : owner.origin;
    const place = { file: this.catalogue.files.get(file)?.label ?? file, line };
    return withSubject(this.options.variables, 'symbol' in owner ? owner.symbol.name : owner.title, place);
  }
}

export function applyNotes(catalogue: Catalogue, options: ReadOptions): void {
  const { notes = [], noteObserver } = options;
  if (notes.length === 0 && !noteObserver) return;
  const reader = new NoteReader(catalogue, options);
  for (const note of notes) reader.openChapter(note);
  for (const note of notes) reader.apply(note);
  catalogue.notes = reader;
}
