// Running heads and feet.
import { type Alignment, type RunningText, runningPieces } from '@george/model';
import { alignmentOffset, type Context } from './context.ts';
import { shape } from './inlines.ts';
import { drawLine } from './lines.ts';
import type { Item } from './pages.ts';
import type { Shaped } from './shaped.ts';
import { hairline, rule } from './styles.ts';

export interface PageFields {
  chapter: string;
  page: string;
}

const PLACES: readonly Alignment[] = ['left', 'center', 'right'];
const CLEARANCE = 16;
const SMALLEST_SHARE = 0.75;
const LONGEST_HALF = 500;

/** No page has room for more, and the text is measured again for each. */
function clipped(text: string): string {
  return text.length > 2 * LONGEST_HALF
    ? `${text.slice(0, LONGEST_HALF)}…${text.slice(-LONGEST_HALF)}`
    : text;
}

/** Text that is too wide is first set smaller, and then loses its middle: names differ most at their ends. */
function fitted(text: string, width: number, context: Context): Shaped {
  const natural = shape(text, context);
  if (natural.widthOf() <= width) return natural;
  const size = context.style.size * Math.max(SMALLEST_SHARE, width / natural.widthOf());
  const smaller = { ...context, style: { ...context.style, size } };
  const characters = [...text];
  let shaped = shape(text, smaller);
  let kept = Math.floor((characters.length * width) / shaped.widthOf() / 2);
  for (; shaped.widthOf() > width + 0.01 && kept > 0; kept--) {
    shaped = shape(`${characters.slice(0, kept).join('')}…${characters.slice(-kept).join('')}`, smaller);
  }
  return shaped;
}

/** The room of each place. Text in the centre stays centred, so its sides get equal room. */
function rooms([left = 0, center = 0, right = 0]: number[], width: number): number[] {
  if (center > 0) {
    const side = Math.max(left, right);
    const middle = Math.min(center, side > 0 ? Math.max(width / 3, width - 2 * (side + CLEARANCE)) : width);
    return [(width - middle) / 2 - CLEARANCE, middle, (width - middle) / 2 - CLEARANCE];
  }
  const shared = width - CLEARANCE;
  return [Math.max(shared / 2, shared - right), 0, Math.max(shared / 2, shared - left)];
}

function drawRunning(template: RunningText, fields: PageFields, baseline: number, outer: Context): Item[] {
  const { job, x, width } = outer;
  const context = { ...outer, style: job.styles.running };
  const filled = (place: Alignment): string =>
    runningPieces(template[place], job.document.metadata)
      .map((piece) => (typeof piece === 'string' ? piece : fields[piece.field]))
      .join('');
  const texts = PLACES.map((place) => clipped(filled(place)));
  const room = rooms(
    texts.map((text) => shape(text, context).widthOf()),
    width,
  );
  return PLACES.flatMap((place, index) => {
    const shaped = fitted(texts[index] ?? '', Math.max(0, room[index] ?? 0), context);
    return drawLine(shaped, x + alignmentOffset(place, width - shaped.widthOf()), baseline);
  });
}

export function drawHeader(fields: PageFields, context: Context): Item[] {
  const { theme } = context.job;
  const baseline = theme.page.margins.top * 0.58;
  const items = drawRunning(theme.header, fields, baseline, context);
  const line = rule(context.x, baseline + theme.sizes.small * 0.65, context.width, hairline(theme));
  return items.length > 0 ? [...items, line] : [];
}

export function drawFooter(fields: PageFields, context: Context): Item[] {
  const { page, footer } = context.job.theme;
  return drawRunning(footer, fields, page.height - page.margins.bottom * 0.5, context);
}
