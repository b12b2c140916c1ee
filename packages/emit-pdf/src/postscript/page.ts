// The code of one page. It relies on the prolog and the set-up, and on no other page.
import type { Asset, Colour } from '@george/model';
import { EM } from '../fonts/font.ts';
import type { Item, LinkItem, Stroke, TextItem } from '../layout/pages.ts';
import { rounded } from '../operands.ts';
import type { FontSubsets, Subset } from './fonts.ts';
import { setColour, textString } from './syntax.ts';

export const PROCEDURES = `/george 16 dict def george begin
/C /setrgbcolor load def
/M /moveto load def
/L /lineto load def
/F /selectfont load def
/R { 4 2 roll moveto 1 index 0 rlineto 0 exch rlineto neg 0 rlineto closepath } bind def
/S { setdash setlinecap setlinewidth stroke } bind def
/T { { dup type /stringtype eq { show } { 0 rmoveto } ifelse } forall } bind def
/I { currentfile /ASCII85Decode filter dup 3 -1 roll filter
  3 -1 roll dup /DataSource 4 -1 roll put image flushfile } bind def
end
/pdfmark where { pop } { userdict /pdfmark /cleartomark load put } ifelse`;

export interface Resources {
  height: number;
  fonts: FontSubsets;
}

const LONGEST_LINE = 180;

export function destinationName(name: string): string {
  return `${textString(name)} cvn`;
}

export class PageCode {
  /** A picture stands where its code is to go. */
  readonly lines: (string | Asset)[] = [];
  private readonly resources: Resources;
  private colour: Colour | undefined;
  private subset: Subset | undefined;
  private size = 0;

  constructor(resources: Resources) {
    this.resources = resources;
  }

  add(item: Item): void {
    const { height } = this.resources;
    switch (item.kind) {
      case 'text':
        this.text(item);
        break;
      case 'box':
        this.paint(
          `${this.point(item.x, item.y + item.height)} ${rounded(item.width)} ${rounded(item.height)} R`,
          item,
        );
        break;
      case 'path': {
        const steps = item.points.map(
          ({ x, y }, index) => `${this.point(item.x + x, item.y + y)} ${index ? 'L' : 'M'}`,
        );
        this.paint(steps.join('\n'), item);
        break;
      }
      case 'picture': {
        const size = `${rounded(item.width)} ${rounded(item.height)}`;
        const place = `gsave ${this.point(item.x, item.y + item.height)} translate ${size} scale`;
        this.lines.push(place, item.asset, 'grestore');
        break;
      }
      case 'link':
        this.link(item);
        break;
      case 'destination':
        this.lines.push(
          `[/Dest ${destinationName(item.name)} /View [/XYZ 0 ${rounded(height - item.y)} null] /DEST pdfmark`,
        );
        break;
      default:
        item satisfies never;
    }
  }

  private point(x: number, y: number): string {
    return `${rounded(x)} ${rounded(this.resources.height - y)}`;
  }

  private useColour(colour: Colour): void {
    if (colour !== this.colour) this.lines.push(setColour(colour));
    this.colour = colour;
  }

  private useFont(subset: Subset, size: number): void {
    if (subset !== this.subset || size !== this.size)
      this.lines.push(`${subset.key} ${Math.round(size * 1000) / 1000} F`);
    this.subset = subset;
    this.size = size;
  }

  /** The one way for text onto a page: as strings, with the kerning between them. */
  private text({ x, y, text, font, size, colour }: TextItem): void {
    const slots = this.resources.fonts.slotsOf(font);
    let start = `${this.point(x, y)} M `;
    let shown = '';
    let previous = 0;
    const flush = (): void => {
      if (shown === '') return;
      this.lines.push(`${start}[(${shown})]T`);
      start = shown = '';
    };
    this.useColour(colour);
    for (const character of text) {
      const codePoint = character.codePointAt(0) as number;
      const { subset, byte } = slots.get(codePoint);
      if (subset !== this.subset || shown.length > LONGEST_LINE) flush();
      this.useFont(subset, size);
      const kern = font.kern(previous, codePoint);
      shown += kern === 0 ? byte : `)${Math.round((kern * size * 1000) / EM) / 1000}(${byte}`;
      previous = codePoint;
    }
    flush();
  }

  private paint(outline: string, { fill, stroke }: { fill?: Colour; stroke?: Stroke }): void {
    if (fill) {
      this.useColour(fill);
      this.lines.push(`${outline} fill`);
    }
    if (stroke) {
      this.useColour(stroke.colour);
      this.lines.push(
        `${outline} ${rounded(stroke.width)} ${stroke.dotPitch ? `1 [0 ${stroke.dotPitch}]` : '0 []'} 0 S`,
      );
    }
  }

  private link({ x, y, width, height, target }: LinkItem): void {
    this.lines.push(
      `[/Rect [${this.point(x, y + height)} ${this.point(x + width, y)}] /Border [0 0 0] /Subtype /Link`,
      'url' in target
        ? `/Action << /Subtype /URI /URI ${textString(target.url)} >> /ANN pdfmark`
        : `/Dest ${destinationName(target.destination)} /ANN pdfmark`,
    );
  }
}
