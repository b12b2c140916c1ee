// Merges the set-up of each section, and fits its text to the page.
import { childElements, replaceElements, setAttribute } from '@george/syntax';
import type { Docx } from '../document.ts';
import { append, attribute, element, isOn, without } from '../xml.ts';
import type { Placed } from './breaks.ts';
import type { Job } from './job.ts';
import { mergeProperties, type Overrule } from './properties.ts';
import type { RunningText, SectionVersions } from './running.ts';
import { counterpart, mainOf, sectionsOf, setUpsIn, textWidth } from './sections.ts';
import { fit } from './widths.ts';

/** What the schema puts after the setting for even pages, and may come first of that. */
const LATER_SETTINGS =
  /^(?!w:)|^w:(?:bookFold|drawingGrid|display\w+DrawingGrid|doNot(?:UseMargins|Shade)|noPunct|characterSpacing|printTwo|savePreview|updateFields|hdrShape|footnotePr|endnotePr|compat|docVars|rsids|themeFontLang|clrScheme|shapeDefaults|decimalSymbol)/;

/** LibreOffice writes a distance of 0 for a header or footer that a page lacks. */
function withDistances(setUp: string, model: string): string {
  return replaceElements(setUp, 'w:pgMar', (margins) =>
    ['w:header', 'w:footer'].reduce((xml, name) => {
      const usual = attribute(element(model, 'w:pgMar'), name);
      return usual && attribute(xml, name) === '0' ? setAttribute(xml, name, usual) : xml;
    }, margins),
  );
}

function mergeSetUp(edited: string, base: string, fresh: string, overrule: Overrule): string {
  const filled = withDistances(edited, base);
  const merged = mergeProperties({ base, edited: filled, fresh: withDistances(fresh, base) }, overrule);
  return merged === filled ? edited : merged;
}

/** The width of the chapters' text, once the page is merged. */
export function mergedWidth({ base, edited, fresh }: Job): number {
  const [old = '', mine = '', theirs = ''] = [base, edited, fresh].map((file) => mainOf(file)?.xml);
  return textWidth(mergeSetUp(mine, old, theirs, () => {}));
}

function versionsOf({ section, origin }: Placed, placed: Placed[], job: Job): SectionVersions | undefined {
  const base = origin && counterpart(origin, sectionsOf(job.edited), job.base);
  const fresh = counterpart(
    section,
    placed.map((one) => one.section),
    job.fresh,
  );
  return origin && base && fresh && { base, edited: origin, fresh };
}

/** Gives the body. `shares` has the source's new columns for those of a table. */
export function mergePages(
  job: Job,
  { body, placed }: { body: string; placed: Placed[] },
  running: RunningText,
  shares: ReadonlyMap<string, number[]>,
): string {
  const pieces: string[] = [];
  let offset = 0;
  for (const [index, { start, end }] of setUpsIn(body).entries()) {
    const old = body.slice(start, end);
    const versions = placed[index] && versionsOf(placed[index], placed, job);
    const merged = versions ? mergeSetUp(old, versions.base.xml, versions.fresh.xml, job.overrule) : old;
    const referring = running.refer(merged, versions);
    const setUp = versions && referring !== merged ? withDistances(referring, versions.fresh.xml) : referring;
    pieces.push(
      fit(body.slice(offset, start), { from: textWidth(old), to: textWidth(setUp) }, shares),
      setUp,
    );
    offset = end;
  }
  return pieces.join('') + body.slice(offset);
}

/** Whether even pages have a header and a footer of their own is a setting of the whole file. */
export function mergeEvenPages(job: Job): void {
  const name = 'w:evenAndOddHeaders';
  const hasThem = (file: Docx): boolean => isOn(element(file.related('settings'), name));
  const wanted = hasThem(job.fresh);
  if (hasThem(job.base) === wanted || hasThem(job.edited) === wanted) return;
  job.importer.change('settings', (part) => {
    const xml = without(part, name);
    const next = childElements(xml, childElements(xml)[0]).find((child) => LATER_SETTINGS.test(child.name));
    if (!wanted) return xml;
    return next ? `${xml.slice(0, next.start)}<${name}/>${xml.slice(next.start)}` : append(xml, `<${name}/>`);
  });
}
