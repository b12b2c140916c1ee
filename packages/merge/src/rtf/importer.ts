// Makes another file's formatting valid in the edited one, whose styles, fonts, colours and lists have other numbers.
import type { Rtf } from './document.ts';
import type { Header, Style } from './header.ts';
import type { Atom, Runs } from './runs.ts';
import { withEntries } from './stamp.ts';
import { encode, numberOf, wordsIn } from './tokens.ts';

const REFERENCE =
  /\\\\|\\(?:(a?f)|(a?cf|cb|ulc|highlight|(?:ch|cl)?c[bf]pat|brdrcf)|(s|sbasedon|snext|cs)|(ls)|(revauth(?:del)?))(\d+)/g;

function above(numbers: Iterable<number>): number {
  return [...numbers].reduce((most, number) => Math.max(most, number), 0) + 1;
}

/** The words that a style does not account for. */
export function beyond(words: string, styled: string): string {
  const known = new Set(wordsIn(styled));
  return wordsIn(words)
    .filter((word) => !known.has(word) && !/^\\c?s\d/.test(word))
    .join('');
}

export class Importer {
  private readonly edited: Rtf;
  private readonly header: Header;
  private readonly styles: Map<string, Style>;
  private readonly colours: string[];
  private readonly fonts: Map<string, number>;
  private readonly authors: string[];
  /** The edited file's numbers of lists, by their ids in the generated files. */
  private readonly lists: Map<number | undefined, number>;
  private readonly added = { fonts: '', colours: '', styles: '', lists: '', overrides: '', authors: '' };
  private nextList: number;

  constructor(edited: Rtf) {
    const { header } = edited;
    this.edited = edited;
    this.header = header;
    // Of two styles with one name, the first counts.
    this.styles = new Map(
      [...header.styles.values()].reverse().map((style) => [style.type + style.name, style]),
    );
    this.colours = [...header.colours];
    this.fonts = new Map([...header.fonts].reverse().map(([number, { name }]) => [name, number]));
    this.authors = [...header.authors];
    this.lists = new Map([...header.lists].map(([number, list]) => [numberOf(list, 'listid'), number]));
    this.nextList = above(header.lists.keys());
  }

  /** Renumbers whatever some markup names. */
  translate(rtf: string, from: Header): string {
    return rtf.replace(REFERENCE, (whole, font, colour, style, list, author, digits) => {
      const number = Number(digits);
      if (font) return `\\${font}${this.font(number, from)}`;
      if (colour) return `\\${colour}${this.colour(from.colours[number])}`;
      if (list) return `\\ls${this.list(number, from)}`;
      if (author) return `\\${author}${this.author(from.authors[number] ?? 'Unknown')}`;
      const named = style && from.styles.get(`\\${style === 'cs' ? 'cs' : 's'}${number}`);
      return style ? `\\${style}${named ? this.style(named, from).number : 0}` : whole;
    });
  }

  /** Fresh text looks as the edited file's styles say, since the user may have changed them. */
  runs({ properties, atoms, ending }: Runs, from: Header): Runs {
    const own = this.properties(properties, from);
    const style = from.styleOf(properties);
    const base = style ? this.style(style, from).character : '';
    const format = (words: string): string => base + this.emphasis(words, style?.character ?? '', from);
    return {
      properties: own,
      atoms: atoms.map((atom) => this.atom(atom, format(atom.format ?? ''), from)),
      ending: format(ending),
    };
  }

  atom(atom: Atom, format: string, from: Header): Atom {
    return { ...atom, format, rtf: atom.rtf && this.translate(atom.rtf, from) };
  }

  properties(words: string, from: Header): string {
    const style = from.styleOf(words);
    if (!style) return this.translate(words, from);
    const { number, paragraph } = this.style(style, from);
    const direct = this.translate(beyond(words, style.paragraph).replace(/\\(?:ls|ilvl)\d+/g, ''), from);
    const list = numberOf(words, 'ls');
    if (!list) return `\\s${number}${paragraph}${direct}`;
    const styled =
      list === numberOf(style.paragraph, 'ls') &&
      (numberOf(paragraph, 'ls') ?? this.edited.listsByStyle.get(number));
    const place = `\\ls${styled || this.list(list, from)}\\ilvl${numberOf(words, 'ilvl') ?? 0}`;
    return `\\s${number}${place}${paragraph.replace(/\\(?:ls|ilvl)\d+/g, '')}${direct}`;
  }

  /** What character words add to those of their paragraph's style, which are `styled`. */
  emphasis(words: string, styled: string, from: Header): string {
    const style = from.styleOf(words, 'cs');
    const direct = this.translate(beyond(words, styled + (style?.character ?? '')), from);
    if (!style) return direct;
    const { number, character } = this.style(style, from);
    return `\\cs${number}${character}${direct}`;
  }

  styleNamed(name: string, from: Header): Style | undefined {
    const style = [...from.styles.values()].find((one) => one.type === 's' && one.name === name);
    return this.styles.get(`s${name}`) ?? (style && this.style(style, from));
  }

  /** Notes that a generated list goes on under this number in the edited file. */
  continueList(number: number, from: Header, edited: number): void {
    this.lists.set(numberOf(from.lists.get(number) ?? '', 'listid'), edited);
  }

  author(name: string): number {
    for (const needed of this.authors.length > 0 ? [name] : ['Unknown', name]) {
      if (this.authors.includes(needed)) continue;
      this.authors.push(needed);
      this.added.authors += `{${encode(needed)};}`;
    }
    return this.authors.indexOf(name);
  }

  /** The file, with all that its tables lacked. */
  save(rtf: string): string {
    const { fonts, colours, styles, lists, overrides, authors } = this.added;
    const tables = [
      ['fonttbl', fonts],
      ['colortbl', colours],
      ['stylesheet', styles],
      ['*\\listtable', lists],
      ['*\\listoverridetable', overrides],
      ['*\\revtbl', authors],
    ] as const;
    return tables.reduce(
      (text, [table, entries]) => withEntries(text, table, entries, ['listoverridetable', 'listtable']),
      rtf,
    );
  }

  private font(number: number, from: Header): number {
    const font = from.fonts.get(number);
    if (!font) return 0;
    if (!this.fonts.has(font.name)) {
      const free = above([...this.header.fonts.keys(), ...this.fonts.values()]);
      this.fonts.set(font.name, free);
      this.added.fonts += font.definition.replace(/\\f\d+/, `\\f${free}`);
    }
    return this.fonts.get(font.name) as number;
  }

  private colour(colour: string | undefined): number {
    if (!colour) return 0;
    for (const needed of this.colours.length > 0 ? [colour] : ['', colour]) {
      if (this.colours.includes(needed)) continue;
      this.colours.push(needed);
      this.added.colours += `${needed};`;
    }
    return this.colours.indexOf(colour);
  }

  private style(style: Style, from: Header): Style {
    const known = this.styles.get(style.type + style.name);
    if (known) return known;
    const number = above(
      [...this.header.styles.values(), ...this.styles.values()].map((other) => other.number),
    );
    const own = { ...style, number };
    this.styles.set(style.type + style.name, own);
    own.paragraph = this.translate(style.paragraph, from);
    own.character = this.translate(style.character, from);
    const definition = this.translate(style.definition, from);
    this.added.styles += definition;
    return own;
  }

  private list(number: number, from: Header): number {
    const definition = from.lists.get(number);
    if (!definition) return 0;
    const id = numberOf(definition, 'listid');
    if (!this.lists.has(id)) {
      const free = this.nextList++;
      this.lists.set(id, free);
      const list = this.translate(definition, from);
      this.added.lists += list;
      this.added.overrides += `{\\listoverride\\listid${id}\\listoverridecount0\\ls${free}}`;
    }
    return this.lists.get(id) as number;
  }
}
