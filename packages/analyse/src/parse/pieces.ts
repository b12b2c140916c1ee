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

function readPiece(
  code: Code,
  from: number,
  limit: number,
  before: readonly Piece[],
  hasList: boolean,
): Piece {
  const text = code.text(from);
  const piece = (kind: Piece['kind'], to = from + 1, name?: Name, record?: RecordHead): Piece => ({
    kind,
    from,
    to,
    text,
    name,
    record,
  });
  if (!code.isWord(from) && text !== '::' && text !== '~') {
    if (POINTERS.has(text)) return piece('pointer');
    // A declaration for documentation tools may say `typedef "platform-specific" Handle`.
    if (text.startsWith('"') && before.at(-1)?.text === 'typedef') return piece('type');
    if (text === ',') return piece('comma');
    if (text === ')') return piece('close');
    if (text === '...') return piece('suffix');
    if (text === '=' || text === '{')
      return piece('value', endOfExpression(code, code.skip(from), limit, /^[,;]$/));
    if (text === ':') return piece('width', endOfExpression(code, from + 1, limit, /^[,;=]$/));
    if (text === '->')
      return piece('returns', endOfExpression(code, from + 1, limit, /^(?:[,;={]|override|final|requires)$/));
    if (!code.closer(from)) return piece('other');
    if (text === '[') return piece('array', code.skip(from));
    return groupsDeclarator(code, from, before) ? piece('open') : piece('list', code.skip(from));
  }
  const withArguments = code.text(from + 1) === '(' ? code.skip(from + 1) : from + 1;
  if (TYPE_OPERATORS.has(text) && withArguments > from + 1) {
    return piece(
      'type',
      (code.text(withArguments) === '::' && readName(code, withArguments)?.to) || withArguments,
    );
  }
  if (isSpecifier(text, code.cpp)) return piece('specifier', text === 'explicit' ? withArguments : from + 1);
  if (BUILTIN_TYPES.has(text) || (text === 'complex' && code.isWord(from + 1) && !code.cpp))
    return piece('type');
  if (isRecordKey(text, code.cpp)) {
    const record = readRecordHead(code, from);
    return piece('type', record.to, undefined, record);
  }
  if (hasList && /^(?:noexcept|throw|override|final)$/.test(text)) return piece('suffix', withArguments);
  if (hasList && code.cpp && text === 'requires') return piece('suffix', afterConstraint(code, from + 1));
  const name = readName(code, from);
  if (!name) return piece('other');
  if (code.text(name.to) === '::' && code.text(name.to + 1) === '*') return piece('pointer', name.to + 2);
  // Declarations that are only for documentation tools say `implementation-defined`.
  if (
    code.text(name.to) === '-' &&
    !code.token(name.to).spaced &&
    code.isWord(name.to + 1) &&
    before.length > 0
  )
    return piece('type', name.to + 2);
  return piece('name', name.to, name);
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
  const name = readName(code, at);
  const followsName =
    previous.kind === 'name' &&
    before.some((piece) => piece !== previous && (piece.kind === 'name' || piece.kind === 'type'));
  if (POINTERS.has(code.text(at))) return continues || (at === open + 1 && !followsName);
  if (!name || BUILTIN_TYPES.has(code.text(at))) return false;
  if (code.text(name.to) === '::') return true;
  if (name.to !== code.closer(open)) return false;
  // `API(size_t) (*f)(void)` has its group still to come.
  return continues && !POINTERS.has(code.text(name.to + 2));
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

/** After `f(a, b)`, finds `int a; char *b;` if each names a parameter and a body follows. */
function readOldStyle(code: Code, list: Range, start: number): Range[] {
  if (!code.isWord(start)) return [];
  const names = new Set<string>();
  for (let at = list.from + 1; at < list.to - 1; at += 2) {
    if (!code.isWord(at) || !/^[,)]$/.test(code.text(at + 1))) return [];
    names.add(code.text(at));
  }
  const declarations: Range[] = [];
  for (let from = start; declarations.length < names.size; ) {
    let to = from;
    let namesOne = false;
    for (; !/^[;{}]?$/.test(code.text(to)); to++) namesOne ||= names.has(code.text(to));
    if (!namesOne || code.text(to) !== ';') break;
    declarations.push({ from, to });
    from = to + 1;
    if (code.text(from) === '{') return declarations;
  }
  return [];
}
