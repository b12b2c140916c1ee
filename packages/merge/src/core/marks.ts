// Ends the marks of one file, for either side.
import type { ResolveInput } from '../api.ts';
import type { Block, Document, Editor, Heading, Paragraph, Piece, Splitter } from '../splitter.ts';
import { align } from './align.ts';
import { isNote } from './notes.ts';
import { stretchesOf } from './stretches.ts';
import { isMark, levelOf, markupOf, type Patch, paragraphsOf, patched, replacement, textOf } from './text.ts';
import { mergeWords } from './words.ts';

type Blocks = readonly Block[];

/** The blocks around a paragraph, from the outermost to itself, each with its siblings. */
function pathTo(paragraph: Paragraph, siblings: Blocks): { block: Block; siblings: Blocks }[] {
  const block = siblings.find((one) => paragraphsOf([one]).includes(paragraph)) as Block;
  return [{ block, siblings }, ...('children' in block ? pathTo(paragraph, block.children) : [])];
}

function precedingIn(blocks: Blocks, mark: Paragraph): Blocks {
  const siblings = pathTo(mark, blocks).at(-1)?.siblings ?? [];
  return siblings.slice(0, siblings.indexOf(mark));
}

/** What a note is about: the outermost block around it that the source lacks, or else the one before it. */
function withdrawn(note: Paragraph, blocks: Blocks, generated: Blocks | undefined): Blocks {
  const path = pathTo(note, blocks);
  let known = generated;
  for (const [depth, { block, siblings }] of path.entries()) {
    if (!('children' in block)) break;
    const origin = known && align(known, siblings, 'user').from.get(block);
    const isCell = path[depth - 1]?.block.kind === 'row';
    // With no base, a row goes if the note is about all of its last cell.
    const isLacking = known
      ? !origin && !isCell
      : block.kind === 'row' && paragraphsOf(block.children.slice(-1)).length <= 2;
    if (isLacking && paragraphsOf([block]).at(-1) === note) return [block];
    known = origin && 'children' in origin ? origin.children : undefined;
  }
  const before = precedingIn(blocks, note).at(-1);
  const isGenerated = before && paragraphsOf(generated ?? []).some(({ text }) => text === textOf(before));
  return before && !levelOf(before) && !isGenerated ? [before] : [];
}

export class MarkedFile<D extends Document> {
  private readonly editor: Editor<D>;
  private readonly file: D;
  /** Each is made only if no block around it goes. */
  private readonly changes = new Map<Block, () => string>();

  constructor(splitter: Splitter<D>, file: D) {
    this.file = file;
    const context = { trackChanges: false, notify: (): void => {} };
    this.editor = splitter.edit({ base: undefined, edited: file, fresh: undefined }, context);
  }

  remove(blocks: Blocks): void {
    for (const block of blocks) this.changes.set(block, () => this.removal(block));
  }

  /** Pieces that the paragraph lacks have their `fresh` place in another paragraph of this file. */
  rewrite(paragraph: Paragraph, pieces: Piece[]): void {
    this.changes.set(paragraph, () => this.rewritten(paragraph, pieces));
  }

  /** `blocks` hold the mark, and `generated` are the same blocks in the base, if that is known. */
  settle(mark: Paragraph, side: ResolveInput['side'], blocks: Blocks, generated: Blocks | undefined): void {
    this.remove([mark]);
    if (side === 'mine') return;
    if (isNote(mark)) this.remove(withdrawn(mark, blocks, generated));
    else this.takeSource(mark, precedingIn(blocks, mark), generated);
  }

  finish(): Uint8Array {
    const patches: Patch[] = [];
    for (const [block, markup] of [...this.changes].sort(([a], [b]) => a.start - b.start || b.end - a.end))
      if (block.start >= (patches.at(-1)?.end ?? 0)) patches.push(replacement(block, markup()));
    this.editor.headings?.(this.outline(patches));
    const { source } = this.file;
    return this.editor.finish(patched(source, { start: 0, end: source.length }, patches));
  }

  private removal(block: Block): string {
    return this.editor.remove?.(block, this.file) ?? '';
  }

  private rewritten(edited: Paragraph, pieces: Piece[]): string {
    return this.editor.rewrite({
      edited,
      pieces,
      files: { base: this.file, edited: this.file, fresh: this.file },
    });
  }

  private outline(patches: readonly Patch[]): Heading[] {
    const removed = new Set(patches.flatMap(({ start, text }) => (text === '' ? start : [])));
    return paragraphsOf(this.file.blocks).flatMap((block) => {
      const [{ text, anchor, start }, level] = [block, levelOf(block)];
      return level && !removed.has(start)
        ? { level, text, anchor, own: !anchor, markup: markupOf(this.file, block) }
        : [];
    });
  }

  private takeSource(mark: Paragraph, before: Blocks, generated: Blocks | undefined): void {
    const known = new Set(paragraphsOf(generated ?? []).map(({ text }) => text));
    const yours = before.findLast((block) => !isMark(block));
    if (yours?.kind !== 'paragraph' || known.has(yours.text)) {
      // The user deleted their version, so the source's only has to become plain text.
      const model = paragraphsOf(before).findLast((one) => !isMark(one) && !levelOf(one));
      if (model) this.changes.set(mark, () => this.removal(mark) + this.rewritten(model, wordsFrom(mark)));
      else this.changes.delete(mark);
    } else if (yours !== before.at(-1)) {
      // The user had joined the paragraphs that this mark and those before it stand for.
      this.changes.set(mark, () => this.removal(mark) + this.rewritten(yours, wordsFrom(mark)));
    } else {
      const whole: Paragraph = { ...mark, marked: false };
      const user = {
        to: new Map([[whole, yours]]),
        from: new Map([[yours, whole]]),
        moved: new Set<Block>(),
      };
      const parts = stretchesOf([whole], before, user)[0]?.edited ?? [];
      this.remove(parts.filter((part) => part !== yours && !known.has(textOf(part))));
      const pieces = mergeWords([yours], [yours], [mark])?.[0] ?? [];
      this.rewrite(
        yours,
        pieces.map(({ text, edited, fresh }) => (edited ? { text, edited } : { text, fresh })),
      );
    }
  }
}

function wordsFrom(paragraph: Paragraph): Piece[] {
  return [{ text: paragraph.text, fresh: { paragraph, offset: 0 } }];
}
