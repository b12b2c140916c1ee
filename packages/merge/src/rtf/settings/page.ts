// The three-way merge of paper and margins. The document and each of its sections state them.
import { insertion, type Patch, patched, replacement } from '../../core/text.ts';
import { areNear, millimetres, paperName } from '../../paper.ts';
import type { Context, Span } from '../../splitter.ts';

export const TWIPS = 20;

const WORDS =
  /\\\\|\\(sectd|pgdsc|paper[wh]|pg[wh]sxn|marg[trbl](?:sxn)?|headery|footery|landscape|lndscpsxn)(?![a-z])(-?\d*)/g;
/** The document's words, with what a file that lacks them has. */
const DEFAULTS = new Map(
  Object.entries({ paperw: 12240, paperh: 15840, margt: 1440, margr: 1800, margb: 1440, margl: 1800 }),
);
const USUAL_DISTANCE = 720;
const PAPER = ['paperw', 'paperh'];
const MARGINS = Object.entries({ margt: 'top', margr: 'right', margb: 'bottom', margl: 'left' });

interface Word extends Span {
  name: string;
  value: number;
}

/** What the document, a section or a page style of LibreOffice's says of its pages. */
export class Page {
  /** By the names of the document's words. */
  readonly words = new Map<string, Word[]>();

  constructor(
    readonly kind: 'document' | 'section' | 'style',
    readonly start: number,
    private readonly document?: Page,
  ) {}

  value(name: string): number {
    return (
      this.words.get(name)?.[0]?.value ?? this.document?.value(name) ?? DEFAULTS.get(name) ?? USUAL_DISTANCE
    );
  }

  points(names: readonly string[]): number[] {
    return names.map((name) => this.value(name) / TWIPS);
  }

  /** Of the text, in points. */
  get width(): number {
    return (this.value('paperw') - this.value('margl') - this.value('margr')) / TWIPS;
  }
}

/** The document comes first. */
export function pagesIn(rtf: string): Page[] {
  const document = new Page('document', 0);
  const pages = [document];
  for (const { 0: word, 1: name, 2: digits, index: start } of rtf.matchAll(WORDS)) {
    if (!name) continue;
    if (name === 'sectd' || name === 'pgdsc') {
      pages.push(new Page(name === 'sectd' ? 'section' : 'style', start, document));
      continue;
    }
    const { words } = DEFAULTS.has(name) || name === 'landscape' ? document : (pages.at(-1) as Page);
    const key = name.replace('lndscp', 'landscape').replace('sxn', '').replace('pg', 'paper');
    words.set(key, [
      ...(words.get(key) ?? []),
      { name, value: Number(digits), start, end: start + word.length },
    ]);
  }
  return pages;
}

/** The page that a generated file has throughout. */
export function pageOf(rtf: string): Page {
  const first = rtf.indexOf('\\sectd');
  const pages = pagesIn(rtf.slice(0, first < 0 ? undefined : first + 1000));
  return pages.find(({ kind }) => kind === 'section') ?? (pages[0] as Page);
}

function isSamePage(a: Page, b: Page): boolean {
  const names = [...DEFAULTS.keys()];
  return areNear(a.points(names), b.points(names));
}

class PageMerge {
  readonly patches: Patch[] = [];
  /** The source's setting, by the writer's. */
  readonly clashes = new Map<string, string>();

  constructor(
    private readonly base: Page,
    private readonly fresh: Page,
    /** Where the document can get a word that it lacks. */
    private readonly opening: number,
  ) {}

  merge(page: Page): void {
    this.paper(page);
    for (const [name, side] of MARGINS) {
      const [old, mine, next] = this.versions(page, [name]);
      const said = ([length = 0]: number[]): string => `a ${side} margin of ${millimetres(length)}`;
      if (areNear(old, next) || areNear(mine, next)) continue;
      if (areNear(old, mine)) this.set(page, name, this.fresh.value(name));
      else this.clashes.set(said(mine), said(next));
    }
    // These follow the margins. LibreOffice saves the usual distance beside the right one.
    for (const name of ['headery', 'footery']) {
      const [old, next] = [this.base.value(name), this.fresh.value(name)];
      if (old !== next && [old, USUAL_DISTANCE].includes(page.value(name))) this.set(page, name, next);
    }
  }

  private versions(page: Page, names: string[]): [number[], number[], number[]] {
    return [this.base.points(names), page.points(names), this.fresh.points(names)];
  }

  /** A section that the writer turned on its side gets the new paper on its side. */
  private paper(page: Page): void {
    const [old, mine, next] = this.versions(page, PAPER);
    if (areNear(old, next) || areNear(mine, next)) return;
    const isTurned = !areNear(old, mine);
    if (isTurned && !areNear(old, mine.toReversed())) {
      this.clashes.set(paperName(mine), paperName(next));
      return;
    }
    const [width = 0, height = 0] = (isTurned ? PAPER.toReversed() : PAPER).map((name) =>
      this.fresh.value(name),
    );
    const flag = page.kind === 'document' ? '\\landscape' : '\\lndscpsxn';
    // A word that does nothing holds the flag's place, and so its delimiter.
    for (const word of page.words.get('landscape') ?? [])
      this.patches.push(replacement(word, `\\${page.kind === 'document' ? 'paperh' : 'pghsxn'}${height}`));
    this.set(page, 'paperw', width, width > height ? flag : '');
    this.set(page, 'paperh', height);
  }

  private set(page: Page, name: string, value: number, before = ''): void {
    const words = page.words.get(name) ?? [];
    for (const word of words) this.patches.push(replacement(word, `${before}\\${word.name}${value}`));
    if (words.length === 0 && page.kind === 'document' && DEFAULTS.has(name))
      this.patches.push(insertion(this.opening, `${before}\\${name}${value}`));
  }
}

export function withPage(rtf: string, base: Page, fresh: Page, notify: Context['notify']): string {
  if (isSamePage(base, fresh)) return rtf;
  const pages = pagesIn(rtf);
  const opening = pages.find(({ kind }) => kind === 'section')?.start ?? rtf.indexOf('\\pard');
  const merge = new PageMerge(base, fresh, Math.max(opening, '{\\rtf1'.length));
  for (const page of pages) merge.merge(page);
  for (const [yours, theirs] of merge.clashes) notify('overruled', yours, theirs);
  return patched(rtf, { start: 0, end: rtf.length }, merge.patches);
}
