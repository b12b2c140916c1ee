// Commands that the user defines, as Doxygen's ALIASES does.
import { Cursor } from '../prose/cursor.ts';

const ARGUMENTS = /\{((?:\\.|[^{}\\]|\{(?:[^{}]|\{[^{}]{0,500}\}){0,500}\}){0,2000})\}/sy;
const DEEPEST_ALIAS = 16;
const MOST_GROWTH = 100_000;

/** `onExcess` is called when aliases expand without end; those that remain then stay as typed. */
export function expandAliases(
  text: string,
  aliases: ReadonlyMap<string, string>,
  onExcess: () => void,
): string {
  let room = MOST_GROWTH + text.length * 16;
  const expand = (source: string, active: readonly string[]): string => {
    const cursor = new Cursor(source);
    return cursor.mask(/[@\\][@\\]|(?<!\w)[@\\][A-Za-z_]\w*/g, (sign) => {
      const name = sign.slice(1);
      cursor.at += sign.length;
      if (name === 'code' || name === 'verbatim') {
        const start = cursor.at;
        cursor.takeUntil(name === 'code' ? /[@\\]endcode/g : /[@\\]endverbatim/g);
        return sign + source.slice(start, cursor.at);
      }
      const use = takeUse(cursor, name, aliases);
      if (!use || active.includes(use.key) || room < 0) return undefined;
      const values = use.values.map((value) =>
        active.length < DEEPEST_ALIAS ? expand(value, [...active, '']) : value,
      );
      const value = (aliases.get(use.key) ?? '')
        .replaceAll('^^', '\n')
        .replace(/(?<=[@\\]par [^\n\\]{1,200})\\n/g, '\n')
        .replace(/\\([1-9])/g, (typed, digit: string) => values[Number(digit) - 1] ?? typed);
      room -= value.length + 1;
      if (room >= 0 && active.length < DEEPEST_ALIAS) return expand(value, [...active, use.key]);
      room = -1;
      return undefined;
    });
  };
  const expanded = expand(text, []);
  if (room < 0) onExcess();
  return expanded;
}

function takeUse(
  cursor: Cursor,
  name: string,
  aliases: ReadonlyMap<string, string>,
): { key: string; values: string[] } | undefined {
  const [source, inside] = cursor.peek(ARGUMENTS) ?? [];
  if (source !== undefined && inside !== undefined) {
    // An alias with one parameter takes the commas too.
    const values = [splitArguments(inside), [inside]].find(({ length }) => aliases.has(`${name}{${length}}`));
    if (values) {
      cursor.at += source.length;
      return {
        key: `${name}{${values.length}}`,
        values: values.map((value) => value.replaceAll('\\,', ',')),
      };
    }
  }
  return aliases.has(name) ? { key: name, values: [] } : undefined;
}

function splitArguments(inside: string): string[] {
  const values = [''];
  let depth = 0;
  for (const [piece] of inside.matchAll(/\\.|./gs)) {
    if (piece === '{') depth++;
    if (piece === '}') depth--;
    if (piece === ',' && depth === 0) values.push('');
    else values[values.length - 1] += piece;
  }
  return values;
}
