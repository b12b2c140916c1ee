// Brings markup of any Word file into the edited one. Any of them may have been saved by a person.
import { rewriteAttributes } from '@george/syntax';
import type { Docx } from './document.ts';
import type { Importer } from './importer.ts';
import { Notes } from './notes.ts';
import type { Settings } from './settings/index.ts';

const TRACKED = /^w:(?:ins|del|moveTo|moveFrom|cellIns|cellDel|\w+Change)$/;

export class Transfer {
  readonly newId: () => number;
  readonly notes: Notes;
  private readonly edited: Docx;
  private readonly settings: Settings;

  constructor(edited: Docx, importer: Importer, settings: Settings) {
    this.edited = edited;
    this.settings = settings;
    this.newId = importer.newId;
    this.notes = new Notes(edited, importer);
  }

  isOwn({ archive }: Docx): boolean {
    return archive === this.edited.archive;
  }

  /** With this file's styles, lists, relationships and notes. */
  bring(xml: string, from: Docx): string {
    return this.isOwn(from) ? xml : this.withAdditions(this.settings.carry(xml, from), from);
  }

  /** The part of `bring` that only a person's markup needs. */
  withAdditions(xml: string, from: Docx): string {
    if (this.isOwn(from)) return xml;
    const renumbered = rewriteAttributes(xml, ['w:id', 'w14:paraId', 'w14:textId'], (_, name, tag) => {
      if (name !== 'w:id') return null;
      return TRACKED.test(tag.name) ? String(this.newId()) : undefined;
    });
    return this.notes.carry(renumbered, from);
  }
}
