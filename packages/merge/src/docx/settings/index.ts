// Merges what is not text: page set-up, headers and footers, styles, lists, theme, and the file's properties.
import { sum } from '@george/model';
import { replaceElements } from '@george/syntax';
import type { AsideVersions, Block, Context, Versions } from '../../splitter.ts';
import { bufferOf } from '../../text/bytes.ts';
import { type Archive, SEPARATOR } from '../archive.ts';
import { type Docx, xmlAt } from '../document.ts';
import type { Importer } from '../importer.ts';
import { isMargin } from '../margins.ts';
import { elements, setting, without } from '../xml.ts';
import { placeBreaks, withOwnBreaks } from './breaks.ts';
import type { Job } from './job.ts';
import { ListMerge } from './lists.ts';
import { mergeMetadata } from './metadata.ts';
import { mergedWidth, mergeEvenPages, mergePages } from './pages.ts';
import type { Overrule } from './properties.ts';
import { RunningText } from './running.ts';
import { sectionsOf, TITLE, widthOf } from './sections.ts';
import { mergeStyles } from './styles.ts';
import { addFonts, mergeTheme } from './theme.ts';
import { fit, fitTabs, gridOf, isSameWidth, type Widths } from './widths.ts';

/** Many sections and pages have the same set-up, and one report does for all. */
function reportingOnce({ notify }: Context): Overrule {
  const said = new Set<string>();
  return (yours, theirs) => {
    if (!said.has(`${yours}\n${theirs}`)) notify('overruled', yours, theirs);
    said.add(`${yours}\n${theirs}`);
  };
}

export class Settings {
  private readonly job: Job;
  private readonly isNew: boolean;
  private readonly running: RunningText;
  private readonly lists: ListMerge | undefined;
  /** The cell widths that the edited file has in place of a fresh row's. */
  private readonly cells = new Map<string, string[]>();
  /** The columns that a table has on the source's new page, by those that it has in the edited file. */
  private readonly shares = new Map<string, number[]>();
  /** The columns of the base's tables. */
  private generated: number[][] | undefined;
  private retitled = false;

  constructor(files: Versions<Docx>, archive: Archive, importer: Importer, context: Context) {
    const { edited, fresh = edited } = files;
    // With no base, every difference is taken for the writer's.
    const base = (files.fresh && files.base) ?? fresh;
    this.job = { base, edited, fresh, archive, importer, overrule: reportingOnce(context) };
    this.isNew = !files.base && files.fresh === edited;
    this.running = new RunningText(this.job, context.trackChanges);
    this.lists = ListMerge.of(this.job);
  }

  /** The markup of a fresh block, with the edited file's ids and measures. */
  adopt(markup: string, block: Block, from: Docx): string {
    const { fresh, edited, importer } = this.job;
    const isFresh = from.archive === fresh.archive;
    let xml = markup;
    if (xml.includes('w:sectPr')) {
      const closes = sectionsOf(from).find(({ start }) => start > block.start);
      this.retitled ||= isFresh && closes?.name === TITLE;
      xml = isFresh ? without(xml, 'w:sectPr') : withOwnBreaks(xml, from);
    }
    const cells = block.kind === 'row' && this.cells.get(elements(xml, 'w:tcW').join(''))?.values();
    if (cells) xml = replaceElements(xml, 'w:tcW', (width) => cells.next().value ?? width);
    // All that the file holds is fitted to the merged page in the end.
    return importer.translate(fit(xml, { from: widthOf(from), to: widthOf(edited) }), from);
  }

  /** Markup from another file, with this file's ids. Its notes are not copied. */
  carry(xml: string, from: Docx): string {
    const widths = { from: widthOf(from), to: widthOf(this.job.edited) };
    return this.job.importer.translate(fit(withOwnBreaks(xml, from), widths), from);
  }

  relate(edited: Block, fresh: Block, files: Versions<Docx>): void {
    if (files.edited !== this.job.edited || !files.fresh) return;
    const [mine, theirs] = [xmlAt(files.edited, edited), xmlAt(files.fresh, fresh)];
    if (edited.kind === 'row') this.cells.set(elements(theirs, 'w:tcW').join(''), elements(mine, 'w:tcW'));
    if (edited.kind === 'table') this.relateColumns(gridOf(mine), gridOf(theirs));
    const list = edited.kind === 'paragraph' && setting(theirs, 'w:numId');
    const own = list && setting(mine, 'w:numId');
    if (list && own && own !== '0') this.job.importer.continueList(list, own, files.fresh);
  }

  /** What must stay of a block that goes: its section breaks. */
  remove(block: Block, from: Docx): string {
    const setUps = from === this.job.edited ? elements(xmlAt(from, block), 'w:sectPr') : [];
    return setUps.map((setUp) => `<w:p><w:pPr>${setUp}</w:pPr></w:p>`).join('');
  }

  /** Headers and footers as the pages pair them, with the other asides. */
  asides(paired: AsideVersions[]): AsideVersions[] {
    const others = paired.filter(({ base }) => !isMargin({ kind: base.role }));
    return this.job.base === this.job.fresh ? paired : [...others, ...this.running.pairs()];
  }

  /** Writes the merged source into the main part, the headers and the footers, and merges the settings. */
  save(source: string): void {
    const { job, running, retitled, isNew } = this;
    const { archive, edited, importer } = job;
    const [text = '', ...margins] = source.split(SEPARATOR);
    const to = mergedWidth(job);
    const widths: Record<'edited' | 'fresh', Widths> = {
      edited: { from: widthOf(edited), to },
      fresh: { from: widthOf(job.fresh), to },
    };
    mergeStyles(job, {
      edited: (xml) => fitTabs(xml, widths.edited),
      fresh: (xml) => fitTabs(xml, widths.fresh),
    });
    this.lists?.merge();
    importer.addDefinitions();
    const listed = this.lists?.finish(text) ?? text;
    const body = mergePages(job, placeBreaks(job, listed, { retitled, isNew }), running, this.shares);
    const names = [edited.main, ...edited.asides.map(({ name }) => name)];
    const kept = margins.map((xml, at) =>
      fit(running.withPictures(names[at + 1] as string, xml), widths.edited),
    );
    const old = edited.source.split(SEPARATOR);
    for (const [index, xml] of [body, ...kept].entries()) {
      if (xml === old[index]) continue;
      const part = names[index] as string;
      archive.set(part, bufferOf(importer.declared(xml, (file) => file.source.split(SEPARATOR))));
      importer.link(part, xml);
    }
    running.prune();
    for (const merge of [mergeTheme, addFonts, mergeEvenPages, mergeMetadata]) merge(job);
  }

  /** Columns that the writer did not move take the shares that the source gives them on a new page. */
  private relateColumns(mine: number[], theirs: number[]): void {
    const { base, fresh } = this.job;
    if (mine.length !== theirs.length || isSameWidth({ from: widthOf(base), to: widthOf(fresh) })) return;
    this.generated ??= [...new Set(elements(base.source, 'w:tblGrid'))].map(gridOf);
    const isSame = (grid: number[]): boolean =>
      grid.length === mine.length && grid.every((from, at) => isSameWidth({ from, to: mine[at] as number }));
    const known = this.shares.get(mine.join());
    // Tables that were alike may differ now, and the names in the first column must fit in each.
    if (
      sum(theirs) > 0 &&
      (known ? (known[0] as number) < (theirs[0] as number) : this.generated.some(isSame))
    )
      this.shares.set(mine.join(), theirs);
  }
}
