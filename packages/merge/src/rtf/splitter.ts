// The RTF splitter.

import { shortHash } from '@george/model';
import { markupOf, paragraphsOf, patched, replacement } from '../core/text.ts';
import { mindHeap } from '../heap.ts';
import {
  AUTHOR,
  type Block,
  type Context,
  type Editor,
  type Generated,
  type Heading,
  type Paragraph,
  type Rewrite,
  SOURCE_AUTHOR,
  type Versions,
} from '../splitter.ts';
import type { Rtf } from './document.ts';
import { Importer } from './importer.ts';
import { regenerate, typedInto } from './lists.ts';
import { Rewriter } from './rewrite.ts';
import { type Atom, type Runs, readRuns, writeRuns } from './runs.ts';
import { rowDefinition, sewn, unstitched } from './seams.ts';
import { readId, withEntries, withId } from './stamp.ts';
import { encode, findGroup, groupNamed, numberOf } from './tokens.ts';
import { Tracker } from './tracker.ts';

export { split } from './document.ts';
export const binary = true;
export const tracks = true;

export function edit(files: Versions<Rtf>, context: Context): Editor<Rtf> {
  return new RtfEditor(files, context);
}

/** Taking out the seams copies the whole file at each of its steps. */
const COPIES_TO_FINISH = 5;
const PROPERTIES = ['title', 'subject', 'author'];

function runsOf(file: Rtf, paragraph: Block): Runs {
  return readRuns(markupOf(file, paragraph), file.header);
}

class RtfEditor implements Editor<Rtf> {
  private readonly files: Versions<Rtf>;
  private readonly importer: Importer;
  private readonly tracker: Tracker | undefined;
  /** The definition that the edited file has in place of a fresh row's. */
  private readonly rows = new Map<string, string>();
  private readonly notify: Context['notify'];
  private marks = 0;

  constructor(files: Versions<Rtf>, { trackChanges, notify }: Context) {
    this.notify = notify;
    this.files = files;
    this.importer = new Importer(files.edited);
    this.tracker = trackChanges ? new Tracker(this.importer, SOURCE_AUTHOR) : undefined;
  }

  adopt(block: Block, from: Rtf): string {
    const { importer } = this;
    if (block.kind === 'generated') return importer.translate(sewn(markupOf(from, block)), from.header);
    if (block.kind === 'paragraph') {
      const runs = importer.runs(runsOf(from, block), from.header);
      return writeRuns(this.tracker?.paragraph('revised', runs) ?? runs);
    }
    const frame = (start: number, end: number): string => {
      const rtf = sewn(from.source.slice(start, end));
      const own = block.kind === 'row' && this.rows.get(rowDefinition(rtf));
      return own ? rtf.replace(rowDefinition(rtf), () => own) : importer.translate(rtf, from.header);
    };
    const parts = block.children.map(
      (child, index) =>
        frame(block.children[index - 1]?.end ?? block.start, child.start) + this.adopt(child, from),
    );
    return parts.join('') + frame(block.children.at(-1)?.end ?? block.start, block.end);
  }

  relate(edited: Block, fresh: Block, files: Versions<Rtf>): void {
    const from = files.fresh as Rtf;
    const [mine, theirs] = [markupOf(files.edited, edited), markupOf(from, fresh)];
    if (edited.kind === 'row' && rowDefinition(theirs))
      this.rows.set(rowDefinition(theirs), rowDefinition(mine));
    if (edited.kind !== 'paragraph' || !theirs.includes('\\ls')) return;
    const [own, list] = [runsOf(files.edited, edited), runsOf(from, fresh)].map(({ properties }) =>
      numberOf(properties, 'ls'),
    );
    if (own && list) this.importer.continueList(list, from.header, own);
  }

  rewrite(change: Rewrite<Rtf>): string {
    return new Rewriter(change, this.importer, this.tracker).write();
  }

  /** A tracked insertion, so that neither Accept All nor Reject All can touch the user's words. */
  mark(
    content: { paragraph: Paragraph; from: Rtf } | string,
    advice: string,
    after: Block | undefined,
  ): string {
    const isNote = typeof content === 'string';
    const runs =
      isNote || content.paragraph.level
        ? this.plain(isNote ? content : content.paragraph.text, after)
        : this.offered(content.paragraph, content.from);
    const words = isNote ? advice : `The source changed words that you had edited. ${advice}`;
    const id =
      Number.parseInt(shortHash(`${this.files.edited.source.length} ${this.marks++}`).slice(-6), 36) %
      2 ** 30;
    const sign = (rtf: string): Atom => ({ text: '', rtf, format: runs.ending });
    const comment = `{\\*\\atnid g}{\\*\\atnauthor ${AUTHOR}}\\chatn{\\*\\annotation{\\*\\atnref ${id}}\\pard\\plain ${encode(words)}}`;
    const atoms = [sign(`{\\*\\atrfstart ${id}}`), ...runs.atoms, sign(`{\\*\\atrfend ${id}}${comment}`)];
    return writeRuns(new Tracker(this.importer, AUTHOR).paragraph('revised', { ...runs, atoms }));
  }

  /** The source's paragraph, less what would make it a second target of links. */
  private offered(paragraph: Paragraph, from: Rtf): Runs {
    const runs = this.importer.runs(runsOf(from, paragraph), from.header);
    return { ...runs, atoms: runs.atoms.filter(({ text }) => text !== '') };
  }

  /** A paragraph in the default style, in the same cell as `after`. */
  private plain(text: string, after: Block | undefined): Runs {
    const { edited } = this.files;
    const { paragraph = '', character = '' } = edited.header.styleOf('') ?? {};
    const neighbour = after?.kind === 'paragraph' ? runsOf(edited, after).properties : '';
    const cell = neighbour.match(/\\intbl|\\itap\d+/g)?.join('') ?? '';
    return { properties: paragraph + cell, atoms: [{ text, format: character }], ending: character };
  }

  remove(block: Block): string {
    const { tracker } = this;
    const { edited } = this.files;
    if (!tracker || block.kind === 'generated' || (block.kind === 'paragraph' && block.marked)) return '';
    const patches = paragraphsOf([block]).map((paragraph) =>
      replacement(paragraph, writeRuns(tracker.paragraph('deleted', runsOf(edited, paragraph)))),
    );
    return patched(edited.source, block, patches);
  }

  regenerate(edited: Generated, fresh: Generated, outline: Heading[]): string {
    const files = { edited: this.files.edited, fresh: this.files.fresh as Rtf };
    for (const line of typedInto(edited, files.edited, this.files.base)) this.notify('replaced', line, '');
    return regenerate(files, { edited, fresh }, outline, this.importer);
  }

  finish(source: string): Uint8Array {
    mindHeap(source.length * COPIES_TO_FINISH);
    const rtf = this.withProperties(this.importer.save(unstitched(source)));
    const id = readId(this.files.fresh?.source ?? '');
    return Buffer.from(id ? withId(rtf, id) : rtf, 'latin1');
  }

  /** Takes the source's change of title or author, unless the user set another. */
  private withProperties(rtf: string): string {
    const { base, edited, fresh } = this.files;
    const span = findGroup(rtf, 'info');
    if (!base || !fresh || !span) return rtf;
    const group = ({ source }: Rtf, name: string): string => groupNamed(groupNamed(source, 'info'), name);
    const info = PROPERTIES.reduce(
      (text, name) => {
        const [old, mine, next] = [group(base, name), group(edited, name), group(fresh, name)];
        if (old === next || base.header.textOf(old) !== edited.header.textOf(mine)) return text;
        return mine ? text.replace(mine, () => next) : withEntries(text, 'info', next);
      },
      rtf.slice(span.start, span.end),
    );
    return rtf.slice(0, span.start) + info + rtf.slice(span.end);
  }
}
