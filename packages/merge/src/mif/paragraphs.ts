// Reads a paragraph into runs that a save does not change, and writes merged runs back.
import { mindHeap } from '../heap.ts';
import type { Span } from '../splitter.ts';
import type { Run, TextParagraph, Wrapper } from '../text/inline.ts';
import { remembered } from '../text/pool.ts';
import { type Line, levelOfTag, listOfTag, NOTE } from './flow.ts';
import { PIN } from './inheritance.ts';
import {
  all,
  datum,
  first,
  lineSpan,
  parse,
  quoted,
  type Statement,
  stringOf,
  within,
} from './statements.ts';

/** In a run's markup, text stands as itself and statements stand between these. No source holds one. */
const EDGE = '\0';
const CHARACTERS = new Map(
  Object.entries({
    Tab: '\t',
    HardReturn: '\n',
    HardSpace: '\xa0',
    HardHyphen: '\u2011',
    DiscHyphen: '\xad',
    NoHyphen: '\u2060',
    NumberSpace: '\u2007',
    ThinSpace: '\u2009',
    EnSpace: '\u2002',
    EmSpace: '\u2003',
    EnDash: '–',
    EmDash: '—',
    Bullet: '•',
    Cent: '¢',
    Pound: '£',
    Yen: '¥',
    Dagger: '†',
    DoubleDagger: '‡',
  }),
);
const MARKER_TYPES = new Map(Object.entries({ 2: 'Index', 8: 'Hypertext', 9: 'Cross-Ref' }));
/** What a save adds to a marker, a font or a cross-reference. */
const NOISE = new Set([
  'Unique',
  'MCurrPage',
  'FLocked',
  'FPlatformName',
  'FPostScriptName',
  'FEncoding',
  'XRefLastUpdate',
]);
/** What is no content of the user's. */
const INCIDENTAL = new Set(['TextRectID', 'ATbl', 'Unconditional']);
export const PLAIN_FONT = "<Font <FTag `'>>";

function edged(statement: string): string {
  return EDGE + statement + EDGE;
}

function wrapperOf(name: string, open: string, close: string): Wrapper {
  return { name, open: edged(open), close: edged(close), key: open };
}

export function markerOf(type: number, text: string): string {
  return `<Marker <MType ${type}> <MTypeName ${quoted(MARKER_TYPES.get(String(type)) ?? '')}> <MText ${quoted(text)}>>`;
}

export function wordsIn(statement: Statement): string {
  return within(statement, 'String').map(stringOf).join('');
}

class Reader {
  readonly runs: Run[] = [];
  readonly objects: string[] = [];
  frames: Map<string, string> | undefined;
  anchor: string | undefined;
  target: string | undefined;
  private font: Wrapper[] = [];
  private reference: Wrapper[] = [];
  private readonly source: string;
  private readonly notes: Map<string, string>;

  constructor(source: string, notes: Map<string, string>) {
    this.source = source;
    this.notes = notes;
  }

  read(statement: Statement): void {
    const { name } = statement;
    const value = name === 'String' ? '' : datum(this.source, statement).text;
    if (name === 'String') this.text(stringOf(statement).replaceAll(EDGE, ''));
    else if (name === 'Char' && CHARACTERS.has(value)) this.text(CHARACTERS.get(value) ?? '');
    else if (name === 'Font') this.setFont(this.essence(statement));
    else if (name === 'Marker') this.marker(statement);
    else if (name === 'XRef') this.openReference(statement);
    else if (name === 'XRefEnd') this.closeReference();
    else if (name === 'AFrame') this.frame(statement);
    else if (name === 'FNote')
      this.loose(this.markup(statement), `footnote ${this.notes.get(value) ?? value}`);
    else if (name === 'Variable')
      this.loose(this.essence(statement), `variable ${stringOf(first(statement, 'VariableName'))}`);
    // A soft hyphen is where FrameMaker broke a word, and would break it again.
    else if (value !== 'SoftHyphen')
      this.loose(this.markup(statement), INCIDENTAL.has(name) ? undefined : name);
  }

  get words(): string {
    return this.runs.map(({ text }) => text).join('');
  }

  private get wrappers(): Wrapper[] {
    return this.reference.length > 0 ? this.reference.concat(this.font) : this.font;
  }

  private markup({ start, end }: Statement): string {
    return this.source.slice(start, end);
  }

  private essence({ name, children }: Statement): string {
    const kept = children.filter((child) => !NOISE.has(child.name));
    return `<${name} ${kept.map((child) => this.markup(child)).join(' ')}>`;
  }

  private text(text: string): void {
    if (text) this.runs.push({ text, markup: text, wrappers: this.wrappers });
  }

  private loose(statement: string, object?: string): void {
    this.runs.push({ text: '', markup: edged(statement), wrappers: this.wrappers });
    if (object) this.objects.push(object);
  }

  private setFont(font: string): void {
    this.font = font === PLAIN_FONT ? [] : [wrapperOf('font', font, PLAIN_FONT)];
  }

  private marker(statement: Statement): void {
    const number = datum(this.source, first(statement, 'MType')).text;
    const type = stringOf(first(statement, 'MTypeName')) || MARKER_TYPES.get(number) || number;
    const text = stringOf(first(statement, 'MText'));
    const markup =
      MARKER_TYPES.get(number) === type ? markerOf(Number(number), text) : this.essence(statement);
    // FrameMaker's own cross-reference markers read "12345: Tag: words".
    if (type === 'Cross-Ref' && /^[\w.-]+$/.test(text)) this.anchor ??= text;
    const isAnchor = text === this.anchor || text === `newlink ${this.anchor}`;
    this.loose(markup, isAnchor && type !== 'Index' ? undefined : `${type} marker ${text}`);
  }

  private openReference(statement: Statement): void {
    const [format, target, file] = ['XRefName', 'XRefSrcText', 'XRefSrcFile'].map((name) =>
      stringOf(first(statement, name)),
    );
    const isPlain = !file && datum(this.source, first(statement, 'XRefSrcIsElem')).text !== 'Yes';
    const open = isPlain ? referenceTo(format ?? '', target ?? '') : this.essence(statement);
    this.reference = [wrapperOf('reference', open, '<XRefEnd>')];
    this.target ??= target;
    this.objects.push(`cross-reference ${target}`);
  }

  private closeReference(): void {
    const [wrapper] = this.reference;
    this.reference = [];
    if (!wrapper || this.runs.at(-1)?.wrappers.includes(wrapper)) return;
    this.runs.push({ text: '', markup: wrapper.open + wrapper.close, wrappers: this.font });
  }

  /** A frame is known by what it shows, which a save keeps, and not by its geometry, which a save respells. */
  private frame(anchor: Statement): void {
    const files = within(anchor, 'ImportObFileDI').map((file) => stringOf(file).replace(/.*>/, ''));
    const shapes = ['ImportObject', 'Rectangle', 'PolyLine', 'Polygon', 'Ellipse', 'TextRect'].map(
      (name) => within(anchor, name).length,
    );
    const object = `frame ${files.join(' ')}${wordsIn(anchor)} ${shapes.join(',')}`;
    this.frames ??= new Map();
    let name = object;
    while (this.frames.has(name)) name += '+';
    this.frames.set(name, this.markup(anchor));
    this.loose(name, object);
  }
}

export function referenceTo(format: string, target: string): string {
  return `<XRef <XRefName ${quoted(format)}> <XRefSrcText ${quoted(target)}> <XRefSrcFile \`'>>`;
}

/** Turns the first letters of some runs into loose markup. */
function withoutNote(runs: Run[], length: number): Run[] {
  let left = length;
  return runs.flatMap((run) => {
    if (left <= 0 || !run.text) return run;
    const [note, rest] = [run.text.slice(0, left), run.text.slice(left)];
    left -= note.length;
    return [{ ...run, text: '', markup: note }, ...(rest ? [{ ...run, text: rest, markup: rest }] : [])];
  });
}

function tagIn(parent: Statement | undefined): string | undefined {
  const tags = parent?.children.flatMap((child) => (child.name === 'Pgf' ? child.children : child));
  const tag = tags?.findLast(({ name }) => name === 'PgfTag');
  return tag && stringOf(tag);
}

function readLines(source: string, paragraph: Statement, notes: Map<string, string>): Reader {
  const reader = new Reader(source, notes);
  for (const line of all(paragraph, 'ParaLine')) for (const child of line.children) reader.read(child);
  return reader;
}

type Reading = Omit<MifParagraph, 'kind' | 'start' | 'end' | 'runs'>;

/** The offsets of `inner` are from the start of the statement. */
function readParagraph(source: string, statement: Statement, notes: Map<string, string>): Reading {
  const lines = all(statement, 'ParaLine');
  const { words, objects, frames, anchor, target } = readLines(source, statement, notes);
  const note = NOTE.exec(words)?.[0] ?? '';
  const stated = tagIn(statement);
  const tag = stated ?? tagIn(first(statement, PIN)) ?? '';
  const list = listOfTag(tag);
  const isLine = target !== undefined || (stated !== undefined && (list === 'index' || words.endsWith('\t')));
  const { start, end } = statement;
  return {
    inner: { start: (lines[0]?.start ?? end - 1) - start, end: (lines.at(-1)?.end ?? end - 1) - start },
    text: words.slice(note.length),
    marked: note !== '',
    tag,
    // A paragraph that was typed with no tag is not taken for a heading.
    level: stated !== undefined || anchor ? levelOfTag(tag) : undefined,
    list: isLine ? list : undefined,
    anchor,
    target,
    objects: objects.length > 0 ? objects.slice() : undefined,
    frames,
    holdsTable: lines.some((line) => first(line, 'ATbl')),
  };
}

export class MifParagraph implements TextParagraph, Line {
  readonly kind = 'paragraph';
  readonly start: number;
  readonly end: number;
  readonly inner: Span;
  readonly text: string;
  readonly marked: boolean;
  readonly tag: string;
  readonly level: number | undefined;
  readonly list: Line['list'];
  readonly anchor: string | undefined;
  readonly target: string | undefined;
  readonly objects: string[] | undefined;
  /** Its frames, by the names that stand for them in its runs. */
  readonly frames: Map<string, string> | undefined;
  readonly holdsTable: boolean;
  private readonly source: string;

  /** `notes` has the words of each footnote, by its number. */
  constructor(source: string, statement: Statement, notes: Map<string, string>) {
    mindHeap();
    const markup = source.slice(statement.start, statement.end);
    const read = (): Reading => readParagraph(source, statement, notes);
    // A footnote's words lie outside the paragraph.
    const reading = markup.includes('<FNote') ? read() : remembered('MIF', markup, read);
    const { start, end } = lineSpan(source, statement);
    this.source = source;
    this.start = start;
    this.end = end;
    this.inner = { start: statement.start + reading.inner.start, end: statement.start + reading.inner.end };
    this.text = reading.text;
    this.marked = reading.marked;
    this.tag = reading.tag;
    this.level = reading.level;
    this.list = reading.list;
    this.anchor = reading.anchor;
    this.target = reading.target;
    this.objects = reading.objects;
    this.frames = reading.frames;
    this.holdsTable = reading.holdsTable;
  }

  /** Read again for the few paragraphs that need them, as they would take most of the memory. */
  get runs(): Run[] {
    const markup = this.source.slice(this.start, this.end);
    const { runs, words } = readLines(markup, first(parse(markup), 'Para') as Statement, new Map());
    return withoutNote(runs, words.length - this.text.length);
  }
}

export function stringsOf(text: string): string[] {
  return (text.match(/[\t\n]|[^\t\n]{1,400}/gu) ?? []).map((piece) => {
    if (piece === '\n') return '<Char HardReturn>> <ParaLine';
    return piece === '\t' ? '<Char Tab>' : `<String ${quoted(piece)}>`;
  });
}

/** Written runs as statements. `frameNamed` gives the markup of a frame. */
export function statementsOf(written: string, frameNamed: (name: string) => string | undefined): string[] {
  return written
    .split(EDGE)
    .flatMap((piece, index) => (index % 2 ? (frameNamed(piece) ?? piece) : stringsOf(piece)));
}

export function paraLine(statements: string[]): string {
  return `<ParaLine${statements.map((statement) => `\n  ${statement}`).join('')}\n >`;
}
