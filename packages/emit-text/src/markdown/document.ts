import {
  type Asset,
  type Block,
  type Document,
  type EmitContext,
  FileNames,
  type OutputFile,
  sectionsOf,
  shownTitle,
  text,
} from '@george/model';
import type * as mdast from 'mdast';
import { GENERATED_MARK, numbering, titleFacts } from '../common.ts';
import { flow, heading, paragraph } from './blocks.ts';
import { html } from './inlines.ts';
import { serialise } from './serialise.ts';
import type { State } from './state.ts';

function picturePath(url: string, { mediaType }: Asset, names: FileNames): string {
  const extension = /\/(\w+)/.exec(mediaType.replace('jpeg', 'jpg'))?.[1];
  const stem = names.stemFor(url);
  return `manual-md/${stem}${stem.endsWith(`.${extension}`) ? '' : `.${extension}`}`;
}

function opening(title: string, state: State): mdast.BlockContent[] {
  const { metadata } = state.document;
  const logo = metadata.titlePage && metadata.logo;
  return [
    html(`<!-- ${GENERATED_MARK} -->`),
    ...(title ? [heading(1, [text(title)], state)] : []),
    ...(logo && state.pictures.has(logo) ? paragraph([{ type: 'image', url: logo }], state) : []),
    ...titleFacts(metadata).flatMap((fact) => paragraph([text(fact)], state)),
  ];
}

/** What stands before the first chapter, then each chapter. A whole manual as mdast would fill the memory. */
function byChapter(blocks: readonly Block[]): Block[][] {
  const pieces: Block[][] = [[]];
  for (const block of blocks) {
    if (block.type === 'section') pieces.push([]);
    pieces.at(-1)?.push(block);
  }
  return pieces;
}

/** GitHub's Markdown, with its pictures in a folder beside it. */
export function emitMarkdown(document: Document, { theme }: EmitContext): OutputFile[] {
  const names = new FileNames();
  const pictures = Object.entries(document.assets ?? {}).map(([url, asset]) => ({
    url,
    path: picturePath(url, asset, names),
    content: asset.bytes,
  }));
  const title = shownTitle(document);
  const state: State = {
    document,
    anchors: new Set(sectionsOf(document).map(({ section }) => section.anchor)),
    pictures: new Map(pictures.map(({ url, path }) => [url, path])),
    numberOf: numbering(document, theme),
    depth: title ? 1 : 0,
  };
  const pieces = byChapter(document.children).map((blocks, at) =>
    serialise([...(at === 0 ? opening(title, state) : []), ...flow(blocks, state)]),
  );
  return [
    { path: 'manual.md', content: pieces.join('\n') },
    ...pictures.map(({ path, content }) => ({ path, content })),
  ];
}
