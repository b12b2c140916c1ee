// The splitter of the MIF-like XML.
import { attributesAt, findElements } from '@george/syntax';
import { markupOf, patched } from '../core/text.ts';
import { noteOf } from '../mif/flow.ts';
import type { Context, Paragraph, Rewrite, Versions } from '../splitter.ts';
import { characterReference, escapeMarkup } from '../text/escape.ts';
import { partsOf, rewriteParts } from '../text/rewrite.ts';
import { type TextEditor, textSplitter } from '../text/splitter.ts';
import { readXml, type Xml, type XmlParagraph } from './document.ts';
import { stamping } from './index.ts';
import { mergeParts } from './parts.ts';

/** Only code keeps its format: a mark must not become a second heading, title or term. */
function mark(content: { paragraph: Paragraph; from: Xml } | string, advice: string): string {
  const [open, inner] =
    typeof content === 'string' ? ['', escapeMarkup(content)] : partsOf(content.from, content.paragraph);
  const own = attributesAt(open).get('format');
  const format = own === 'Code' || own === 'Signature' ? ` format="${own}"` : '';
  return `\n    <Para${format}>${escapeMarkup(noteOf(advice))}${inner}</Para>`;
}

function rewrite(change: Rewrite<Xml>, notify: Context['notify']): string {
  const { edited, origin, files } = change;
  const isOpaque = [edited, origin?.base, origin?.fresh].some(
    (each) => (each as XmlParagraph | undefined)?.opaque,
  );
  if (!isOpaque || !origin || !files.fresh) return rewriteParts(change).join('');
  const [mine, theirs] = [markupOf(files.edited, edited), markupOf(files.fresh, origin.fresh)];
  if (edited.text === origin.base.text && String(edited.objects) === String(origin.base.objects))
    return theirs;
  notify('overruled', mine, theirs);
  return mine;
}

function edit(files: Versions<Xml>, { notify }: Context): TextEditor<Xml> {
  const { source, body } = files.edited;
  return {
    mark,
    rewrite: (change) => rewrite(change, notify),
    finish(merged) {
      const flow = merged.slice(body.start, merged.length - (source.length - body.end));
      const used = new Set(
        findElements(flow, 'Image').map(({ start }) => attributesAt(flow, start).get('url') ?? ''),
      );
      return patched(source, { start: 0, end: source.length }, [
        { ...body, text: flow },
        ...mergeParts(files, used, notify),
      ]);
    },
  };
}

export const splitter = textSplitter({
  stamping,
  ownFrame: true,
  spell: characterReference,
  parse: readXml,
  edit,
});
