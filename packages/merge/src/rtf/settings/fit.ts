// Makes tables and tab stops fit a new width of the text.
import { fittedEdge, fittedTab, type Widths } from '../../paper.ts';
import { ROW_DEFINITIONS } from '../seams.ts';
import { numberOf } from '../tokens.ts';
import { type Page, pagesIn, TWIPS } from './page.ts';

const TAB = /\\\\|((?:\\(?:tq[a-z]+|tl[a-z]+) ?)*\\tx)(\d+)/g;
/** Widths of the kind 3 are in twips. */
const EDGE_OR_WIDTH = /(\\cellx|\\(?:cl|tr)ftsWidth3 ?\\(?:cl|tr)wWidth)(-?\d+)/g;

function fittedRow(definition: string, widths: Widths): string {
  const [left = 0, right = 0] = [numberOf(definition, 'trleft'), numberOf(definition, 'cellx')];
  const scale = (fittedEdge(right / TWIPS, widths) * TWIPS - left) / (right - left);
  if (!(scale > 0 && Number.isFinite(scale))) return definition;
  return definition.replace(EDGE_OR_WIDTH, (_, word: string, length: string) => {
    const origin = word === '\\cellx' ? left : 0;
    return word + Math.round(origin + (Number(length) - origin) * scale);
  });
}

function fittedPart(rtf: string, widths: Widths): string {
  return rtf
    .replace(ROW_DEFINITIONS, (definition) => fittedRow(definition, widths))
    .replace(TAB, (whole, lead: string | undefined, position: string) =>
      lead
        ? lead + Math.round(fittedTab(Number(position) / TWIPS, lead.includes('\\tqc'), widths) * TWIPS)
        : whole,
    );
}

/** `before` and `after` are one source, without and with the new page. Styles fit its longest section. */
export function fitted(before: string, after: string, fresh: Page): string {
  const [old, pages] = [before, after].map((rtf) => pagesIn(rtf).filter(({ kind }) => kind !== 'style')) as [
    Page[],
    Page[],
  ];
  const parts = pages.map((page, index) => ({
    rtf: after.slice(page.start, pages[index + 1]?.start),
    widths: { edited: (old[index] as Page).width, fresh: fresh.width, merged: page.width },
  }));
  const [longest] = parts.slice(1).sort((a, b) => b.rtf.length - a.rtf.length);
  return parts
    .map(({ rtf, widths }, index) => fittedPart(rtf, (!index && longest?.widths) || widths))
    .join('');
}
