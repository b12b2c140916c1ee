// A page as roff sees it: a flat run of pieces, each with its indent. Lists and nesting are found from those.
import {
  type Block,
  type DefinitionItem,
  type Inline,
  inlines,
  inlineText,
  link,
  text,
  token,
} from '@george/model';
import { type Run, runToInline } from './escapes.ts';

export interface TextPiece {
  /** A `tag` hangs before the pieces that are indented further. A `display` keeps its lines and spaces. */
  kind: 'text' | 'tag' | 'display' | 'heading';
  /** In characters. */
  indent: number;
  /** Whether no blank line stands above it. */
  isTight: boolean;
  lines: Run[][];
}

export type Piece = TextPiece | { kind: 'block'; indent: number; block: Block };

const DEEPEST_NESTING = 12;
const LONGEST_TERM = 200;
const BULLET = /^[•·∙○□*+o–—-]$/;
const PAGE_NAME = /^[\w.:+@[-]+$/;
const PAGE_SECTION = /^\((\d[a-z]*|n)\)/i;

function isBlank(runs: Run[]): boolean {
  return runs.every((run) => run.text.trim() === '');
}

/** `open(2)`, with the name in bold or italics, refers to a page. */
function lineInlines(runs: Run[]): Inline[] {
  const nodes: Inline[] = [];
  let taken = 0;
  for (const [index, whole] of runs.entries()) {
    const run = { ...whole, text: whole.text.slice(taken).replace(/[ \t]+/g, ' ') };
    const isName = (run.font.bold || run.font.italic) && !run.url && PAGE_NAME.test(run.text);
    const [suffix = '', manSection] = (isName && PAGE_SECTION.exec(runs[index + 1]?.text ?? '')) || [];
    const node = runToInline(run);
    const last = nodes.at(-1);
    taken = suffix.length;
    if (manSection) nodes.push({ type: 'reference', target: run.text, manSection, children: [node] });
    else if (!run.url) nodes.push(node);
    else if (last?.type === 'link' && last.url === run.url) last.children.push(node);
    else nodes.push(link(run.url, node));
  }
  return nodes;
}

function trimmed(line: Run[]): Run[] {
  const runs = line.slice(
    line.findIndex((run) => run.text.trim()),
    line.findLastIndex((run) => run.text.trim()) + 1,
  );
  return runs.map((run, index) => {
    const start = index === 0 ? run.text.trimStart() : run.text;
    return { ...run, text: index === runs.length - 1 ? start.trimEnd() : start };
  });
}

export function filledInlines(lines: Run[][]): Inline[] {
  const broken = lines
    .filter((line) => !isBlank(line))
    .flatMap((line): Inline[] => [{ type: 'break' }, ...lineInlines(trimmed(line))]);
  return inlines(broken.slice(1));
}

/** By the custom of man pages, bold is what is typed as it stands, and italics are what the reader supplies. */
function displayInline({ text: source, font }: Run): Inline {
  const value = source.replaceAll('\u00a0', ' ');
  if (value.trim() === '' || !(font.bold || font.italic)) return text(value);
  return token(font.italic ? 'parameter' : 'name', value);
}

function display({ lines }: TextPiece, isSynopsis: boolean): Block {
  const shown = lines.slice(
    lines.findIndex((line) => !isBlank(line)),
    lines.findLastIndex((line) => !isBlank(line)) + 1,
  );
  const children = inlines(shown.flatMap((line) => ['\n', ...line.map(displayInline)]).slice(1));
  if (isSynopsis) return { type: 'signature', children };
  const value = inlineText(children);
  const isPlain = children.every(({ type }) => type === 'text');
  return isPlain ? { type: 'code', value } : { type: 'code', value, highlighted: children };
}

/** Adds an item to the list that `blocks` ends with, if that is of its kind, or else to a new one. */
function addItem(blocks: Block[], term: Inline[], children: Block[], isTight: boolean): void {
  const mark = inlineText(term);
  const last = blocks.at(-1);
  const ordered = /^\d{1,6}\.$/.test(mark);
  // A sign in bold, such as the + of a format, is being defined.
  const isBullet = BULLET.test(mark) && (mark > '~' || term[0]?.type === 'text');
  if (children.length > 0 && (ordered || isBullet)) {
    const start = ordered ? Number.parseInt(mark, 10) : undefined;
    const item = { type: 'listItem', children } as const;
    const follows =
      last?.type === 'list' && (last.start == null ? undefined : last.start + last.children.length) === start;
    if (follows) last.children.push(item);
    else blocks.push({ type: 'list', ordered, ...(ordered ? { start } : {}), children: [item] });
    return;
  }
  const item: DefinitionItem = { type: 'definitionItem', term, children };
  const previous = last?.type === 'definitionList' ? last.children.at(-1) : undefined;
  if (isTight && previous?.children.length === 0) {
    for (const node of [{ type: 'break' } as const, ...term]) previous.term.push(node);
    previous.children = children;
  } else if (last?.type === 'definitionList') last.children.push(item);
  else blocks.push({ type: 'definitionList', children: [item] });
}

/** DocBook writes a definition as a short paragraph with indented text hard below it. */
function isTerm(piece: TextPiece, next: Piece | undefined): boolean {
  if (piece.kind !== 'text' || next?.kind !== 'text' || !next.isTight || next.indent <= piece.indent)
    return false;
  const words = inlineText(filledInlines(piece.lines));
  return words.length <= LONGEST_TERM && !/\w[.:]$/.test(words);
}

function nest(pieces: Piece[], isSynopsis: boolean, depth: number): Block[] {
  const blocks: Block[] = [];
  const margin = pieces.reduce((least, { indent }) => Math.min(least, indent), Infinity);
  const mayNest = depth < DEEPEST_NESTING;
  const endOf = (start: number, indent: number): number => {
    let end = start;
    while (mayNest && (pieces[end]?.indent ?? -Infinity) > indent) end++;
    return end;
  };
  for (let index = 0; index < pieces.length; ) {
    const piece = pieces[index++] as Piece;
    if (piece.kind === 'block') blocks.push(piece.block);
    else if (piece.kind === 'display') blocks.push(display(piece, isSynopsis));
    else if (piece.kind === 'heading')
      blocks.push({ type: 'heading', depth: 3, children: filledInlines(piece.lines) });
    else if (piece.kind === 'tag' || isTerm(piece, pieces[index])) {
      const body = pieces.slice(index, endOf(index, piece.indent));
      addItem(blocks, filledInlines(piece.lines), nest(body, isSynopsis, depth + 1), piece.isTight);
      index += body.length;
    } else if (piece.indent > margin && mayNest && !isSynopsis) {
      const inner = pieces.slice(index - 1, endOf(index, piece.indent - 1));
      blocks.push({ type: 'blockquote', children: nest(inner, isSynopsis, depth + 1) });
      index += inner.length - 1;
    } else blocks.push({ type: 'paragraph', children: filledInlines(piece.lines) });
  }
  return blocks;
}

export function blocksOf(pieces: Piece[], isSynopsis = false): Block[] {
  const shown = pieces.filter((piece) => piece.kind === 'block' || !piece.lines.every(isBlank));
  return nest(shown, isSynopsis, 0);
}
