import { looksLikeMacro } from '../preprocess/tokens.ts';
import type { Code, Range } from './code.ts';
import { type Name, readName } from './names.ts';
import { endOfBody, type RecordHead, readRecordHead } from './record-head.ts';
import { BUILTIN_TYPES, isRecordKey, isSpecifier, TYPE_OPERATORS } from './words.ts';

/**
 * A stretch of a declaration that the grammar need not look into. `open` and `close` are parentheses that
 * group a declarator, a `list` holds parameters or a macro's arguments, and a `call` is a macro with its list.
 */
export interface Piece extends Range {
  kind:
    | 'specifier'
    | 'type'
    | 'name'
    | 'call'
    | 'pointer'
    | 'open'
    | 'close'
    | 'list'
    | 'array'
    | 'suffix'
    | 'returns'
    | 'value'
    | 'width'
    | 'comma'
    | 'other';
  /** Its first token. */
  text: string;
  name: Name | undefined;
  record: RecordHead | undefined;
}

/** One declaration, cut out of the token stream. */
export interface Cut {
  pieces: Piece[];
  /** Where the next declaration starts. */
  end: number;
  /** The brace that opens a function's body. */
  body: number | undefined;
  /** The colon before a constructor's initialisers. */
  initialisers: number | undefined;
  /** The declarations of parameters that follow the list in K&R C. */
  oldStyle: Range[];
}

const POINTERS = new Set(['*', '&', '&&', '^']);

/** Reads to the first semicolon, the end of a function's body, or the end of the range. */
export function cutDeclaration(code: Code, { from, to }: Range): Cut {
  const cut: Cut = { pieces: [], end: to, body: undefined, initialisers: undefined, oldStyle: [] };
  const { pieces } = cut;
  let hasList = false;
  let at = from;
  while (at < to) {
    const text = code.text(at);
    if (text === ';') return endAt(cut, at + 1);
    if (hasList && text === '{') {
      cut.body = at;
      return endAt(cut, Math.min(to, afterFunctionBody(code, at)));
    }
    if (hasList && code.cpp && text === 'try') at++;
    else if (hasList && text === ':' && code.token(at + 1).kind !== 'number') {
      cut.initialisers = at;
      at = afterInitialisers(code, at + 1, to);
    } else {
      const piece = readPiece(code, at, to, pieces, hasList);
      pieces.push(piece);
      at = piece.to;
      if (piece.record?.body && endsWithoutSemicolon(code, piece.record)) return endAt(cut, at);
      if (piece.kind !== 'list') continue;
      hasList = true;
      if (!code.isWord(at)) continue;
      // `int (*pick(k))() int k;` has its names in the first list.
      const declarations = readOldStyle(
        code,
        (pieces.at(-2)?.kind === 'close' && pieces.at(-3)?.kind === 'list' && pieces.at(-3)) || piece,
        at,
      );
      if (declarations.length === 0) continue;
      cut.oldStyle = declarations;
      at = (declarations.at(-1) as Range).to + 1;
    }
  }
  return cut;
}

function endAt(cut: Cut, end: number): Cut {
  cut.end = end;
  return cut;
}

/** A forgotten brace or semicolon must not join a type to the declaration after it. */
function endsWithoutSemicolon(code: Code, { body, to }: RecordHead): boolean {
  const next = code.text(to);
  return body?.to === to || BUILTIN_TYPES.has(next) || isRecordKey(next, code.cpp);
}

function pieceAt(code: Code, from: number, kind: Piece['kind'], to = from + 1): Piece {
  return { kind, from, to, text: code.text(from), name: undefined, record: undefined };
}

function readPiece(
  code: Code,
  from: number,
  limit: number,
  before: readonly Piece[],
  hasList: boolean,
): Piece {
  const text = code.text(from);
  const isSign = !code.isWord(from) && text !== '::' && text !== '~';
  return isSign ? readSign(code, from, limit, before) : readWord(code, from, before, hasList);
}

function readSign(code: Code, from: number, limit: number, before: readonly Piece[]): Piece {
  const text = code.text(from);
  if (POINTERS.has(text)) return pieceAt(code, from, 'pointer');
  // A declaration for documentation tools may say `typedef "platform-specific" Handle`.
  if (text.startsWith('"') && before.at(-1)?.text === 'typedef') return pieceAt(code, from, 'type');
  if (text === ',') return pieceAt(code, from, 'comma');
  if (text === ')') return pieceAt(code, from, 'close');
  if (text === '...') return pieceAt(code, from, 'suffix');
  if (text === '=' || text === '{')
    return pieceAt(code, from, 'value', endOfExpression(code, code.skip(from), limit, /^[,;]$/));
  if (text === ':') return pieceAt(code, from, 'width', endOfExpression(code, from + 1, limit, /^[,;=]$/));
  if (text === '->')
    return pieceAt(
      code,
      from,
      'returns',
      endOfExpression(code, from + 1, limit, /^(?:[,;={]|override|final|requires)$/),
    );
  if (!code.closer(from)) return pieceAt(code, from, 'other');
  if (text === '[') return pieceAt(code, from, 'array', code.skip(from));
  return groupsDeclarator(code, from, before)
    ? pieceAt(code, from, 'open')
    : pieceAt(code, from, 'list', code.skip(from));
}

function readWord(code: Code, from: number, before: readonly Piece[], hasList: boolean): Piece {
  const text = code.text(from);
  const withArguments = code.text(from + 1) === '(' ? code.skip(from + 1) : from + 1;
  if (withArguments > from + 1 && TYPE_OPERATORS.has(text)) {
    return pieceAt(
      code,
      from,
      'type',
      (code.text(withArguments) === '::' && readName(code, withArguments)?.to) || withArguments,
    );
  }
  if (isSpecifier(text, code.cpp))
    return pieceAt(code, from, 'specifier', text === 'explicit' ? withArguments : from + 1);
  // These are keywords only in C++, and no scope: `bool ::lib::ready`.
  if (code.text(from + 1) === '::' && /^(?:bool|wchar_t|char\d+_t)$/.test(text))
    return pieceAt(code, from, 'type');
  if (BUILTIN_TYPES.has(text) || (text === 'complex' && code.isWord(from + 1) && !code.cpp))
    return pieceAt(code, from, 'type');
  if (isRecordKey(text, code.cpp)) {
    const record = readRecordHead(code, from);
    return { kind: 'type', from, to: record.to, text, name: undefined, record };
  }
  if (hasList && /^(?:noexcept|throw|override|final)$/.test(text))
    return pieceAt(code, from, 'suffix', withArguments);
  if (hasList && code.cpp && text === 'requires')
    return pieceAt(code, from, 'suffix', afterConstraint(code, from + 1));
  const name = readName(code, from);
  if (!name) return pieceAt(code, from, 'other');
  if (code.text(name.to) === '::' && code.text(name.to + 1) === '*')
    return pieceAt(code, from, 'pointer', name.to + 2);
  // Declarations that are only for documentation tools say `implementation-defined`.
  if (
    code.text(name.to) === '-' &&
    !code.token(name.to).spaced &&
    code.isWord(name.to + 1) &&
    before.length > 0
  )
    return pieceAt(code, from, 'type', name.to + 2);
  return { kind: 'name', from, to: name.to, text, name, record: undefined };
}

/** Tells `(*handler)(int)` and `(max)(int)` from a list of parameters or arguments. */
function groupsDeclarator(code: Code, open: number, before: readonly Piece[]): boolean {
  const previous = before.at(-1);
  if (!previous || previous.kind === 'close' || (previous.name && previous.name.form !== 'plain'))
    return false;
  const following = code.text(code.skip(open));
  const continues = following === '(' || following === '[';
  let at = open + 1;
  while (looksLikeMacro(code.text(at)) && code.text(at + 1) !== '::' && code.text(at + 1) !== ')') at++;
  if (POINTERS.has(code.text(at))) return continues || (at === open + 1 && !endsInDeclaredName(before));
  if (!continues && code.text(at + 1) !== '::' && code.text(at + 1) !== '<' && code.text(at) !== '::')
    return false;
  const name = readName(code, at);
  if (!name || BUILTIN_TYPES.has(code.text(at))) return false;
  if (code.text(name.to) === '::') return true;
  if (name.to !== code.closer(open)) return false;
  // `API(size_t) (*f)(void)` has its group still to come.
  return continues && !POINTERS.has(code.text(name.to + 2));
}

function endsInDeclaredName(pieces: readonly Piece[]): boolean {
  const last = pieces.at(-1);
  return (
    last?.kind === 'name' &&
    pieces.some((piece) => piece !== last && (piece.kind === 'name' || piece.kind === 'type'))
  );
}

function endOfExpression(code: Code, from: number, limit: number, stop: RegExp): number {
  let at = from;
  while (at < limit && !stop.test(code.text(at))) at = code.skipWithAngles(at);
  return Math.min(at, limit);
}

/** The index after the expression of a `requires` clause. */
export function afterConstraint(code: Code, from: number): number {
  let at = from;
  for (;;) {
    if (code.text(at) === '!') at++;
    if (code.text(at) === 'requires') at = code.skip(code.text(at + 1) === '(' ? code.skip(at + 1) : at + 1);
    else at = readName(code, at)?.to ?? code.skip(at);
    if (code.text(at) !== '&&' && code.text(at) !== '||') return at;
    at++;
  }
}

/** Passes over a constructor's initialisers, whose braces follow a name, to the brace of its body. */
function afterInitialisers(code: Code, from: number, limit: number): number {
  let at = from;
  while (at < limit && code.text(at) !== ';') {
    const previous = code.text(at - 1);
    const followsName = previous === '>' || (code.isWord(at - 1) && /^[:,]/.test(code.text(at - 2)));
    if (code.text(at) === '{' && !followsName) break;
    at = code.skip(at);
  }
  return at;
}

function afterFunctionBody(code: Code, open: number): number {
  let at = code.closer(open) ? code.skip(open) : endOfBody(code, open);
  while (code.cpp && code.text(at) === 'catch') at = code.skip(code.skip(at + 1));
  return at;
}

/** In tokens. A table of unknown macros has no semicolon, and would be searched once for each row. */
const LONGEST_OLD_STYLE = 400;

/** After `f(a, b)`, finds `int a; char *b;` if each names a parameter and a body follows. */
function readOldStyle(code: Code, list: Range, start: number): Range[] {
  const names = new Set<string>();
  for (let at = list.from + 1; at < list.to - 1; at += 2) {
    if (!code.isWord(at) || !/^[,)]$/.test(code.text(at + 1))) return [];
    names.add(code.text(at));
  }
  const declarations: Range[] = [];
  for (let from = start; declarations.length < names.size; ) {
    let to = from;
    let namesOne = false;
    const last = from + LONGEST_OLD_STYLE;
    for (; to < last && !/^[;{}]?$/.test(code.text(to)); to++) namesOne ||= names.has(code.text(to));
    if (!namesOne || code.text(to) !== ';') break;
    declarations.push({ from, to });
    from = to + 1;
    if (code.text(from) === '{') return declarations;
  }
  return [];
}
