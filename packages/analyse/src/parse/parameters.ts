import { spell } from '../preprocess/tokens.ts';
import type { Parameter } from '../symbols.ts';
import type { Code, Range } from './code.ts';
import { type Context, markEnd, markStart, type Site } from './declared.ts';
import { canonical } from './names.ts';
import { cutDeclaration, type Piece } from './pieces.ts';
import { show } from './signature.ts';
import { sortPieces } from './unknown-macros.ts';

export interface ReadParameter {
  parameter: Parameter;
  /** As a signature shows it. */
  text: string;
  /** Its type, spelt so that a declaration and a definition agree. */
  identity: string;
}

const INSIGNIFICANT = new Set(['struct', 'class', 'enum', 'union', 'typename', 'register']);
const UNTYPED = { typed: false, className: undefined };

/** The parameters in a list, which has its parentheses. `(void)` has none. */
export function readParameters(
  context: Context,
  list: Range,
  oldStyle: readonly Range[] = [],
): ReadParameter[] {
  const { code, commented } = context;
  if (list.to - list.from === 3 && /^(?:void|VOID)$/.test(code.text(list.from + 1))) return [];
  const ranges = code.splitAtCommas({ from: list.from + 1, to: list.to - 1 });
  if (oldStyle.length > 0) return matchOldStyle(context, ranges, oldStyle);
  let hasComments = false;
  for (let at = list.from + 1; at < list.to; at++) hasComments ||= commented[at] === 1;
  return ranges.map((range) => {
    const read = readParameter(context, range);
    if (hasComments) markParameter(context, read.parameter, range);
    return read;
  });
}

function matchOldStyle(
  context: Context,
  names: readonly Range[],
  oldStyle: readonly Range[],
): ReadParameter[] {
  const declared = new Map(
    oldStyle.flatMap((range) => readOldStyle(context, range)).map((read) => [read.parameter.name, read]),
  );
  return names.map(({ from }) => {
    const name = context.code.text(from);
    return declared.get(name) ?? { parameter: { name, type: 'int' }, identity: 'int', text: name };
  });
}

/** Most parameters of a library are spelt like many others, so each spelling is parsed once. */
function readParameter(context: Context, range: Range): ReadParameter {
  const { code, knownParameters } = context;
  if (!isAsWritten(code, range)) return parseParameter(context, range);
  const spelling = spell(code.tokens, range.from, range.to);
  let known = knownParameters.get(spelling);
  if (!known) {
    known = parseParameter(context, range);
    // What is omitted must be omitted each time, or a file's result would depend on the files before it.
    if (isAsWritten(code, range)) knownParameters.set(spelling, known);
  }
  const { name, type, defaultValue } = known.parameter;
  const parameter = defaultValue === undefined ? { name, type } : { name, type, defaultValue };
  return { parameter, identity: known.identity, text: known.text };
}

function isAsWritten(code: Code, { from, to }: Range): boolean {
  for (let at = from; at < to; at++)
    if (code.token(at).origins.length > 0 || code.isOmitted(at)) return false;
  return true;
}

function parseParameter({ code, grammar }: Context, range: Range): ReadParameter {
  const { pieces } = cutDeclaration(code, range);
  const { declarator } = sortPieces(code, pieces, UNTYPED);
  const name = grammar.read(declarator)?.name;
  const value = pieces.find(({ kind }) => kind === 'value');
  if (!name && declarator.length === pieces.length) code.restore(range);
  const read = describe(code, code.shown(range), name, value?.from ?? range.to);
  if (value) read.parameter.defaultValue = show(code, code.shown({ from: value.from + 1, to: range.to }));
  return read;
}

/** `int a, *b` declares two. */
function readOldStyle(context: Context, range: Range): ReadParameter[] {
  const { code, grammar } = context;
  let shared: Range[] = [];
  return code.splitAtCommas(range).map((part, at) => {
    const { pieces } = cutDeclaration(code, part);
    const { head, declarator } = sortPieces(code, pieces, { ...UNTYPED, typed: at > 0 });
    const read = describe(code, code.shownInAll([...shared, part]), grammar.read(declarator)?.name, part.to);
    markParameter(context, read.parameter, part);
    if (at === 0) shared = head;
    return read;
  });
}

function describe(code: Code, shown: number[], name: Piece | undefined, typeEnd: number): ReadParameter {
  const type = shown.filter((at) => at !== name?.from && at < typeEnd);
  const parameter: Parameter = { name: name?.text ?? '', type: show(code, type) };
  return { parameter, identity: identityOf(code, type), text: show(code, shown) };
}

function markParameter(context: Context, parameter: Parameter, { from, to }: Range): void {
  const { column } = context.code.token(from);
  const site: Site = { owners: [parameter], name: parameter.name, kind: 'parameter', column, hasBody: false };
  markStart(context, site, from);
  markEnd(context, site, to);
}

/** Leaves out what makes no difference between overloads: `struct`, and a `const` on the parameter itself. */
function identityOf(code: Code, type: readonly number[]): string {
  const significant = type.filter((at, position) => {
    const text = code.text(at);
    if (text !== 'const') return !INSIGNIFICANT.has(text);
    return type.some((later, other) => other > position && '*&[>'.includes(code.text(later).charAt(0)));
  });
  const text = canonical(code, significant);
  const constFirst = text.includes(' const') ? text.replace(/^([\w:]+) const\b/, 'const $1') : text;
  return constFirst.endsWith(']') ? constFirst.replace(/\[\w*\]$/, '*') : constFirst;
}

/** The parameters of a clause `template <...>`. */
export function readTemplateParameters(code: Code, clause: Range): Parameter[] {
  return code.splitAtCommas({ from: clause.from + 2, to: clause.to - 1 }).map(({ from, to }) => {
    let end = from;
    while (end < to && code.text(end) !== '=') end = code.skipWithAngles(end);
    const named =
      end - from > 1 &&
      code.isWord(end - 1) &&
      !/^(?:class|typename|int|long|::)$/.test(code.text(end - 1)) &&
      code.text(end - 2) !== '::';
    const parameter: Parameter = {
      name: named ? code.text(end - 1) : '',
      type: show(code, code.shown({ from, to: named ? end - 1 : end })),
    };
    if (end < to) parameter.defaultValue = show(code, code.shown({ from: end + 1, to }));
    return parameter;
  });
}
