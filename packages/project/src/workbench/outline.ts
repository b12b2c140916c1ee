// The chapters and entries of a manual, and the ways to find one.
import type { Analysis, CodeSymbol } from '@george/analyse';
import {
  anchorFor,
  type Document,
  inlineText,
  type PlacedSection,
  plainText,
  type Section,
  sectionsOf,
} from '@george/model';
import { everySymbol, overloadName } from './symbols.ts';

export interface OutlineEntry {
  anchor: string;
  /** With its scope: `sf::Sprite::draw`. */
  title: string;
  kind?: string;
  /** For a chapter, what `structure.chapters` calls it. */
  chapter?: string;
  /** What a note calls it, where that is not its title. */
  subject?: string;
  file?: string;
  line?: number;
}

/** An anchor keeps a plain label, and a Markdown file's name is known; any other is matched by a pattern. */
function chapterName({ anchor, name, topic, title }: Section, { prose = [] }: Analysis): string {
  if (name ?? topic) return name ?? topic?.name ?? '';
  if (anchor === anchorFor('page', 'main')) return 'mainpage';
  if (anchor.startsWith('files-'))
    return /^Files in (.*)/.exec(inlineText(title))?.[1]?.concat('/') ?? 'files';
  const file = prose.find((page) => anchorFor('page', page.name) === anchor);
  const label = anchor.replace(/^(?:page|group|list)-/, '');
  return file?.name ?? label.replace(/^(.*_.*)-[\da-z]{7}$/, (_, slug: string) => slug.replaceAll('_', '*'));
}

function append<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}

export class Outline {
  readonly sections: PlacedSection[];
  private readonly byAnchor = new Map<string, PlacedSection>();
  private readonly byFile = new Map<string, Section[]>();
  private readonly byLine = new Map<string, Section[]>();

  constructor(
    readonly document: Document,
    private readonly analysis: Analysis,
  ) {
    this.sections = sectionsOf(document);
    for (const placed of this.sections) {
      const { section } = placed;
      this.byAnchor.set(section.anchor, placed);
      if (!section.origin) continue;
      append(this.byFile, section.origin.file, section);
      append(this.byLine, `${section.origin.line} ${section.origin.file}`, section);
    }
  }

  entries(): OutlineEntry[] {
    const names = new Map<string, CodeSymbol[]>();
    for (const symbol of everySymbol(this.analysis.symbols)) append(names, symbol.name, symbol);
    const subjectOf = (section: Section): string | undefined => {
      const namesakes = names.get(section.name ?? '') ?? [];
      const own = namesakes.length > 1 && namesakes.find((symbol) => this.sectionOf(symbol) === section);
      return own
        ? overloadName(own)
        : section.role === 'chapter'
          ? chapterName(section, this.analysis)
          : undefined;
    };
    return this.sections
      .filter(({ section, level }) => level === 1 || section.role !== 'division' || section.origin)
      .map(({ section, level }) => ({
        ...entryOf(section),
        subject: subjectOf(section),
        chapter: level === 1 ? chapterName(section, this.analysis) : undefined,
      }));
  }

  find(anchor: string): PlacedSection | undefined {
    return this.byAnchor.get(anchor);
  }

  inFile(file: string): Section[] {
    return this.byFile.get(file) ?? [];
  }

  /** One line may declare many symbols, as a macro does. */
  sectionOf({ file, line, name, shortName, kind }: CodeSymbol): Section | undefined {
    const here = this.byLine.get(`${line} ${file}`) ?? [];
    return here.find((section) => (shortName === '' ? section.kind === kind : section.name === name));
  }

  /** A place in a comment belongs to the declaration that follows it. */
  near(file: string, line: number): Section | undefined {
    const distance = ({ origin, name }: Section): number => {
      const ahead = (origin?.line ?? 0) - line;
      return (ahead < 0 ? -ahead * 20 : ahead) + (name ? 0 : 0.5);
    };
    return this.inFile(file).reduce<Section | undefined>(
      (best, section) => (best && distance(best) <= distance(section) ? best : section),
      undefined,
    );
  }

  /** The section under a heading of a written manual. Of namesakes, the one that holds these words. */
  headed(heading: string, words: string): Section | undefined {
    const bare = heading.replace(/^[\d.]+\s+|\(3\w*\)$/g, '').toLowerCase();
    const namesakes = this.sections
      .map(({ section }) => section)
      .filter(({ name, title }) => name?.toLowerCase() === bare || inlineText(title).toLowerCase() === bare);
    if (namesakes.length < 2) return namesakes[0];
    const squeezed = (text: string): string => text.replace(/\s+/g, '');
    const holding = namesakes.filter((section) => squeezed(plainText(section)).includes(squeezed(words)));
    return holding.length === 1 ? holding[0] : undefined;
  }
}

export function entryOf({ anchor, name, title, kind, origin, role }: Section): OutlineEntry {
  const shown = role === 'chapter' ? inlineText(title) : (name ?? inlineText(title));
  return { anchor, title: shown, kind, file: origin?.file, line: origin?.line };
}
