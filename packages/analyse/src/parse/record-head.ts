import { looksLikeMacro } from '../preprocess/tokens.ts';
import type { Code, Range } from './code.ts';
import { type Name, readName } from './names.ts';
import { BUILTIN_TYPES, isDecoration, isRecordKey, isSpecifier } from './words.ts';

/** A class, struct, union or enum, where it is defined or only named. */
export interface RecordHead extends Range {
  key: 'class' | 'struct' | 'union' | 'enum';
  scoped: boolean;
  name: Name | undefined;
  /** What follows the colon: base classes, or an enum's underlying type. */
  bases: Range | undefined;
  /** What lies between the braces. */
  body: Range | undefined;
}

export function readRecordHead(code: Code, from: number): RecordHead {
  const key = code.text(from) as RecordHead['key'];
  const scoped = key === 'enum' && /^(?:class|struct)$/.test(code.text(from + 1));
  const start = from + (scoped ? 2 : 1);
  const head: RecordHead = {
    from,
    to: start,
    key,
    scoped,
    name: undefined,
    bases: undefined,
    body: undefined,
  };
  if (!readDefinition(code, head)) readReference(code, head);
  return head;
}

function readDefinition(code: Code, head: RecordHead): boolean {
  const names: Name[] = [];
  const calls: Range[] = [];
  let at = head.to;
  for (let name = readName(code, at); name; name = readName(code, at)) {
    const word = code.text(at);
    if (isRecordKey(word, code.cpp) || BUILTIN_TYPES.has(word) || isSpecifier(word, code.cpp)) return false;
    at = name.to;
    if (code.text(at) === '(') {
      if (!looksLikeMacro(word) || (names.length > 0 && !isDecoration(word))) return false;
      at = code.skip(at);
      calls.push({ from: name.from, to: at });
    } else if (word !== 'final' || names.length === 0) names.push(name);
  }
  const colon = code.text(at) === ':' ? at : undefined;
  if (colon) while (!/^[{};]?$/.test(code.text(at))) at = code.skipWithAngles(at);
  const isOpaqueEnum =
    head.key === 'enum' && colon !== undefined && code.isWord(colon + 1) && names.length === 1;
  if (code.text(at) !== '{' && !isOpaqueEnum) return false;

  head.name = chooseName(code, names);
  for (const range of [...calls, ...names]) if (range !== head.name) code.omit(range);
  head.bases = colon === undefined ? undefined : { from: colon + 1, to: at };
  head.body = code.text(at) === '{' ? { from: at + 1, to: endOfBody(code, at) } : undefined;
  head.to = head.body ? head.body.to + (code.closer(at) ? 1 : 0) : at;
  return true;
}

/** The others are macros that are defined nowhere. */
function chooseName(code: Code, names: readonly Name[]): Name | undefined {
  const word = (name: Name): string => code.text(name.from);
  return (
    names.findLast((name) => !looksLikeMacro(word(name))) ??
    names.findLast((name) => !isDecoration(word(name))) ??
    names.findLast((name) => !/packed/i.test(word(name)))
  );
}

function readReference(code: Code, head: RecordHead): void {
  head.name = readName(code, head.to);
  const word = code.text(head.to);
  const isMacro = head.key === 'class' ? looksLikeMacro(word) : isDecoration(word);
  if (head.name && isMacro && code.isWord(head.name.to)) {
    code.omit(head.name);
    head.name = readName(code, head.name.to);
  }
  head.to = head.name?.to ?? head.to;
}

/** The closing brace; or, when it is missing, the next token that starts in the first column. */
export function endOfBody(code: Code, open: number): number {
  if (code.closer(open)) return code.closer(open);
  let at = open + 1;
  while (
    at < code.tokens.length &&
    (code.token(at).column > 1 || code.text(at + 1) === ':' || !code.isWord(at))
  )
    at++;
  return at;
}
