import type { CodeSymbol, Parameter } from '@george/analyse';
import { type CommentText, textOf } from './comments.ts';
import type { ParameterRecord, SymbolRecord } from './types.ts';

const LONGEST_DESCRIPTION = 160;
const LONGEST_PARAMETER_TEXT = 48;
const QUALIFIERS = /^[^)]*\)((?:\s*(?:const\b|volatile\b|&))+)/;

/** Every symbol at any depth, in the order of the source, with parents before their members. */
export function recordsOf(symbols: CodeSymbol[]): Map<CodeSymbol, SymbolRecord> {
  const records = new Map<CodeSymbol, SymbolRecord>();
  const add = (symbol: CodeSymbol, parent?: number): void => {
    if (records.has(symbol)) return;
    const index = records.size;
    records.set(symbol, recordOf(symbol, parent));
    for (const member of symbol.members) add(member, index);
  };
  for (const symbol of symbols) add(symbol);
  return records;
}

function recordOf(symbol: CodeSymbol, parent: number | undefined): SymbolRecord {
  const { kind, name, signature, parameters, templateParameters } = symbol;
  const record: SymbolRecord = { kind, name, signature };
  const said = textOf(symbol.comments, symbol.shortName);
  if (parent !== undefined) record.parent = parent;
  if (parameters.length > 0) record.parameters = parameters.map((one) => parameterRecord(one, said));
  if (templateParameters?.length)
    record.templateParameters = templateParameters.map((one) => parameterRecord(one, said));
  const qualifiers = qualifiersOf(symbol);
  if (qualifiers) record.qualifiers = qualifiers;
  if (symbol.traits.includes('deleted')) record.deleted = true;
  if (said.description) record.description = shortened(said.description, LONGEST_DESCRIPTION);
  if (said.description.length > LONGEST_DESCRIPTION) record.digest = hash(said.description);
  return record;
}

function parameterRecord({ name, type, comments }: Parameter, said: CommentText): ParameterRecord {
  const text = said.parameters?.get(name) || (comments && textOf(comments, name).description);
  return text ? { name, type, text: shortened(text, LONGEST_PARAMETER_TEXT) } : { name, type };
}

function qualifiersOf({ kind, language, signature, layout }: CodeSymbol): string | undefined {
  if (kind !== 'function' || language === 'c') return undefined;
  const tail = signature.slice((layout.parameters.at(-1) ?? layout.name)?.[1]);
  return QUALIFIERS.exec(tail)?.[1]?.replaceAll(' ', '');
}

/** Cuts between words, where the text has any. */
function shortened(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const space = text.lastIndexOf(' ', longest);
  return text.slice(0, space > longest / 2 ? space : longest);
}

/** FNV-1a. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  return (value >>> 0).toString(36);
}
