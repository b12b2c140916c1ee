// A file's tables of fonts, colours, styles, lists and authors. A save renumbers them all.
import { hash } from 'node:crypto';
import { fromCodePage } from '@george/model';
import { CHARACTERS, States } from './state.ts';
import { groupNamed, groupsIn, numberOf, Tokens } from './tokens.ts';

export interface Style {
  type: 's' | 'cs';
  number: number;
  /** In lower case, and as Word calls it. */
  name: string;
  /** As the file has it. */
  title: string;
  paragraph: string;
  character: string;
  definition: string;
}

const CHARSETS = new Map([
  [77, 10000],
  [128, 932],
  [129, 949],
  [134, 936],
  [136, 950],
  [161, 1253],
  [162, 1254],
  [163, 1258],
  [177, 1255],
  [178, 1256],
  [186, 1257],
  [204, 1251],
  [222, 874],
  [238, 1250],
  [0, 1252],
]);
const ENCODINGS = new Map([
  [932, 'shift_jis'],
  [936, 'gbk'],
  [949, 'euc-kr'],
  [950, 'big5'],
  [10000, 'macintosh'],
  [65001, 'utf-8'],
]);
const NUMERALS = ['1', 'I', 'i', 'A', 'a'];
const BEYOND_ASCII = /[\x80-\xff]/;
const SYMBOL_CHARSET = 2;
/** Where Unicode keeps the signs of a symbol font. */
const SYMBOL_AREA = 0xf000;
const LIBREOFFICE_NAMES = new Map([
  ['text body', 'body text'],
  ['internet link', 'hyperlink'],
  ['strong emphasis', 'strong'],
]);
const NOT_FORMATTING =
  /^(?:u|s|cs|additive|styrsid|s(?:basedon|next|link|qformat|priority|semihidden|unhideused|hidden|locked|autoupd|personal|compose|reply))$/;

function decoded(text: string, codePage: number): string {
  const bytes = Buffer.from(text, 'latin1');
  try {
    return fromCodePage(bytes, ENCODINGS.get(codePage) ?? `windows-${codePage}`);
  } catch {
    // An unknown code page is read as the usual one.
    return fromCodePage(bytes, 'windows-1252');
  }
}

/** Turns the tokens that are text into characters. */
export class TextReader {
  private readonly header: Header;
  private bytes = '';
  private text = '';
  private skipping = 0;

  constructor(header: Header) {
    this.header = header;
  }

  /** Whether the token was text. If it was not, `flush` must follow before the state changes. */
  take({ kind, name, value }: Tokens, { current }: States): boolean {
    if (kind === 'bytes') {
      this.bytes += name.slice(this.skipping);
      this.skipping = Math.max(0, this.skipping - name.length);
      return true;
    }
    const isUnicode = kind === 'word' && name === 'u';
    const character = isUnicode ? String.fromCharCode(Number(value)) : CHARACTERS.get(name);
    const isFallback = this.skipping > 0 && !isUnicode;
    this.skipping = isUnicode ? current.fallback : 0;
    if (character === undefined) return false;
    if (!isFallback) this.text = this.flush(current.character) + character;
    return true;
  }

  flush(format: string): string {
    const { bytes } = this;
    const text = this.text + (bytes && BEYOND_ASCII.test(bytes) ? this.header.decode(bytes, format) : bytes);
    this.text = '';
    this.bytes = '';
    return text;
  }
}

export class Header {
  readonly fonts = new Map<number, { name: string; definition: string }>();
  readonly colours: string[];
  /** By the word that calls for each: `\s1`. */
  readonly styles = new Map<string, Style>();
  readonly authors: string[];
  /** The definition of each list, by the number that paragraphs give. */
  readonly lists = new Map<number, string>();
  /** The same for two files in which the same paragraph reads the same. */
  readonly dialect: string;
  readonly defaultFont: number;
  private readonly codePage: number;

  constructor(source: string) {
    const opening = /^[^{]*/.exec(source.slice(1, 1000))?.[0] ?? '';
    this.codePage = numberOf(opening, 'ansicpg') ?? (opening.includes('\\mac') ? 10000 : 1252);
    this.defaultFont = numberOf(opening, 'deff') ?? 0;
    const table = (name: string): string[] => groupsIn(groupNamed(source, name));
    const fonts = table('fonttbl').filter((group) => /\\f\d/.test(group));
    for (const definition of fonts.length > 0
      ? fonts
      : (groupNamed(source, 'fonttbl').match(/\\f\d[^;]*;/g) ?? []))
      this.fonts.set(numberOf(definition, 'f') ?? 0, { name: this.nameIn(definition), definition });
    this.colours = groupNamed(source, 'colortbl')
      .split(';')
      .slice(0, -1)
      .map((entry) => entry.match(/\\(?:red|green|blue)\d+/g)?.join('') ?? '');
    for (const definition of table('stylesheet')) this.addStyle(definition);
    this.authors = table('revtbl').map((group) => this.nameIn(group));
    const definitions = new Map(table('listtable').map((list) => [numberOf(list, 'listid'), list]));
    for (const override of table('listoverridetable'))
      this.lists.set(numberOf(override, 'ls') ?? 0, definitions.get(numberOf(override, 'listid')) ?? '');
    const tables = [this.codePage, this.defaultFont, [...this.fonts], [...this.styles], this.authors];
    this.dialect = `RTF ${hash('sha256', JSON.stringify(tables))}`;
  }

  /** Bytes are in the code page of their font. */
  decode(bytes: string, format: string): string {
    const font = this.fonts.get(numberOf(format, 'f') ?? this.defaultFont)?.definition ?? '';
    const charset = numberOf(font, 'fcharset');
    if (charset === SYMBOL_CHARSET)
      return bytes.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(SYMBOL_AREA + byte.charCodeAt(0)));
    return decoded(bytes, numberOf(font, 'cpg') ?? CHARSETS.get(charset ?? -1) ?? this.codePage);
  }

  /** The text of a group, less the starred groups inside it. */
  textOf(group: string): string {
    const [tokens, states, reader] = [new Tokens(group), new States('character'), new TextReader(this)];
    let text = '';
    while (tokens.next()) {
      if (reader.take(tokens, states)) continue;
      text += reader.flush(states.current.character);
      if (tokens.kind === 'word') states.apply(tokens);
      else if (tokens.kind === 'open' && tokens.start > 0 && tokens.destination().starred) tokens.group();
    }
    return text + reader.flush(states.current.character);
  }

  styleOf(words: string, type: Style['type'] = 's'): Style | undefined {
    return this.styles.get(`\\${type}${numberOf(words, type) ?? (type === 's' ? 0 : '')}`);
  }

  /** How a level of a list counts: `1.1`, `a)` or a bullet. */
  labelOf(list: number | undefined, level = 0): string {
    const levels = groupsIn(this.lists.get(list ?? 0) ?? '').filter((group) =>
      /^\{\s*\\listlevel/.test(group),
    );
    const numeral = NUMERALS[numberOf(levels[level] ?? '', 'levelnfc') ?? 0] ?? '1';
    // The text starts with its length, and a byte below 9 stands for the number of a level.
    const text = this.textOf(groupNamed(levels[level] ?? '', 'leveltext')).slice(1, -1);
    return Array.from(text, (sign) => (sign < '\t' ? numeral : sign))
      .join('')
      .trim();
  }

  /** The level of a heading, from 1. */
  levelOf(paragraph: string): number | undefined {
    const style = this.styleOf(paragraph);
    if (style?.name === 'toc heading') return undefined;
    const named = /^heading (\d)\b/.exec(style?.name ?? '')?.[1];
    const outline = numberOf((style?.paragraph ?? '') + paragraph, 'outlinelevel') ?? 9;
    return named ? Number(named) : outline < 9 ? outline + 1 : undefined;
  }

  private nameIn(definition: string): string {
    return this.textOf(definition).replace(/;\s*$/, '').trim();
  }

  private addStyle(definition: string): void {
    if (/^\{\s*(?:\\\*\s*)?\\[td]s\d/.test(definition)) return;
    const type = /^\{\s*(?:\\\*\s*)?\\cs\d/.test(definition) ? 'cs' : 's';
    const [tokens, states] = [new Tokens(definition, 1), new States('character')];
    while (tokens.next() && tokens.kind !== 'close') {
      if (tokens.kind === 'open') tokens.group();
      else if (tokens.kind === 'word' && !NOT_FORMATTING.test(tokens.name)) states.apply(tokens);
    }
    // Word lists a style's other names after commas.
    const title = this.nameIn(definition).replace(/,.*/, '');
    const written = title.toLowerCase();
    const name = LIBREOFFICE_NAMES.get(written) ?? written.replace(/^contents /, 'toc ');
    const number = numberOf(definition, type) ?? 0;
    this.styles.set(`\\${type}${number}`, { ...states.current, type, number, name, title, definition });
  }
}
