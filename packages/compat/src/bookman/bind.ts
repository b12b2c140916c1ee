// Puts pages together as one document, with links between them, a contents list and an index of their names.
import { basename } from 'node:path';
import {
  type Block,
  type Document,
  type Inline,
  inlineText,
  type Metadata,
  type Node,
  type Section,
  section,
  text,
} from '@george/model';
import { nameLineOf } from '@george/read/man';

export interface BoundPage {
  page: Section;
  /** The files that led to it: its own, and those that are links to it. */
  files: string[];
}

interface Linking {
  /** By `name(section)`. */
  anchors: ReadonlyMap<string, string>;
  /** On paper a link is of no use without its address. */
  showsAddresses: boolean;
}

/** Every name that the page answers to. */
function namesOf({ page, files }: BoundPage): string[] {
  const fromFiles = files.flatMap(
    (file) => /^(.+)\.\d\w*(?:\.(?:gz|bz2|Z))?$/.exec(basename(file))?.[1] ?? [],
  );
  return [...new Set([page.topic?.name ?? '', ...nameLineOf(page.children).names, ...fromFiles])];
}

/** A page's own name wins over another page's mention of it, and `3type` also answers to `3`. */
function anchorsByName(pages: BoundPage[]): Map<string, string> {
  const anchors = new Map<string, string>();
  const claim = (name: string, manSection: string, { anchor }: Section): void => {
    if (!anchors.has(`${name}(${manSection})`)) anchors.set(`${name}(${manSection})`, anchor);
  };
  for (const { page } of pages) claim(page.topic?.name ?? '', page.topic?.manSection ?? '', page);
  for (const length of [undefined, 1]) {
    for (const bound of pages) {
      for (const name of namesOf(bound))
        claim(name, bound.page.topic?.manSection.slice(0, length) ?? '', bound.page);
    }
  }
  return anchors;
}

function linked<Kind extends Node>(node: Kind, linking: Linking): Kind {
  const all = (nodes: readonly Node[]): Node[] =>
    nodes.flatMap((child) => {
      const address = child.type === 'link' && linking.showsAddresses && child.url.replace(/^mailto:/, '');
      const isShown = !address || inlineText([child]) === address;
      return isShown ? [linked(child, linking)] : [child, text(` <${address}>`)];
    });
  const anchor = node.type === 'reference' && linking.anchors.get(`${node.target}(${node.manSection})`);
  if (anchor) return { ...node, anchor };
  if (node.type === 'definitionItem') return { ...node, term: all(node.term), children: all(node.children) };
  return 'children' in node ? { ...node, children: all(node.children) } : node;
}

/** The marks go into the first paragraph, which is that of NAME. */
function withIndexTerms(blocks: Block[], names: string[]): Block[] {
  const [first, ...rest] = blocks;
  if (first?.type === 'part') return [{ ...first, children: withIndexTerms(first.children, names) }, ...rest];
  const marks = names.map((term): Inline => ({ type: 'indexTerm', term }));
  if (first?.type !== 'paragraph') return [{ type: 'paragraph', children: marks }, ...blocks];
  return [{ ...first, children: [...marks, ...first.children] }, ...rest];
}

function withUniqueAnchors(pages: BoundPage[]): BoundPage[] {
  const counts = new Map<string, number>();
  return pages.map(({ page, files }) => {
    const count = (counts.get(page.anchor) ?? 0) + 1;
    counts.set(page.anchor, count);
    return { files, page: count === 1 ? page : { ...page, anchor: `${page.anchor}--${count}` } };
  });
}

export function bind(given: BoundPage[], metadata: Metadata, showsAddresses: boolean): Document {
  const pages = withUniqueAnchors(given);
  const linking = { anchors: anchorsByName(pages), showsAddresses };
  // With one name to a page, an index would repeat the contents.
  const hasIndex = pages.length > 1 && pages.some((bound) => namesOf(bound).length > 1);
  const chapters = pages.map((bound): Section => {
    const page = linked(bound.page, linking);
    const terms = namesOf(bound).map((name) => `${name}(${page.topic?.manSection})`);
    return hasIndex ? { ...page, children: withIndexTerms(page.children, terms) } : page;
  });
  const index = hasIndex ? [section('chapter', 'index', 'Index', [{ type: 'index' }])] : [];
  return {
    type: 'root',
    metadata,
    children: [{ type: 'contents', title: 'Contents', depth: 1 }, ...chapters, ...index],
  };
}
