import type { Colour, Theme } from '@george/model';
import type { Face } from '../fonts/library.ts';
import type { LinkTarget, PathItem, Stroke } from './pages.ts';

export interface TextStyle extends Face {
  size: number;
  colour: Colour;
  /** The distance between baselines, as a multiple of the size. */
  leading: number;
  /** Above the baseline. */
  rise: number;
  struck: boolean;
  /** Whether the text is already set as code. */
  isCode: boolean;
  link: LinkTarget | undefined;
}

type StyleName =
  'body' | 'code' | 'detail' | 'label' | 'kind' | 'running' | 'title' | 'chapter' | 'division' | 'entry';

export type Styles = Record<StyleName, TextStyle>;

const HEADING_LEADING = 1.2;

export function stylesOf({ fonts, sizes, colours, lineHeight }: Theme): Styles {
  const body: TextStyle = {
    generic: fonts.body.generic,
    bold: false,
    italic: false,
    size: sizes.body,
    colour: colours.text,
    leading: lineHeight,
    rise: 0,
    struck: false,
    isCode: false,
    link: undefined,
  };
  const label = { ...body, generic: fonts.heading.generic, bold: true, colour: colours.heading };
  const heading = (size: number): TextStyle => ({ ...label, size, leading: HEADING_LEADING });
  const running = { ...label, bold: false, size: sizes.small, colour: colours.muted };
  return {
    body,
    code: { ...body, generic: fonts.code.generic, size: sizes.code, isCode: true },
    detail: { ...body, size: sizes.small, colour: colours.muted },
    label: { ...label, size: sizes.body * 0.95 },
    kind: { ...running, italic: true },
    running,
    title: { ...heading(sizes.title), leading: 1.12 },
    chapter: heading(sizes.chapter),
    division: { ...heading(sizes.division), colour: colours.accent },
    entry: heading(sizes.entry),
  };
}

export function hairline(theme: Theme): Stroke {
  return { colour: theme.colours.rule, width: 0.5 };
}

/** A horizontal line. A negative width runs to the left. */
export function rule(x: number, y: number, width: number, stroke: Stroke): PathItem {
  const points = [
    { x: 0, y: 0 },
    { x: width, y: 0 },
  ];
  return { kind: 'path', x, y, points, stroke };
}
