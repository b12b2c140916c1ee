// Checks a list that was read back from disk. By hand, since a schema would copy each of many records.
import type { SymbolKind } from '@george/analyse';
import type { SymbolRecord } from './types.ts';

const KINDS: Record<SymbolKind, true> = {
  function: true,
  class: true,
  struct: true,
  union: true,
  enum: true,
  enumerator: true,
  typedef: true,
  variable: true,
  macro: true,
  namespace: true,
  concept: true,
};

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;
const isText = (value: unknown): value is string => typeof value === 'string';
const isOptionalText = (value: unknown): boolean => value === undefined || isText(value);

function isParameter(value: unknown): boolean {
  return isObject(value) && isText(value.name) && isText(value.type) && isOptionalText(value.text);
}

function isOptionalParameters(value: unknown): boolean {
  return value === undefined || (Array.isArray(value) && value.every(isParameter));
}

function isRecord(value: unknown, index: number): value is SymbolRecord {
  if (!isObject(value)) return false;
  const { kind, parent, deleted } = value;
  const followsParent =
    typeof parent === 'number' && Number.isInteger(parent) && parent >= 0 && parent < index;
  return (
    isText(kind) &&
    Object.hasOwn(KINDS, kind) &&
    isText(value.name) &&
    isText(value.signature) &&
    (parent === undefined || followsParent) &&
    (deleted === undefined || deleted === true) &&
    [value.parameters, value.templateParameters].every(isOptionalParameters) &&
    [value.qualifiers, value.description, value.digest].every(isOptionalText)
  );
}

/** Parsed JSON as a list of records, or undefined if it is not one. Fields that a caller added are kept. */
export function asRecords(value: unknown): SymbolRecord[] | undefined {
  return Array.isArray(value) && value.every(isRecord) ? value : undefined;
}
