// What layout hands to a backend. Lengths are in points, from the top left corner of the page.
import type { Asset, Colour, Metadata } from '@george/model';
import type { Font } from '../fonts/font.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Rectangle extends Point {
  width: number;
  height: number;
}

/** Starts on the baseline at its point, and advances by the font's `glyph` and `kern`. */
export interface TextItem extends Point {
  kind: 'text';
  text: string;
  font: Font;
  size: number;
  colour: Colour;
}

export interface Stroke {
  colour: Colour;
  width: number;
  /** Draws round dots this far apart, in place of a solid line. */
  dotPitch?: number;
}

export interface BoxItem extends Rectangle {
  kind: 'box';
  fill?: Colour;
  stroke?: Stroke;
}

/** Straight segments through `points`, which are relative to the item's own point. */
export interface PathItem extends Point {
  kind: 'path';
  points: Point[];
  fill?: Colour;
  stroke?: Stroke;
}

export interface PictureItem extends Rectangle {
  kind: 'picture';
  asset: Asset;
}

export type LinkTarget = { url: string } | { destination: string };

export interface LinkItem extends Rectangle {
  kind: 'link';
  target: LinkTarget;
}

/** A place that links and the outline can name. */
export interface DestinationItem extends Point {
  kind: 'destination';
  name: string;
}

export type Item = TextItem | BoxItem | PathItem | PictureItem | LinkItem | DestinationItem;

export interface Page {
  /** Its number as printed: `iv`, `12`. */
  label: string;
  /** In the order of painting, which for text is the order of reading. */
  items: Item[];
}

export interface OutlineEntry {
  title: string;
  /** An index into the pages. */
  page: number;
  y: number;
  children: OutlineEntry[];
}

/** `Drawn` is what the backend made of a page. */
export interface Book<Drawn = unknown> {
  metadata: Metadata;
  width: number;
  height: number;
  pages: Drawn[];
  /** How many pages have roman numbers, before page 1. */
  frontPages: number;
  outline: OutlineEntry[];
}
