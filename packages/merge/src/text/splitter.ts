// Makes a whole splitter of what is particular to a text format.
import { markupOf } from '../core/text.ts';
import type { Context, Document, Editor, Splitter, Versions } from '../splitter.ts';
import { decode, type Encoding, encode, encodingWarning, type Reading } from './encoding.ts';
import { mergeLines } from './markup.ts';
import { rewriteParts } from './rewrite.ts';
import { idIn, type Stamping, withId, withoutId } from './stamp.ts';

export type TextFile<D extends Document = Document> = D & { encoding: Encoding };

/** Only `mark` is needed. `finish` takes the patched source and gives text. */
export type TextEditor<D> = Pick<Editor<D>, 'mark'> &
  Partial<Omit<Editor<D>, 'finish'>> & { finish?(source: string): string };

export interface TextFormat<D extends Document> extends Pick<Reading, 'raw'> {
  stamping: Stamping;
  /** Writes a character that the file's encoding lacks. */
  spell?(letter: string): string;
  /** Set to leave all outside `body` to the editor. By default it is merged line by line. */
  ownFrame?: boolean;
  /** The source has plain line ends and no byte-order mark. */
  parse(source: string): D;
  edit(files: Versions<D>, context: Context): TextEditor<D>;
}

/** Brings the source's changes to what lies before and after the body. */
function mergeFrame(source: string, files: Versions<Document>, { notify }: Context): string {
  const { base, edited, fresh } = files;
  if (!base || !fresh) return source;
  const head = (file: Document): string => file.source.slice(0, file.body.start);
  const tail = (file: Document): string => file.source.slice(file.body.end);
  const id = idIn(edited.source);
  const merge = (part: typeof head): string => {
    // Under the edited file's id, so that a stripped stamp is no clash.
    const plain = (file: Document): string =>
      id ? part(file).replace(idIn(file.source) ?? id, id) : withoutId(part(file));
    return mergeLines(plain(base), part(edited), plain(fresh), (yours, theirs) =>
      notify('overruled', yours, theirs),
    );
  };
  const start = source.startsWith(head(edited)) ? edited.body.start : 0;
  const end = source.endsWith(tail(edited)) ? source.length - tail(edited).length : source.length;
  const before = start === edited.body.start ? merge(head) : '';
  return before + source.slice(start, end) + (source.endsWith(tail(edited)) ? merge(tail) : '');
}

export function textSplitter<D extends Document>(
  format: TextFormat<D>,
  given?: string,
): Splitter<TextFile<D>> {
  const reading = { raw: format.raw, given };
  return {
    inEncoding: (encoding) => textSplitter(format, encoding),
    encodingWarning: (content) => encodingWarning(content, reading),
    split(content) {
      const { source, encoding } = decode(content, reading);
      return Object.assign(format.parse(source), { encoding });
    },
    edit(files, context) {
      const editor = format.edit(files, context);
      return {
        adopt: (block, from) => editor.adopt?.(block, from) ?? markupOf(from, block),
        rewrite: (change) => editor.rewrite?.(change) ?? rewriteParts(change).join(''),
        mark: editor.mark.bind(editor),
        remove: editor.remove?.bind(editor),
        carry: editor.carry?.bind(editor),
        relate: editor.relate?.bind(editor),
        regenerate: editor.regenerate?.bind(editor),
        headings: editor.headings?.bind(editor),
        finish(patched) {
          const framed = format.ownFrame ? patched : mergeFrame(patched, files, context);
          const source = editor.finish?.(framed) ?? framed;
          const id = files.fresh && idIn(files.fresh.source);
          return encode(withId(source, id, format.stamping), files.edited.encoding, format.spell);
        },
      };
    },
  };
}
