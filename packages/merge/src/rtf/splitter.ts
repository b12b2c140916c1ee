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
import { bookmarksIn, restoreBookmarks, unlinked } from './bookmarks.ts';
import { type Rtf, type RtfParagraph, scan } from './document.ts';
import { Importer } from './importer.ts';
import { regenerate, straysOf, typedInto } from './lists.ts';
import { detached, isReply, remainsOf, withComment, withReplies } from './marks.ts';
import { Rewriter } from './rewrite.ts';
import { isPageBreak, type Runs, readRuns, writeRuns } from './runs.ts';
import { rowDefinition, sewn, unstitched } from './seams.ts';
import { withSettings } from './settings/index.ts';
import { countBreaks, mergeSections } from './settings/sections.ts';
import { readId, withId } from './stamp.ts';
import { numberOf } from './tokens.ts';
import { Tracker } from './tracker.ts';

export { split } from './document.ts';
export const binary = true;
export const tracks = true;

export function edit(files: Versions<Rtf>, context: Context): Editor<Rtf> {
  return new RtfEditor(files, context);
}

/** Taking out the seams copies the whole file at each of its steps. */
const COPIES_TO_FINISH = 5;

function runsOf(file: Rtf, paragraph: Block): Runs {
  return readRuns(markupOf(file, paragraph), file.header);
}

class RtfEditor implements Editor<Rtf> {
  private readonly files: Versions<Rtf>;
  private readonly importer: Importer;
  private readonly tracker: Tracker | undefined;
  /** The definition that the edited file has in place of a fresh row's. */
  private readonly rows = new Map<string, string>();
  /** The fresh definition that each edited one stands for. */
  private readonly models = new Map<string, string>();
  private outline: Heading[] = [];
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
    if (edited.kind === 'row' && rowDefinition(theirs)) {
      const own = this.importer.translate(rowDefinition(mine), files.edited.header);
      this.rows.set(rowDefinition(theirs), own);
      if (files.edited === this.files.edited && from === this.files.fresh)
        this.models.set(own, rowDefinition(theirs));
    }
    if (edited.kind !== 'paragraph' || !theirs.includes('\\ls')) return;
    const [own, list] = [runsOf(files.edited, edited), runsOf(from, fresh)].map(({ properties }) =>
      numberOf(properties, 'ls'),
    );
    if (own && list) this.importer.continueList(list, from.header, own, files.edited.header);
  }

  carry(markup: string, from: Rtf): string {
    return from === this.files.edited ? markup : this.importer.translate(sewn(markup), from.header);
  }

  rewrite(change: Rewrite<Rtf>): string {
    return new Rewriter(change, this.importer, this.tracker).write(this.notify);
  }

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
    return writeRuns(new Tracker(this.importer, AUTHOR).paragraph('revised', withComment(runs, words, id)));
  }

  /** The source's paragraph, less what would make it a second target of links. */
  private offered(paragraph: Paragraph, from: Rtf): Runs {
    const runs = this.importer.runs(runsOf(from, paragraph), from.header);
    const atoms = runs.atoms.filter(
      ({ text, object }) => text || /^(?:footnote|comment|field) /.test(object ?? ''),
    );
    return { ...runs, atoms: atoms.map((atom) => (isReply(atom) ? detached(atom) : atom)) };
  }

  /** A paragraph in the default style, in the same cell as `after`. */
  private plain(text: string, after: Block | undefined): Runs {
    const { edited } = this.files;
    const { paragraph = '', character = '' } = edited.header.styleOf('') ?? {};
    return {
      properties: paragraph + ((after as RtfParagraph | undefined)?.cell ?? ''),
      atoms: [{ text, format: character }],
      ending: character,
    };
  }

  remove(block: Block, from = this.files.edited): string {
    if (block.kind === 'generated') return this.carry(straysOf(block, from).join(''), from);
    const { tracker } = this;
    if (block.kind === 'paragraph' && block.marked) return this.carry(remainsOf(runsOf(from, block)), from);
    if (!tracker) return block.kind === 'paragraph' ? this.carry(this.breaksIn(block, from), from) : '';
    const patches = paragraphsOf([block]).map((paragraph) => {
      const runs = tracker.paragraph(
        'deleted',
        this.importer.renumbered(runsOf(from, paragraph), from.header),
      );
      return replacement(paragraph, writeRuns(runs));
    });
    return patched(from.source, block, patches, (markup) => this.carry(markup, from));
  }

  /** The writer's page breaks in a paragraph that goes, as a paragraph of their own. */
  private breaksIn(paragraph: RtfParagraph, from: Rtf): string {
    const markup = markupOf(from, paragraph);
    if (!/\\(?:page|column)/.test(markup)) return '';
    const { properties, atoms } = readRuns(markup, from.header);
    const style = from.header.styleOf(properties);
    const generated = [...(this.files.base ?? from).header.styles.values()].find(
      ({ name }) => name === style?.name,
    );
    const opensPage = (words = ''): boolean => /\\pagebb(?!0)/.test(words);
    const isSet = opensPage(properties) && !opensPage(style?.paragraph) && !opensPage(generated?.paragraph);
    const breaks =
      (isSet ? '\\page ' : '') +
      atoms
        .filter(isPageBreak)
        .map(({ rtf }) => rtf)
        .join('');
    if (paragraph.text === '' && breaks) return markup;
    return breaks && `\\pard\\plain${paragraph.cell ?? ''} ${breaks}\\par\n`;
  }

  regenerate(edited: Generated, fresh: Generated, outline: Heading[]): string {
    const files = { ...this.files, fresh: this.files.fresh as Rtf };
    const typed = [...typedInto(edited, files.edited, files.base)];
    // The lines of the contents take their words from the headings, whichever side typed in them.
    if (fresh.text === 'TOC') typed.push(...typedInto(fresh, files.fresh, files.base));
    for (const line of new Set(typed)) this.notify('replaced', line, '');
    return regenerate(files, { edited, fresh }, outline, this.importer);
  }

  headings(outline: Heading[]): void {
    this.outline = outline;
  }

  finish(source: string): Uint8Array {
    mindHeap(source.length * COPIES_TO_FINISH);
    const { base, edited, fresh } = this.files;
    const whole = withReplies(source);
    const styled =
      base && fresh
        ? withSettings(whole, { base, edited, fresh }, this.models, this.importer, this.notify)
        : unstitched(whole);
    const rtf = this.importer.save(fresh ? this.mended(styled, fresh) : styled);
    const id = readId(fresh?.source ?? '');
    return Buffer.from(id ? withId(rtf, id) : rtf, 'latin1');
  }

  /** Gives the file its bookmarks and sections. That needs another reading, which is seldom called for. */
  private mended(rtf: string, fresh: Rtf): string {
    const { base, edited } = this.files;
    const present = bookmarksIn(rtf);
    const isDivided = base && countBreaks(base) !== countBreaks(fresh);
    let result = rtf;
    if (isDivided || this.outline.some(({ anchor }) => anchor && !present.has(anchor))) {
      const merged = scan(rtf, edited.header);
      const patches = [
        ...(isDivided ? mergeSections({ base, merged, fresh }, this.importer, this.notify) : []),
        ...restoreBookmarks(merged, this.outline, present),
      ];
      result = unstitched(patched(merged.source, { start: 0, end: merged.source.length }, patches));
    }
    const alive = result === rtf ? present : bookmarksIn(result);
    const dead = [...bookmarksIn(fresh.source)].filter((name) => !alive.has(name));
    return unlinked(result, new Set(dead), edited.header);
  }
}
