// Sets a declaration: wrapped at its parameters, highlighted, with its types linked.
import type { CodeSymbol, Span } from '@george/analyse';
import { type InlineLike, inlines, SIGNATURE_COLUMNS, type Signature, token } from '@george/model';
import { hasTrait, type Item, isRecord } from '../catalogue/item.ts';
import { appendHighlighted } from '../links/highlight.ts';
import type { Linker, Setting } from '../links/linker.ts';

const INDENT = '    ';
const CONTINUED = ' \\';
const ELIDED_BODY = '{ ... }';

/** Fills lines from `start`, breaking at spaces outside strings. */
function filledBreaks(signature: string, start: number, room: number): number[] {
  const breaks: number[] = [];
  let limit = start + room;
  for (const { 0: word, index } of signature.slice(start).matchAll(/(?:"(?:\\.|[^"\\])*"|\S)+/g)) {
    if (index === 0 || start + index + word.length < limit) continue;
    breaks.push(start + index);
    limit = start + index + room - INDENT.length;
  }
  return breaks;
}

/** Where a declaration that is too long is broken: at its parameters or bases, if it has any. */
function breaksOf({ kind, signature, layout, bases }: CodeSymbol, start: number, room: number): number[] {
  if (signature.slice(start).trim().length < room) return [];
  if (kind === 'macro') return filledBreaks(signature, start, room - CONTINUED.length);
  if (layout.parameters.length > 0) return layout.parameters.map(([from]) => from);
  const colon = bases?.length ? signature.indexOf(' : ', layout.name?.[1]) + 1 : 0;
  if (colon > 0) return [colon, ...filledBreaks(signature, colon, room - INDENT.length)];
  // A name such as `operator new` must stay on one line.
  return filledBreaks(signature, start, room).filter(
    (offset) => !layout.name || !within(layout.name, offset - 1),
  );
}

/** Where the lines of a declaration start, and whether each is indented. */
function lineStarts(symbol: CodeSymbol, room: number): { offset: number; indented: boolean }[] {
  const start = symbol.layout.template?.[1] ?? 0;
  const flush = start > 0 ? [0, start] : [0];
  return flush
    .concat(breaksOf(symbol, start, room))
    .map((offset, line) => ({ offset, indented: line >= flush.length }));
}

function within(span: Span, offset: number): boolean {
  return offset >= span[0] && offset < span[1];
}

function declaration(item: Item, linker: Linker, setting: Setting, indent = ''): InlineLike[] {
  const { signature, layout, parameters } = item.symbol;
  const own = setting.item === item ? setting : { ...setting, item };
  const pieces: InlineLike[] = [];
  const addCode = (from: number, to: number): void =>
    appendHighlighted(pieces, signature.slice(from, to), (word, at) => {
      const index = layout.parameters.findIndex((span) => within(span, from + at));
      return index >= 0 && parameters[index]?.name === word
        ? linker.shared.parameter(word)
        : linker.declared(word, own);
    });
  const addLine = (start: number, end: number): void => {
    const slice = signature.slice(start, end);
    const from = end - slice.trimStart().length;
    const to = start + slice.trimEnd().length;
    const { name } = layout;
    if (name && name[0] >= from && name[1] <= to) {
      addCode(from, name[0]);
      pieces.push(token(indent ? 'parameter' : 'name', signature.slice(name[0], name[1])));
      addCode(name[1], to);
    } else addCode(from, to);
  };
  const starts = lineStarts(item.symbol, SIGNATURE_COLUMNS - indent.length);
  const lineEnd = item.symbol.kind === 'macro' ? `${CONTINUED}\n` : '\n';
  starts.forEach(({ offset, indented }, index) => {
    pieces.push(`${index > 0 ? lineEnd : ''}${indent}${indented ? INDENT : ''}`);
    addLine(offset, starts[index + 1]?.offset ?? signature.length);
  });
  return pieces;
}

/** The members that a plain record's definition shows; its named inner types have entries of their own. */
export function fieldsOf(record: Item): Item[] {
  return record.members.filter(
    (member) => member.symbol.kind === 'variable' || (isRecord(member) && member.symbol.shortName === ''),
  );
}

/** A declaration with the fields that it holds, in the braces where they were written. */
function definition(item: Item, linker: Linker, setting: Setting, indent: string): InlineLike[] {
  const pieces = declaration(item, linker, setting, indent);
  const fields = item.members.length > 0 ? fieldsOf(item) : item.members;
  if (fields.length === 0) return pieces.concat(';');
  const head = inlines(pieces);
  const body = fields.flatMap((field) => ['\n', ...definition(field, linker, setting, indent + INDENT)]);
  const at = head.findIndex((node) => node.type === 'text' && node.value.includes(ELIDED_BODY));
  const elided = head[at];
  if (elided?.type !== 'text') return [...head, ' {', ...body, `\n${indent}};`];
  const [before, after] = elided.value.split(ELIDED_BODY);
  return [...head.slice(0, at), `${before}{`, ...body, `\n${indent}}${after}`, ...head.slice(at + 1), ';'];
}

function piecesOf(item: Item, linker: Linker, setting: Setting, expand: boolean): InlineLike[] {
  const { kind } = item.symbol;
  // Another language has its own punctuation.
  if (hasTrait(item, 'described') || kind === 'macro') return declaration(item, linker, setting);
  if (expand) return definition(item, linker, setting, '');
  const open = kind === 'namespace' || (isRecord(item) && !hasTrait(item, 'opaque'));
  return declaration(item, linker, setting).concat(open ? '' : ';');
}

/** With `expand`, a record shows its fields. */
export function signatureOf(item: Item, linker: Linker, setting: Setting, expand: boolean): Signature {
  return {
    type: 'signature',
    children: inlines(piecesOf(item, linker, setting, expand), linker.shared.text),
  };
}
