// The looks that a team can choose from, and extend.
import { defaultTheme, type Theme, type Typeface } from './theme.ts';

export type ThemeChanges<Value = Theme> = {
  [Key in keyof Value]?: Value[Key] extends object ? ThemeChanges<Value[Key]> : Value[Key];
};

export function extendTheme<Value extends object>(base: Value, changes: ThemeChanges<Value>): Value {
  const extended = { ...base } as Record<string, unknown>;
  for (const [key, value] of Object.entries(changes)) {
    if (typeof value === 'object' && value !== null)
      extended[key] = extendTheme(extended[key] as object, value);
    else if (value !== undefined) extended[key] = value;
  }
  return extended as Value;
}

const serif = (family: string): Typeface => ({ family, generic: 'serif' });
const sans = (family: string): Typeface => ({ family, generic: 'sans-serif' });
const courier: Typeface = { family: 'Courier New', generic: 'monospace' };

function oneInk(ink: string, comment: string): Theme['colours']['tokens'] {
  return {
    keyword: ink,
    type: ink,
    name: ink,
    parameter: ink,
    string: ink,
    number: ink,
    comment,
    directive: ink,
  };
}

const classic = extendTheme(defaultTheme, {
  page: { margins: { top: 84, right: 80, bottom: 80, left: 80 } },
  fonts: { body: serif('Cambria'), heading: serif('Cambria') },
  sizes: { body: 10.5, title: 30, chapter: 24, division: 15, entry: 12.5 },
  lineHeight: 1.38,
  paragraphGap: 6,
  colours: {
    text: '#211d1a',
    muted: '#635a52',
    heading: '#211d1a',
    accent: '#7d1f1f',
    link: '#7d1f1f',
    rule: '#cfc5b8',
    shade: '#f8f5ef',
    tokens: oneInk('#211d1a', '#635a52'),
    admonitions: { note: { bar: '#635a52', fill: '#f8f5ef' } },
  },
  codeBlocks: 'plain',
  cover: 'centered',
  header: { left: '', center: '{{chapter}}', right: '' },
  footer: { left: '', center: '{{page}}', right: '' },
});

const compact = extendTheme(defaultTheme, {
  page: { margins: { top: 52, right: 42, bottom: 48, left: 42 } },
  sizes: { body: 8.5, code: 7.5, small: 7, title: 26, chapter: 15, division: 11, entry: 9.5 },
  lineHeight: 1.2,
  paragraphGap: 2.5,
  colours: {
    heading: '#0c4438',
    accent: '#0d6e58',
    link: '#0d6452',
    shade: '#f1f6f4',
    tokens: { name: '#0c4438' },
  },
  chaptersStartPages: false,
  codeBlocks: 'plain',
  header: { left: '{{title}} {{release}}', center: '{{chapter}}', right: '{{page}}' },
  footer: { left: '', center: '', right: '' },
});

const grey = { bar: '#444444', fill: '#f2f2f2' };

const formal = extendTheme(defaultTheme, {
  page: { margins: { top: 78, right: 66, bottom: 72, left: 72 } },
  fonts: { body: serif('Times New Roman'), heading: sans('Arial'), code: courier },
  sizes: { body: 10.5, code: 9, title: 26, chapter: 16, division: 13, entry: 11 },
  lineHeight: 1.25,
  paragraphGap: 6,
  colours: {
    text: '#000000',
    muted: '#444444',
    heading: '#000000',
    accent: '#222222',
    link: '#14306e',
    rule: '#777777',
    shade: '#ececec',
    tokens: oneInk('#000000', '#444444'),
    admonitions: { note: grey, todo: grey, deprecated: grey, warning: { ...grey, bar: '#000000' } },
  },
  numberedHeadings: true,
  tables: 'grid',
  codeBlocks: 'boxed',
  cover: 'centered',
  header: { left: '{{title}} {{release}}', center: '', right: '{{chapter}}' },
  footer: { left: '{{author}}', center: '{{date}}', right: 'Page {{page}}' },
});

export const STYLES = { modern: defaultTheme, classic, compact, formal } satisfies Record<string, Theme>;

export type StyleName = keyof typeof STYLES;
