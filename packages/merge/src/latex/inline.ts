// The words of a LaTeX paragraph. A command that is not understood counts as words, and so cannot be lost.
import { OBJECT, type Paragraph, type Span } from '../splitter.ts';
import { type InlineReader, readParagraph, type TextParagraph } from '../text/inline.ts';
import { groupEnd } from './scan.ts';

const SIGNS = new Map([
  ['backslash', '\\'],
  ['asciicircum', '^'],
  ['asciitilde', '~'],
  ['asciigrave', '`'],
  ['quotesingle', "'"],
]);

const WRAPPERS =
  'code|emph|underline|struck|columnhead|text(?:bf|it|tt|sc|sf|subscript|superscript)|kw|ty|nm|pa|st|nr|cm|pp';
const IN_LISTING = [
  '\\\\(?<sign>[{}$&#%_])',
  `\\\\text(?<named>${[...SIGNS.keys()].join('|')})\\{\\}`,
  `\\\\(?<wrapper>${WRAPPERS}|(?:xref|href|textcolor)(?=\\{(?<argument>[^{}]*)\\}))(?:(?<=ref|color)\\{[^{}]*\\})?\\{`,
  '(?<loose>\\\\\\?(?:%\\n)?|\\\\indexed\\{[^{}]*\\})',
];
const IN_PROSE = [
  ...IN_LISTING,
  '(?<kept>\\\\verb\\*?(?<fence>[^a-zA-Z\\s*]).*?\\k<fence>|\\\\url\\{[^{}]*\\}|\\\\\\\\)',
  '(?<break>\\\\newline\\{\\}\\s?)',
  '(?<picture>\\\\illustration\\{[^{}]*\\}\\{(?<file>[^{}]*)\\})',
  '(?<comment>%.*\\n?[ \\t]*)',
  "\\{(?<guarded>[[*])\\}|(?<joining>[-<>,'‘’–!?])\\{\\}",
];
const [LISTING_TOKEN, PROSE_TOKEN] = [IN_LISTING, IN_PROSE].map(
  (parts) => new RegExp(parts.join('|'), 'g'),
) as [RegExp, RegExp];

export type Mode = 'prose' | 'listing' | 'verbatim';

class LatexInline {
  private readonly reader: InlineReader;
  private readonly source: string;
  private readonly mode: Mode;

  constructor(source: string, reader: InlineReader, mode: Mode) {
    this.reader = reader;
    this.source = source;
    this.mode = mode;
  }

  read(start: number, end: number): void {
    const pattern = this.mode === 'prose' ? PROSE_TOKEN : LISTING_TOKEN;
    const text = this.mode === 'verbatim' ? '' : this.source.slice(start, end);
    let position = start;
    for (;;) {
      pattern.lastIndex = position - start;
      const match = pattern.exec(text);
      this.text(position, match ? start + match.index : end);
      if (!match) return;
      const token = { start: start + match.index, end: start + match.index + match[0].length };
      position = this.token(match.groups ?? {}, token, end);
    }
  }

  private text(start: number, end: number): void {
    if (this.mode === 'prose') this.reader.words(start, end);
    else this.reader.verbatim(start, end);
  }

  /** Gives the offset at which reading goes on. */
  private token(found: Record<string, string | undefined>, { start, end }: Span, limit: number): number {
    const { wrapper, argument = '', comment, file } = found;
    const close = wrapper ? groupEnd(this.source, end, limit, this.mode === 'listing') : undefined;
    const sign = found.sign ?? found.guarded ?? found.joining ?? SIGNS.get(found.named ?? '');
    const object = file ?? comment?.trim() ?? (wrapper === 'href' ? argument : undefined);
    if (object !== undefined) this.reader.objects.push(object);
    if (wrapper && close !== undefined) {
      this.reader.open(wrapper.replace(/.ref/, 'link'), start, end, '}');
      this.read(end, close);
      this.reader.close(close, close + 1);
      return close + 1;
    }
    if (sign) this.reader.escape(sign, start, end);
    else if (found.break || found.picture) this.reader.escape(found.break ? '\n' : OBJECT, start, end);
    else if (wrapper || found.kept) this.reader.verbatim(start, end);
    return end;
  }
}

export interface LatexParagraph extends TextParagraph {
  mode: Mode;
}

export function latexParagraph(
  source: string,
  span: Span,
  inner: Span,
  mode: Mode,
  details?: Pick<Paragraph, 'level' | 'anchor' | 'marked'>,
): LatexParagraph {
  const read = (reader: InlineReader): void =>
    new LatexInline(source, reader, mode).read(inner.start, inner.end);
  return Object.assign(readParagraph({ source, span, inner, dialect: `LaTeX ${mode}` }, read, details), {
    mode,
  });
}
