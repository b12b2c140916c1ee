// The places in a section that a note can name by their words.
import type { Block, DefinitionItem, Node, Section } from './tree.ts';
import { inlineText, plainText, walk } from './walk.ts';

/** A paragraph, heading or piece of code, or the title of something that holds blocks. */
export interface Passage {
  words: string;
  node: Block | DefinitionItem;
  /** What holds it, from the section inwards. */
  holders: Node[];
}

/** Words as notes compare them, since lines are wrapped and spaces doubled at will. */
export function squeezed(words: string): string {
  return words.replace(/[\s\u00ad]+/g, '');
}

/** A picture with no description is known by its name. */
function wordsOrPicture(node: Node): string {
  const words = [plainText(node)];
  if (words[0]?.trim() === '') walk(node, (inner) => inner.type === 'image' && words.push(inner.url));
  return words.join('');
}

export function wordsOfPassage(node: Node): string | undefined {
  switch (node.type) {
    case 'paragraph':
    case 'heading':
    case 'code':
    case 'signature':
      return wordsOrPicture(node);
    case 'section':
      return inlineText(node.title);
    case 'definitionItem':
      return inlineText(node.term);
    case 'part':
    case 'admonition':
      return node.title;
    default:
      return undefined;
  }
}

/** A division that describes nothing of its own belongs to the section that it is in. */
export function isPlainDivision({ role, kind }: Section): boolean {
  return role === 'division' && kind === undefined;
}

/** In reading order, with the section's own title first. */
export function passagesOf(section: Section): Passage[] {
  const passages: Passage[] = [];
  const visit = (node: Node, holders: Node[]): void => {
    if (node.type === 'section' && node !== section && !isPlainDivision(node)) return;
    const words = wordsOfPassage(node);
    if (words) passages.push({ words, node: node as Passage['node'], holders });
    if (!('children' in node) || ['paragraph', 'heading', 'signature'].includes(node.type)) return;
    for (const child of node.children) visit(child, [...holders, node]);
  };
  visit(section, []);
  return passages;
}
