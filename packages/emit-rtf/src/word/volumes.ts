// Divides a manual into files.
import { type Block, bookmarkName, type Document, FileNames, type Node } from '@george/model';

export interface Volume {
  path: string;
  blocks: Block[];
  /** Set on a chapter that has a file to itself. */
  isChapter: boolean;
}

/** What the files of one manual share. */
export interface Shelf {
  document: Document;
  volumes: Volume[];
  /** Where each section is, by anchor. */
  homes: Map<string, { volume: Volume; target: { bookmark: string } }>;
  /** Those that have an index of their own. */
  categories: Set<string>;
  /** The deepest level that a list of contents shows. */
  contentsDepth: number;
}

/** A chapter's file is named after its anchor, so that the name outlasts the coming and going of others. */
function divided({ children }: Document, extension: string): Volume[] {
  const names = new FileNames();
  const front = children.filter((block) => block.type !== 'section');
  const chapters = children.filter((block) => block.type === 'section');
  return [
    { path: `manual.${extension}`, blocks: front, isChapter: false },
    ...chapters.map((chapter) => ({
      path: `${extension}/${names.stemFor(chapter.anchor)}.${extension}`,
      blocks: [chapter],
      isChapter: true,
    })),
  ];
}

export function shelve(document: Document, extension: string, splitChapters = false): Shelf {
  const volumes = splitChapters
    ? divided(document, extension)
    : [{ path: `manual.${extension}`, blocks: document.children, isChapter: false }];
  const shelf: Shelf = { document, volumes, homes: new Map(), categories: new Set(), contentsDepth: 0 };
  const note = (node: Node, volume: Volume): void => {
    const { type } = node;
    // Most nodes lie in these, which hold no section, contents or index.
    if (type === 'paragraph' || type === 'signature' || (type === 'table' && node.role === 'summary')) return;
    if (type === 'section')
      shelf.homes.set(node.anchor, { volume, target: { bookmark: bookmarkName(node.anchor) } });
    if (type === 'index' && node.category !== undefined) shelf.categories.add(node.category);
    if (type === 'contents') shelf.contentsDepth = Math.max(shelf.contentsDepth, node.depth);
    if ('children' in node) for (const child of node.children) note(child, volume);
  };
  for (const volume of volumes) for (const block of volume.blocks) note(block, volume);
  return shelf;
}
