// The named formats that a theme gives. Edited manuals and their merge rely on these tags.
import { type AdmonitionKind, type Alignment, type Theme, type TokenKind, textArea } from '@george/model';
import type { CharacterFormat, Font, ParagraphFormat } from './model.ts';

/** One step of indentation. */
export const STEP = 18;
const DEEPEST_STEP = 12;

export type Mark =
  | 'Code'
  | 'HeadingCode'
  | 'Emphasis'
  | 'Strong'
  | 'Struck'
  | 'Subscript'
  | 'Superscript'
  | 'Link'
  | Capitalize<TokenKind>;

export type Role =
  | 'Body'
  | 'Detail'
  | 'Caption'
  | 'Figure'
  | 'Code'
  | 'Signature'
  | 'PartTitle'
  | 'Term'
  | 'Bulleted'
  | 'Numbered'
  | 'Quote'
  | 'Rule'
  | 'CellBody'
  | 'CellHeading'
  | 'TableRow'
  | 'TableAnchor'
  | `Minor${1 | 2 | 3 | 4 | 5 | 6}`
  | `${Capitalize<AdmonitionKind>}Title`
  | 'Title'
  | 'Subtitle'
  | 'CoverText'
  | 'CoverNotice'
  | 'ContentsTitle'
  | 'ContentsLine'
  | 'IndexLetter'
  | 'IndexLine'
  | 'Header'
  | 'Footer';

type Design = Partial<Omit<ParagraphFormat, 'tag' | 'font'>> & { font?: Partial<Font> };

export function capitalised<Word extends string>(word: Word): Capitalize<Word> {
  return (word.charAt(0).toUpperCase() + word.slice(1)) as Capitalize<Word>;
}

function designs(theme: Theme): Record<Role, Design> {
  const { fonts, sizes, colours, paragraphGap: gap } = theme;
  const { width } = textArea(theme);
  const display = (size: number, colour = colours.heading): Font => ({
    typeface: fonts.heading,
    size,
    colour,
    bold: true,
  });
  const label = (size: number, colour?: string): Design => ({
    font: display(size, colour),
    before: gap * 2,
    after: gap / 2,
    keepNext: true,
    next: 'Body',
  });
  const small = { size: sizes.small, colour: colours.muted };
  const code = {
    font: { typeface: fonts.code, size: sizes.code },
    left: STEP / 2,
    before: gap,
    next: 'Body',
  };
  const cover = theme.cover === 'centered' ? 'center' : 'left';
  const item = { left: STEP, hanging: STEP, after: gap / 2 };
  const running: Design = {
    font: small,
    tabs: [
      { position: width / 2, align: 'center' },
      { position: width, align: 'right' },
    ],
  };
  return {
    Body: {},
    Detail: { font: small },
    Caption: { font: { ...small, italic: true }, align: 'center', next: 'Body' },
    Figure: { align: 'center', before: gap, next: 'Body' },
    Code: code,
    Signature: code,
    PartTitle: label(sizes.body),
    Term: { font: { bold: true }, after: gap / 4, keepNext: true },
    Bulleted: { ...item, numbering: { kind: 'bullet', depth: 1 } },
    Numbered: { ...item, numbering: { kind: 'item', depth: 1 } },
    Quote: { font: { colour: colours.muted } },
    Rule: { font: { colour: colours.muted }, align: 'center', next: 'Body' },
    CellBody: { after: gap / 2 },
    CellHeading: { font: display(sizes.body), after: gap / 2 },
    TableRow: { tabs: [1, 2, 3].map((column) => ({ position: (width * column) / 4, align: 'left' })) },
    TableAnchor: { font: { size: 2 }, after: 0, next: 'Body' },
    Minor1: label(sizes.body + 1.5),
    Minor2: label(sizes.body + 0.5),
    Minor3: label(sizes.body),
    Minor4: label(sizes.body, colours.muted),
    Minor5: label(sizes.small),
    Minor6: label(sizes.small, colours.muted),
    NoteTitle: label(sizes.body, colours.admonitions.note.bar),
    WarningTitle: label(sizes.body, colours.admonitions.warning.bar),
    DeprecatedTitle: label(sizes.body, colours.admonitions.deprecated.bar),
    TodoTitle: label(sizes.body, colours.admonitions.todo.bar),
    Title: { font: display(sizes.title), align: cover, before: sizes.title, after: gap * 2 },
    Subtitle: {
      font: { ...display(sizes.division, colours.muted), bold: false },
      align: cover,
      after: gap * 6,
    },
    CoverText: { align: cover },
    CoverNotice: { font: small, align: cover, before: gap * 12 },
    ContentsTitle: { ...label(sizes.chapter), after: gap * 3, startsPage: true },
    ContentsLine: { after: gap / 3, tabs: [{ position: width, align: 'right', dotted: true }] },
    IndexLetter: label(sizes.entry, colours.accent),
    IndexLine: { font: { size: sizes.small }, left: STEP, hanging: STEP, after: 0 },
    Header: running,
    Footer: running,
  };
}

/** Where marks disagree, the later one in this table wins. */
function markFonts({ fonts, sizes, colours }: Theme): Record<Mark, Partial<Font>> {
  const { tokens } = colours;
  return {
    Code: { typeface: fonts.code, size: sizes.code },
    HeadingCode: { typeface: fonts.code },
    Keyword: { colour: tokens.keyword },
    Type: { colour: tokens.type },
    Name: { colour: tokens.name, bold: true },
    Parameter: { colour: tokens.parameter, italic: true },
    String: { colour: tokens.string },
    Number: { colour: tokens.number },
    Comment: { colour: tokens.comment, italic: true },
    Directive: { colour: tokens.directive },
    Emphasis: { italic: true },
    Strong: { bold: true },
    Struck: { struck: true },
    Subscript: { position: 'subscript' },
    Superscript: { position: 'superscript' },
    Link: { colour: colours.link },
  };
}

/** Holds the plain formats from the start, and gains an indented or combined one when it is first asked for. */
export class Catalogue {
  readonly paragraphs = new Map<string, ParagraphFormat>();
  readonly characters = new Map<string, CharacterFormat>();
  private readonly theme: Theme;
  private readonly designs: Record<Role, Design>;
  private readonly marks: [Mark, Partial<Font>][];

  constructor(theme: Theme) {
    this.theme = theme;
    this.designs = designs(theme);
    this.marks = Object.entries(markFonts(theme)) as [Mark, Partial<Font>][];
    for (const role of Object.keys(this.designs)) this.paragraph(role as Role);
    for (const level of [1, 2, 3]) this.heading(level, false);
    for (const [mark] of this.marks) this.character([mark]);
  }

  /** `Body`, then `Body 2` one step in, and so on. */
  paragraph(role: Role, depth = 0, align?: Alignment | null): ParagraphFormat {
    const steps = Math.min(depth, DEEPEST_STEP);
    const aligned = align && align !== 'left' ? align : undefined;
    const tag = `${role}${steps ? ` ${steps + 1}` : ''}${aligned ? ` ${capitalised(aligned)}` : ''}`;
    const known = this.paragraphs.get(tag);
    if (known) return known;
    const design = this.designs[role];
    const left = (design.left ?? 0) + steps * STEP;
    const list: Design = design.numbering
      ? { numbering: { ...design.numbering, depth: steps + 1 }, tabs: [{ position: left, align: 'left' }] }
      : {};
    return this.define(tag, { ...design, ...list, left, align: aligned ?? design.align });
  }

  heading(level: number, isEntry: boolean): ParagraphFormat {
    const tag = `${isEntry ? 'Entry' : 'Heading'}${level}`;
    const { fonts, sizes, colours, numberedHeadings, chaptersStartPages } = this.theme;
    const isChapter = level === 1 && !isEntry;
    const size = isChapter ? sizes.chapter : isEntry || level > 2 ? sizes.entry : sizes.division;
    return (
      this.paragraphs.get(tag) ??
      this.define(tag, {
        font: {
          typeface: fonts.heading,
          size,
          colour: isEntry ? colours.accent : colours.heading,
          bold: true,
        },
        before: size * 1.4,
        after: size / 2,
        keepNext: true,
        startsPage: isChapter && chaptersStartPages,
        next: 'Body',
        numbering: numberedHeadings ? { kind: 'section', depth: level } : undefined,
      })
    );
  }

  character(marks: readonly Mark[]): CharacterFormat | undefined {
    if (marks.length === 0) return undefined;
    const used = this.marks.filter(([mark]) => marks.includes(mark));
    const tag = used.map(([mark]) => mark).join(' ');
    if (!this.characters.has(tag)) {
      this.characters.set(tag, { tag, font: Object.assign({}, ...used.map(([, font]) => font)) });
    }
    return this.characters.get(tag);
  }

  private define(tag: string, design: Design): ParagraphFormat {
    const { fonts, sizes, colours, paragraphGap } = this.theme;
    const plain = { before: 0, after: paragraphGap, left: 0, hanging: 0, tabs: [] };
    const font = { typeface: fonts.body, size: sizes.body, colour: colours.text, ...design.font };
    const format = { ...plain, ...design, align: design.align ?? 'left', tag, font };
    this.paragraphs.set(tag, format);
    return format;
  }
}
