// The operators of a page's text and shapes, written directly: pdfkit's own calls would lay out
// every piece of text a second time.
import type { Colour } from '@george/model';
import type { BoxItem, PathItem, Stroke, TextItem } from '../layout/pages.ts';
import { channels, rounded } from '../operands.ts';
import type { EmbeddedFont } from './embedded-font.ts';

function strokeState({ colour, width, dotPitch }: Stroke): string {
  const dash = dotPitch ? `1 J [0 ${dotPitch}] 0 d` : '0 J [] 0 d';
  return `${channels(colour)} RG ${rounded(width)} w ${dash}`;
}

/** Collects operators for a space whose `y` runs down the page, as pdfkit sets it up. */
export class Content {
  private operators = '';
  private fill: Colour | undefined;
  private stroke: Stroke | undefined;
  private font: EmbeddedFont | undefined;
  private size = 0;
  private isInText = false;

  text({ x, y, text, size, colour }: TextItem, font: EmbeddedFont): void {
    if (!this.isInText) this.operators += 'BT\n';
    this.isInText = true;
    this.setFill(colour);
    if (font !== this.font || size !== this.size)
      this.operators += `/${font.name} ${Math.round(size * 1000) / 1000} Tf\n`;
    this.font = font;
    this.size = size;
    this.operators += `1 0 0 -1 ${rounded(x)} ${rounded(y)} Tm ${font.encode(text)} TJ\n`;
  }

  box(box: BoxItem): void {
    this.paint(`${rounded(box.x)} ${rounded(box.y)} ${rounded(box.width)} ${rounded(box.height)} re`, box);
  }

  path(path: PathItem): void {
    const steps = path.points.map(
      ({ x, y }, index) => `${rounded(path.x + x)} ${rounded(path.y + y)} ${index === 0 ? 'm' : 'l'}`,
    );
    this.paint(steps.join(' '), path);
  }

  /** Hands over the operators so far. */
  drain(): Uint8Array {
    this.endText();
    const bytes = Buffer.from(this.operators, 'latin1');
    this.operators = '';
    return bytes;
  }

  private paint(outline: string, { fill, stroke }: BoxItem | PathItem): void {
    this.endText();
    if (fill) this.setFill(fill);
    if (stroke) this.setStroke(stroke);
    this.operators += `${outline} ${fill ? (stroke ? 'B' : 'f') : stroke ? 'S' : 'n'}\n`;
  }

  private endText(): void {
    if (this.isInText) this.operators += 'ET\n';
    this.isInText = false;
  }

  private setFill(colour: Colour): void {
    if (colour !== this.fill) this.operators += `${channels(colour)} rg\n`;
    this.fill = colour;
  }

  private setStroke(stroke: Stroke): void {
    if (stroke !== this.stroke) this.operators += `${strokeState(stroke)}\n`;
    this.stroke = stroke;
  }
}
