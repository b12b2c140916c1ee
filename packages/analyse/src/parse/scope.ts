import { LIMITS } from '../limits.ts';
import { looksLikeMacro } from '../preprocess/tokens.ts';
import type { Access } from '../symbols.ts';
import type { Code, Range } from './code.ts';
import { readDeclaration, readRecord } from './declaration.ts';
import {
  type Context,
  type Declared,
  declareAt,
  isDeprecated,
  markEnd,
  markStart,
  type Scope,
  siteOf,
} from './declared.ts';
import { readName, segmentsOf } from './names.ts';
import { readParameters } from './parameters.ts';
import { cutDeclaration } from './pieces.ts';
import { readProperty } from './properties.ts';
import { readRecordHead } from './record-head.ts';
import { show } from './signature.ts';
import { type Prefix, readPrefix, startSignature } from './templates.ts';
import { afterStatementMacro, sortPieces } from './unknown-macros.ts';
import { ACCESS_WORDS, isRecordKey } from './words.ts';

const MAX_RETRIES = 20;

/** Reads the declarations of a file, a namespace or a class, each on its own. */
export function readScope(context: Context, { from, to }: Range, scope: Scope): void {
  const { code } = context;
  if (scope.depth > LIMITS.scopeDepth) {
    context.warn(
      from,
      `declarations are nested beyond the limit of ${LIMITS.scopeDepth} levels, so these are left out`,
    );
    return;
  }
  let start = from;
  for (let at = from; at < to; ) {
    if (scope.access && !code.cpp) scope.access = context.accessMarks.get(at) ?? scope.access;
    if (code.text(at) === 'Q_PROPERTY' && scope.access && code.closer(at + 1)) {
      at = readProperty(context, at, scope);
      start = at;
      continue;
    }
    const label = afterAccessLabel(code, at, scope);
    const next = label > at ? label : afterPreamble(code, at, scope);
    if (next === at) {
      at = Math.max(at + 1, readStatement(context, start, { from: at, to }, scope));
      start = at;
    } else {
      // A comment before an export macro is the declaration's; one before a label or a blank line is not.
      if (label > at || code.token(next).line > code.token(next - 1).line + 1 || code.text(at) === 'Q_OBJECT')
        start = next;
      else code.omit({ from: at, to: next });
      at = next;
    }
  }
}

/** Passes over `extern "C"` before one declaration, `export`, and macros that are defined nowhere. */
function afterPreamble(code: Code, at: number, scope: Scope): number {
  const text = code.text(at);
  if (text === 'extern' && code.token(at + 1).kind === 'string' && code.text(at + 2) !== '{') return at + 2;
  if (code.cpp && text === 'export' && code.isWord(at + 1)) return at + 1;
  return afterStatementMacro(code, at, scope.className);
}

function afterAccessLabel(code: Code, at: number, scope: Scope): number {
  if (!code.cpp) return at;
  const text = code.text(at);
  const isSignals = text === 'signals' || text === 'Q_SIGNALS';
  if (!isSignals && !ACCESS_WORDS.has(text)) return at;
  const colon = code.isWord(at + 1) ? at + 2 : at + 1;
  if (code.text(colon) !== ':') return at;
  // A conditional may have made a namespace of what is a class in its other branch.
  if (!scope.access) return colon + 1;
  scope.access = isSignals ? 'public' : (text as Access);
  scope.role = isSignals ? 'signal' : /^(?:slots|Q_SLOTS)$/.test(code.text(colon - 1)) ? 'slot' : undefined;
  return colon + 1;
}

/** Returns where the next statement starts. */
function readStatement(context: Context, start: number, range: Range, scope: Scope): number {
  const { code } = context;
  const { from, to } = range;
  const text = code.text(from);
  if (text === ';') return from + 1;
  if (text === 'extern' && code.token(from + 1).kind === 'string')
    return readBlock(context, from + 2, to, scope);
  if (code.cpp && text === 'export' && code.text(from + 1) === '{')
    return readBlock(context, from + 1, to, scope);
  if (code.cpp && (text === 'namespace' || (text === 'inline' && code.text(from + 1) === 'namespace'))) {
    return readNamespace(context, start, range, scope);
  }
  const prefix = readPrefix(code, from);
  while (code.text(prefix.to + 1) === 'using' && looksLikeMacro(code.text(prefix.to)))
    code.omit({ from: prefix.to, to: ++prefix.to });
  const rest = { from: prefix.to, to };
  const first = code.text(prefix.to);
  if (code.cpp && (first === 'using' || first === 'concept'))
    return readAlias(context, start, prefix, rest, scope);
  if (declaresNoName(code, prefix.to)) return endOfStatement(code, rest) + 1;
  return readOrRecover(context, start, prefix, to, scope);
}

/** Assertions, explicit instantiations, structured bindings and module declarations. */
function declaresNoName(code: Code, at: number): boolean {
  const text = code.text(at);
  if (text === 'static_assert' || text === '_Static_assert') return true;
  if (!code.cpp) return false;
  if (text === 'auto' && code.text(code.text(at + 1) === '&' ? at + 2 : at + 1) === '[') return true;
  if (text === 'module' || text === 'import')
    return code.token(at).column <= 'export '.length + 1 && code.text(at + 2) !== '(';
  return code.text(text === 'extern' ? at + 1 : at) === 'template' && code.text(at + 1) !== '<';
}

function endOfStatement(code: Code, { from, to }: Range): number {
  let at = from;
  while (at < to && code.text(at) !== ';') at = code.skip(at);
  return Math.min(at, to);
}

/** What cannot be parsed may have run on into the next declaration, so its later lines get a try of their own. */
function readOrRecover(context: Context, start: number, prefix: Prefix, to: number, scope: Scope): number {
  const { code, sites } = context;
  let declaration = { start, prefix, cut: cutDeclaration(code, { from: prefix.to, to }) };
  const { end } = declaration.cut;
  for (let tries = 0; tries < MAX_RETRIES; tries++) {
    const { cut } = declaration;
    if (cut.body !== undefined) sites.bodies.set(cut.body, cut.end);
    if (cut.body !== undefined && !code.closer(cut.body))
      context.warn(cut.body, 'this brace is never closed');
    if (readDeclaration(context, declaration, scope, (body, inner) => readScope(context, body, inner)))
      return cut.end;
    if (tries === 0) context.warn(prefix.from, 'cannot parse this declaration, so it is left out');
    const next = nextLineAtMargin(
      code,
      { from: declaration.prefix.to, to: cut.body ?? cut.end },
      code.token(start).column,
    );
    if (next === undefined) break;
    if (/^(?:namespace|using|extern|public|protected|private)$/.test(code.text(next))) return next;
    code.restore({ from: next, to: cut.end });
    const nextPrefix = readPrefix(code, next);
    declaration = { start: next, prefix: nextPrefix, cut: cutDeclaration(code, { from: nextPrefix.to, to }) };
  }
  return end;
}

function nextLineAtMargin(code: Code, { from, to }: Range, margin: number): number | undefined {
  for (let at = code.skip(from); at < to; at = code.skip(at)) {
    if (code.isWord(at) && code.startsLine(at) && code.token(at).column <= margin) return at;
  }
  return undefined;
}

function readBlock(context: Context, open: number, limit: number, scope: Scope): number {
  const close = context.code.closer(open);
  if (!close) context.warn(open, 'this brace is never closed');
  readScope(context, { from: open + 1, to: close || limit }, { ...scope, depth: scope.depth + 1 });
  return close ? close + 1 : limit;
}

function readNamespace(context: Context, start: number, { from, to }: Range, scope: Scope): number {
  const { code } = context;
  let open = from;
  while (open < to && code.text(open) !== '{' && code.text(open) !== ';') open = code.skip(open);
  if (code.text(open) !== '{') return open + 1;
  const names = namespaceNames(code, { from, to: open });
  let members = scope.members;
  for (const at of names.filter((name) => code.text(name - 1) !== 'inline' && code.text(from) !== 'inline')) {
    const declared = declareAt(context, 'namespace', code.text(at), at, scope);
    const { symbol } = declared;
    symbol.signature = `namespace ${symbol.shortName}`;
    symbol.layout.name = ['namespace '.length, symbol.signature.length];
    members.push(declared);
    members = declared.members;
    const site = siteOf(context, [declared], start, true);
    markStart(context, site, start, from);
    context.sites.braces.set(open, site);
  }
  const count = members.length;
  const end = readBlock(context, open, to, { ...scope, members });
  // What an unnamed namespace holds is the file's own, as if it were static.
  for (const { symbol } of names.length > 0 ? [] : members.slice(count)) {
    if (!symbol.traits.includes('static')) symbol.traits.push('static');
  }
  return end;
}

/** The name in each part of `a::b`. Other words beside a name are macros. */
function namespaceNames(code: Code, { from, to }: Range): number[] {
  const parts: number[][] = [[]];
  for (let at = from; at < to; at = code.skip(at)) {
    const text = code.text(at);
    if (text === '::') parts.push([]);
    else if (code.isWord(at) && text !== 'namespace' && text !== 'inline' && code.text(at + 1) !== '(')
      parts.at(-1)?.push(at);
  }
  return parts.flatMap((words) => words.find((at) => !looksLikeMacro(code.text(at))) ?? words.slice(0, 1));
}

/** `using A = B`, `concept A = B`, and the other uses of `using`, which declare nothing new. */
function readAlias(context: Context, start: number, prefix: Prefix, range: Range, scope: Scope): number {
  const { code } = context;
  const { from } = range;
  const end = endOfStatement(code, range);
  const used = code.text(from + 1) === 'namespace' ? readName(code, from + 2) : undefined;
  if (used) context.usings.push(segmentsOf(code, used));
  let equals = from + 2;
  while (looksLikeMacro(code.text(equals)) || code.text(equals) === '(') equals = code.skip(equals);
  if (used || code.text(equals) !== '=') return end + 1;

  const kind = code.text(from) === 'using' ? 'typedef' : 'concept';
  const target = { from: equals + 1, to: end };
  const record = readUnnamedRecord(context, target, prefix, scope);
  const declared = record ?? declareAt(context, kind, '', from + 1, scope);
  const { symbol } = declared;
  const { text, line, column } = code.token(from + 1);
  Object.assign(symbol, { shortName: text, line, column });
  code.omit({ from: from + 2, to: equals });
  const signature = startSignature(code, prefix, symbol);
  signature.write(code.text(from), true);
  symbol.layout.name = signature.write(symbol.shortName, true);
  const meaning = record ? `${symbol.kind} { ... }` : show(code, code.shown(target));
  signature.write(`= ${meaning}`, true);
  symbol.signature = signature.text;
  if (record) symbol.traits.push('typedef');
  else symbol[kind === 'typedef' ? 'type' : 'value'] = meaning;
  const list = symbol.kind === 'typedef' ? parameterListOf(context, target) : undefined;
  if (list) symbol.parameters = readParameters(context, list).map(({ parameter }) => parameter);
  if (isDeprecated(code, start, equals)) symbol.traits.push('deprecated');
  const site = siteOf(context, [declared], start);
  markStart(context, site, start, prefix.from);
  markStart(context, site, from);
  markEnd(context, site, end);
  scope.members.push(declared);
  return end + 1;
}

/** `using Mode = enum { … }` names the enum, as a typedef would. */
function readUnnamedRecord(
  context: Context,
  type: Range,
  prefix: Prefix,
  scope: Scope,
): Declared | undefined {
  const { code } = context;
  const head = isRecordKey(code.text(type.from), true) ? readRecordHead(code, type.from) : undefined;
  if (!head?.body || head.name || head.to !== type.to) return undefined;
  return readRecord(context, head, prefix, scope, (body, inner) => readScope(context, body, inner));
}

/** Of a type such as `int (*)(char c)`. */
function parameterListOf({ code, grammar }: Context, type: Range): Range | undefined {
  const { pieces } = cutDeclaration(code, type);
  return grammar.read(sortPieces(code, pieces, { typed: false, className: undefined }).declarator)?.list;
}
