import { looksLikeMacro } from '../preprocess/tokens.ts';
import type { Code } from './code.ts';
import type { Piece } from './pieces.ts';
import { ACCESS_WORDS, BUILTIN_TYPES, isDecoration, isRecordKey } from './words.ts';

/** A declaration's pieces up to a comma, less the macros that are defined nowhere. */
export interface Sorted {
  /** Specifiers and the type. */
  head: Piece[];
  declarator: Piece[];
}

export interface Setting {
  /** Whether the type was given before an earlier comma. */
  typed: boolean;
  /** The class being declared, whose name is no macro however it is spelt. */
  className: string | undefined;
  /** Unlike a parameter, it must have a name. */
  named?: boolean;
}

const HEAD_KINDS = new Set<Piece['kind']>(['specifier', 'type', 'name', 'call']);
const AFTER_NAME_KINDS = new Set<Piece['kind']>(['list', 'array', 'close', 'value', 'width']);
const STARTS_STATEMENT = /^(?:typedef|extern|static_assert|\}|)$/;
const STARTS_CPP_STATEMENT = new Set(['namespace', 'template', 'using', 'friend', ...ACCESS_WORDS]);

/** C may name a field `private`, and C++ without Qt may name one `signals`. */
function startsStatement(code: Code, at: number): boolean {
  const text = code.text(at);
  if (STARTS_STATEMENT.test(text)) return true;
  return code.cpp && (STARTS_CPP_STATEMENT.has(text) || (text === 'signals' && code.text(at + 1) === ':'));
}

/** The index after a macro that stands as a statement, such as `Q_OBJECT` or `BEGIN_DECLS`; else `from`. */
export function afterStatementMacro(code: Code, from: number, className: string | undefined): number {
  const word = code.text(from);
  if (!looksLikeMacro(word) || word === className) return from;
  const isCall = code.text(from + 1) === '(';
  const end = isCall ? code.skip(from + 1) : from + 1;
  const next = code.text(end);
  if (startsStatement(code, end)) return end;
  if (!code.startsLine(end) || !(code.isWord(end) || next === '~')) return from;
  if (code.token(end).line > code.token(end - 1).line + 1 || next === className) return end;
  if (!isCall) return isDecoration(word) ? end : from;
  if (/DECLARE_|DEFINE_|IMPLEMENT|REGISTER/.test(word) && !BUILTIN_TYPES.has(code.text(from + 2))) return end;
  // `API(int)` on a line of its own is a return type if a name and its parameters come next.
  return code.text(end + 1) === '(' && !looksLikeMacro(next) ? from : end;
}

/**
 * Recognises macros by where they stand, and omits them: a declaration has one type and one name, so any
 * more are macros, and spelling tells which. Pieces that cannot be explained are left for the grammar to refuse.
 */
export function sortPieces(code: Code, all: readonly Piece[], setting: Setting): Sorted {
  return sortPlain(code, all, setting) ?? sortWithMacros(code, all, setting);
}

/** The short way, for the usual declaration: a type, perhaps pointers, one name, and no other word. */
function sortPlain(code: Code, pieces: readonly Piece[], setting: Setting): Sorted | undefined {
  let name = 0;
  let types = 0;
  let typeNames = 0;
  let start = -1;
  for (; name < pieces.length; name++) {
    const piece = pieces[name] as Piece;
    if (piece.kind === 'name') {
      if (isMacro(piece)) return undefined;
      if (name + 1 === pieces.length || AFTER_NAME_KINDS.has((pieces[name + 1] as Piece).kind)) break;
      typeNames++;
    } else if (piece.kind === 'type') types++;
    else if (piece.kind === 'pointer') start = start < 0 ? name : start;
    else if (piece.kind !== 'specifier') return undefined;
    if (start >= 0 && (piece.kind === 'name' || piece.kind === 'type')) return undefined;
  }
  if (name === pieces.length || setting.typed) return undefined;
  const expected = isSpecialMember(code, pieces[name], setting) ? 0 : 1;
  if (typeNames + Math.min(types, 1) !== expected) return undefined;
  for (let at = name + 1; at < pieces.length; at++) {
    const { kind } = pieces[at] as Piece;
    if (kind === 'name' || kind === 'close') return undefined;
  }
  if (start < 0) start = name;
  return { head: pieces.slice(0, start), declarator: pieces.slice(start) };
}

function sortWithMacros(code: Code, all: readonly Piece[], setting: Setting): Sorted {
  const pieces = foldCalls(code, unwrapPrototype(code, all), setting);
  const drop = (piece: Piece): false => {
    code.omit(piece);
    return false;
  };
  const name = findDeclaredName(pieces, setting);
  let start = pieces.findIndex((piece) => piece === name || !HEAD_KINDS.has(piece.kind));
  if (start < 0) start = pieces.length;
  const head = pieces.slice(0, start);
  const typeless = setting.typed || isSpecialMember(code, name, setting);
  const type = typeless ? undefined : chooseType(code, head);
  if (type?.kind === 'call') unwrapType(code, type, pieces[start]);
  const typeAt = type ? head.indexOf(type) : head.length;
  return {
    head: head.filter((piece, at) => piece === type || !isSpare(piece, at < typeAt) || drop(piece)),
    declarator: pieces
      .slice(start)
      .filter((piece) => piece === name || !isSpare(piece, false) || drop(piece)),
  };
}

function isMacro({ kind, name, text }: Piece): boolean {
  return kind === 'call' || (name !== undefined && name.to === name.from + 1 && looksLikeMacro(text));
}

function isSpare(piece: Piece, beforeType: boolean): boolean {
  if (isMacro(piece)) return true;
  if (piece.kind !== 'name' || piece.to > piece.from + 1) return false;
  return (
    /api|export|extern|linkage|call|inline|noreturn|deprecated/i.test(piece.text) ||
    (beforeType && /_(?!t$)/.test(piece.text))
  );
}

function mayBeType(piece: Piece): boolean {
  return (
    piece.kind === 'type' ||
    piece.kind === 'call' ||
    (piece.kind === 'name' && !(isMacro(piece) && isDecoration(piece.text)))
  );
}

/** Constructors, destructors and conversions, which have no type before their name. */
function isSpecialMember(code: Code, piece: Piece | undefined, { className }: Setting): boolean {
  if (!piece?.name || !code.cpp) return false;
  const { form, segments } = piece.name;
  if (form !== 'plain') return form !== 'operator';
  const owner = segments.length > 1 ? code.text(segments.at(-2)?.from ?? -1) : className;
  return code.text(segments.at(-1)?.from ?? -1) === owner && /^[()]$/.test(code.text(piece.to));
}

/** `int f OF((int a))`, from the days when prototypes were optional. */
function unwrapPrototype(code: Code, pieces: readonly Piece[]): readonly Piece[] {
  const at = pieces.findIndex(({ kind }) => kind === 'list');
  if (at < 2) return pieces;
  const [name, macro, list] = [pieces[at - 2], pieces[at - 1], pieces[at]];
  if (!name || !macro || !list || !isMacro(macro) || isDecoration(macro.text)) return pieces;
  const isDoubled = code.text(list.from + 1) === '(' && code.closer(list.from + 1) === list.to - 2;
  if (!isDoubled || (name.kind !== 'name' && name.kind !== 'close')) return pieces;
  code.omit({ from: macro.from, to: list.from + 1 });
  code.omit({ from: list.to - 1, to: list.to });
  return pieces.toSpliced(at - 1, 2, { ...list, from: list.from + 1, to: list.to - 1 });
}

/** Joins each name to the list after it, unless that is the declared function's own. */
function foldCalls(code: Code, pieces: readonly Piece[], setting: Setting): readonly Piece[] {
  if (!pieces.some(({ kind }) => kind === 'list')) return pieces;
  const own = findOwnList(code, pieces, setting);
  const folded: Piece[] = [];
  pieces.forEach((piece, at) => {
    const previous = folded.at(-1);
    if (
      piece.kind !== 'list' ||
      at === own ||
      previous?.kind !== 'name' ||
      (at > own && own >= 0 && !isMacro(previous) && !previous.text.includes('_'))
    ) {
      folded.push(piece);
    } else folded[folded.length - 1] = { ...previous, kind: 'call', to: piece.to, name: undefined };
  });
  return folded;
}

function findOwnList(code: Code, pieces: readonly Piece[], setting: Setting): number {
  let fallback = -1;
  let types = Number(setting.typed);
  for (const [at, piece] of pieces.entries()) {
    const [list, next] = [pieces[at + 1], pieces[at + 2]];
    if (piece.kind === 'name' && list?.kind === 'list') {
      if (isSpecialMember(code, piece, setting) || piece.name?.form === 'operator') return at + 1;
      if (!isMacro(piece)) {
        if (!leadsOn(next) || (types > 0 && next?.kind !== 'name')) return at + 1;
        if (types > 0 && pieces[at + 3]?.kind !== 'list') return at + 1;
      } else if (fallback < 0 && types > 0 && !leadsOn(next) && !followsDeclarator(pieces, at, types))
        fallback = at + 1;
    }
    if (mayBeType(piece)) types++;
    // What a pointer follows is a type, however like a macro it is spelt.
    else if (piece.kind === 'pointer') types ||= 1;
  }
  return fallback;
}

/** Whether a piece shows that the declared name is still to come. */
function leadsOn(piece: Piece | undefined): boolean {
  if (!piece) return false;
  if (piece.kind === 'specifier') return piece.text !== 'const' && piece.text !== 'volatile';
  return (
    piece.kind === 'type' ||
    piece.kind === 'open' ||
    piece.text === '*' ||
    (piece.kind === 'name' && !isMacro(piece))
  );
}

/** `int x ALIGNED(8)` */
function followsDeclarator(pieces: readonly Piece[], at: number, types: number): boolean {
  const previous = pieces.findLast(
    (piece, index) => index < at && piece.kind !== 'specifier' && piece.kind !== 'suffix',
  );
  if (!previous) return false;
  if (previous.kind === 'list') return pieces.some(({ kind }) => kind === 'close');
  return (
    previous.kind === 'array' ||
    previous.record?.body !== undefined ||
    (previous.kind === 'name' && !isMacro(previous) && types > 1)
  );
}

function findDeclaredName(pieces: readonly Piece[], { typed, named }: Setting): Piece | undefined {
  const stop = pieces.findIndex(({ kind }) => AFTER_NAME_KINDS.has(kind));
  const front = stop < 0 ? pieces : pieces.slice(0, stop);
  const last = front.at(-1);
  if (stop >= 0 && pieces[stop]?.kind === 'list' && last?.kind === 'name') return last;
  // The name lies after the last piece that is surely part of the type.
  const typeEnd = front.findLastIndex(({ kind }) => kind === 'type' || kind === 'pointer' || kind === 'open');
  let names = front.slice(typeEnd + 1).filter(({ kind }) => kind === 'name' || kind === 'call');
  if (typeEnd < 0 && !typed) {
    const ordinary = names.filter((piece) => !isMacro(piece));
    const first = ordinary.length > 1 ? ordinary.at(-2) : names.find(mayBeType);
    const type =
      first === names.at(-1) && names.length > 1 && ordinary.length < 2 ? fallbackType(names) : first;
    names = type ? names.slice(names.indexOf(type) + 1) : names.slice(1);
  }
  names = names.filter(({ kind }) => kind === 'name');
  return (
    names.findLast((piece) => !isMacro(piece)) ??
    names.findLast(({ text }) => !isDecoration(text)) ??
    names.findLast(({ text }) => !/packed|unused|deprecated|aligned/i.test(text)) ??
    (named && !front.some(({ record }) => record) ? names.at(-1) : undefined)
  );
}

/** `CALLBACK handler` declares a handler, but `IN Handle` names a type. */
function fallbackType(names: readonly Piece[]): Piece | undefined {
  const before = names.at(-2);
  return before && /^(?:IN|OUT|INOUT|CONST|_\w+)$/.test(before.text) ? names.at(-1) : before;
}

function chooseType(code: Code, head: readonly Piece[]): Piece | undefined {
  const names = head.filter(({ kind }) => kind === 'name' || kind === 'call');
  return (
    head.find(({ kind }) => kind === 'type') ??
    names.findLast((piece) => !isSpare(piece, false)) ??
    names.findLast((piece) => !isMacro(piece)) ??
    names.findLast(({ text }) => !isDecoration(text)) ??
    names.find((piece) => holdsType(code, piece)) ??
    names.at(-1)
  );
}

function holdsType(code: Code, { kind, from }: Piece): boolean {
  const first = kind === 'call' ? code.text(from + 2) : '';
  return BUILTIN_TYPES.has(first) || first === 'const' || isRecordKey(first, code.cpp);
}

/** `API(int) f()` returns an int, while `STACK_OF(Item) *f()` is best left as it is. */
function unwrapType(code: Code, call: Piece, next: Piece | undefined): void {
  const isFunction = next?.kind === 'name' && code.text(next.to) === '(';
  if (!isDecoration(call.text) && !(isFunction && holdsType(code, call))) return;
  code.omit({ from: call.from, to: call.from + 2 });
  code.omit({ from: call.to - 1, to: call.to });
}
