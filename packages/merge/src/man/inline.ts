// Reads the lines of a paragraph.
import type { InlineReader } from '../text/inline.ts';

/** Stands for the dot of a request in a paragraph that is being rewritten, where any other dot is text. */
export const REQUEST = '\ufdd0';

const GLYPHS = new Map(
  Object.entries({
    e: '\\',
    '\\': '\\',
    '-': '-',
    ' ': '\u00a0',
    '~': '\u00a0',
    aq: "'",
    ga: '`',
    ha: '^',
    ti: '~',
    dq: '"',
    ss: 'ß',
    em: '—',
    en: '–',
    lq: '“',
    rq: '”',
    oq: '‘',
    cq: '’',
    bu: '•',
  }),
);
const ACCENTS = new Map(
  Object.entries({ "'": 0x301, '`': 0x300, '^': 0x302, ':': 0x308, '~': 0x303, ',': 0x327 }),
);
const ESCAPE = /\\(?:["#].*|[f*n]?(?:\(..|\[[^\]\n]*\])|[f*n].|.)/g;
const WORDY_MACRO = /^.(?:[BIR]{1,2}|S[MB]) +/;
const GENERATED_REQUEST = /^.(?:br|U[RE]|M[TE])\b/;

function glyphOf(sequence: string): string {
  const name = sequence.replace(/^\\[([]?|(?<=.{3})\]$/g, '');
  const accent = name.length === 2 ? ACCENTS.get(name.charAt(0)) : undefined;
  if (accent) return (name.charAt(1) + String.fromCharCode(accent)).normalize();
  if (/^u(?:10|[\dA-F])?[\dA-F]{4}$/.test(name))
    return String.fromCodePoint(Number.parseInt(name.slice(1), 16));
  return GLYPHS.get(name) ?? (/^[&%:c|^,/]$/.test(name) ? '' : sequence);
}

export class LineReader {
  private readonly source: string;
  private readonly reader: InlineReader;

  constructor(source: string, reader: InlineReader) {
    this.source = source;
    this.reader = reader;
  }

  /** A line of text, or a request that stands in running text, which is left as loose markup. */
  line(start: number, end: number, verbatim: boolean): void {
    const line = this.source.slice(start, end);
    const macro = line.startsWith(REQUEST) ? WORDY_MACRO.exec(line)?.[0] : '';
    if (macro !== undefined) {
      this.text(start + macro.length, end, verbatim);
      return;
    }
    if (!GENERATED_REQUEST.test(line)) this.reader.objects.push(`.${line.slice(1)}`);
  }

  text(start: number, end: number, verbatim: boolean): void {
    const { reader } = this;
    const read = verbatim ? 'verbatim' : 'words';
    let from = start;
    for (const { 0: sequence, index } of this.source.slice(start, end).matchAll(ESCAPE)) {
      const at = start + index;
      reader[read](from, at);
      from = at + sequence.length;
      if (sequence[1] === 'f') this.font(sequence, at, from);
      else if (/^\\["#]/.test(sequence)) reader.objects.push(sequence);
      else reader.escape(glyphOf(sequence), at, from);
    }
    reader[read](from, end);
  }

  private font(sequence: string, start: number, end: number): void {
    const plain = /^\\f(?:[RP1]|\[[RP]?\])$/.test(sequence);
    this.reader.close(start, plain ? end : start);
    if (!plain) this.reader.open('font', start, end, '\\fR');
  }
}
