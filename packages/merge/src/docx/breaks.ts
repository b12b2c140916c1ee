// Page and column breaks are the writer's. They are no text, so they clash with nothing, and outlast their paragraphs.
import { shortHash } from '@george/model';
import { firstTag, replaceElements } from '@george/syntax';
import { textOf } from '../core/text.ts';
import type { Block } from '../splitter.ts';
import { isBreak } from './inline.ts';
import { type Atom, readRuns } from './runs.ts';
import { attribute, elements, isOn, tagOf, without } from './xml.ts';

function isBreakMarkup(xml = ''): boolean {
  const tag = firstTag(xml);
  return isBreak(tag.name, tag.attribute('w:type'));
}

export function isBreakAtom({ xml }: Atom): boolean {
  return isBreakMarkup(xml);
}

/** Whether a paragraph's own properties start a new page. */
export function startsPage(properties: string): boolean {
  return elements(without(properties, 'w:pPrChange'), 'w:pageBreakBefore').some(isOn);
}

function breaksIn(xml: string): string[] {
  const live = without(xml, ['w:del', 'w:moveFrom', 'w:txbxContent']);
  return [
    ...(startsPage(live) ? ['<w:br w:type="page"/>'] : []),
    ...elements(live, 'w:br').filter(isBreakMarkup),
  ];
}

/** The hidden bookmark by which the breaks of a block that went are found, should it return with them. */
function labelOf(block: Block): string {
  return `_george_break_${shortHash(textOf(block))}`;
}

export class Breaks {
  private readonly newId: () => number;
  private readonly returned = new Set<string>();

  constructor(newId: () => number) {
    this.newId = newId;
  }

  /** A paragraph with the breaks of a block that goes, or nothing. */
  leave(block: Block, xml: string): string {
    const breaks = block.kind === 'row' || block.kind === 'box' ? [] : breaksIn(xml);
    if (breaks.length === 0) return '';
    const id = this.newId();
    const label = `<w:bookmarkStart w:id="${id}" w:name="${labelOf(block)}"/><w:bookmarkEnd w:id="${id}"/>`;
    return `<w:p>${label}<w:r>${breaks.join('')}</w:r></w:p>`;
  }

  arrive(block: Block, xml: string): void {
    if (/page|column/.test(xml) && breaksIn(xml).length > 0) this.returned.add(labelOf(block));
  }

  /** Without what the blocks that arrived had left behind. */
  settle(body: string): string {
    if (![...this.returned].some((label) => body.includes(label))) return body;
    return replaceElements(body, 'w:p', (paragraph) => {
      const isLeft = this.returned.has(attribute(paragraph, 'w:name') ?? '');
      return isLeft && readRuns(paragraph).atoms.every(isBare) ? '' : paragraph;
    });
  }
}

function isBare(atom: Atom): boolean {
  return isBreakAtom(atom) || tagOf(atom.xml).startsWith('w:bookmark');
}
