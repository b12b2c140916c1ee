import { releaseLine, TALLEST_LOGO } from '@george/model';
import { alignmentOffset, type Context } from './context.ts';
import { blankSlice, Galley, type Slice } from './galley.ts';
import { pictureFor } from './inlines.ts';
import { setText } from './lines.ts';
import { heightOf } from './stacking.ts';
import { rule, type TextStyle } from './styles.ts';

/** The share of the spare room that lies above the title. */
const DROP = 0.36;
const RULE_WIDTH = 72;

function addLines(text: string | undefined, style: TextStyle, gap: number, context: Context): void {
  if (!text) return;
  context.galley.space(gap);
  for (const line of text.split('\n')) setText(line, { ...context, style });
}

function setTitleBlock(context: Context): Slice[] {
  const { galley, job, x, width, align } = context;
  const { logo, title, subtitle } = job.document.metadata;
  const { styles, theme } = job;
  const picture = logo === undefined ? undefined : pictureFor(logo, context, TALLEST_LOGO);
  if (picture) {
    const left = x + alignmentOffset(align, width - picture.width);
    galley.add(picture.height, [{ kind: 'picture', x: left, y: 0, ...picture }]);
  }
  const light = { ...styles.title, bold: false, colour: theme.colours.muted, leading: 1.25 };
  addLines(title, styles.title, styles.title.size, context);
  addLines(subtitle, { ...light, size: styles.title.size * 0.56 }, 6, context);
  galley.space(20);
  const left = x + alignmentOffset(align, width - RULE_WIDTH);
  galley.add(3, [rule(left, 1.5, RULE_WIDTH, { colour: theme.colours.accent, width: 3 })]);
  addLines(
    releaseLine(job.document.metadata),
    { ...light, size: styles.division.size, colour: theme.colours.heading },
    18,
    context,
  );
  return galley.slices;
}

function setImprint(context: Context): Slice[] {
  const { author, date, notice } = context.job.document.metadata;
  const { entry, body, detail } = context.job.styles;
  addLines(author, entry, 0, context);
  addLines(date, { ...body, colour: detail.colour }, 3, context);
  addLines(notice, detail, 12, context);
  return context.galley.slices;
}

/** The title page, as slices that fill one page. */
export function setCover(outer: Context): Slice[] {
  const { theme, textHeight } = outer.job;
  const align = theme.cover === 'centered' ? 'center' : 'left';
  const title = setTitleBlock({ ...outer, align, galley: new Galley() });
  const imprint = setImprint({ ...outer, align, galley: new Galley() });
  const spare = Math.max(0, textHeight - heightOf([blankSlice(), ...title, ...imprint]));
  return [blankSlice(spare * DROP), ...title, blankSlice(spare * (1 - DROP)), ...imprint];
}
