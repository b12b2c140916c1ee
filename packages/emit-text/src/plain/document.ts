import { type Document, type EmitContext, type OutputFile, shownTitle } from '@george/model';
import { GENERATED_MARK, numbering, oneLine, titleFacts } from '../common.ts';
import { body, underlined } from './blocks.ts';
import { fill, INDENT, indented, PAGE_COLUMNS, spaced } from './lines.ts';

const TITLE_UNDERLINE = '#';

/** Filled text with underlined headings. */
export function emitText(document: Document, { theme, formFeeds = false }: EmitContext): OutputFile[] {
  const { metadata, children } = document;
  const title = shownTitle(document);
  const numberOf = numbering(document, theme);
  const lines = spaced([
    metadata.titlePage ? [GENERATED_MARK] : [],
    title ? underlined(title, TITLE_UNDERLINE) : [],
    ...titleFacts(metadata).map((fact) => indented(fill(oneLine(fact), PAGE_COLUMNS - INDENT))),
    body(children, { document, width: PAGE_COLUMNS, level: 0, formFeeds, numberOf }),
  ]);
  return [{ path: 'manual.txt', content: `${lines.join('\n').replace(/^\n+/, '')}\n` }];
}
