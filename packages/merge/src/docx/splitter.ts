// The DOCX splitter.
import { isMark, paragraphsOf } from '../core/text.ts';
import type { Block, Context, Editor, Heading, Rewrite, Versions } from '../splitter.ts';
import { fromBytes, toBytes } from '../text/bytes.ts';
import { Archive, SEPARATOR } from './archive.ts';
import { Breaks } from './breaks.ts';
import { closeCells, mendControls, partedFromControls } from './controls.ts';
import { type Docx, xmlAt } from './document.ts';
import { Importer } from './importer.ts';
import { Lists } from './lists.ts';
import { around, partsOf } from './margins.ts';
import { mark, placeReplies, repliesTo } from './marking.ts';
import { withoutIdleRanges } from './notes.ts';
import { Rewriter } from './rewrite.ts';
import { Settings } from './settings/index.ts';
import { readId, writeId } from './stamp.ts';
import { mendTargets } from './targets.ts';
import { Tracker } from './tracking.ts';
import { Transfer } from './transfer.ts';
import { element } from './xml.ts';

export { split } from './document.ts';
export const binary = true;
export const tracks = true;

/** The editor works on text, and the source that it patches is bytes. */
export function edit(files: Versions<Docx>, context: Context): Editor<Docx> {
  const editor = new DocxEditor(files, context);
  return {
    adopt: (block, from) => toBytes(editor.adopt(block, around(from, block))),
    rewrite: (change) => toBytes(editor.rewrite({ ...change, files: partsOf(change) })),
    mark(content, advice) {
      const seen =
        typeof content === 'string' ? content : { ...content, from: around(content.from, content.paragraph) };
      return toBytes(mark(seen, advice, editor.transfer));
    },
    remove: (block, from) => toBytes(editor.remove(block, from)),
    carry: (markup, from) => toBytes(editor.transfer.bring(fromBytes(markup), from)),
    regenerate: (edited, fresh, outline) => toBytes(editor.lists.regenerate(edited, fresh, outline)),
    relate: editor.relate.bind(editor),
    asides: (paired) => editor.settings.asides(paired),
    headings: editor.headings.bind(editor),
    finish: editor.finish.bind(editor),
  };
}

class DocxEditor {
  readonly transfer: Transfer;
  readonly lists: Lists;
  readonly settings: Settings;
  private readonly edited: Docx;
  private readonly fresh: Docx;
  private readonly archive: Archive;
  private readonly importer: Importer;
  private readonly breaks: Breaks;
  private readonly tracker: Tracker | undefined;
  private readonly context: Context;
  private readonly renamed = new Map<string, string>();
  private outline: Heading[] = [];

  constructor(files: Versions<Docx>, context: Context) {
    const { base, edited, fresh = edited } = files;
    this.context = context;
    this.edited = edited;
    this.fresh = fresh;
    this.archive = new Archive(edited.content);
    this.importer = new Importer(edited, fresh, this.archive);
    this.settings = new Settings(files, this.archive, this.importer, context);
    this.transfer = new Transfer(edited, this.importer, this.settings);
    this.lists = new Lists({ base, edited, fresh }, this.transfer, context.notify);
    this.breaks = new Breaks(this.importer.newId);
    this.tracker = context.trackChanges ? new Tracker(this.importer.newId) : undefined;
  }

  adopt(block: Block, from: Docx): string {
    const [, xml] = partedFromControls(this.tracker?.block('w:ins', block, from) ?? xmlAt(from, block));
    this.breaks.arrive(block, xml);
    return this.transfer.withAdditions(this.settings.adopt(xml, block, from), from);
  }

  relate(edited: Block, fresh: Block, files: Versions<Docx>): void {
    this.settings.relate(edited, fresh, files);
  }

  rewrite(change: Rewrite<Docx>): string {
    const { transfer, tracker } = this;
    const { edited, origin, files } = change;
    const markup = xmlAt(files.edited, edited);
    // An embedded file stands in the place of a paragraph, and has no words to merge.
    if (element(markup, 'w:altChunk')) return transfer.bring(markup, files.edited);
    const [old, next] = [origin?.base.anchor, origin?.fresh.anchor];
    if (old && next && old !== next) this.renamed.set(old, next);
    return new Rewriter(change, { transfer, tracker, notify: this.context.notify }).write();
  }

  remove(block: Block, from: Docx): string {
    const { transfer, tracker } = this;
    if (tracker && block.kind !== 'generated' && !isMark(block))
      return transfer.bring(tracker.block('w:del', block, from), from);
    const [before, own, after] = partedFromControls(xmlAt(from, block));
    const replies = paragraphsOf([block])
      .filter(isMark)
      .map((one) => repliesTo(one, from, transfer));
    const left = [...replies, this.breaks.leave(block, own), this.settings.remove(block, from)];
    return transfer.bring(before, from) + left.join('') + after;
  }

  headings(outline: Heading[]): void {
    this.outline = outline;
  }

  finish(source: string): Uint8Array {
    const { archive, edited } = this;
    const [body = '', ...margins] = placeReplies(source)
      .split(SEPARATOR)
      .map((part) => closeCells(mendControls(part, edited.source)));
    const merged = [this.mended(body), ...margins].join(SEPARATOR);
    this.settings.save(merged);
    this.transfer.notes.save(archive, merged);
    this.importer.save();
    const id = readId(this.fresh.archive);
    if (id) writeId(archive, id);
    return archive.bytes();
  }

  /** Patches are made block by block, and these things reach further. */
  private mended(body: string): string {
    const { edited, fresh, renamed } = this;
    const outline = this.outline.map((heading) => ({
      ...heading,
      anchor: heading.anchor ?? this.lists.anchors.get(heading),
    }));
    const tidy = withoutIdleRanges(this.breaks.settle(body), edited.source);
    return mendTargets(tidy, { edited, fresh, outline, renamed }, this.importer.newId);
  }
}
