// The paragraph styles that every manual has, made from the theme.
import { type Theme, textArea } from '@george/model';
import type { Border, Borders, ListDefinition, ParagraphFormat, Tab } from './model.ts';

export interface StyleRecipe {
  name: string;
  parent?: string;
  next?: string;
  format: ParagraphFormat;
}

/** What the look of some styles depends on. */
export interface Traits {
  hasLogo: boolean;
  /** Whether the contents list only chapters. */
  hasFlatContents: boolean;
}

/** One step of indentation. */
export const STEP = 18;
export const LEVELS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const CODE_PADDING = 5;

export function rule(colour: string, width = 0.5, space = 0): Border {
  return { colour, width, space };
}

function sized(theme: Theme, size: number): ParagraphFormat {
  return { size, line: size * theme.lineHeight };
}

function display(theme: Theme, size: number): ParagraphFormat {
  return { font: theme.fonts.heading, size, line: size * 1.25, colour: theme.colours.heading };
}

function heading(theme: Theme, size: number): ParagraphFormat {
  return { ...display(theme, size), bold: true, keepNext: true, keepLines: true, after: theme.paragraphGap };
}

function chapterLook(theme: Theme): ParagraphFormat {
  const { sizes, colours, chaptersStartPages } = theme;
  return {
    ...heading(theme, sizes.chapter),
    before: chaptersStartPages ? 0 : sizes.chapter * 1.5,
    after: sizes.chapter * 0.6,
    borders: { bottom: rule(colours.accent, 1.5, 4) },
  };
}

export function entryLook(theme: Theme): ParagraphFormat {
  const { sizes, colours } = theme;
  const borders = { bottom: rule(colours.rule, 0.5, 2) };
  return { ...heading(theme, sizes.entry), before: sizes.entry * 1.5, borders, noProof: true };
}

function headingLook(theme: Theme, level: number): ParagraphFormat {
  const { sizes, colours } = theme;
  if (level === 1) return { ...chapterLook(theme), startsPage: theme.chaptersStartPages };
  if (level > 2) return entryLook(theme);
  return { ...heading(theme, sizes.division), colour: colours.accent, before: sizes.division * 1.5 };
}

function headingStyles(theme: Theme, numbers: ListDefinition | undefined): StyleRecipe[] {
  const { sizes, colours } = theme;
  const minor = (size: number): ParagraphFormat => ({ ...heading(theme, size), before: size, after: 2 });
  const styles: [string, ParagraphFormat][] = [
    ...LEVELS.map((level): [string, ParagraphFormat] => [
      `heading ${level}`,
      {
        ...headingLook(theme, level),
        outlineLevel: level,
        ...(numbers && { list: { definition: numbers, level: level - 1 } }),
      },
    ]),
    ['TOC Heading', chapterLook(theme)],
    ['Part Title', { ...minor(sizes.body), before: sizes.body * 0.8 }],
    ['Minor Heading', minor((sizes.body + sizes.entry) / 2)],
    ['Minor Subheading', { ...minor(sizes.body), colour: colours.muted }],
    ['Minor Label', { ...minor(sizes.body), colour: colours.text, bold: false, italic: true }],
  ];
  return styles.map(([name, format]) => ({ name, parent: 'Normal', next: 'Body Text', format }));
}

function codeFrame({ codeBlocks, colours }: Theme): ParagraphFormat {
  if (codeBlocks === 'plain') return { left: STEP / 2 };
  // A border in the colour of the shade is what pads a paragraph.
  const colour = codeBlocks === 'boxed' ? colours.rule : colours.shade;
  const [level, upright] = [rule(colour, 0.5, CODE_PADDING - 1), rule(colour, 0.5, CODE_PADDING)];
  const borders: Borders = { top: level, left: upright, bottom: level, right: upright };
  const inset = CODE_PADDING + 0.5;
  return { borders, left: inset, right: inset, ...(codeBlocks === 'shaded' && { fill: colours.shade }) };
}

function textStyles(theme: Theme): StyleRecipe[] {
  const { sizes, colours, fonts, paragraphGap: gap } = theme;
  const small = { ...sized(theme, sizes.small), colour: colours.muted };
  // Every four characters.
  const tabs = LEVELS.map(
    (stop): Tab => ({ position: CODE_PADDING + stop * sizes.code * 2.4, align: 'left' }),
  );
  const code = { ...sized(theme, sizes.code), font: fonts.code, noProof: true, tabs, ...codeFrame(theme) };
  const next = 'Body Text';
  return [
    // The space before is what follows a table, which has no spacing of its own.
    { name: 'Body Text', parent: 'Normal', format: { before: gap * 0.6, after: gap } },
    { name: 'Lead-in', parent: 'Body Text', next, format: { keepNext: true } },
    { name: 'Detail', parent: 'Body Text', next, format: { ...small, before: gap } },
    { name: 'caption', parent: 'Body Text', next, format: { ...small, italic: true, align: 'center' } },
    { name: 'Figure', parent: 'Body Text', next, format: { align: 'center', before: gap * 1.6 } },
    { name: 'Definition Term', parent: 'Body Text', next, format: { bold: true, keepNext: true, after: 0 } },
    { name: 'Source Code', parent: 'Normal', next, format: { ...code, before: gap * 1.2, after: gap * 1.4 } },
    { name: 'Declaration', parent: 'Source Code', next, format: { keepLines: true } },
    { name: 'Long Declaration', parent: 'Declaration', next, format: { keepLines: false } },
    { name: 'Table Text', parent: 'Normal', format: { before: 0, after: gap / 2 } },
    {
      name: 'Table Heading',
      parent: 'Table Text',
      format: { bold: true, colour: colours.heading, keepNext: true },
    },
    {
      name: 'Rule',
      parent: 'Normal',
      next,
      format: { size: 2, line: 2, before: gap, after: gap * 2, borders: { bottom: rule(colours.rule) } },
    },
    { name: 'Separator', parent: 'Normal', next, format: { size: 1, line: 2 } },
  ];
}

function coverStyles(theme: Theme, { hasLogo }: Traits): StyleRecipe[] {
  const { sizes, colours } = theme;
  const { height } = textArea(theme);
  const muted = { colour: colours.muted };
  const borders = { bottom: rule(colours.accent, 2.25, 10) };
  const styles: [string, ParagraphFormat][] = [
    ['Cover Logo', { before: height * 0.14 }],
    [
      'Title',
      {
        ...display(theme, sizes.title),
        bold: true,
        before: hasLogo ? sizes.title : height * 0.24,
        after: 14,
        borders,
      },
    ],
    ['Subtitle', { ...display(theme, sizes.chapter * 0.85), colour: colours.accent, after: 30 }],
    ['Cover Text', { ...display(theme, sizes.entry), ...muted, after: 4 }],
    ['Cover Notice', { ...sized(theme, sizes.small), ...muted, before: height * 0.2 }],
  ];
  const align = theme.cover === 'centered' ? 'center' : 'left';
  return styles.map(([name, format]) => ({
    name,
    parent: 'Normal',
    next: 'Body Text',
    format: { ...format, align },
  }));
}

export function runningTabs(theme: Theme): Tab[] {
  const { width } = textArea(theme);
  return [
    { position: width / 2, align: 'center' },
    { position: width, align: 'right' },
  ];
}

function navigationStyles(theme: Theme, { hasFlatContents }: Traits): StyleRecipe[] {
  const { sizes, colours, paragraphGap: gap } = theme;
  const { width } = textArea(theme);
  const contents = { tabs: [{ position: width, align: 'right', dotted: true } satisfies Tab], noProof: true };
  const top = hasFlatContents ? { before: gap * 0.2 } : { bold: true, colour: colours.heading, before: gap };
  const index = { ...sized(theme, sizes.small), hanging: STEP, noProof: true };
  const tabs = runningTabs(theme);
  const running = { ...sized(theme, sizes.small), font: theme.fonts.heading, colour: colours.muted, tabs };
  const styles: [string, ParagraphFormat][] = [
    ...LEVELS.map((level): [string, ParagraphFormat] => [
      `toc ${level}`,
      { ...contents, left: (level - 1) * 12, ...(level === 1 && top) },
    ]),
    ['index heading', { ...heading(theme, sizes.entry), colour: colours.accent, before: gap * 2, after: 2 }],
    ['index 1', { ...index, left: STEP }],
    ['index 2', { ...index, left: STEP * 1.5 }],
    ['header', running],
    ['footer', running],
  ];
  return styles.map(([name, format]) => ({ name, parent: 'Normal', format }));
}

export function baseStyles(
  theme: Theme,
  headingNumbers: ListDefinition | undefined,
  traits: Traits,
): StyleRecipe[] {
  const normal = { font: theme.fonts.body, colour: theme.colours.text, ...sized(theme, theme.sizes.body) };
  return [
    { name: 'Normal', format: normal },
    ...textStyles(theme),
    ...headingStyles(theme, headingNumbers),
    ...coverStyles(theme, traits),
    ...navigationStyles(theme, traits),
  ];
}
