// The header's tables of fonts, colours and styles. RTF repeats a style's formatting wherever it is used.
import { type Colour, hashNumber, type Theme, type Typeface } from '@george/model';
import {
  type Border,
  type CharacterFormat,
  type CharacterStyle,
  type ParagraphFormat,
  type ParagraphStyle,
  SIDES,
  type Tab,
  twips,
  type WordDocument,
} from '../word/model.ts';
import { LIST_PLACE, type Lists } from './lists.ts';
import { flag, tableName, word } from './syntax.ts';

const FAMILIES = { serif: '\\froman', 'sans-serif': '\\fswiss', monospace: '\\fmodern' };
const ALIGNMENTS = { left: '\\ql', center: '\\qc', right: '\\qr' };
const TAB_KINDS = { left: '', center: '\\tqc', right: '\\tqr' };
const POSITIONS = { subscript: '\\sub', superscript: '\\super' };
/** Word keeps the numbers below this for `Normal`, the headings and its own styles. */
const FIRST_FREE_STYLE = 15;
/** For each generation of styles. Word holds about 4,000 in all. */
const STYLE_RANGE = 500;

function coloursIn(value: object | string): Colour[] {
  return typeof value === 'string' ? [value] : Object.values(value).flatMap(coloursIn);
}

function numberIn<Key>(table: Map<Key, number>, key: Key): number {
  if (!table.has(key)) table.set(key, table.size);
  return table.get(key) as number;
}

function tabWords({ position, align, dotted }: Tab): string {
  return TAB_KINDS[align] + flag('tldot', dotted) + word('tx', twips(position));
}

export class Catalogue {
  private readonly fonts = new Map<string, number>();
  private readonly generics = new Map<string, Typeface['generic']>();
  private readonly colours = new Map<Colour, number>();
  private readonly numbers = new Map<string, number>();
  private readonly taken = new Set<number>();
  private readonly words = new Map<ParagraphStyle | CharacterStyle, string>();
  private readonly lists: Lists;
  private styleSheet = '';

  constructor(theme: Theme, lists: Lists) {
    this.lists = lists;
    // The theme's come first, so that their numbers do not depend on the text.
    for (const font of Object.values(theme.fonts)) this.font(font);
    for (const colour of coloursIn(theme.colours)) this.colour(colour);
  }

  /** Numbers the styles. Until then `style` may not be asked. */
  define({ paragraphStyles, characterStyles }: WordDocument): void {
    for (const style of characterStyles)
      this.words.set(style, `\\cs${this.number(style)}${this.characterWords(style.format)}`);
    for (const style of paragraphStyles)
      this.words.set(style, `\\s${this.number(style)}${this.paragraphWords(style.format)}`);
    this.styleSheet = [
      ...paragraphStyles.map((style) => this.definition(style, '', this.relatives(style))),
      // LibreOffice gives a character style that has a parent the default font and size.
      ...characterStyles.map((style) => this.definition(style, '\\*', '\\additive')),
    ].join('');
  }

  /** The style's number and all its formatting. */
  style(style: ParagraphStyle | CharacterStyle): string {
    return this.words.get(style) as string;
  }

  font({ family, generic }: Typeface): number {
    this.generics.set(family, generic);
    return numberIn(this.fonts, family);
  }

  /** 0 is the reader's own colour. */
  colour(colour: Colour): number {
    return numberIn(this.colours, colour.toLowerCase()) + 1;
  }

  border(name: string, line: Border | undefined): string {
    if (!line) return '';
    const space = word('brsp', twips(line.space) || undefined);
    return `\\${name}\\brdrs\\brdrw${twips(line.width)}${space}\\brdrcf${this.colour(line.colour)}`;
  }

  /** To be called when all fonts and colours have been asked for. */
  tables(): string {
    const fonts = [...this.generics].map(([family, generic]) => {
      const pitch = generic === 'monospace' ? 1 : 2;
      return `{\\f${this.fonts.get(family)}${FAMILIES[generic]}\\fcharset0\\fprq${pitch} ${tableName(family)}}`;
    });
    const colours = [...this.colours.keys()].map((colour) => {
      const [red, green, blue] = Buffer.from(colour.slice(1), 'hex');
      return `\\red${red}\\green${green}\\blue${blue};`;
    });
    return `{\\fonttbl${fonts.join('')}}\n{\\colortbl;${colours.join('')}}\n{\\stylesheet\n${this.styleSheet}}\n`;
  }

  /** A style's number is above its parent's: LibreOffice saves them in that order, and misreads any other. */
  private number({ name, parent }: ParagraphStyle | CharacterStyle): number {
    if (name === 'Normal') return 0;
    const level = /^heading (\d)$/.exec(name)?.[1];
    if (level) return Number(level);
    const generation = parent ? Math.floor(this.number(parent) / STYLE_RANGE) + 1 : 0;
    const hash = hashNumber(name) % (STYLE_RANGE - FIRST_FREE_STYLE);
    let number = this.numbers.get(name) ?? generation * STYLE_RANGE + FIRST_FREE_STYLE + hash;
    while (!this.numbers.has(name) && this.taken.has(number)) number++;
    this.numbers.set(name, number);
    this.taken.add(number);
    return number;
  }

  private relatives({ name, parent, next = name }: ParagraphStyle): string {
    return word('sbasedon', parent && this.number(parent)) + word('snext', this.numbers.get(next));
  }

  private definition(style: ParagraphStyle | CharacterStyle, lead: string, extra: string): string {
    // LibreOffice numbers only the headings' own styles, and a paragraph that names a list which its style lacks.
    const isLikeHeading = 'outlineLevel' in style.own && !style.builtIn;
    const words = isLikeHeading ? this.style(style).replace(LIST_PLACE, '') : this.style(style);
    return `{${lead}${words}${extra} ${tableName(style.name)}}\n`;
  }

  private characterWords(format: CharacterFormat): string {
    const { font, size, colour, position } = format;
    return [
      word('f', font && this.font(font)),
      word('fs', size && size * 2),
      word('cf', colour === undefined ? undefined : this.colour(colour)),
      flag('b', format.bold),
      flag('i', format.italic),
      flag('strike', format.struck),
      flag('ul', format.underlined),
      flag('v', format.hidden),
      flag('noproof', format.noProof),
      position ? POSITIONS[position] : '',
    ].join('');
  }

  private paragraphWords(format: ParagraphFormat): string {
    const { align, hanging, line, fill, list, outlineLevel } = format;
    return [
      align ? ALIGNMENTS[align] : '',
      list ? this.lists.place(list) : '',
      word('fi', twips(hanging && -hanging)),
      word('li', twips(format.left)),
      word('ri', twips(format.right)),
      word('sb', twips(format.before)),
      word('sa', twips(format.after)),
      word('sl', twips(line)),
      '\\widctlpar',
      flag('keep', format.keepLines),
      flag('keepn', format.keepNext),
      flag('pagebb', format.startsPage),
      word('outlinelevel', outlineLevel && outlineLevel - 1),
      ...SIDES.map((side) => this.border(`brdr${side[0]}`, format.borders?.[side])),
      word('cbpat', fill === undefined ? undefined : this.colour(fill)),
      ...(format.tabs ?? []).map(tabWords),
      this.characterWords(format),
    ].join('');
  }
}
