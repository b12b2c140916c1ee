import type { Directive } from '../preprocess/tokens.ts';
import type { Role } from './find.ts';
import type { Unit } from './units.ts';

/**
 * Finds the fragments and tables that are named like headers, so that they too are read inside their includers.
 * Every include of them stands in a header's namespace or, if they have no guard, in the body of something or after
 * the definition of an X macro that they call.
 */
export function markFragments(units: readonly Unit[], isInput: (unit: Unit) => boolean): void {
  const roles = new Map<Unit, Role>();
  for (const unit of units) {
    let defined: Directive[] = [];
    for (const directive of unit.directives) {
      if (directive.name === 'define') defined.push(directive);
      if (directive.name !== 'include') continue;
      const included = unit.includes.get(directive);
      if (included?.role === 'header' && roles.get(included) !== 'header') {
        const role = roleAt(unit, directive, included, defined);
        if (role === 'header' || (isInput(unit) && roles.get(included) !== 'fragment'))
          roles.set(included, role);
      }
      defined = [];
    }
  }
  for (const [unit, role] of roles) unit.role = role;
}

function roleAt(unit: Unit, { enclosure }: Directive, included: Unit, defined: readonly Directive[]): Role {
  if (enclosure === 'namespace' && unit.role !== 'source' && unit.language === 'c++') return 'fragment';
  if (included.guards.once || included.guards.include.size > 0) return 'header';
  if (defined.some((define) => calls(included, define))) return 'table';
  return enclosure === 'body' ? 'fragment' : 'header';
}

function calls({ text }: Unit, { tokens: [name, open] }: Directive): boolean {
  if (!name || !/^\w+$/.test(name.text) || open?.text !== '(' || open.spaced) return false;
  const uses = text.match(new RegExp(`^[ \\t]*${name.text} ?\\(.*`, 'gm')) ?? [];
  // `API(int) open(void);` is a declaration, and no row of a table.
  return uses.length > 0 && uses.every((line) => !/\)\s*\**\w+\s*\(/.test(line.replace(/".*|\/[/*].*/, '')));
}
