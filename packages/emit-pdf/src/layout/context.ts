import type { Alignment, Asset, Document, IndexTerm, Report, Section, Table, Theme } from '@george/model';
import type { FontLibrary } from '../fonts/library.ts';
import type { Galley } from './galley.ts';
import type { Styles, TextStyle } from './styles.ts';

export interface LayoutOptions {
  theme: Theme;
  fonts: FontLibrary;
  report: Report;
  /** Why the backend cannot draw a picture, if it cannot. */
  pictureFault(asset: Asset): string | undefined;
}

/** What holds for a whole document. */
export interface Job extends LayoutOptions {
  document: Document;
  styles: Styles;
  anchors: ReadonlySet<string>;
  /** By anchor; empty unless the theme numbers headings. */
  numbers: ReadonlyMap<string, string>;
  /** The height of a page between its margins. */
  textHeight: number;
  /** The widths of the columns that summaries share with their neighbours. */
  summaryWidths: Map<Table, number[]>;
  /** The printed number of the page on which a mark, or the heading with an anchor, fell. */
  pageOf(place: IndexTerm | string): string | undefined;
}

/** How far to the right some content reaches, when it wraps as much and as little as it can. */
export interface Extent {
  least: number;
  most: number;
}

/** Where blocks are being set, and how. */
export interface Context {
  job: Job;
  galley: Galley;
  x: number;
  width: number;
  style: TextStyle;
  align: Alignment;
  /** Between paragraphs. */
  gap: number;
  listDepth: number;
  section: Section | undefined;
  /** When present, content is only measured into it, for the widths of a table's columns. */
  extent: Extent | undefined;
}

const NARROWEST = 90;

/** Indentation stops where it would leave no room for text, however deep the nesting goes. */
export function indented(context: Context, left: number, right = 0): Context {
  const share = Math.max(0, Math.min(1, (context.width - NARROWEST) / (left + right || 1)));
  return { ...context, x: context.x + left * share, width: context.width - (left + right) * share };
}

export function widen(extent: Extent, least: number, most: number): void {
  extent.least = Math.max(extent.least, least);
  extent.most = Math.max(extent.most, most);
}

export function alignmentOffset(align: Alignment, spare: number): number {
  return align === 'left' ? 0 : Math.max(0, align === 'right' ? spare : spare / 2);
}

export function warn({ job, section }: Context, code: string, message: string): void {
  job.report({ ...section?.origin, level: 'warning', code, message });
}
