// A piece of the manual, as the real emitters write it.
import {
  type Block,
  type Document,
  type EmitContext,
  type OutputFile,
  plainText,
  type Section,
  UserError,
  walk,
} from '@george/model';
import { render } from '../render.ts';
import { entryOf, type Outline, type OutlineEntry } from './outline.ts';

export interface PreviewRequest {
  /** A section, or `front` for the title page and contents. With neither, a typical entry. */
  anchor?: string;
  front?: boolean;
  /** The kind of symbol that the typical entry should describe. */
  kind?: string;
  /** The typical entry comes with its chapter's opening, as a sample of the whole. */
  sample?: boolean;
}

export interface Preview {
  /** A whole page. Of its chapters only `entry` is to be shown: the others are empty targets for its links. */
  html: string;
  entry?: OutlineEntry;
  /** The sections on the page that have a place in the sources. */
  places: OutlineEntry[];
}

/** An index of thousands of names would take longer to set than the reader wants to wait. */
const MOST_INDEX_TERMS = 1500;
const IDEAL_LENGTH = 700;

function isSection(block: Block): block is Section {
  return block.type === 'section';
}

/** The entry that shows the most kinds of thing in little space, and by preference a function's. */
function typicalEntry({ sections }: Outline, kind: string | undefined): Section | undefined {
  const all = sections.map(({ section }) => section);
  const fitting = all.filter((section) => (kind ? section.kind === kind : section.role === 'entry'));
  const variety = ({ children, summary, kind: own }: Section): number =>
    (summary ? 10 : 0) +
    (own === 'function' ? 2 : 0) +
    new Set(children.map((child) => ('name' in child ? child.name : child.type))).size;
  const best = (fitting.length > 0 ? fitting : all.slice(0, 1))
    .map((section) => ({ section, score: variety(section) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, 40)
    .map(({ section, score }) => ({
      section,
      score: score - Math.abs(plainText(section).length - IDEAL_LENGTH) / IDEAL_LENGTH,
    }));
  return best.sort((a, b) => b.score - a.score)[0]?.section;
}

/** The entry and its next neighbours under the headings that lead to them, with no long text between. */
function inContext(outline: Outline, entry: Section): Section {
  let piece = entry;
  for (let above = outline.find(entry.anchor)?.parent; above; above = above.parent) {
    const { children } = above.section;
    const opening = children.slice(0, 1).filter(({ type }) => type === 'paragraph');
    const next = piece === entry ? children.slice(children.indexOf(entry) + 1).slice(0, 2) : [];
    piece = { ...above.section, children: [...opening, piece, ...next] };
  }
  return piece;
}

function chosenSection(
  outline: Outline,
  { anchor, front, kind, sample }: PreviewRequest,
): Section | undefined {
  if (front) return undefined;
  if (anchor === undefined) {
    const entry = typicalEntry(outline, kind);
    return entry && sample ? inContext(outline, entry) : entry;
  }
  const found = outline.find(anchor);
  if (!found) throw new UserError('no-entry', 'this entry is no longer in the manual');
  return found.section;
}

function emptied(section: Section, depth: number): Section {
  const inner = depth > 1 ? section.children.filter(isSection) : [];
  return { ...section, children: inner.map((child) => emptied(child, depth - 1)) };
}

/** Empty sections for whatever `shown` links to, so that its links are made. */
function linkTargets(outline: Outline, shown: Section): Section[] {
  const wanted = new Set<string | undefined>();
  const own = new Set<string | undefined>();
  walk(shown, (node) => {
    if (node.type === 'section') own.add(node.anchor);
    if (node.type === 'reference') wanted.add(node.anchor);
    if (node.type === 'diagram') for (const box of node.boxes) wanted.add(box.anchor);
    if (node.type === 'index')
      for (const { section } of outline.sections.slice(0, MOST_INDEX_TERMS)) wanted.add(section.anchor);
  });
  return [...wanted].flatMap((anchor) => {
    const found = anchor !== undefined && !own.has(anchor) && outline.find(anchor);
    return found ? emptied(found.section, 1) : [];
  });
}

function alone(document: Document, children: Block[]): Document {
  return { ...document, metadata: { ...document.metadata, titlePage: false, notice: undefined }, children };
}

function frontMatter(document: Document): Document {
  const depth = document.children.find((block) => block.type === 'contents')?.depth ?? 1;
  return {
    ...document,
    children: document.children.map((block) => (isSection(block) ? emptied(block, depth) : block)),
  };
}

export async function previewPage(
  outline: Outline,
  context: EmitContext,
  request: PreviewRequest,
): Promise<Preview> {
  const { document } = outline;
  const section = chosenSection(outline, request);
  const untitled = { ...document, metadata: { ...document.metadata, title: '' } };
  const page = section ? alone(untitled, [section, ...linkTargets(outline, section)]) : frontMatter(document);
  const { content } = await render(page, 'html', context);
  const places: OutlineEntry[] = [];
  if (section) walk(section, (node) => node.type === 'section' && node.origin && places.push(entryOf(node)));
  const html = typeof content === 'string' ? content : Buffer.from(content).toString();
  return { html, entry: section && entryOf(section), places };
}

/** The same piece in any format. The title page comes with a sample, since its contents need pages to list. */
export async function previewFile(
  outline: Outline,
  context: EmitContext,
  request: PreviewRequest,
  format: string,
): Promise<OutputFile['content']> {
  const { document } = outline;
  const section = chosenSection(outline, request.front ? { sample: true } : request);
  const children: Block[] = section ? [{ ...section, role: 'chapter' }] : [];
  const piece = request.front ? { ...document, children } : alone(document, children);
  return (await render(piece, format, { ...context, splitChapters: false })).content;
}
