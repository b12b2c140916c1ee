// The words of a Markdown paragraph. What is not understood counts as words, and so cannot be lost.
import { decodeNamedCharacterReference } from 'decode-named-character-reference';
import type { InlineReader } from '../text/inline.ts';

const CODE = '(?<!`)(?<ticks>`+)(?!`)(?<code>[^]+?)(?<!`)\\k<ticks>(?!`)';
/** One character, escape or code span: a closing mark cannot lie inside any of them. */
const UNIT = '(?:\\\\[^]|`[^`]*`|[^\\\\`])';
const LABEL = '(?:\\\\[^]|`[^`]*`|\\[[^[\\]`\\\\]*\\]|[^[\\]\\\\`])';
const TOKEN = new RegExp(
  [
    '(?<break>\\\\\\n[ \\t>]*|<br ?/?>)',
    '(?<space>[ \\t]*\\n[ \\t>]*)',
    '\\\\(?<escaped>[!-/:-@[-`{-~])',
    '&(?<entity>#\\d{1,6}|#x[\\da-f]{1,5}|\\w+);',
    CODE,
    `(?<!!)\\[(?<label>${LABEL}+)\\]\\((?<target>(?:\\\\[^]|[^\\\\)])*)\\)`,
    `(?<marks>\\*{1,3}|~~|(?<![\\p{L}\\p{N}_])_{1,3})(?![\\s*_])(?<styled>${UNIT}{1,2000}?)(?<!\\s)\\k<marks>(?!\\*|(?<=_)[\\p{L}\\p{N}_])`,
    '<(?<tag>strong|em|del|sub|sup|code|b|i|u|kbd|mark)>(?<tagged>[^]+?)</\\k<tag>>',
  ].join('|'),
  'giu',
);
const LINE_END = /[ \t]*\n[ \t>]*/g;

function entityText(name: string): string {
  if (!name.startsWith('#')) return decodeNamedCharacterReference(name) || `&${name};`;
  return String.fromCodePoint(Number(name.replace('#', '0')));
}

function styleOf(marks: string): string {
  return marks === '~~' ? 'del' : (['em', 'strong'][marks.length - 1] ?? marks);
}

export class MarkdownInline {
  private readonly reader: InlineReader;
  private readonly source: string;

  constructor(reader: InlineReader, source: string) {
    this.reader = reader;
    this.source = source;
  }

  read(start: number, end: number): void {
    let position = start;
    for (const match of this.source.slice(start, end).matchAll(TOKEN)) {
      this.reader.words(position, start + match.index);
      position = start + match.index + match[0].length;
      this.token(match.groups ?? {}, start + match.index, position);
    }
    this.reader.words(position, end);
  }

  private token(found: Record<string, string | undefined>, start: number, end: number): void {
    const { escaped, entity, ticks, label, target = '', marks, tag } = found;
    if (found.break) this.reader.escape('\n', start, end);
    else if (found.space) this.reader.space(start, end);
    else if (escaped || entity) this.reader.escape(escaped ?? entityText(entity ?? ''), start, end);
    else if (ticks) this.code(ticks.length, start, end);
    else if (marks) this.wrap(styleOf(marks), start, end, [marks.length, marks.length]);
    else if (tag) this.wrap(tag, start, end, [tag.length + 2, tag.length + 3]);
    else this.wrap('link', start, end, [1, target.length + 3]);
    // A user may have typed an address that leads out of the manual.
    if (label && !target.startsWith('#')) this.reader.objects.push(target);
  }

  private wrap(
    name: string,
    start: number,
    end: number,
    [open, close]: [number, number],
    read = this.read,
  ): void {
    this.reader.open(name, start, start + open, this.source.slice(end - close, end));
    read.call(this, start + open, end - close);
    this.reader.close(end - close, end);
  }

  private code(ticks: number, start: number, end: number): void {
    const edge = ticks + (/^ .*\S.* $/s.test(this.source.slice(start + ticks, end - ticks)) ? 1 : 0);
    this.wrap('code', start, end, [edge, edge], (from, to) => {
      let position = from;
      for (const { 0: gap, index } of this.source.slice(from, to).matchAll(LINE_END)) {
        this.reader.words(position, from + index);
        position = from + index + gap.length;
        this.reader.space(from + index, position);
      }
      this.reader.words(position, to);
    });
  }
}
