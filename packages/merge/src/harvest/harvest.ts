// What an edited file says that its base and the fresh file do not, as notes.
import { bookmarkName, type Document as Manual, sectionsOf, walk } from '@george/model';
import { bareWords } from '../core/agreed.ts';
import { writtenIn } from '../core/blocks.ts';
import { type Entry, entriesOf } from '../core/entries.ts';
import { inFile, writtenAround } from '../core/files.ts';
import { type Matching, matchVersions } from '../core/matching.ts';
import { rising } from '../core/sequences.ts';
import { isMark, paragraphsOf, textOf, textOfAll, wordsOf } from '../core/text.ts';
import type { Docx } from '../docx/document.ts';
import type { Rtf } from '../rtf/document.ts';
import type { Block, Document, Splitter } from '../splitter.ts';
import type { Harvest, HarvestedNote, HarvestInput } from './api.ts';
import { Comparison, type Difference } from './differences.ts';
import { DocxReader } from './docx-reader.ts';
import { type Draft, EntryHarvest, struckFrom, type Workshop } from './entry-harvest.ts';
import { Leftovers, quoted } from './leftovers.ts';
import { MarkdownWriter, type Written } from './markdown.ts';
import { isEmpty } from './pairing.ts';
import { Places, shownText } from './places.ts';
import { type Reader, spelt } from './reading.ts';
import { Rewording } from './rewording.ts';
import { rtfReader } from './rtf-reader.ts';
import { textReader } from './text-reader.ts';

/** A label or a word or two may be deleted in one place and typed in another by chance. */
const FEWEST_MOVED_WORDS = 3;

function readerOf(format: string, file: Document, manual: Manual): Reader {
  if (format === 'rtf') return rtfReader(file as Rtf);
  if (format !== 'docx') return textReader(file);
  const anchors = sectionsOf(manual).map(({ section }) => section.anchor);
  return new DocxReader(file as Docx, new Map(anchors.map((anchor) => [bookmarkName(anchor), anchor])));
}

function wordsIn(content: Written[]): string {
  const words = content.map((one) =>
    'rows' in one ? wordsIn(one.rows.flat().flatMap((cell) => cell.content)) : spelt(one.letters),
  );
  return words.join(' ');
}

function slugOf(text: string): string {
  return wordsOf(text).join('-').slice(0, 60);
}

function noteOf({ subject, header, entry, content }: Draft): HarvestedNote {
  const writer = new MarkdownWriter(slugOf(subject.replace(/\(.*/, '')).replace(/[^\w-]/g, '') || 'picture');
  const markdown = writer.write(content);
  const literal = /\{\{/.test(markdown + (header.chapter ?? '')) && { variables: false as const };
  const words = quoted(header.chapter ?? wordsIn(content));
  return { subject, header: { ...header, ...literal }, markdown, pictures: writer.pictures, entry, words };
}

/** Text that was cut in one entry and pasted in another would stand twice if it became a note. */
function withMoves(all: Difference[][]): Difference[][] {
  const texts = (kind: 'added' | 'deleted'): Set<string> =>
    new Set(all.flat().flatMap((one) => (one.kind === kind ? one.blocks.map(textOf) : [])));
  const [added, deleted] = [texts('added'), texts('deleted')];
  const isMoved = (block: Block): boolean =>
    added.has(textOf(block)) &&
    deleted.has(textOf(block)) &&
    wordsOf(textOf(block)).length >= FEWEST_MOVED_WORDS;
  return all.map((differences) =>
    differences.flatMap((one): Difference[] => {
      if ((one.kind !== 'added' && one.kind !== 'deleted') || !one.blocks.some(isMoved)) return [one];
      const moved: Difference = { kind: 'moved', blocks: one.blocks.filter(isMoved) };
      return one.kind === 'added'
        ? [moved, { ...one, blocks: one.blocks.filter((block) => !isMoved(block)) }]
        : [];
    }),
  );
}

interface Trio {
  base?: Entry;
  edited: Entry;
  fresh?: Entry;
}

class Harvester {
  private readonly input: HarvestInput;
  private readonly files: Record<'base' | 'edited' | 'fresh', Document>;
  private readonly entries: Record<'base' | 'fresh', Entry[]>;
  private readonly shop: Workshop;

  constructor(splitter: Splitter, input: HarvestInput) {
    const { format, path, document } = input;
    const split = (content: Uint8Array): Document => inFile(path, () => splitter.split(content));
    this.input = input;
    this.files = { edited: split(input.edited), base: split(input.base), fresh: split(input.fresh) };
    this.entries = { base: entriesOf(path, this.files.base), fresh: entriesOf(path, this.files.fresh) };
    const noted = new Set(['']);
    for (const block of input.noted) walk(block, (node) => noted.add(bareWords(shownText(node))));
    const edited = readerOf(format, this.files.edited, document);
    this.shop = {
      readers: { base: readerOf(format, this.files.base, document), edited },
      places: new Places(document, input.subjects, this.entries.fresh),
      left: new Leftovers(splitter.binary ? undefined : this.files.edited),
      drafts: [],
      later: [],
      rewordings: new Map(),
      isNoted: (block) =>
        paragraphsOf([block]).every(
          ({ text, name = '' }) =>
            noted.has(bareWords(text)) || noted.has(bareWords(text.slice(name.length))),
        ),
      isPending: (paragraph) => Boolean(struckFrom(paragraph) || edited.isPending?.(paragraph)),
    };
  }

  run(): Harvest {
    const trios = this.match();
    const compared = withMoves(
      trios.map(({ base, edited, fresh }) => {
        const comparison = new Comparison(this.shop.isNoted);
        // An entry that only the fresh file knows has no base but its heading.
        const origin = base?.blocks ?? fresh?.blocks.slice(0, 1) ?? [];
        if (fresh) comparison.compare(origin, edited.blocks, fresh.blocks);
        return comparison.differences;
      }),
    );
    let chapter: string | undefined;
    for (const [index, trio] of trios.entries()) {
      const entry = new EntryHarvest(this.shop, trio.edited, trio.fresh);
      this.reportRemarks(trio.edited, entry);
      for (const difference of compared[index] ?? []) {
        if (difference.kind === 'paired') new Rewording(entry, difference).harvest();
        else entry.take(difference);
      }
      if (trio.fresh) chapter = this.shop.places.chapterOf(trio.fresh);
      else if (trio.base || trio.edited.blocks.slice(1, 2).some(isMark)) this.reportOrphan(trio, entry);
      else chapter = this.addChapter(trio.edited, chapter, entry) ?? chapter;
    }
    for (const step of this.shop.later) step();
    this.reportMargins();
    return { notes: this.shop.drafts.map(noteOf), left: this.shop.left.all };
  }

  /** A heading of the user's joins the entry before it, unless it opens a chapter. */
  private match(): Trio[] {
    const { base, fresh } = this.entries;
    const found = entriesOf(this.input.path, this.files.edited);
    const { user, source, twins, edited: folded } = matchVersions(base, found, fresh);
    const trios: Trio[] = [];
    for (const edited of folded) {
      const [from, host] = [user.from.get(edited), trios.at(-1)?.edited];
      const isOwn = !from && !twins.to.has(edited) && !edited.blocks.slice(1, 2).some(isMark);
      if (isOwn && edited.level > 1 && host?.level) host.blocks = [...host.blocks, ...edited.blocks];
      else trios.push({ base: from, edited, fresh: from ? source.to.get(from) : twins.to.get(edited) });
    }
    this.reportEntries(user, source);
    return trios;
  }

  private reportEntries(user: Matching<Entry>, source: Matching<Entry>): void {
    const { left } = this.shop;
    const kept = this.entries.base.flatMap((entry) => user.to.get(entry) ?? []);
    const steady = new Set(rising(kept, ({ start }) => start));
    for (const entry of this.entries.base) {
      const edited = user.to.get(entry);
      if (!edited && source.to.has(entry))
        left.add(
          'deletion',
          '',
          undefined,
          entry.title,
          'select and structure leave entries and chapters out',
        );
      else if (edited?.level && !steady.has(edited))
        left.add('move', '', edited, entry.title, 'structure gives the order of the manual');
    }
  }

  private addChapter(own: Entry, after: string | undefined, entry: EntryHarvest): string | undefined {
    if (paragraphsOf(own.blocks.slice(0, 1)).some(this.shop.isPending)) return undefined;
    const chapter = own.title.replace(/[\s\ufffc]+/g, ' ').trim() || 'Untitled';
    const taken = new Set([
      ...this.input.subjects.values(),
      ...this.shop.drafts.map(({ subject }) => subject),
    ]);
    const slug = slugOf(chapter.toLowerCase()) || 'chapter';
    let subject = slug;
    for (let count = 2; taken.has(subject); count++) subject = `${slug}-${count}`;
    entry.draft({ subject, header: { chapter, after } }, entry.written(own.blocks.slice(1)), own.blocks);
    return chapter;
  }

  private reportOrphan({ base, edited }: Trio, entry: EntryHarvest): void {
    const own = writtenIn(base?.blocks ?? edited.blocks.slice(0, 1), edited.blocks).filter(
      (one) => !one.marked,
    );
    if (!own.every(isEmpty)) entry.leave('text', own, 'the manual no longer has this entry');
  }

  private reportRemarks(edited: Entry, entry: EntryHarvest): void {
    for (const paragraph of paragraphsOf(edited.blocks)) {
      const names = paragraph.objects ?? [];
      for (const name of names.filter((one) => one.startsWith('comment ')))
        this.shop.left.add(
          'comment',
          edited.title,
          paragraph,
          name.slice('comment '.length),
          'it is no part of the text',
        );
      const shown = { ...paragraph, text: paragraph.text.trim() || struckFrom(paragraph) };
      if (this.shop.isPending(paragraph))
        entry.leave('tracked', [shown], 'accept or reject it, and then harvest again');
    }
  }

  private reportMargins(): void {
    const { base, edited } = this.files;
    const known = new Set(base.asides?.map(({ blocks }) => bareWords(textOfAll(blocks))));
    for (const { role, blocks } of edited.asides ?? []) {
      const text = textOfAll(blocks);
      if (text.trim() !== '' && !known.has(bareWords(text)))
        this.shop.left.add(
          'text',
          role,
          undefined,
          text,
          ['header', 'footer'].includes(role)
            ? 'theme sets the headers and footers'
            : 'a note has no place for it',
        );
      known.add(bareWords(text));
    }
    const around = edited.asides ? '' : writtenAround({ base, edited });
    if (around) this.shop.left.add('text', '', undefined, around, 'no note can stand outside the chapters');
  }
}

export function harvest<D extends Document>(splitter: Splitter<D>, input: HarvestInput): Harvest {
  return new Harvester(splitter as unknown as Splitter, input).run();
}
