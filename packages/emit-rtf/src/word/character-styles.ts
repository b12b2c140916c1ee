// A run has one style, so each combination of marks that occurs is a style of its own.
import type { Theme, TokenKind } from '@george/model';
import type { Formats } from '../template/formats.ts';
import type { CharacterFormat, CharacterStyle } from './model.ts';

function tokenFormat(kind: TokenKind, extra: CharacterFormat = {}): (theme: Theme) => CharacterFormat {
  return (theme) => ({ colour: theme.colours.tokens[kind], ...extra });
}

/** In the order of their names in a combination. A later mark overrides an earlier one. */
const MARKS = {
  Strong: () => ({ bold: true }),
  Emphasis: () => ({ italic: true }),
  Struck: () => ({ struck: true }),
  'Inline Code': ({ fonts, sizes }) => ({ font: fonts.code, size: sizes.code, noProof: true }),
  'Heading Code': ({ fonts }) => ({ font: fonts.code, noProof: true }),
  'Code Keyword': tokenFormat('keyword'),
  'Code Type': tokenFormat('type'),
  'Code Name': tokenFormat('name', { bold: true }),
  'Code Parameter': tokenFormat('parameter', { italic: true }),
  'Code String': tokenFormat('string'),
  'Code Number': tokenFormat('number'),
  'Code Comment': tokenFormat('comment', { italic: true }),
  'Code Directive': tokenFormat('directive'),
  Subscript: () => ({ position: 'subscript' }),
  Superscript: () => ({ position: 'superscript' }),
  'Diagram Text': () => ({ hidden: true, noProof: true }),
  Link: ({ colours }) => ({ colour: colours.link }),
  Hyperlink: ({ colours }) => ({ colour: colours.link, underlined: true }),
} satisfies Record<string, (theme: Theme) => CharacterFormat>;

type Mark = keyof typeof MARKS;

const ORDER = Object.keys(MARKS) as Mark[];

/** A set of marks, as the union of their bits in `MARK`. */
export type Marks = number;

export const MARK = Object.fromEntries(ORDER.map((mark, bit) => [mark, 1 << bit])) as Record<Mark, Marks>;

export const TOKEN_MARKS: Record<TokenKind, Marks> = {
  keyword: MARK['Code Keyword'],
  type: MARK['Code Type'],
  name: MARK['Code Name'],
  parameter: MARK['Code Parameter'],
  string: MARK['Code String'],
  number: MARK['Code Number'],
  comment: MARK['Code Comment'],
  directive: MARK['Code Directive'],
};

const BUILT_IN = new Set(['Strong', 'Emphasis', 'Hyperlink']);

export class CharacterStyles {
  private readonly styles = new Map<Marks, CharacterStyle>();
  private readonly theme: Theme;
  private readonly formats: Formats | undefined;

  constructor(theme: Theme, formats?: Formats) {
    this.formats = formats;
    this.theme = theme;
    for (const mark of ORDER) this.styleFor(MARK[mark]);
  }

  all(): CharacterStyle[] {
    return [...this.styles.values()];
  }

  styleFor(marks: Marks): CharacterStyle | undefined {
    return marks === 0 ? undefined : (this.styles.get(marks) ?? this.add(marks));
  }

  private add(marks: Marks): CharacterStyle {
    const names = ORDER.filter((mark) => marks & MARK[mark]);
    const last = names.at(-1) as Mark;
    // Not `Strong Emphasis`, which is LibreOffice's name for `Strong`.
    const name = names.join(' and ');
    const parent = this.styleFor(marks & ~MARK[last]);
    const own = this.formats?.named(last, 'character') ?? MARKS[last](this.theme);
    const style = { name, builtIn: BUILT_IN.has(name), parent, own, format: { ...parent?.format, ...own } };
    this.styles.set(marks, style);
    return style;
  }
}
