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

export type Mark = keyof typeof MARKS;

export const TOKEN_MARKS: Record<TokenKind, Mark> = {
  keyword: 'Code Keyword',
  type: 'Code Type',
  name: 'Code Name',
  parameter: 'Code Parameter',
  string: 'Code String',
  number: 'Code Number',
  comment: 'Code Comment',
  directive: 'Code Directive',
};

const ORDER = Object.keys(MARKS) as Mark[];
const BUILT_IN = new Set(['Strong', 'Emphasis', 'Hyperlink']);

export class CharacterStyles {
  private readonly styles = new Map<string, CharacterStyle>();
  private readonly theme: Theme;
  private readonly formats: Formats | undefined;

  constructor(theme: Theme, formats?: Formats) {
    this.formats = formats;
    this.theme = theme;
    for (const mark of ORDER) this.styleFor([mark]);
  }

  all(): CharacterStyle[] {
    return [...this.styles.values()];
  }

  styleFor(marks: readonly Mark[]): CharacterStyle | undefined {
    const sorted = marks.length > 1 ? ORDER.filter((mark) => marks.includes(mark)) : marks;
    const last = sorted.at(-1);
    if (!last) return undefined;
    // Not `Strong Emphasis`, which is LibreOffice's name for `Strong`.
    const name = sorted.join(' and ');
    let style = this.styles.get(name);
    if (!style) {
      const parent = this.styleFor(sorted.slice(0, -1));
      const own = this.formats?.named(last, 'character') ?? MARKS[last](this.theme);
      style = { name, builtIn: BUILT_IN.has(name), parent, own, format: { ...parent?.format, ...own } };
      this.styles.set(name, style);
    }
    return style;
  }
}
