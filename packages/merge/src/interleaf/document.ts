// Cuts Interleaf ASCII into its declarations and components. It has no place for anchors.

import { damagedAt } from '../damage.ts';
import type { Definition } from '../mif/definitions.ts';
import { type Line, levelOfTag, listOfTag, NOTE, withLists } from '../mif/flow.ts';
import type { Document, Span } from '../splitter.ts';
import { type InlineReader, readParagraph, type TextParagraph } from '../text/inline.ts';

export interface Interleaf extends Document {
  /** By what opens them: `Page`, `Class, "Body"`. */
  declarations: Map<string, Definition>;
  /** Where more can go. */
  declarationsEnd: number;
}

export type Component = TextParagraph & Line;

/** A literal `<`, a command, a `<` that is never closed, or a blank line. */
const TOKEN = /<<|<(?:"[^"\n]*"|[^<>"])*>|<|\n(?:[ \t]*\n)+/g;
const CHARACTERS = new Map(Object.entries({ '<<': '<', '<Tab>': '\t', '<HR>': '\n' }));

interface Token extends Span {
  text: string;
}

function characterOf(token: string): string | undefined {
  const code = /^<#([\da-f]{2})>$/i.exec(token)?.[1];
  return code ? String.fromCharCode(Number.parseInt(code, 16)) : CHARACTERS.get(token);
}

function tagOf(token: Token | undefined): string | undefined {
  return token?.text[1] === '"' ? token.text.slice(2, token.text.indexOf('"', 2)) : undefined;
}

function readInlines(
  source: string,
  { start, end }: Span,
  tokens: Token[],
  plain: string,
  reader: InlineReader,
): void {
  let from = start;
  const textTo = (to: number): void => {
    // Runs of spaces count, as in code. A line end that was typed is a space.
    for (const line of source.slice(from, to).split(/(\n)/)) {
      if (line === '\n') reader.space(from, from + 1);
      else reader.verbatim(from, from + line.length);
      from += line.length;
    }
  };
  for (const token of tokens.filter((each) => each.start >= start && each.text.startsWith('<'))) {
    textTo(token.start);
    const isBreak = /^<[HS]R>$/.test(token.text) && source[token.end] === '\n' && token.end < end;
    from = token.end + (isBreak ? 1 : 0);
    const character = characterOf(token.text);
    if (/^<F\d/.test(token.text)) {
      const isPlain = token.text === plain || token.text === '<F0>';
      reader.close(token.start, isPlain ? from : token.start);
      if (!isPlain) reader.open('font', token.start, from, plain);
      continue;
    }
    reader.escape(character ?? '', token.start, from);
    if (character === undefined && token.text !== '<SR>') reader.objects.push(token.text);
  }
  textTo(end);
}

/** What a component's tag says of it. */
interface Class extends Pick<Line, 'tag' | 'level' | 'list'> {
  /** The command that sets its font. */
  plain: string;
}

function readComponent(
  source: string,
  span: Span,
  tokens: Token[],
  classOf: (tag: string) => Class,
): Component {
  const stated = tokens[0]?.start === span.start ? tagOf(tokens[0]) : undefined;
  const opened = stated === undefined ? span.start : (tokens[0]?.end ?? 0);
  let [first, last] = [opened, span.end];
  while (first < last && source[first] === '\n') first++;
  while (last > opened && source[last - 1] === '\n') last--;
  const note = NOTE.exec(source.slice(first, span.end))?.[0] ?? '';
  const start = Math.min(first, opened + 1) + note.length;
  const inner = { start, end: Math.max(start, last) };
  const { tag, level, list, plain } = classOf(stated ?? '');
  const paragraph = readParagraph(
    { source, span, inner, dialect: `Interleaf ${plain}` },
    (reader) => readInlines(source, inner, tokens, plain, reader),
    { level, marked: note !== '' },
  );
  // A copy by spreading would give each paragraph a hidden class of its own.
  return Object.assign(paragraph, { tag, list });
}

function tokenFrom(source: string, from: number): Token | undefined {
  TOKEN.lastIndex = from;
  const found = TOKEN.exec(source);
  if (!found) return undefined;
  if (found[0] === '<') throw damagedAt(source, found.index, 'a "<" starts no command; write it as <<');
  return { text: found[0], start: found.index, end: TOKEN.lastIndex };
}

/** A component starts at its tag, or after a blank line if it was typed with none. */
function readComponents(
  source: string,
  first: Token | undefined,
  classOf: (tag: string) => Class,
): Component[] {
  const components: Component[] = [];
  let open: { start: number; tokens: Token[] } | undefined;
  const begin = (start: number): void => {
    if (open) components.push(readComponent(source, { start: open.start, end: start }, open.tokens, classOf));
    open = { start, tokens: [] };
  };
  for (let token = first; token; ) {
    const next = tokenFrom(source, token.end);
    if (tagOf(token) !== undefined && open?.start !== token.start) begin(token.start);
    open?.tokens.push(token);
    const isBlank = token.text.startsWith('\n') && token.end < source.length;
    if (isBlank && (next?.start !== token.end || tagOf(next) === undefined)) begin(token.end);
    token = next;
  }
  begin(source.length);
  return components;
}

export function readInterleaf(source: string): Interleaf {
  if (!/^\s*<!OPS\b/.test(source)) throw damagedAt(source, 0, 'it does not start with <!OPS');
  const head: Token[] = [];
  let first = tokenFrom(source, 0);
  while (first && tagOf(first) === undefined && first.text !== '<!End Declarations>') {
    head.push(first);
    first = tokenFrom(source, first.end);
  }
  const declarations = new Map(
    head
      .filter(({ text }) => text.startsWith('<!'))
      .map(({ text, start, end }) => [
        /^<!([^,>]*(?:,\s*"[^"]*")?)/.exec(text)?.[1] ?? '',
        { start, end, markup: text },
      ]),
  );
  const classes = new Map<string, Class>();
  const classOf = (tag: string): Class => {
    const known = classes.get(tag);
    if (known) return known;
    const font = /\bFont = (F\d+)/.exec(declarations.get(`Class, "${tag}"`)?.markup ?? '')?.[1] ?? 'F0';
    const made = { tag, level: levelOfTag(tag), list: listOfTag(tag), plain: `<${font}>` };
    classes.set(tag, made);
    return made;
  };
  const components = readComponents(source, first, classOf);
  const body = { start: components[0]?.start ?? source.length, end: source.length };
  const declarationsEnd = [...declarations.values()].reduce((last, { end }) => Math.max(last, end), 0);
  return { source, body, blocks: withLists(components), declarations, declarationsEnd };
}
