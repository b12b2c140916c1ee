// What a template's styles come to, in the terms of the word-processor model.
import type { Alignment, Colour, Typeface } from '@george/model';
import { type Borders, type ParagraphFormat, SIDES, type Tab } from '../word/model.ts';
import { child, descendants, type Element, settingOf } from './package.ts';

const ALIGNMENTS = new Map<string | undefined, Alignment>([
  ['left', 'left'],
  ['start', 'left'],
  ['center', 'center'],
  ['right', 'right'],
  ['end', 'right'],
]);
const GENERICS = new Map<string | undefined, Typeface['generic']>([
  ['roman', 'serif'],
  ['modern', 'monospace'],
]);
/** The height of a single-spaced line, by the size of its font. */
const SINGLE_SPACING = 1.2;
/** LibreOffice's names for built-in styles. */
const ALIASES = new Map([
  ['text body', 'body text'],
  ['internet link', 'hyperlink'],
  ['strong emphasis', 'strong'],
]);

/** Ids are translated with Word, but names are not. */
export function styleKey(name: string): string {
  const lower = name.toLowerCase();
  return ALIASES.get(lower) ?? lower.replace(/^contents /, 'toc ');
}

/** An attribute in twips, or in other parts of a point, as points. */
export function lengthOf(node: Element | undefined, name: string, parts = 20): number | undefined {
  const value = Number(node?.attributes[`w:${name}`]) / parts;
  return Number.isFinite(value) ? value : undefined;
}

function colourOf(value: string | undefined): Colour | undefined {
  return value && /^[\da-f]{6}$/i.test(value) ? `#${value.toLowerCase()}` : undefined;
}

function isOn(parent: Element | undefined, name: string): boolean | undefined {
  return child(parent, name) && !['0', 'false', 'off', 'none'].includes(settingOf(parent, name) ?? '');
}

function bordersOf(lines: Element): Borders {
  const borders: Borders = {};
  for (const side of SIDES) {
    const line = child(lines, `w:${side}`);
    if (!line || ['nil', 'none'].includes(settingOf(line) ?? '')) continue;
    const colour = colourOf(line.attributes['w:color']) ?? '#000000';
    borders[side] = { colour, width: lengthOf(line, 'sz', 8) ?? 0.5, space: lengthOf(line, 'space', 1) ?? 0 };
  }
  return borders;
}

function tabsOf(stops: Element): Tab[] {
  return stops.children.flatMap((stop) => {
    const align = ALIGNMENTS.get(settingOf(stop));
    const dotted = stop.attributes['w:leader'] === 'dot';
    return align ? [{ align, dotted, position: lengthOf(stop, 'pos') ?? 0 }] : [];
  });
}

export class Formats {
  /** By `styleKey`. */
  readonly styles = new Map<string, Element>();
  private readonly byId = new Map<string | undefined, Element>();
  private readonly defaults: Element[];
  private readonly theme: Element | undefined;
  private readonly fonts: Element[];

  constructor(styles: Element | undefined, theme: Element | undefined, fonts: Element | undefined) {
    this.theme = theme;
    this.fonts = descendants(fonts, 'w:font');
    this.defaults = descendants(styles, 'w:rPrDefault', 'w:pPrDefault');
    for (const style of descendants(styles, 'w:style')) {
      const name = settingOf(style, 'w:name') ?? '';
      this.byId.set(style.attributes['w:styleId'] ?? '', style);
      if (name.toLowerCase() === styleKey(name) || !this.styles.has(styleKey(name)))
        this.styles.set(styleKey(name), style);
    }
  }

  /** All that a style sets or inherits, if the template has one of this name and type. */
  named(name: string, type: 'paragraph' | 'character' = 'paragraph'): ParagraphFormat | undefined {
    const style = this.styles.get(styleKey(name));
    if (style?.attributes['w:type'] !== type) return undefined;
    return this.combined([...(type === 'paragraph' ? this.defaults : []), ...this.lineage(style)]);
  }

  /** The format of a paragraph, with that of its first run. */
  ofParagraph(paragraph: Element): ParagraphFormat {
    const style = this.byId.get(settingOf(paragraph, 'w:pPr', 'w:pStyle')) ?? this.styles.get('normal');
    const runs = descendants(paragraph, 'w:r').filter((run) => child(run, 'w:t'));
    return this.combined([...this.defaults, ...this.lineage(style), paragraph, ...runs.slice(0, 1)]);
  }

  /** Whether a style makes its paragraphs items of a list. */
  isNumbered(name: string): boolean {
    const lists = this.lineage(this.styles.get(styleKey(name))).flatMap(
      (style) => settingOf(style, 'w:pPr', 'w:numPr', 'w:numId') ?? [],
    );
    return (lists.at(-1) ?? '0') !== '0';
  }

  private lineage(style: Element | undefined): Element[] {
    const line: Element[] = [];
    for (let next = style; next && !line.includes(next); next = this.byId.get(settingOf(next, 'w:basedOn')))
      line.unshift(next);
    return line;
  }

  private combined(layers: Element[]): ParagraphFormat {
    const settings = layers.flatMap((layer) =>
      Object.entries({ ...this.paragraph(child(layer, 'w:pPr')), ...this.run(child(layer, 'w:rPr')) }),
    );
    const format: ParagraphFormat = Object.fromEntries(settings.filter(([, value]) => value !== undefined));
    const spacing = layers
      .map((layer) => child(layer, 'w:pPr', 'w:spacing'))
      .findLast((node) => lengthOf(node, 'line'));
    const isMultiple = (spacing?.attributes['w:lineRule'] ?? 'auto') === 'auto';
    const line = isMultiple
      ? (lengthOf(spacing, 'line', 240) ?? 1) * SINGLE_SPACING * (format.size ?? 10)
      : lengthOf(spacing, 'line');
    return { ...format, line };
  }

  private paragraph(properties: Element | undefined): ParagraphFormat {
    const [spacing, indent, lines, stops] = ['w:spacing', 'w:ind', 'w:pBdr', 'w:tabs'].map((name) =>
      child(properties, name),
    );
    return {
      before: lengthOf(spacing, 'before'),
      after: lengthOf(spacing, 'after'),
      left: lengthOf(indent, 'left') ?? lengthOf(indent, 'start'),
      right: lengthOf(indent, 'right') ?? lengthOf(indent, 'end'),
      hanging: lengthOf(indent, 'hanging') ?? lengthOf(indent, 'firstLine', -20),
      align: ALIGNMENTS.get(settingOf(properties, 'w:jc')),
      tabs: stops && tabsOf(stops),
      borders: lines && bordersOf(lines),
      fill: colourOf(child(properties, 'w:shd')?.attributes['w:fill']),
      keepNext: isOn(properties, 'w:keepNext'),
      keepLines: isOn(properties, 'w:keepLines'),
      startsPage: isOn(properties, 'w:pageBreakBefore'),
    };
  }

  private run(properties: Element | undefined): ParagraphFormat {
    return {
      font: this.typeface(child(properties, 'w:rFonts')),
      size: lengthOf(child(properties, 'w:sz'), 'val', 2),
      colour: colourOf(settingOf(properties, 'w:color')),
      bold: isOn(properties, 'w:b'),
      italic: isOn(properties, 'w:i'),
      underlined: isOn(properties, 'w:u'),
    };
  }

  private typeface(fonts: Element | undefined): Typeface | undefined {
    const scheme = /^(?:major|minor)/.exec(fonts?.attributes['w:asciiTheme'] ?? '')?.[0];
    const themed =
      scheme && child(descendants(this.theme, `a:${scheme}Font`)[0], 'a:latin')?.attributes.typeface;
    const family = themed || fonts?.attributes['w:ascii'];
    const kind = settingOf(
      this.fonts.find(({ attributes }) => attributes['w:name'] === family),
      'w:family',
    );
    return family ? { family, generic: GENERICS.get(kind) ?? 'sans-serif' } : undefined;
  }
}
