import { type Heading, type Inline, type Section, text } from '@george/model';
import type { Context } from './context.ts';
import { KEEP_ALWAYS } from './galley.ts';
import { shape } from './inlines.ts';
import { drawLine, setText } from './lines.ts';
import { hairline, rule, type TextStyle } from './styles.ts';

const KIND_CLEARANCE = 14;
/** A link lands a little above its heading, so that the viewer's edge does not touch the letters. */
const LANDING_MARGIN = 10;

/** A section's title, after its number if the theme numbers headings. */
export function numberedTitle({ anchor, title }: Section, { job }: Context): Inline[] {
  const number = job.numbers.get(anchor);
  return number ? [text(`${number}\u2002`), ...title] : title;
}

/** Lines that stay with each other and with what follows. */
export function setHeadingText(content: readonly Inline[] | string, context: Context): void {
  context.galley.together(KEEP_ALWAYS, () => setText(content, context));
  context.galley.keepWithNext();
}

/** The title, with the section's kind at the right end of its last line. */
function setTitle(section: Section, context: Context, style: TextStyle): void {
  const { galley, job, x, width } = context;
  const kind = shape(section.kind ?? '', { ...context, style: job.styles.kind });
  const taken = section.kind ? Math.min(kind.widthOf() + KIND_CLEARANCE, width / 2) : 0;
  const start = galley.slices.length;
  setHeadingText(numberedTitle(section, context), { ...context, style, width: width - taken });
  const first = galley.slices[start] ?? galley.add(style.size * style.leading, [], style.size);
  first.items.push({ kind: 'destination', x, y: -LANDING_MARGIN, name: section.anchor });
  const last = galley.slices.at(-1) ?? first;
  last.items.push(...drawLine(kind, x + width - kind.widthOf(), last.baseline));
  galley.keepWithNext();
}

/** A bare title gives a heading that looks like a chapter's but belongs to no section. */
export function setChapterHeading(section: Section | string, context: Context): void {
  const { galley, job, x, width } = context;
  const style = job.styles.chapter;
  galley.space(style.size * 1.4);
  if (typeof section === 'string') setHeadingText(section, { ...context, style });
  else setTitle(section, context, style);
  galley.add(6, [rule(x, 5, width, { colour: job.theme.colours.accent, width: 1.25 })]);
  galley.keepWithNext();
  galley.fixSpace(style.size * 0.55);
}

function setDivisionHeading(section: Section, context: Context): void {
  const { galley, job, section: parent } = context;
  const { division, entry } = job.styles;
  const isMinor = parent !== undefined && parent.role !== 'chapter';
  const style = isMinor ? { ...division, size: Math.min(division.size, entry.size) * 0.95 } : division;
  galley.space(style.size * 1.25);
  setTitle(section, { ...context, section }, style);
  galley.fixSpace(style.size * 0.35);
}

function setEntryHeading(section: Section, context: Context): void {
  const { galley, job, x, width } = context;
  const style = job.styles.entry;
  galley.space(style.size * 1.3);
  setTitle(section, context, style);
  galley.add(2.5, [rule(x, 2, width, hairline(job.theme))]);
  galley.keepWithNext();
  galley.fixSpace(style.size * 0.35);
}

/** `context` is that of the section's parent. */
export function setSectionHeading(section: Section, context: Context): void {
  if (section.role === 'chapter') setChapterHeading(section, { ...context, section });
  else if (section.role === 'entry') setEntryHeading(section, { ...context, section });
  else setDivisionHeading(section, context);
}

export function setMinorHeading({ depth, children }: Heading, context: Context): void {
  const { label, body } = context.job.styles;
  const size = body.size * (depth === 1 ? 1.1 : depth === 2 ? 1.03 : 0.95);
  context.galley.space(context.gap + size * 0.5);
  setHeadingText(children, { ...context, style: { ...label, size, italic: depth > 3 } });
  context.galley.fixSpace(context.gap * 0.5);
}
