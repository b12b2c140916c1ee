import type { Inline } from '@george/model';
import { type Context, indented, widen } from './context.ts';
import type { Frame } from './galley.ts';
import { shape } from './inlines.ts';
import { widestBetween } from './line-breaks.ts';
import { type SetLine, setShaped } from './lines.ts';
import type { PathItem } from './pages.ts';
import { hairline } from './styles.ts';

const INSET = 7;
const PADDING = 4.5;
/** The empty room that is accepted to keep a listing on one page. */
const KEEP_CODE = 60;
/** How much further a wrapped line is indented, as a multiple of the size. */
const HANG = 2.4;

function frameFor({ x, width, job: { theme }, galley }: Context): Frame {
  if (theme.codeBlocks === 'plain') return { x, width, padding: 0 };
  // On the fill of a note, shading alone would not show.
  const border = theme.codeBlocks === 'boxed' || galley.isFilled ? hairline(theme) : undefined;
  const fill = theme.codeBlocks === 'shaded' ? theme.colours.shade : undefined;
  return { x, width, padding: PADDING, fill, border };
}

/** Shows that a line was wrapped. It is drawn, so that it is not copied with the code. */
function wrapSign({ line, slice }: SetLine, { x, style, job }: Context): PathItem {
  const unit = style.size / 4;
  const points = [
    { x: 0, y: -1.6 * unit },
    { x: 0, y: 0 },
    { x: 2.2 * unit, y: 0 },
  ];
  const stroke = { colour: job.theme.colours.muted, width: 0.4 };
  return { kind: 'path', x: x + line.indent - 3.6 * unit, y: slice.baseline - unit, points, stroke };
}

export function setCode(content: readonly Inline[] | string, context: Context): void {
  const { galley, gap, job, extent } = context;
  const inner: Context = { ...indented(context, INSET, INSET), style: job.styles.code, align: 'left' };
  const shaped = shape(content, inner, true);
  if (extent) {
    const margins = inner.x + INSET;
    widen(extent, margins + widestBetween(shaped, ' \n'), margins + widestBetween(shaped, '\n'));
    return;
  }
  const hang = (start: number): number => {
    let end = start;
    while (shaped.text[end] === ' ') end++;
    return shaped.widthOf(start, end) + inner.style.size * HANG;
  };
  galley.space(gap);
  galley.framed(frameFor(context), () =>
    galley.together(KEEP_CODE, () => {
      for (const set of setShaped(shaped, inner, hang)) {
        if (set.line.continues) set.slice.items.push(wrapSign(set, inner));
      }
    }),
  );
  galley.space(gap * 1.2);
}
