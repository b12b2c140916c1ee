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

const TRAITS = new Set(['static', 'inline', 'virtual', 'explicit', 'friend', 'constexpr', 'mutable']);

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
  for (const piece of head) if (piece.text === 'extern' && kind === 'function') code.omit(piece);

  declared.qualifier = segments;
  declared.isDefinition = cut.body !== undefined || value !== undefined;
  symbol.parameters = parameters.map(({ parameter }) => parameter);
  symbol.traits = head
    .map(({ text }) => text.replace(/^__(?:force)?|__$/g, ''))
    .filter((text) => TRAITS.has(text));
  writeSignature(code, symbol, entity, list ? parameters : undefined);
  const type = typeOf(code, entity, kind === 'function' || constructs);
  if (type) symbol.type = type;
  if (kind === 'function') describeFunction(code, declared, entity, parameters, scope);
  else if (value)
    symbol.value = showValue(code, { from: value.from + Number(value.text === '='), to: value.to });
  return declared;
}

/** `Box box(3, "lid")` is a variable. */
function holdsArguments(code: Code, list: Range): boolean {
  return code.splitAtCommas({ from: list.from + 1, to: list.to - 1 }).some(({ from }) => {
    const text = code.text(from);
    if (!code.isWord(from)) return text !== '...' && text !== '::' && text !== ',';
    return /^(?:true|false|nullptr|NULL|sizeof)$/.test(text) || /^(?:\.|->)$/.test(code.text(from + 1));
  });
}

function writeSignature(
  code: Code,
  symbol: CodeSymbol,
  entity: Entity,
  parameters: readonly ReadParameter[] | undefined,
): void {
  const { name, range, head, pieces } = entity;
  const list = parameters && entity.list;
  const signature = startSignature(code, entity.prefix, symbol);
  writeHead(code, signature, head);
  const own = name.name?.segments.at(-1) as Range;
  signature.add(code.shown({ from: range.from, to: own.from }));
  symbol.layout.name = signature.addName(own);
  const value = pieces.find(({ kind }) => kind === 'value');
  if (list && parameters) {
    signature.add(code.shown({ from: name.to, to: list.from }));
    signature.write('(', false);
    symbol.layout.parameters = parameters.map(({ text }, at) => {
      if (at > 0) signature.write(',', false);
      return signature.write(text, false);
    });
    if (parameters.length === 0) signature.add(code.shown({ from: list.from + 1, to: list.to - 1 }));
    signature.write(')', false);
  }
  signature.add(code.shown({ from: list?.to ?? name.to, to: value?.from ?? range.to }));
  if (value?.text === '=')
    signature.write(`= ${showValue(code, { from: value.from + 1, to: value.to })}`, true);
  else if (value) signature.write(showValue(code, value), false);
  symbol.signature = flatten(signature.text);
}

/** A type that is defined on the spot shows its name, or `{ ... }` if it has none. */
function writeHead(code: Code, signature: Signature, head: readonly Piece[]): void {
  const at = head.findIndex(({ record }) => record?.body);
  const record = head[at]?.record;
  signature.add(code.shown(...(record ? head.slice(0, at) : head)), true);
  if (!record) return;
  signature.write(`${record.key} ${record.name ? show(code, code.shown(record.name)) : '{ ... }'}`, true);
  signature.add(code.shown(...head.slice(at + 1)));
}

function typeOf(code: Code, { head, pieces, name, list }: Entity, isCalled: boolean): string {
  const returns = isCalled ? pieces.find(({ kind }) => kind === 'returns') : undefined;
  if (returns) return show(code, code.shown({ from: returns.from + 1, to: returns.to }));
  const signature = new Signature(code);
  writeHead(
    code,
    signature,
    head.filter(
      ({ kind, text }) => kind !== 'specifier' || /^(?:const|volatile|typename|_Atomic)$/.test(text),
    ),
  );
  const isOutside = (piece: Piece): boolean =>
    piece.from < name.from || /^(?:close|list|array)$/.test(piece.kind);
  const rest = pieces.filter(
    (piece) =>
      piece !== name &&
      (isCalled ? piece !== list && isOutside(piece) : piece.kind !== 'value' && piece.kind !== 'width'),
  );
  signature.add(code.shown(...rest));
  return signature.text.replace(/ ?\(\)$/, (empty) => (isCalled ? '' : empty));
}

function describeFunction(
  code: Code,
  declared: Declared,
  entity: Entity,
  parameters: readonly ReadParameter[],
  scope: Scope,
): void {
  const { symbol, qualifier } = declared;
  const { traits } = symbol;
  const after = entity.pieces.filter(({ from }) => from >= (entity.list?.to ?? 0));
  const qualifiers = after.map(({ text }) => text).filter((text) => /^(?:const|volatile|&|&&)$/.test(text));
  const value = after.find(({ kind }) => kind === 'value');
  const owner = withoutArguments(qualifier.at(-1) ?? scope.className ?? '');
  const { body, end } = entity.cut;
  if (body !== undefined) symbol.calls = findCalls(code, { from: body, to: end });
  const role = QT_ROLES.get(code.text((entity.head[0]?.from ?? 0) - 1)) ?? scope.role;
  if (role) traits.push(role);
  if (qualifiers.includes('const')) traits.push('const');
  if (after.some(({ text }) => text === 'override')) traits.push('override');
  if (value && code.text(value.from + 1) === '0') traits.push('pure');
  if (value && code.text(value.from + 1) === 'delete') traits.push('deleted');
  if (entity.name.name?.form === 'destructor') traits.push('destructor');
  else if (code.cpp && withoutArguments(symbol.shortName) === owner) traits.push('constructor');
  if (traits.includes('destructor') || traits.includes('constructor'))
    symbol.shortName = withoutArguments(symbol.shortName);
  declared.overload = `(${parameters.map(({ identity }) => identity).join(',')})${qualifiers.join('')}`;
  // Templates may differ in nothing but their constraints, wherever those are written.
  if (symbol.templateParameters?.length) {
    const constraints = after.filter(({ text }) => text === 'requires');
    const kinds = symbol.templateParameters.map(({ type }) =>
      type.replace(/\bclass\b/g, 'typename').replace(/\s/g, ''),
    );
    const clause = { from: entity.prefix.clause?.to ?? 0, to: entity.prefix.to };
    declared.overload += `\n${kinds.join()} ${symbol.type?.replace(/\s/g, '')} ${canonical(code, code.shown(clause, ...constraints))}`;
  }
}
