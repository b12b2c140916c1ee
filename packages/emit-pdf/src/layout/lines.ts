// Turns measured text into slices of a galley.
import type { Inline } from '@george/model';
import { Font } from '../fonts/font.ts';
import { alignmentOffset, type Context, widen } from './context.ts';
import { type Draft, KEEP_ALWAYS, type Slice } from './galley.ts';
import { shape } from './inlines.ts';
import { breakLines, type Hang, type Line, widestBetween } from './line-breaks.ts';
import type { Item } from './pages.ts';
import type { Run, Shaped } from './shaped.ts';
import { rule, type TextStyle } from './styles.ts';

export interface SetLine {
  line: Line;
  slice: Slice;
  /** Where its text ends. */
  right: number;
}

/** From the middle of a line to its baseline, as a share of the size: it centres the letters by eye. */
const BASELINE_DROP = 0.3;
const PICTURE_CLEARANCE = 2;

export function baselineOf({ size, leading }: TextStyle): number {
  return size * (leading / 2 + BASELINE_DROP);
}

function ascentOf({ content, style }: Run): number {
  return content instanceof Font ? style.size * 0.85 : content.height;
}

function addLink(items: Draft[], run: Run, x: number, y: number, width: number): void {
  const target = run.style.link;
  if (!target) return;
  const ascent = ascentOf(run);
  items.push({ kind: 'link', x, y: y - ascent, width, height: ascent + run.style.size * 0.25, target });
}

/** Adds the items that show the part of `runs` between two offsets. */
function drawRuns(shaped: Shaped, runs: Run[], { start, end }: Line, left: number, baseline: number): Item[] {
  const items: Item[] = [];
  for (const run of runs) {
    const from = Math.max(start, run.start);
    const to = Math.min(end, run.end);
    const { content, style } = run;
    const x = left + shaped.widthOf(start, from);
    const y = baseline - style.rise;
    const width = shaped.widthOf(from, to);
    const { size, colour } = style;
    if (content instanceof Font) {
      items.push({ kind: 'text', x, y, text: shaped.text.slice(from, to), font: content, size, colour });
    } else {
      items.push({ kind: 'picture', x, y: y - content.height, ...content });
    }
    if (style.struck) items.push(rule(x, y - size * 0.27, width, { colour, width: size / 18 }));
    addLink(items, run, x, y, width);
  }
  return items;
}

/** All of a short text on one line, whatever its width. */
export function drawLine(shaped: Shaped, x: number, baseline: number): Item[] {
  const whole = { start: 0, end: shaped.text.length, indent: 0, continues: false };
  return drawRuns(shaped, shaped.runs, whole, x, baseline);
}

/** Gives the runs of each line, when called for the lines in order. */
function runFinder({ runs }: Shaped): (line: Line) => Run[] {
  let first = 0;
  return ({ start, end }) => {
    while ((runs[first]?.end ?? Infinity) <= start) first++;
    let last = first;
    while (start < end && (runs[last]?.start ?? Infinity) < end) last++;
    return runs.slice(first, last);
  };
}

function addMarks({ marks }: Shaped, lines: SetLine[], { galley }: Context): void {
  let index = 0;
  for (const { offset, mark } of marks) {
    while ((lines[index + 1]?.line.start ?? Infinity) <= offset) index++;
    const slice = lines[index]?.slice ?? galley.slices.at(-1) ?? galley.add(0, []);
    slice.items.push({ kind: 'indexMark', x: 0, y: 0, mark });
  }
}

/** Breaks text into lines. Neither its first nor its last line may stand alone on a page. */
export function setShaped(shaped: Shaped, context: Context, hang?: Hang): SetLine[] {
  const { galley, style, extent, x, width } = context;
  if (extent) {
    widen(extent, x + widestBetween(shaped, ' \n'), x + widestBetween(shaped, '\n'));
    return [];
  }
  const runsOf = runFinder(shaped);
  const usual = baselineOf(style);
  const lines = breakLines(shaped, width, hang).map((line): SetLine => {
    const runs = runsOf(line);
    const baseline = runs.reduce(
      (most, { content }) => ('asset' in content ? Math.max(most, content.height + PICTURE_CLEARANCE) : most),
      usual,
    );
    const used = shaped.widthOf(line.start, line.end);
    const left = x + line.indent + alignmentOffset(context.align, width - line.indent - used);
    const items = drawRuns(shaped, runs, line, left, baseline);
    const slice = galley.add(style.size * style.leading + baseline - usual, items, baseline);
    return { line, slice, right: left + used };
  });
  for (const line of lines.length > 1 ? [lines[0], lines.at(-2)] : []) {
    if (line) line.slice.keep = KEEP_ALWAYS;
  }
  addMarks(shaped, lines, context);
  return lines;
}

export function setText(content: readonly Inline[] | string, context: Context, hang?: Hang): SetLine[] {
  return setShaped(shape(content, context), context, hang);
}

/** Sets what `fill` adds with a label at `x`, on the baseline of its first line. */
export function labelled(label: Shaped, x: number, context: Context, fill: () => void): void {
  const { galley, style } = context;
  const start = galley.slices.length;
  fill();
  const first = galley.slices[start] ?? galley.add(style.size * style.leading, [], baselineOf(style));
  const marks = label.marks.map(({ mark }): Draft => ({ kind: 'indexMark', x: 0, y: 0, mark }));
  // Beside a picture, the label stays at the top.
  const baseline = first.baseline > 2 * baselineOf(style) ? baselineOf(style) : first.baseline;
  first.items = [...drawLine(label, x, baseline), ...marks, ...first.items];
}
