// Reads every comment, and gives its text to the thing that it is about.
import type { Analysis, CodeSymbol, SourceFile } from '@george/analyse';
import type { Location, RawComment } from '@george/model';
import {
  type CommentOptions,
  type Documentation,
  emptyDocumentation,
  readComment,
  type Subject,
} from '@george/read';
import { append } from '../collections.ts';
import { applyNotes } from '../notes/notes.ts';
import type { ReadOptions } from '../options.ts';
import { copyDocumentation } from './copies.ts';
import { describedItem } from './described-symbols.ts';
import {
  briefBlocks,
  fromBlocks,
  joinAll,
  joinDocumentation,
  NOTHING,
  saysSomething,
} from './documentation.ts';
import { allItems, type Catalogue, type FilePage, type Item, isParsed, type Page } from './item.ts';
import { Names, withoutTemplateArguments } from './names.ts';
import { prosePage } from './prose.ts';
import { applyRegions, type Marker } from './regions.ts';

/** Documentation that does not describe the declaration beside it. */
interface Loose {
  documentation: Documentation;
  origin: Location;
  /** The item that it stood beside, which is where its subject is looked up from. */
  beside?: Item;
}

function placeOf({ file, line }: Location): Location {
  return { file, line };
}

function namesItself(subject: Subject, symbol: CodeSymbol): boolean {
  const name = withoutTemplateArguments(subject.name);
  return (
    subject.kind === 'symbol' &&
    (name === '' || `::${withoutTemplateArguments(symbol.name)}`.endsWith(`::${name}`))
  );
}

/** One file's `@internal` on a namespace must not hide all that the others describe and declare in it. */
function publicIfAny(all: Documentation[]): Documentation[] {
  const open = all.filter(({ internal }) => !internal);
  return open.some(saysSomething) ? open : all;
}

function isReadme({ label }: Page): number {
  return Number(/^readme\.\w+$/i.test(label));
}

export function keywordTitle(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase().replaceAll('_', ' ');
}

class CatalogueReader {
  private readonly loose: Loose[] = [];
  private readonly markers = new Map<string, Marker[]>();
  private readonly definingFiles = new Map<string, string>();
  private readonly catalogue: Catalogue;
  private readonly declared: Item[];
  private knownNames: Names | undefined;
  private readonly commentOptions: CommentOptions;
  /** The items that only comments declare, by file and name. */
  private readonly described = new Map<string, Item>();

  constructor(
    analysis: Analysis,
    private readonly options: ReadOptions,
  ) {
    const keywords = Object.entries(options.keywords ?? {}).map(
      ([word, { title }]) => [word, title ?? keywordTitle(word)] as const,
    );
    this.commentOptions = { ...options.comments, keywords: new Map(keywords), report: options.report };
    // A file's own comments come first, as they may define text that those of symbols insert.
    const files = new Map(analysis.files.map((file) => [file.path, this.readFile(file)]));
    this.declared = analysis.symbols.map((symbol) => this.readItem(symbol));
    const items = [...this.declared];
    const prose = (analysis.prose ?? []).map((file) => prosePage(file, options.report));
    const pages = new Map(prose.sort((a, b) => isReadme(b) - isReadme(a)).map((page) => [page.label, page]));
    this.catalogue = { items, files, pages, groups: new Map(), pictureOrigins: new Map() };
  }

  /** Most sources have no comment that names another symbol, and need no table of names yet. */
  private get names(): Names {
    this.knownNames ??= new Names(this.declared);
    return this.knownNames;
  }

  finish(): Catalogue {
    for (const loose of this.loose) this.place(loose);
    for (const item of allItems(this.catalogue.items)) describeMembers(item);
    copyDocumentation(this.catalogue, () => this.names, this.options.report);
    applyRegions(this.catalogue, this.markers);
    applyNotes(this.catalogue, this.options);
    return this.catalogue;
  }

  private read(comment: RawComment): Documentation[] {
    const added = this.options.conventions?.find((convention) => convention.detect(comment));
    return added
      ? [{ ...emptyDocumentation(), ...added.read(comment) }]
      : readComment(comment, this.commentOptions);
  }

  private readItem(symbol: CodeSymbol, parent?: Item): Item {
    const item: Item = { symbol, parent, documentation: NOTHING, members: [], memberGroup: undefined };
    const own: Documentation[] = [];
    for (const comment of symbol.comments) {
      for (const documentation of this.read(comment)) {
        const { subject } = documentation;
        if (subject && !namesItself(subject, symbol)) {
          this.loose.push({ documentation, origin: placeOf(comment), beside: item });
          continue;
        }
        own.push(documentation);
        this.mark(documentation, comment);
      }
    }
    for (const { name, comments } of symbol.parameters) {
      if (!comments?.length) continue;
      const { brief, body } = joinAll(comments.flatMap((comment) => this.read(comment)));
      const description = [...briefBlocks(brief), ...body];
      own.push({ ...emptyDocumentation(), parameters: [{ names: [name || '...'], description }] });
    }
    item.documentation = joinAll(symbol.kind === 'namespace' ? publicIfAny(own) : own);
    item.members = symbol.members.map((member) => this.readItem(member, item));
    return item;
  }

  private readFile(file: SourceFile): FilePage {
    for (const comment of file.comments.filter(({ marked }) => marked)) {
      for (const documentation of this.read(comment))
        this.loose.push({ documentation, origin: placeOf(comment) });
    }
    const origin = { file: file.path, line: 1 };
    return {
      file,
      label: file.includeName,
      title: file.includeName,
      documentation: emptyDocumentation(),
      origin,
    };
  }

  private place(loose: Loose): void {
    const { documentation, origin } = loose;
    const { subject } = documentation;
    const { catalogue } = this;
    const opened: Pick<Marker, 'group' | 'memberGroup'> = {};
    if (!subject || subject.kind === 'file') this.describeFile(loose);
    else if (subject.kind === 'symbol') this.describeSymbol(subject, loose);
    else if (subject.kind === 'group') opened.group = this.describeGroup(subject, loose);
    else if (subject.kind === 'members') opened.memberGroup = extend(undefined, subject, loose);
    else if (subject.kind === 'mainpage') catalogue.mainPage = extend(catalogue.mainPage, subject, loose);
    else catalogue.pages.set(subject.name, extend(catalogue.pages.get(subject.name), subject, loose));
    this.mark(documentation, origin, opened);
  }

  private mark(
    { braces, conditions }: Documentation,
    { file, line }: Location,
    opened: Partial<Marker> = {},
  ): void {
    if (braces.length + conditions.length === 0 && !opened.group && !opened.memberGroup) return;
    append(this.markers, file, { line, braces, conditions, ...opened });
  }

  /** Gives the group's key. A label that a second file defines again was copied with the file, and is another group. */
  private describeGroup(subject: Subject, loose: Loose): string {
    const { groups } = this.catalogue;
    const { file } = loose.origin;
    if (!subject.adds && !this.definingFiles.has(subject.name)) this.definingFiles.set(subject.name, file);
    const copied = !subject.adds && this.definingFiles.get(subject.name) !== file;
    const name = copied ? `${subject.name}/${this.catalogue.files.get(file)?.label}` : subject.name;
    const titled = { ...subject, name, title: subject.title ?? (copied ? subject.name : undefined) };
    groups.set(name, { members: [], ...extend(groups.get(name), titled, loose) });
    return name;
  }

  private describeSymbol(subject: Subject, loose: Loose): void {
    const { documentation, origin } = loose;
    const item = this.declaredItem(subject, loose) ?? this.describedItem(subject, loose);
    if (item) {
      item.documentation = joinDocumentation(item.documentation, documentation);
      return;
    }
    if (!saysSomething(documentation)) return;
    this.options.report({
      ...origin,
      level: 'warning',
      code: 'unknown-subject',
      message: `this comment is about ${subject.name}, which is declared nowhere; its text goes with the file's`,
    });
    this.describeFile({ ...loose, documentation: underHeading(subject.name, documentation) });
  }

  private isScript(file: string): boolean {
    const page = this.catalogue.files.get(file);
    return page !== undefined && !isParsed(page) && page.file.language !== 'dox';
  }

  private declaredItem(
    { name, declaration, declares }: Subject,
    { beside, origin }: Loose,
  ): Item | undefined {
    if (this.isScript(origin.file)) return undefined;
    const call = /\(.*/s.exec(declaration?.split(name).at(-1) ?? '')?.[0] ?? '';
    const found = this.names.find(name + call, beside?.parent) ?? this.names.findAnywhere(name, origin.file);
    // A name that fits nothing is usually a slip in the comment of the declaration beside it.
    return found ?? (declares && declares !== beside?.symbol.kind ? undefined : beside);
  }

  private describedItem(subject: Subject, { documentation, origin }: Loose): Item | undefined {
    if (!subject.declares && !this.isScript(origin.file)) return undefined;
    const key = `${origin.file}\n${subject.name}`;
    let item = this.described.get(key);
    if (!item) {
      item = describedItem(subject, documentation, origin);
      this.described.set(key, item);
      this.catalogue.items.push(item);
    }
    return item;
  }

  private describeFile({ documentation, origin }: Loose): void {
    const page = this.catalogue.files.get(origin.file);
    if (!page) return;
    // Only a comment that says it is about the file may supply the file's one-line summary.
    const aside = documentation.subject?.kind !== 'file' && saysSomething(page.documentation);
    page.documentation = joinDocumentation(
      page.documentation,
      aside ? underHeading('', documentation) : documentation,
    );
  }
}

function underHeading(title: string, documentation: Documentation): Documentation {
  const body = [...briefBlocks(documentation.brief), ...documentation.body];
  if (title) body.unshift({ type: 'heading', depth: 1, children: [{ type: 'inlineCode', value: title }] });
  return { ...documentation, brief: [], body };
}

/** A page or group may be written in several comments, and only one of them need give its title. */
function extend(known: Page | undefined, subject: Subject, { documentation, origin }: Loose): Page {
  if (!known) return { label: subject.name, title: subject.title || subject.name, documentation, origin };
  const title = known.title === known.label ? subject.title || known.title : known.title;
  return { ...known, title, documentation: joinDocumentation(known.documentation, documentation) };
}

/** Hands the members that a type's own comment describes their text. What fits no member stays with the type. */
function describeMembers(type: Item): void {
  const { members: described } = type.documentation;
  if (described.length === 0) return;
  const byName = new Map(
    allItems(type.members)
      .reverse()
      .map((member) => [member.symbol.shortName, member]),
  );
  const left = described.filter(({ names, description }) => {
    const members = names.flatMap((name) => byName.get(name.slice(name.lastIndexOf('.') + 1)) ?? []);
    for (const member of members)
      member.documentation = joinDocumentation(member.documentation, fromBlocks(description));
    return members.length < names.length;
  });
  type.documentation = { ...type.documentation, members: left };
}

export function readCatalogue(analysis: Analysis, options: ReadOptions): Catalogue {
  return new CatalogueReader(analysis, options).finish();
}
