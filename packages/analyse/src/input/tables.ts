import type { Directive } from '../preprocess/tokens.ts';
import type { Unit } from './units.ts';

/**
 * A list for X macros may be named like a header. It has no guard, and each file that includes it first defines
 * a macro for it to call. It is then read inside those files, as a `.def` is.
 */
export function markTables(units: readonly Unit[], isInput: (unit: Unit) => boolean): void {
  const tables = new Set<Unit>();
  const headers = new Set<Unit>();
  for (const unit of units) {
    let defined: Directive[] = [];
    for (const directive of unit.directives) {
      if (directive.name === 'define') defined.push(directive);
      if (directive.name !== 'include') continue;
      const included = unit.includes.get(directive);
      if (included?.role === 'header' && !headers.has(included)) {
        if (isGuarded(included) || !defined.some((define) => calls(included, define))) headers.add(included);
        else if (isInput(unit)) tables.add(included);
      }
      defined = [];
    }
  }
  for (const unit of tables) if (!headers.has(unit)) unit.role = 'table';
}

function isGuarded({ guards, directives }: Unit): boolean {
  return (
    guards.include.size > 0 ||
    directives.some(({ name, tokens }) => name === 'pragma' && tokens[0]?.text === 'once')
  );
}

function calls({ text }: Unit, { tokens: [name, open] }: Directive): boolean {
  if (!name || !/^\w+$/.test(name.text) || open?.text !== '(' || open.spaced) return false;
  const uses = text.match(new RegExp(`^[ \\t]*${name.text} ?\\(.*`, 'gm')) ?? [];
  // `API(int) open(void);` is a declaration, and no row of a table.
  return uses.length > 0 && uses.every((line) => !/\)\s*\**\w+\s*\(/.test(line.replace(/".*|\/[/*].*/, '')));
}
