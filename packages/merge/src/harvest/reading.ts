// What harvest needs to know of a paragraph besides its text.
import type { Asset, Inline } from '@george/model';
import { type Block, OBJECT, type Paragraph } from '../splitter.ts';

export type Mark = 'strong' | 'emphasis' | 'delete' | 'subscript' | 'superscript' | 'code';

export interface Picture {
  bytes: Uint8Array;
  extension: string;
  alt: string;
  /** It stands by itself, and not in the line. */
  floats?: boolean;
  /** As `Paragraph.objects` has it. */
  name?: string;
}

/** One unit of a paragraph's text or, as an `inset`, something that the text leaves out. */
export interface Letter {
  text: string;
  marks: readonly Mark[];
  url?: string;
  picture?: Picture;
  footnote?: Letter[];
  inset?: boolean;
}

export interface Reading {
  letters: Letter[];
  role?: 'code' | 'quote';
  language?: string | null;
  /** Of a heading within an entry, from 1. */
  depth?: number;
  /** `list` tells the items that count on from each other. */
  item?: { ordered: boolean; depth: number; list?: string };
  style?: string;
  /** Something in it that a note cannot hold. */
  obstacle?: string;
}

export interface Reader {
  /** Whether the letters have all the formatting that a note can have. */
  exact: boolean;
  /** `holders` are the groups that it lies in, the outermost first. */
  read(paragraph: Paragraph, holders?: readonly Block[]): Reading;
  /** Whether it has a change that is yet to be accepted or rejected. */
  isPending?(paragraph: Paragraph): boolean;
  /** Names for each kind of formatting that it has. */
  looks?(paragraph: Paragraph): string[];
  /** How many columns a cell covers. */
  columns?(cell: Block): number;
}

export function lettersOf(text: string, look: Omit<Letter, 'text'>): Letter[] {
  return text.split('').map((unit) => ({ ...look, text: unit }));
}

export function spelt(letters: readonly Letter[]): string {
  return letters.map(({ text }) => text).join('');
}

export function isBlank({ text, footnote }: Letter): boolean {
  return !footnote && text.trim() === '';
}

/** A picture that floats, or that ends or opens some text, reads better in a paragraph of its own. */
export function picturesApart(letters: Letter[], staying: readonly string[] = []): [Letter[], Reading[]] {
  const isWord = (letter: Letter): boolean => !letter.picture && !isBlank(letter);
  const [first, last] = [letters.findIndex(isWord), letters.findLastIndex(isWord)];
  const apart = letters.filter(
    ({ picture }, index) =>
      picture && !staying.includes(picture.name ?? '') && (picture.floats || index < first || index > last),
  );
  if (first < 0) return [letters, []];
  return [
    letters.filter((letter) => !apart.includes(letter)),
    apart.map((letter) => ({ letters: [letter] })),
  ];
}

/** Of a paragraph of the document tree. */
export function lettersIn(
  nodes: readonly Inline[],
  assets: Record<string, Asset>,
  look: Omit<Letter, 'text'> = { marks: [] },
): Letter[] {
  return nodes.flatMap((node): Letter[] => {
    switch (node.type) {
      case 'text':
        return lettersOf(node.value.replaceAll('\n', ' '), look);
      case 'inlineCode':
      case 'token':
        return lettersOf(node.value, { ...look, marks: [...look.marks, 'code'] });
      case 'break':
        return lettersOf('\n', look);
      case 'indexTerm':
        return [];
      case 'image': {
        const asset = Object.hasOwn(assets, node.url) ? assets[node.url] : undefined;
        const extension = /\/(\w+)/.exec(asset?.mediaType ?? '')?.[1] ?? '';
        return lettersOf(OBJECT, { ...look, picture: asset && { ...asset, extension, alt: node.alt ?? '' } });
      }
      case 'link':
        return lettersIn(node.children, assets, { ...look, url: node.url });
      case 'reference':
        return lettersIn(node.children, assets, { ...look, url: node.anchor && `#${node.anchor}` });
      default:
        return lettersIn(node.children, assets, { ...look, marks: [...look.marks, node.type] });
    }
  });
}
