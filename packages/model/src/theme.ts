import type { AdmonitionKind, Asset, Document, Metadata, TokenKind } from './tree.ts';
import { inlineText } from './walk.ts';

/** `#rrggbb`. */
export type Colour = string;

export interface Typeface {
  /** The family that word processors and browsers ask for. */
  family: string;
  /** Chooses the bundled font that PDF embeds, and the fallback elsewhere. */
  generic: 'serif' | 'sans-serif' | 'monospace';
}

/** Each place may hold `{{title}}`, `{{release}}`, `{{date}}`, `{{author}}`, `{{chapter}}` and `{{page}}`. */
export interface RunningText {
  left: string;
  center: string;
  right: string;
}

/** How every format looks. Lengths are in points. */
export interface Theme {
  page: {
    width: number;
    height: number;
    margins: { top: number; right: number; bottom: number; left: number };
  };
  fonts: { body: Typeface; heading: Typeface; code: Typeface };
  sizes: {
    body: number;
    code: number;
    small: number;
    title: number;
    chapter: number;
    division: number;
    entry: number;
  };
  /** The distance between baselines, as a multiple of the font's size. */
  lineHeight: number;
  paragraphGap: number;
  colours: {
    text: Colour;
    muted: Colour;
    heading: Colour;
    accent: Colour;
    link: Colour;
    rule: Colour;
    shade: Colour;
    tokens: Record<TokenKind, Colour>;
    admonitions: Record<AdmonitionKind, { bar: Colour; fill: Colour }>;
  };
  numberedHeadings: boolean;
  chaptersStartPages: boolean;
  /** Horizontal rules only, or a line round every cell. */
  tables: 'rules' | 'grid';
  /** What sets a signature or a piece of code apart. */
  codeBlocks: 'shaded' | 'boxed' | 'plain';
  cover: 'left' | 'centered';
  header: RunningText;
  footer: RunningText;
}

export const PAPER = {
  a4: { width: 595.28, height: 841.89 },
  letter: { width: 612, height: 792 },
} as const;

export const defaultTheme: Theme = {
  page: { ...PAPER.a4, margins: { top: 72, right: 64, bottom: 68, left: 64 } },
  fonts: {
    body: { family: 'Calibri', generic: 'sans-serif' },
    heading: { family: 'Calibri', generic: 'sans-serif' },
    code: { family: 'Consolas', generic: 'monospace' },
  },
  sizes: { body: 10, code: 8.5, small: 8.5, title: 34, chapter: 22, division: 14, entry: 12 },
  lineHeight: 1.32,
  paragraphGap: 5,
  colours: {
    text: '#1c2128',
    muted: '#59636e',
    heading: '#14304f',
    accent: '#1f5fa8',
    link: '#1a5699',
    rule: '#d0d7de',
    shade: '#f4f6f8',
    tokens: {
      keyword: '#7a2e9d',
      type: '#0b6b6b',
      name: '#14304f',
      parameter: '#1c2128',
      string: '#1d6b2f',
      number: '#9a4a00',
      comment: '#59636e',
      directive: '#7a2e9d',
    },
    admonitions: {
      note: { bar: '#1f5fa8', fill: '#eef4fb' },
      warning: { bar: '#9a5b00', fill: '#fdf5e6' },
      deprecated: { bar: '#b3261e', fill: '#fcefee' },
      todo: { bar: '#59636e', fill: '#f4f6f8' },
    },
  },
  numberedHeadings: false,
  chaptersStartPages: true,
  tables: 'rules',
  codeBlocks: 'shaded',
  cover: 'left',
  header: { left: '{{title}} {{release}}', center: '', right: '{{chapter}}' },
  footer: { left: '{{author}}', center: '', right: '{{page}}' },
};

/** The document's title, unless it has no title page and its first heading says the same. */
export function shownTitle({ metadata, children: [first] }: Document): string {
  const isRepeated =
    first?.type === 'section' && [inlineText(first.title), first.name].includes(metadata.title);
  return isRepeated && !metadata.titlePage ? '' : metadata.title;
}

/** For a title page: `1.2` is `Release 1.2`, and `Spring edition` needs no such word. */
export function releaseLine({ release }: Metadata): string | undefined {
  return release?.replace(/^(?=v?\d)/i, 'Release ');
}

/** On a title page. */
export const TALLEST_LOGO = 90;

/** Every format that shows pictures can hold these. */
export function isBitmap({ mediaType }: Asset): boolean {
  return mediaType === 'image/png' || mediaType === 'image/jpeg';
}

export function textArea({ page }: Theme): { width: number; height: number } {
  const { top, right, bottom, left } = page.margins;
  return { width: page.width - left - right, height: page.height - top - bottom };
}

/** Literal text, or a value that changes from page to page. */
export type RunningPiece = string | { field: 'chapter' | 'page' };

/** Fills in the metadata of a header or footer, and leaves the rest for the format's own fields. */
export function runningPieces(template: string, metadata: Metadata): RunningPiece[] {
  return template
    .split(/\{\{\s*(title|release|date|author|chapter|page)\s*\}\}/)
    .map((piece, index): RunningPiece => {
      if (index % 2 === 0) return piece;
      if (piece === 'chapter' || piece === 'page') return { field: piece };
      return metadata[piece as 'title' | 'release' | 'date' | 'author'] ?? '';
    })
    .filter((piece) => piece !== '');
}
