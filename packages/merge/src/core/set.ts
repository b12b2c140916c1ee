// Merges the entries of a set of files, each into the file that it now belongs in.
import type { MergeInput, MergeResult } from '../api.ts';
import type { Block, Document, Heading, Splitter, Versions } from '../splitter.ts';
import { pairAsides } from './asides.ts';
import { BlockMerge, type Setting, writtenIn } from './blocks.ts';
import { type Expected, expectedOf } from './check.ts';
import { partDemoted } from './demoted.ts';
import { Descent } from './descent.ts';
import { type Entry, entriesIn, entriesOf } from './entries.ts';
import {
  carrier,
  inFile,
  lineAt,
  renamedFiles,
  sameBytes,
  splitAll,
  type Target,
  writtenAround,
} from './files.ts';
import { Journal } from './journal.ts';
import { Layout, type Trio } from './layout.ts';
import { type Leftover, leftoversOf } from './leftovers.ts';
import { matchVersions } from './matching.ts';
import { type MovedBlock, takeMovedBlocks } from './moved-blocks.ts';
import { CHAPTER_NOTE, isNoted, withOtherAnchor } from './notes.ts';
import { followSentences, movedSentence } from './sentences.ts';
import {
  insertion,
  levelOf,
  markupOf,
  type Patch,
  paragraphsOf,
  patched,
  replacement,
  textOf,
  textOfAll,
  undated,
} from './text.ts';
import { TrafficLog } from './traffic.ts';

/** A result that has yet to be read back. */
export interface Draft<D> extends MergeResult {
  /** Each file as a document, if it is one of the versions. */
  readings: { path: string; known?: D }[];
  /** Absent if every file is as the user left it. */
  expected: Expected | undefined;
  /** The file that a refusal names. */
  blamed: string;
}

export class SetMerge<D extends Document> {
  private readonly splitter: Splitter<D>;
  private readonly input: MergeInput;
  private readonly journal: Journal;
  private readonly descent: Descent;
  private readonly tracking: boolean;
  private readonly split: Record<keyof Versions<D>, Map<string, D>>;
  private readonly targets = new Map<string, Target<D>>();
  private readonly trios = new Map<Entry | undefined, Trio<Entry<D>>>();
  private readonly lists: (() => void)[] = [];
  private movedBlocks = new Map<Entry, MovedBlock<D>[]>();
  private leftovers = new Map<Entry, Leftover>();
  /** The headings that stay behind while their anchor goes elsewhere. */
  private readonly parted = new Set<Entry | undefined>();
  private readonly renamed: ReadonlyMap<string, string>;
  /** Of the files with no base of their own, those whose headings have anchors. */
  private readonly anchored: ReadonlySet<string>;
  private traffic: TrafficLog | undefined;

  constructor(splitter: Splitter<D>, input: MergeInput) {
    this.splitter = splitter;
    this.journal = new Journal(Boolean(splitter.tracks || splitter.binary), input.explain === true);
    this.tracking = Boolean(input.trackChanges && splitter.tracks);
    const edited = splitAll(input.edited, (content) => splitter.split(content));
    const base = splitAll(input.base, (content) => splitter.split(content));
    const fresh = splitAll(input.fresh, (content, path) => {
      const old = base.get(path);
      return old && sameBytes(input.base.get(path), content) ? old : splitter.split(content);
    });
    const names = renamedFiles({ base, edited, fresh }, new Descent(input.lineage));
    this.descent = new Descent(input.lineage, names);
    const renamed = <T>(files: ReadonlyMap<string, T>): Map<string, T> =>
      new Map([...files].map(([path, file]) => [names.get(path) ?? path, file]));
    const unsure = new Set([...(input.unsure ?? [])].map((path) => names.get(path) ?? path));
    this.renamed = names;
    this.input = { ...input, base: renamed(input.base), edited: renamed(input.edited), unsure };
    this.split = { base: renamed(base), edited: renamed(edited), fresh };
    const hasAnchors = (path: string): unknown =>
      this.split.edited.get(path)?.blocks.some((block) => block.kind === 'paragraph' && block.anchor);
    this.anchored = new Set([...unsure].filter(hasAnchors));
  }

  run(): Draft<D> {
    const [base, fresh] = [entriesIn(this.split.base), entriesIn(this.split.fresh)];
    const { user, source, twins, edited } = matchVersions(
      base,
      entriesIn(this.split.edited),
      fresh,
      this.descent.heirs(base, fresh),
      (entry) => this.mayBeGenerated(entry),
    );
    for (const entry of base)
      this.link({ base: entry, edited: user.to.get(entry), fresh: source.to.get(entry) });
    for (const entry of edited.filter((one) => !this.trios.has(one))) {
      const twin = twins.to.get(entry);
      // An orphaned chapter stays one, though the source has its name again as an entry.
      if (twin && entry.level === 1 && twin.level > 1 && isNoted(entry)) this.parted.add(entry);
      this.link({ edited: entry, fresh: this.parted.has(entry) ? undefined : twin });
    }
    for (const entry of fresh) if (!this.trios.has(entry)) this.link({ fresh: entry });
    for (const trio of partDemoted(edited, this.trios)) {
      this.link(trio);
      this.parted.add(trio.edited);
    }
    const trios = [...new Set(this.trios.values())];
    this.traffic = new TrafficLog(trios);
    this.movedBlocks = takeMovedBlocks(trios);
    this.leftovers = leftoversOf(edited, this.trios, this.movedBlocks, this.split.fresh);
    const gone = new Set(edited.filter((entry) => this.leftovers.get(entry) === 'gone'));
    const hosts = [...edited, ...this.openTargets()];
    const layout = new Layout({ base, edited: hosts, fresh }, { user, source }, this.trios, gone);
    for (const [index, entry] of hosts.entries())
      inFile(entry.path, () => this.write(entry, hosts[index + 1], layout));
    this.reportDeleted(fresh, new Set(layout.unwanted));
    for (const [path, target] of this.targets) this.mergeAsides(path, target);
    for (const regenerate of this.lists) regenerate();
    return this.finish();
  }

  /** Where the generator's headings have anchors, one that has none is the user's. */
  private mayBeGenerated({ path, anchor, level }: Entry<D>): boolean {
    if (level === 0 || !this.input.unsure?.has(path)) return false;
    return anchor !== undefined || !this.anchored.has(path);
  }

  private link(trio: Trio<Entry<D>>): void {
    for (const entry of [trio.base, trio.edited, trio.fresh]) if (entry) this.trios.set(entry, trio);
  }

  /** A new file starts as the fresh one with its body emptied. Gives an empty entry for the top of each. */
  private openTargets(): Entry<D>[] {
    const { base, edited, fresh } = this.split;
    const added = [...fresh].filter(([path]) => !edited.has(path) && !base.has(path));
    for (const [path, file] of [...edited, ...added]) {
      const files = { base: base.get(path), edited: file, fresh: fresh.get(path) };
      const personal =
        edited.has(path) &&
        (this.tracking || !sameBytes(this.input.base.get(path), this.input.edited.get(path)));
      const patches = edited.has(path) ? [] : [replacement(file.body, '')];
      this.targets.set(path, {
        files,
        editor: this.splitter.edit(files, {
          trackChanges: this.tracking && edited.has(path),
          notify: (kind, yours, theirs) => {
            const isRedated = this.input.sides && yours !== theirs && undated(yours) === undated(theirs);
            if (!isRedated) this.journal.find({ kind, path, entry: '', name: '', yours, theirs });
          },
        }),
        patches,
        outline: [],
        sentences: [],
        personal,
        occupied: false,
      });
    }
    return added.flatMap(([path, file]) => entriesOf(path, { ...file, blocks: [] }));
  }

  private write(entry: Entry<D>, next: Entry<D> | undefined, layout: Layout<Entry<D>>): void {
    const target = this.targets.get(entry.path) as Target<D>;
    const trio = this.trios.get(entry);
    if (layout.departed.has(entry)) target.patches.push(replacement(entry, ''));
    else if (trio) for (const patch of this.mergeEntry(trio, target)) target.patches.push(patch);
    // Page breaks that close the front matter stay before the first chapter.
    const offset = entry.level === 0 && next?.level ? next.start : entry.end;
    for (const arrival of layout.arrivals.get(entry) ?? [])
      target.patches.push(insertion(offset, this.bring(arrival, target)));
  }

  private bring(trio: Trio<Entry<D>>, target: Target<D>): string {
    const { base, edited } = trio;
    if (edited) {
      target.personal ||= !base || markupOf(base.file, base) !== markupOf(edited.file, edited);
      return patched(
        edited.file.source,
        edited,
        this.mergeEntry(trio, target, true),
        carrier(target, edited.file),
      );
    }
    const { blocks, file, path, title } = trio.fresh as Entry<D>;
    for (const { text } of paragraphsOf(blocks))
      this.journal.change({ path, entry: title, before: '', after: text });
    this.list(trio, target);
    return blocks.map((block) => target.editor.adopt(block, file)).join('');
  }

  private mergeEntry(trio: Trio<Entry<D>>, target: Target<D>, moving = false): Patch[] {
    const { base, fresh } = trio;
    const edited = trio.edited as Entry<D>;
    const { path, blocks, start } = edited;
    const setting = ({ base, fresh }: Trio<Entry<D>>): Setting<D> => {
      const files = { base: base?.file, edited: edited.file, fresh: fresh?.file };
      const names = { entry: (trio.fresh ?? edited).title, name: () => this.descent.nameOf(trio) };
      return {
        ...this.setting(path, names, files, target, moving),
        rowHeirs: this.descent.rowHeirs(base, fresh),
        lose: (lost) => base && this.traffic?.lose(base, lost),
        strand: (was, is) => {
          const sentence = base && fresh && !this.tracking && movedSentence(was, is, base, fresh);
          if (sentence) target.sentences.push(sentence);
        },
      };
    };
    const merge = new BlockMerge(setting(trio));
    const leftover = this.leftovers.get(edited);
    const removal = (from: number, to?: number): Patch[] =>
      blocks.slice(from, to).map((block) => merge.remove(block));
    if (leftover === 'gone') return removal(0);
    this.list(trio, target);
    const heading = blocks[0] as Block;
    const patches = this.parted.has(edited)
      ? [
          replacement(
            heading,
            carrier(target, edited.file)(withOtherAnchor(markupOf(edited.file, heading), edited.anchor)),
          ),
        ]
      : [];
    if (leftover === 'noted') patches.push(insertion(heading.end, merge.note(CHAPTER_NOTE, heading)));
    if (leftover === 'noted' || leftover === 'heading') return [...patches, ...removal(1)];
    for (const moved of this.movedBlocks.get(edited) ?? []) {
      const visit = new BlockMerge({ ...setting(moved.home), before: moved.before });
      patches.push(
        ...visit.merge([moved.base], [moved.edited], moved.fresh ? [moved.fresh] : [], moved.edited.start),
      );
    }
    if (fresh) return [...patches, ...merge.merge(base?.blocks, blocks, fresh.blocks, start)];
    if (base) return [...patches, ...merge.orphan(base.blocks, blocks, start)];
    if (leftover === 'unnoted') patches.push(...removal(1, 2));
    else if (this.mayBeGenerated(edited) && blocks.length > 1) patches.push(...merge.doubt(blocks));
    merge.account([], blocks);
    return patches;
  }

  /** Adds an entry's headings to its file's outline. */
  private list({ base, edited, fresh }: Trio<Entry<D>>, target: Target<D>): void {
    target.occupied = true;
    const isHeadless = fresh && edited && edited.level > 0 && !levelOf(edited.blocks[0]);
    if (isHeadless) this.list({ fresh: { ...fresh, blocks: fresh.blocks.slice(0, 1) } }, target);
    for (const [index, block] of ((edited ?? fresh)?.blocks ?? []).entries()) {
      const level = levelOf(block);
      if (!level) continue;
      const heading: Heading = {
        level,
        text: textOf(block),
        own: true,
        markup: edited && markupOf(edited.file, block),
      };
      if (index === 0 && fresh) {
        const retitled = edited && edited.title !== (base ?? fresh).title;
        Object.assign(heading, {
          text: retitled ? edited.title : fresh.title,
          anchor: fresh.anchor,
          own: false,
        });
      }
      target.outline.push(heading);
    }
  }

  private setting(
    path: string,
    { entry, name }: { entry: string; name(): string },
    files: Versions<D>,
    target: Target<D>,
    moving = false,
  ): Setting<D> {
    const { editor, outline } = target;
    return {
      files,
      editor,
      journal: this.journal,
      find: (kind, offset, yours, theirs) => {
        const line = offset === undefined || this.splitter.binary ? undefined : lineAt(files.edited, offset);
        this.journal.find({ kind, path, entry, name: name(), line, yours, theirs });
      },
      change: (before, after) => this.journal.change({ path, entry, before, after }),
      carry: carrier(target, files.edited),
      unsure: this.input.unsure?.has(path) === true,
      sides: this.input.sides,
      tracking: this.tracking,
      regenerate: (edited, fresh) => {
        const patch = replacement(edited, '');
        const fill = (): void => {
          patch.text =
            (!moving && editor.regenerate?.(edited, fresh, outline)) || editor.adopt(fresh, files.fresh as D);
        };
        if (moving) fill();
        else this.lists.push(fill);
        return patch;
      },
    };
  }

  private reportDeleted(entries: Entry<D>[], unwanted: Set<Entry<D>>): void {
    for (const fresh of entries) {
      const { base, edited } = this.trios.get(fresh) ?? {};
      if (edited || !(base || unwanted.has(fresh))) continue;
      const target = this.targets.get(fresh.path);
      if (target) target.personal = true;
      const unsure = this.input.unsure?.has(fresh.path);
      const theirs = textOfAll(writtenIn((!unsure && base?.blocks) || [], fresh.blocks));
      if (theirs)
        this.journal.find({
          kind: unsure ? 'doubtful' : 'changed-deleted',
          path: fresh.path,
          entry: fresh.title,
          name: this.descent.nameOf({ fresh }),
          yours: '',
          theirs,
        });
    }
  }

  private mergeAsides(path: string, target: Target<D>): void {
    const { files } = target;
    const paired = pairAsides(files);
    for (const { base, edited, fresh } of target.editor.asides?.(paired) ?? paired) {
      const merge = new BlockMerge(
        this.setting(path, { entry: base.role, name: () => base.role }, files, target),
      );
      target.patches.push(...merge.merge(base.blocks, edited, fresh.blocks, edited[0]?.start ?? 0));
    }
  }

  private finish(): Draft<D> {
    const files = new Map<string, Uint8Array>();
    const readings: Draft<D>['readings'] = [];
    let written: string | undefined;
    for (const [path, target] of this.targets) {
      const content = inFile(path, () => this.contentOf(path, target));
      if (!content) continue;
      files.set(path, content);
      const untouched = content === this.input.edited.get(path);
      if (target.personal && !untouched) written ??= path;
      const known = untouched ? target.files.edited : !target.personal && target.files.fresh;
      readings.push(known ? { path, known } : { path });
    }
    const [base, edited] = [[...this.split.base.values()], [...this.split.edited.values()]];
    // The headings that an earlier merge kept for its orphans are not the user's.
    const spent = [...this.leftovers].flatMap(([entry, leftover]) =>
      leftover === 'gone' && !this.trios.get(entry)?.base ? paragraphsOf(entry.blocks) : [],
    );
    const blamed = written ?? [...this.split.edited.keys()][0] ?? '';
    const same =
      readings.length === edited.length && readings.every(({ known }, index) => known === edited[index]);
    const { report, promised } = this.journal;
    return {
      files,
      report,
      traffic: this.traffic?.close(this.renamed, (path) => this.targets.get(path)?.personal === true),
      readings,
      expected: same
        ? undefined
        : expectedOf(base, this.split.edited, promised, [...spent, ...this.journal.redated]),
      blamed,
    };
  }

  private contentOf(
    path: string,
    { files, editor, patches, outline, sentences, personal, occupied }: Target<D>,
  ): Uint8Array | undefined {
    const fresh = this.input.fresh.get(path);
    if (!personal) return fresh;
    if (!fresh && !occupied) {
      const yours = writtenAround(files, this.splitter.binary || files.edited.raw);
      if (files.base && yours === '') return undefined;
      this.journal.find({ kind: 'orphan', path, entry: '', name: '', yours, theirs: '' });
    }
    // A file whose own base is missing takes the id of one that is kept.
    const unchanged =
      !fresh || (sameBytes(this.input.base.get(path), fresh) && !this.input.unsure?.has(path));
    if (unchanged && patches.length === 0) return this.input.edited.get(path);
    const { source } = files.edited;
    editor.headings?.(outline);
    const merged = editor.finish(patched(source, { start: 0, end: source.length }, patches));
    if (sentences.length === 0) return merged;
    const { content, followed } = followSentences(this.splitter, merged, sentences);
    for (const [{ yours }, text] of followed) this.journal.settle(yours, text);
    return content;
  }
}
