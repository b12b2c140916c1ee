import {
  type Document,
  type EmitContext,
  type OutputFile,
  releaseLine,
  sectionsOf,
  shortHash,
  shownTitle,
  TALLEST_LOGO,
} from '@george/model';
import { blocks } from './blocks.ts';
import { escapeLabel, reportMissing } from './escape.ts';
import { image } from './inlines.ts';
import { preamble } from './preamble.ts';
import type { State } from './state.ts';

const EXTENSIONS = new Map([
  ['image/png', 'png'],
  ['image/jpeg', 'jpg'],
]);
const LONGEST_STEM = 60;

/** Named with letters, digits and dashes alone, which mean nothing to TeX. */
function pictureFiles({ assets = {} }: Document): Map<string, OutputFile> {
  const files = new Map<string, OutputFile>();
  for (const [url, { mediaType, bytes }] of Object.entries(assets)) {
    const extension = EXTENSIONS.get(mediaType);
    const words = url.replace(/\.\w+$/, '').match(/[a-z\d]+/gi) ?? [];
    const stem = [...words, shortHash(url).slice(-5)].join('-').slice(-LONGEST_STEM);
    if (extension) files.set(url, { path: `manual-tex/${stem}.${extension}`, content: bytes });
  }
  return files;
}

function opening(state: State): string {
  const { title, titlePage, subtitle, author, date, logo, notice } = state.document.metadata;
  const line = (name: string, value?: string): string[] =>
    value ? [`\\${name}{${escapeLabel(value, state)}}`] : [];
  if (!titlePage) return line('headline', shownTitle(state.document)).join('');
  return [
    '\\begin{cover}',
    ...(logo ? [`${image({ type: 'image', url: logo }, state, TALLEST_LOGO)}\\par\\bigskip`] : []),
    ...line('covertitle', title),
    ...line('coverline', subtitle),
    ...line('coverline', releaseLine(state.document.metadata)),
    '\\vfill',
    ...[author, date, notice].flatMap((value) => line('covernote', value)),
    '\\end{cover}',
  ].join('\n');
}

/** A manual is a report with chapters; a document with no title page is an article. */
export function emitLatex(document: Document, { theme, report }: EmitContext): OutputFile[] {
  const pictures = pictureFiles(document);
  const state: State = {
    document,
    theme,
    report,
    anchors: new Set(sectionsOf(document).map(({ section }) => section.anchor)),
    pictures: new Map([...pictures].map(([url, { path }]) => [url, path])),
    characters: new Map(),
    labels: new Set(),
    level: document.metadata.titlePage ? 0 : 1,
    depth: 0,
    share: 1,
  };
  // With nothing to set, pdflatex would write no file.
  const body = [opening(state), blocks(document.children, state)].filter(Boolean).join('\n\n') || '\\null';
  const content = `${preamble(state)}\n\n\\begin{document}\n\n${body}\n\n\\end{document}\n`;
  reportMissing(state);
  return [{ path: 'manual.tex', content }, ...pictures.values()];
}
