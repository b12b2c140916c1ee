import type { Access, Base } from '../symbols.ts';
import type { Code, Range } from './code.ts';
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
import { segmentsOf } from './names.ts';
import type { RecordHead } from './record-head.ts';
import { Signature, show } from './signature.ts';
import { type Prefix, startSignature } from './templates.ts';
import { afterStatementMacro } from './unknown-macros.ts';
import { ACCESS_WORDS } from './words.ts';

/** A class, struct, union or enum, without its members. */
export function declareRecord(context: Context, head: RecordHead, prefix: Prefix, scope: Scope): Declared {
  const { code } = context;
  const segments = head.name ? segmentsOf(code, head.name) : [''];
  const own = head.name?.segments.at(-1);
  const declared = declareAt(context, head.key, segments.pop() as string, own?.from ?? head.from, scope);
  const { symbol } = declared;
  const end = head.body ? head.body.from - 1 : head.to;
  const signature = startSignature(code, prefix, symbol);
  signature.add(code.shown({ from: head.from, to: own?.from ?? end }), true);
  if (own) {
    symbol.layout.name = signature.addName(own);
    signature.add(code.shown({ from: own.to, to: head.bases ? head.bases.from - 1 : end }));
    if (head.bases) {
      signature.write(':', true);
      signature.add(code.shown(head.bases), true);
    }
  }
  symbol.signature = signature.text;
  declared.qualifier = segments;
  declared.isDefinition = head.body !== undefined;
  if (head.scoped) symbol.traits.push('scoped');
  if (!head.body) symbol.traits.push('opaque');
  if (head.bases && head.key === 'enum') symbol.type = show(code, code.shown(head.bases));
  else if (head.bases)
    symbol.bases = code.splitAtCommas(head.bases).map((range) => readBase(code, range, head));
  return declared;
}

export function defaultAccess({ key }: RecordHead): Access {
  return key === 'class' ? 'private' : 'public';
}

function readBase(code: Code, { from, to }: Range, head: RecordHead): Base {
  const base: Base = { name: '', access: defaultAccess(head), virtual: false };
  let at = from;
  for (; code.text(at) === 'virtual' || ACCESS_WORDS.has(code.text(at)); at++) {
    if (code.text(at) === 'virtual') base.virtual = true;
    else base.access = code.text(at) as Access;
  }
  base.name = show(code, code.shown({ from: at, to }));
  return base;
}

export function readEnumerators(context: Context, body: Range, scope: Scope): void {
  const { code } = context;
  for (const range of code.splitAtCommas(body)) {
    let { from } = range;
    scope.access = context.accessMarks.get(from) ?? scope.access;
    // A macro that is defined nowhere may stand for any number of enumerators.
    while (code.text(from + 1) === '(' && code.isWord(from) && from < range.to) from = code.skip(from + 1);
    if (code.isWord(from + 1) && code.startsLine(from + 1)) from = afterStatementMacro(code, from, undefined);
    if (from >= range.to) continue;
    if (code.isWord(from)) scope.members.push(declareEnumerator(context, { from, to: range.to }, scope));
    else context.warn(from, 'cannot parse this enumerator');
  }
}

function declareEnumerator(context: Context, { from, to }: Range, scope: Scope): Declared {
  const { code } = context;
  const declared = declareAt(context, 'enumerator', code.text(from), from, scope);
  const { symbol } = declared;
  let equals = from + 1;
  while (equals < to && code.text(equals) !== '=') equals = code.skip(equals);
  code.omit({ from: from + 1, to: equals });
  const signature = new Signature(code);
  symbol.layout.name = signature.write(symbol.shortName, false);
  if (equals < to) {
    symbol.value = show(code, code.shown({ from: equals + 1, to }));
    signature.write(`= ${symbol.value}`, true);
  }
  symbol.signature = signature.text;
  if (isDeprecated(code, from + 1, equals)) symbol.traits.push('deprecated');
  const site = siteOf(context, [declared], from);
  markStart(context, site, from);
  markEnd(context, site, to);
  return declared;
}
