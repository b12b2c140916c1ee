// One spelling for each type and declaration.
import type { ParameterRecord, SymbolRecord } from './types.ts';

const TOKEN = /[\w$\u0080-\uffff]+|::|&&|\.\.\.|\S/g;
const NOISE = new Set(
  `struct class union enum typename register restrict __restrict __restrict__ extern inline static virtual
  explicit constexpr noexcept override final`.split(/\s+/),
);
const INTEGER = /\b(?:(?:unsigned|signed|short|long|int|char)\b ?)+/g;

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

/** Moves the `const` of each `T const` before its `T`. */
function constFirst(tokens: readonly string[]): string[] {
  const result: string[] = [];
  /** For each open bracket, where its current type starts, until a `*` or `&` ends that type. */
  const starts: (number | undefined)[] = [0];
  for (const token of tokens) {
    const start = starts.at(-1);
    if (token === 'const' && start !== undefined) result.splice(start, 0, token);
    else result.push(token);
    if (token === '<' || token === '(') starts.push(result.length);
    else if (token === '>' || token === ')') starts.pop();
    else if (token === ',') starts.splice(-1, 1, result.length);
    else if (token === '*' || token[0] === '&') starts.splice(-1, 1, undefined);
  }
  return result;
}

function integerName(words: string): string {
  const all = words.trim().split(' ');
  const kept = all.filter((word) => word !== 'int' && (word !== 'signed' || all.includes('char')));
  return `${kept.sort().join(' ') || 'int'} `;
}

/** `aliases` gives stand-ins for names that may change while the declaration stays what it was. */
export function normalised(text: string, aliases?: ReadonlyMap<string, string>): string {
  const tokens = tokensOf(text)
    .filter((token) => !NOISE.has(token))
    .map((token) => aliases?.get(token) ?? token);
  return constFirst(tokens).join(' ').replace(INTEGER, integerName).trim();
}

/** The type as overloading sees it: an array is a pointer, and a `const` on the value itself is nothing. */
export function parameterType({ type }: ParameterRecord, aliases?: ReadonlyMap<string, string>): string {
  const spelt = normalised(type, aliases).replace(/^([^[(]*)\[[^[]*\]$/, '$1*');
  return /[*&[][^>]*$/.test(spelt) ? spelt.replace(/\* const$/, '*') : spelt.replace(/^const /, '');
}

/** Template parameters are known by their place. */
export function templateAliases({ templateParameters = [] }: SymbolRecord): Map<string, string> {
  return new Map(templateParameters.map(({ name }, index) => [name, `$${index}`]));
}

export function withoutScopes(type: string): string {
  return type.replace(/(?:\b\w+ )?:: /g, '');
}

/** The same for types that take the same arguments: `const Uint8 &` and `std::uint8_t`, a string and its view. */
export function looseType(type: string): string {
  return withoutScopes(type)
    .replace(/^const (.*) &$/, '$1')
    .replace(/_t\b|(?<=string)_view\b/g, '')
    .toLowerCase();
}

/** The last part of a qualified name. An operator or a template's arguments may hold `::` too. */
export function lastPart(name: string): string {
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of name.matchAll(/::|[<>]|\boperator\b/g)) {
    if (token === '<') depth++;
    else if (token === '>') depth--;
    else if (depth === 0 && token === '::') start = index + 2;
    else if (depth === 0) break;
  }
  return name.slice(start);
}
