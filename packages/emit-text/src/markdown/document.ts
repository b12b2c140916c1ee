import {
  type Asset,
  type Document,
  type EmitContext,
  FileNames,
  type OutputFile,
  sectionsOf,
  shownTitle,
  text,
} from '@george/model';
import type * as mdast from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { type Options, toMarkdown } from 'mdast-util-to-markdown';
import { GENERATED_MARK, numbering, titleFacts } from '../common.ts';
import { flow, heading, paragraph } from './blocks.ts';
import { html } from './inlines.ts';
import type { State } from './state.ts';

/** Most text, which is spared the serialiser's fifty rules. */
const HARMLESS = /^[a-z](?:[a-z\d ,;']*[a-z\d,;]|[a-z\d ,;']*[a-v]\.)?$/i;

const OPTIONS: Options = {
  bullet: '-',
  // Unpadded, so that a change to one row of a table leaves the others as they are.
  extensions: [gfmToMarkdown({ tablePipeAlign: false })],
  unsafe: [
    // GitHub reads dollars as mathematics, and a word between colons as an emoji.
    { character: '$', inConstruct: 'phrasing', notInConstruct: ['autolink', 'destinationRaw'] },
    {
      character: ':',
      after: '[a-z\\d_+-]+:',
      inConstruct: 'phrasing',
      notInConstruct: 'autolink',
    },
  ],
  handlers: {
    text: ({ value }: mdast.Text, _, state, info) => (HARMLESS.test(value) ? value : state.safe(value, info)),
  },
};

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
  const children = [...opening(title, state), ...flow(document.children, state)];
  return [
    { path: 'manual.md', content: toMarkdown({ type: 'root', children }, OPTIONS) },
    ...pictures.map(({ path, content }) => ({ path, content })),
  ];
}
