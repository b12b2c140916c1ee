import { looksLikeMacro } from '../preprocess/tokens.ts';
import type { Range } from './code.ts';
import { declareEntity, type Entity } from './declarators.ts';
import {
  type Context,
  type Declared,
  isDeprecated,
  markEnd,
  markStart,
  type Scope,
  siteOf,
} from './declared.ts';
import { withoutArguments } from './names.ts';
import type { Cut, Piece } from './pieces.ts';
import type { RecordHead } from './record-head.ts';
import { declareRecord, defaultAccess, readEnumerators } from './records.ts';
import type { Prefix } from './templates.ts';
import { sortPieces } from './unknown-macros.ts';

export interface Declaration {
  /** Its first token, which may be a macro that was passed over. */
  start: number;
  prefix: Prefix;
  cut: Cut;
}

export type ReadMembers = (body: Range, scope: Scope) => void;

/** Adds what a declaration declares to the scope. Returns false, having added nothing, if it cannot be parsed. */
export function readDeclaration(
  context: Context,
  declaration: Declaration,
  scope: Scope,
  readMembers: ReadMembers,
): boolean {
  const parsed = parseDeclarators(context, declaration, scope);
  if (!parsed) return false;
  const { head, entities } = parsed;
  const recordHead = head.find(({ record }) => record)?.record;
  const declaresRecord =
    recordHead && (recordHead.body || (entities.length === 0 && !head.some(({ text }) => text === 'friend')));
  const record = declaresRecord
    ? readRecord(context, recordHead, declaration.prefix, scope, readMembers)
    : undefined;
  const declared = entities.map((entity) => declareEntity(context, entity, scope));
  if (recordHead?.name && entities[0]?.pieces.length === 1)
    markTagTypedef(declared[0] as Declared, recordHead, context);
  const owners = record ? placeRecord(record, declared, entities, scope) : declared;
  for (const member of owners) if (member !== record) scope.members.push(member);
  if (owners.length > 0) markSites(context, declaration, owners, entities, recordHead?.body);
  return true;
}

function parseDeclarators(
  context: Context,
  { prefix, cut }: Declaration,
  scope: Scope,
): { head: Piece[]; entities: Entity[] } | undefined {
  const { code, grammar } = context;
  const entities: Entity[] = [];
  let head: Piece[] | undefined;
  for (const part of cut.pieces.some(isComma) ? splitAtCommas(cut.pieces) : [cut.pieces]) {
    const sorted = sortPieces(code, part, {
      typed: head !== undefined,
      className: scope.className,
      named: true,
    });
    head ??= sorted.head;
    const pieces = withQualifiers(sorted.declarator);
    const declarator = grammar.read(pieces);
    if (!declarator || hasTwoTypes(head)) return undefined;
    const { name, list, isFunction } = declarator;
    if (name) {
      const range = { from: (pieces[0] as Piece).from, to: (pieces.at(-1) as Piece).to };
      entities.push({ name, list, isFunction, pieces, range, head, prefix, cut });
    } else if (!declaresNothing(head, pieces)) return undefined;
  }
  const isTyped = head?.some(({ kind }) => kind !== 'specifier');
  return {
    head: head ?? [],
    entities: isTyped ? entities : entities.filter((entity) => needsNoType(context, entity, scope)),
  };
}

function isComma({ kind }: Piece): boolean {
  return kind === 'comma';
}

function splitAtCommas(pieces: readonly Piece[]): Piece[][] {
  const parts: Piece[][] = [[]];
  for (const piece of pieces) {
    if (isComma(piece)) parts.push([]);
    else parts.at(-1)?.push(piece);
  }
  return parts;
}

/** An `&` after the parameters qualifies the function. */
function withQualifiers(pieces: Piece[]): Piece[] {
  const list = pieces.findIndex(({ kind }) => kind === 'list');
  if (list < 0 || list === pieces.length - 1) return pieces;
  return pieces.map((piece, at) =>
    at > list && piece.text[0] === '&' ? { ...piece, kind: 'suffix' } : piece,
  );
}

function hasTwoTypes(head: readonly Piece[]): boolean {
  if (head.length < 2) return false;
  const types = head.filter(({ kind }) => kind !== 'specifier');
  // `Concept auto x` is one type, as `unsigned long` is.
  return (
    types.length > 1 &&
    types.at(-1)?.text !== 'auto' &&
    types.some(({ kind, record }) => kind === 'name' || record)
  );
}

/** A type on its own, padding in a struct, or the use of a macro that is defined nowhere. */
function declaresNothing(head: readonly Piece[], declarator: readonly Piece[]): boolean {
  if (head.some(({ kind }) => kind === 'call')) return true;
  if (declarator.length > 0) return declarator.every(({ kind }) => kind === 'width');
  return (
    head.every(
      ({ kind, record, text }) => record || kind === 'specifier' || looksLikeMacro(text) || text === 'friend',
    ) || head[0]?.text === 'friend'
  );
}

/** Any other name with a list and no type, such as `module_init(start);`, is the use of a macro. */
function needsNoType({ code }: Context, { name, cut, head }: Entity, scope: Scope): boolean {
  if (!code.cpp)
    return (
      !looksLikeMacro(name.text) && (cut.body !== undefined || head.some(({ text }) => text === 'extern'))
    );
  return name.name?.form !== 'plain' || name.name.segments.length > 1 || name.text === scope.className;
}

export function readRecord(
  context: Context,
  head: RecordHead,
  prefix: Prefix,
  scope: Scope,
  readMembers: ReadMembers,
): Declared {
  const record = declareRecord(context, head, prefix, scope);
  if (!head.body) return record;
  if (!context.code.closer(head.body.from - 1))
    context.warn(head.body.from - 1, 'this brace is never closed');
  const inner: Scope = {
    members: record.members,
    outermost: scope.outermost,
    className: withoutArguments(record.symbol.shortName),
    access: head.key === 'enum' ? scope.access : defaultAccess(head),
    depth: scope.depth + 1,
  };
  if (head.key === 'enum') readEnumerators(context, head.body, inner);
  else readMembers(head.body, inner);
  return record;
}

function markTagTypedef(declared: Declared, head: RecordHead, { code }: Context): void {
  const { symbol } = declared;
  declared.namesOwnTag = symbol.kind === 'typedef' && code.text(head.name?.from ?? -1) === symbol.shortName;
  if (declared.namesOwnTag && !head.body) symbol.traits.push('opaque');
}

/** Puts a type that is defined in a declaration where it belongs. Returns what the declaration's comments describe. */
function placeRecord(
  record: Declared,
  declared: Declared[],
  entities: readonly Entity[],
  scope: Scope,
): Declared[] {
  const { symbol } = record;
  const alias = declared.find(
    ({ symbol: { kind, shortName } }, at) =>
      kind === 'typedef' &&
      entities[at]?.pieces.length === 1 &&
      (symbol.shortName === '' || symbol.shortName === shortName),
  );
  if (alias) {
    if (symbol.shortName === '') {
      const { shortName, signature, layout } = alias.symbol;
      Object.assign(symbol, { shortName, signature, layout });
    }
    symbol.traits.push('typedef');
  }
  const others = declared.filter((other) => other !== alias);
  if (symbol.shortName !== '' || symbol.kind === 'enum') {
    const isHoisted = symbol.language === 'c' && symbol.shortName !== '';
    if (isHoisted) symbol.access = undefined;
    (isHoisted ? scope.outermost : scope.members).push(record);
    return [record, ...others];
  }
  const [holder] = others;
  if (holder) holder.members = record.members;
  else {
    // The members of an anonymous struct or union are members of what holds it.
    for (const member of record.members) {
      if (member.symbol.access === 'public') member.symbol.access = scope.access;
      scope.members.push(member);
    }
  }
  return others;
}

function markSites(
  context: Context,
  { start, prefix, cut }: Declaration,
  owners: readonly Declared[],
  entities: readonly Entity[],
  recordBody: Range | undefined,
): void {
  const { code, sites } = context;
  const brace = recordBody ? recordBody.from - 1 : cut.body;
  const site = siteOf(context, owners, start, brace !== undefined);
  const lastPiece = cut.pieces.at(-1) as Piece;
  const end = brace ?? lastPiece.to;
  let firstShown = prefix.to;
  while (firstShown < end && code.isOmitted(firstShown)) firstShown++;
  markStart(context, site, start, Math.max(start, prefix.from));
  markStart(context, site, prefix.to, firstShown < end ? firstShown : start);
  if (brace !== undefined) sites.braces.set(brace, site);
  if (cut.initialisers !== undefined) sites.braces.set(cut.initialisers, site);
  if (cut.body !== undefined) markEnd(context, site, cut.end);
  else if (recordBody || entities.length < 2) markEnd(context, site, lastPiece.to);
  else {
    entities.forEach(({ range }, at) => {
      const own = siteOf(context, owners.slice(at, at + 1), start);
      if (at > 0) markStart(context, own, range.from);
      markEnd(context, own, range.to);
    });
  }
  if (isDeprecated(code, start, lastPiece.to))
    for (const { symbol } of owners) symbol.traits.push('deprecated');
}
