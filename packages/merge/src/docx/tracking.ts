// The source's changes as tracked changes, for a reviewer.
import { isBookmarkName } from '@george/model';
import { type Patch, paragraphsOf, patched, replacement } from '../core/text.ts';
import { type Block, type Document, SOURCE_AUTHOR } from '../splitter.ts';
import { fromBytes } from '../text/bytes.ts';
import { xmlAt } from './document.ts';
import { type Atom, readRuns, writeRuns } from './runs.ts';
import { attribute, elements, swap } from './xml.ts';

export type Tracking = 'w:ins' | 'w:del';

export class Tracker {
  private readonly newId: () => number;

  constructor(newId: () => number) {
    this.newId = newId;
  }

  /** Some atoms, as one change. */
  atoms(name: Tracking, atoms: readonly Atom[]): Atom[] {
    const wrapper = { name, open: `${this.tag(name)}>`, close: `</${name}>` };
    return atoms.map((atom) =>
      atom.format === undefined ? atom : { ...atom, wrappers: [...atom.wrappers, wrapper] },
    );
  }

  /** A whole block: its text, the ends of its paragraphs, and its rows. */
  block(name: Tracking, block: Block, file: Document): string {
    const patches = paragraphsOf([block]).map(
      (paragraph): Patch => replacement(paragraph, this.paragraph(name, xmlAt(file, paragraph))),
    );
    const row =
      /<w:tr(?: [^>]*)?>(?:<w:tblPrEx>[\s\S]*?<\/w:tblPrEx>)?(?:<w:trPr\/>|<w:trPr>([\s\S]*?)<\/w:trPr>)?/g;
    return patched(file.source, block, patches, fromBytes).replace(
      row,
      (whole, properties = '') =>
        `${whole.replace(/<w:trPr[\s\S]*/, '')}<w:trPr>${properties}${this.tag(name)}/></w:trPr>`,
    );
  }

  private tag(name: Tracking): string {
    return `<${name} w:id="${this.newId()}" w:author="${SOURCE_AUTHOR}"`;
  }

  private paragraph(name: Tracking, xml: string): string {
    const { open, properties, atoms } = readRuns(name === 'w:del' ? withoutAnchors(xml) : xml);
    const change = `${this.tag(name)}/>`;
    // The schema puts an insertion first among a paragraph mark's properties, and a deletion next.
    const ended = /<w:rPr>/.test(properties)
      ? properties.replace(/<w:rPr>(?:<w:ins [^>]*>)?/, (lead) => lead + change)
      : properties
          .replace('<w:rPr/>', '')
          .replace(/<w:sectPr|<w:pPrChange|$/, (next) => `<w:rPr>${change}</w:rPr>${next}`);
    return asDeleted(writeRuns({ open, properties: ended, atoms: this.atoms(name, atoms) }, this.newId));
  }
}

/** A deleted heading gives up its bookmark, which the entry needs if it returns. */
function withoutAnchors(xml: string): string {
  const anchors = elements(xml, 'w:bookmarkStart').filter((start) =>
    isBookmarkName(attribute(start, 'w:name') ?? ''),
  );
  const ids = anchors.map((start) => attribute(start, 'w:id'));
  const ends = elements(xml, 'w:bookmarkEnd').filter((end) => ids.includes(attribute(end, 'w:id')));
  return [...anchors, ...ends].reduce((rest, element) => swap(rest, element, ''), xml);
}

/** Deleted text has element names of its own. */
export function asDeleted(xml: string): string {
  return xml.replace(/<w:del [^>]*[^/]>[\s\S]*?<\/w:del>/g, (deletion) =>
    deletion.replace(/(<\/?w:)t(?=[ >])/g, '$1delText').replace(/(<\/?w:)instrText/g, '$1delInstrText'),
  );
}
