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

/** LibreOffice counts the ids of every file from 1, so an id alone does not tell which list it is. */
function listKey(number: number, header: Header): string {
  return `${numberOf(header.lists.get(number) ?? '', 'listid')} ${header.labelOf(number)}`;
}

export class Importer {
  private readonly edited: Rtf;
  private readonly header: Header;
  private readonly styles: Map<string, Style>;
  private readonly colours: string[];
  private readonly fonts: Map<string, number>;
  private readonly authors: string[];
  /** The edited file's numbers of lists, by their keys in any file. */
  private readonly lists: Map<string, number>;
  private readonly listIds: Set<number>;
  private readonly imported = new Map<string, Style>();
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
    this.lists = new Map([...header.lists.keys()].map((number) => [listKey(number, header), number]));
    this.listIds = new Set([...header.lists.values()].map((list) => numberOf(list, 'listid') ?? 0));
    this.nextList = above(header.lists.keys());
  }

  /** Renumbers whatever some markup names. */
  translate(rtf: string, from: Header): string {
    if (from === this.header) return rtf;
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

  /** A user's paragraph of another file, which keeps its look. */
  renumbered(runs: Runs, from: Header): Runs {
    if (from === this.header) return runs;
    const atoms = runs.atoms.map((atom) => ({
      ...atom,
      format: atom.format && this.translate(atom.format, from),
      rtf: atom.rtf && this.translate(atom.rtf, from),
    }));
    return {
      properties: this.translate(runs.properties, from),
      atoms,
      ending: this.translate(runs.ending, from),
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

  /** As the edited file's header has it, with what was brought in. */
  styleOf(words: string, type: Style['type'] = 's'): Style | undefined {
    return this.header.styleOf(words, type) ?? this.imported.get(`${type}${numberOf(words, type)}`);
  }

  styleNamed(name: string, from: Header): Style | undefined {
    const style = [...from.styles.values()].find((one) => one.type === 's' && one.name === name);
    return this.styles.get(`s${name}`) ?? (style && this.style(style, from));
  }

  /** Notes that a generated list goes on under another number in an edited file. */
  continueList(number: number, from: Header, edited: number, home: Header): void {
    this.lists.set(listKey(number, from), home === this.header ? edited : this.list(edited, home));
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
    this.imported.set(style.type + number, own);
    own.paragraph = this.translate(style.paragraph, from);
    own.character = this.translate(style.character, from);
    const definition = this.translate(style.definition, from);
    this.added.styles += definition;
    return own;
  }

  private list(number: number, from: Header): number {
    const definition = from.lists.get(number);
    if (!definition) return 0;
    const key = listKey(number, from);
    if (!this.lists.has(key)) {
      const free = this.nextList++;
      let id = numberOf(definition, 'listid') ?? 0;
      while (this.listIds.has(id)) id++;
      this.listIds.add(id);
      this.lists.set(key, free);
      this.added.lists += this.translate(definition, from).replace(/\\listid-?\d+/, `\\listid${id}`);
      this.added.overrides += `{\\listoverride\\listid${id}\\listoverridecount0\\ls${free}}`;
    }
    return this.lists.get(key) as number;
  }
}
