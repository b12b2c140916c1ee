import type { CodeSymbol } from '../symbols.ts';
import { findCalls } from './calls.ts';
import type { Code, Range } from './code.ts';
import { type Context, type Declared, declareAt, type Scope } from './declared.ts';
import type { Declarator } from './grammar.ts';
import { canonical, type Name, segmentsOf, withoutArguments } from './names.ts';
import { type ReadParameter, readParameters } from './parameters.ts';
import type { Cut, Piece } from './pieces.ts';
import { flatten, Signature, show, showValue } from './signature.ts';
import { type Prefix, startSignature } from './templates.ts';

/** One of the things that a declaration declares, with what it shares with the others. */
export interface Entity extends Declarator {
  name: Piece;
  pieces: Piece[];
  range: Range;
  head: Piece[];
  prefix: Prefix;
  cut: Cut;
}

const TRAITS = new Map([
  ...['static', 'virtual', 'explicit', 'friend', 'constexpr', 'mutable'].map((word) => [word, word] as const),
  ...['inline', '__inline', '__inline__', '__forceinline'].map((word) => [word, 'inline'] as const),
]);
const TYPE_QUALIFIERS = new Set(['const', 'volatile', 'typename', '_Atomic']);
const FUNCTION_QUALIFIERS = new Set(['const', 'volatile', '&', '&&']);
const STARTS_ARGUMENT = new Set(['true', 'false', 'nullptr', 'NULL', 'sizeof']);

const QT_ROLES = new Map([
  ['Q_SIGNAL', 'signal'],
  ['Q_SLOT', 'slot'],
]);

/** The function, variable or typedef that a declarator declares. */
export function declareEntity(context: Context, entity: Entity, scope: Scope): Declared {
  const { code } = context;
  const { head, pieces, cut } = entity;
  const name = entity.name.name as Name;
  const isTypedef = head.some(({ text }) => text === 'typedef');
  const constructs = !isTypedef && entity.isFunction && holdsArguments(code, entity.list as Piece);
  const list = constructs ? undefined : entity.list;
  const kind = isTypedef ? 'typedef' : entity.isFunction && list ? 'function' : 'variable';
  const segments = segmentsOf(code, name);
  const declared = declareAt(
    context,
    kind,
    segments.pop() as string,
    (name.segments.at(-1) as Range).from,
    scope,
  );
  const { symbol } = declared;
  const value = pieces.find((piece) => piece.kind === 'value');
  const parameters = list ? readParameters(context, list, cut.oldStyle) : [];
  for (let at = 0; at < head.length; at++) {
    const piece = head[at] as Piece;
    const trait = piece.kind === 'specifier' ? TRAITS.get(piece.text) : undefined;
    if (trait) symbol.traits = symbol.traits.concat(trait);
    else if (piece.text === 'extern' && kind === 'function') code.omit(piece);
  }

  if (segments.length > 0) declared.qualifier = segments;
  declared.isDefinition = cut.body !== undefined || value !== undefined;
  symbol.parameters = parameters.map(({ parameter }) => parameter);
  writeSignature(code, symbol, entity, list ? parameters : undefined, value);
  const type = typeOf(code, entity, kind === 'function' || constructs);
  if (type) symbol.type = type;
  if (kind === 'function') describeFunction(code, declared, entity, parameters, scope);
  else if (value)
    symbol.value = showValue(code, { from: value.from + Number(value.text === '='), to: value.to });
  return declared;
}

/** `Box box(3, "lid")` is a variable. */
function holdsArguments(code: Code, list: Range): boolean {
  for (let at = list.from + 1, starts = true; at < list.to - 1; at = code.skipWithAngles(at)) {
    const text = code.text(at);
    if (starts && startsArgument(code, at)) return true;
    starts = text === ',';
  }
  return false;
}

function startsArgument(code: Code, at: number): boolean {
  const text = code.text(at);
  if (!code.isWord(at)) return text !== '...' && text !== '::' && text !== ',';
  const next = code.text(at + 1);
  return next === '.' || next === '->' || STARTS_ARGUMENT.has(text);
}

function writeSignature(
  code: Code,
  symbol: CodeSymbol,
  entity: Entity,
  parameters: readonly ReadParameter[] | undefined,
  value: Piece | undefined,
): void {
  const { name, range, head } = entity;
  const list = parameters && entity.list;
  const signature = startSignature(code, entity.prefix, symbol);
  writeHead(code, signature, head);
  const own = name.name?.segments.at(-1) as Range;
  signature.addRange(range.from, own.from);
  symbol.layout.name = signature.addName(own);
  if (list && parameters) {
    signature.addRange(name.to, list.from);
    signature.append('(', false);
    symbol.layout.parameters = parameters.map(({ text }, at) => {
      if (at > 0) signature.append(',', false);
      return signature.write(text, false);
    });
    if (parameters.length === 0) signature.addRange(list.from + 1, list.to - 1);
    signature.append(')', false);
  }
  signature.addRange(list?.to ?? name.to, value?.from ?? range.to);
  if (value?.text === '=')
    signature.write(`= ${showValue(code, { from: value.from + 1, to: value.to })}`, true);
  else if (value) signature.write(showValue(code, value), false);
  symbol.signature = flatten(signature.text);
}

/** A type that is defined on the spot shows its name, or `{ ... }` if it has none. */
function writeHead(code: Code, signature: Signature, head: readonly Piece[]): void {
  const at = head.findIndex(({ record }) => record?.body);
  const record = at < 0 ? undefined : head[at]?.record;
  signature.add(code.shownInAll(record ? head.slice(0, at) : head), true);
  if (!record) return;
  signature.write(`${record.key} ${record.name ? show(code, code.shown(record.name)) : '{ ... }'}`, true);
  signature.add(code.shownInAll(head.slice(at + 1)));
}

function typeOf(code: Code, { head, pieces, name, list }: Entity, isCalled: boolean): string {
  const returns = isCalled ? pieces.find(({ kind }) => kind === 'returns') : undefined;
  if (returns) return show(code, code.shown({ from: returns.from + 1, to: returns.to }));
  const signature = new Signature(code);
  writeHead(code, signature, head.every(isOfType) ? head : head.filter(isOfType));
  const rest: number[] = [];
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at] as Piece;
    const { kind } = piece;
    const isOutside = piece.from < name.from || kind === 'close' || kind === 'list' || kind === 'array';
    if (piece !== name && (isCalled ? piece !== list && isOutside : kind !== 'value' && kind !== 'width'))
      code.shown(piece, rest);
  }
  signature.add(rest);
  const type = flatten(signature.text);
  return isCalled && type.endsWith('()') ? type.slice(0, -2).trimEnd() : type;
}

function isOfType({ kind, text }: Piece): boolean {
  return kind !== 'specifier' || TYPE_QUALIFIERS.has(text);
}

function describeFunction(
  code: Code,
  declared: Declared,
  entity: Entity,
  parameters: readonly ReadParameter[],
  scope: Scope,
): void {
  const { symbol, qualifier } = declared;
  const { pieces, head, cut } = entity;
  const after = pieces.slice(pieces.indexOf(entity.list as Piece) + 1);
  if (cut.body !== undefined) symbol.calls = findCalls(code, { from: cut.body, to: cut.end });
  const traits: string[] = [];
  const role = QT_ROLES.get(code.text((head[0]?.from ?? 0) - 1)) ?? scope.role;
  if (role) traits.push(role);
  const qualifiers = after.length > 0 ? readSuffixes(code, after, traits) : '';
  const bare = withoutArguments(symbol.shortName);
  const isDestructor = entity.name.name?.form === 'destructor';
  if (isDestructor || (code.cpp && bare === withoutArguments(qualifier.at(-1) ?? scope.className ?? ''))) {
    traits.push(isDestructor ? 'destructor' : 'constructor');
    symbol.shortName = bare;
  }
  if (traits.length > 0) symbol.traits = symbol.traits.concat(traits);
  declared.overload = `(${parameters.map(({ identity }) => identity).join(',')})${qualifiers}`;
  // Templates may differ in nothing but their constraints, wherever those are written.
  if (symbol.templateParameters?.length) {
    const constraints = after.filter(({ text }) => text === 'requires');
    const kinds = symbol.templateParameters.map(({ type }) =>
      type.replace(/\bclass\b/g, 'typename').replace(/\s/g, ''),
    );
    const clause = { from: entity.prefix.clause?.to ?? 0, to: entity.prefix.to };
    declared.overload += `\n${kinds.join()} ${symbol.type?.replace(/\s/g, '')} ${canonical(code, code.shownInAll([clause, ...constraints]))}`;
  }
}

/** Adds the traits that follow a function's parameters, and returns the qualifiers that tell it from an overload. */
function readSuffixes(code: Code, after: readonly Piece[], traits: string[]): string {
  const qualifiers = after.map(({ text }) => text).filter((text) => FUNCTION_QUALIFIERS.has(text));
  const value = after.find(({ kind }) => kind === 'value');
  if (qualifiers.includes('const')) traits.push('const');
  if (after.some(({ text }) => text === 'override')) traits.push('override');
  if (value && code.text(value.from + 1) === '0') traits.push('pure');
  if (value && code.text(value.from + 1) === 'delete') traits.push('deleted');
  return qualifiers.join('');
}
