// The parts of an entry that lead to related entries.
import { type Block, type InlineLike, type Part, paragraph, part } from '@george/model';
import { hasTrait, type Item, isType } from '../catalogue/item.ts';
import type { Manual } from '../manual.ts';
import { detail, partIfAny } from './parts.ts';

/** A list beyond this length is no longer read, and would make a page grow with the project. */
const MOST_LINKS = 30;

/** The name less the scopes that it shares with the place where it is shown. */
export function relativeName(item: Item, from: Item): string {
  const { name } = item.symbol;
  for (let scope = from.parent; scope; scope = scope.parent) {
    const outer = scope.symbol.name;
    if (name.startsWith(outer) && name.startsWith('::', outer.length)) return name.slice(outer.length + 2);
  }
  return name;
}

function linkList(items: Item[], nameOf: (item: Item) => string, { targets, linker }: Manual): InlineLike[] {
  const { shared } = linker;
  const names = new Set<string>();
  const pieces: InlineLike[] = [];
  for (const item of items) {
    const anchor = targets.anchorOf(item);
    if (!anchor) continue;
    const name = nameOf(item);
    if (names.has(name)) continue;
    names.add(name);
    if (names.size > MOST_LINKS) continue;
    if (names.size > 1) pieces.push(shared.text(', '));
    pieces.push(shared.link(anchor, shared.code(name)));
  }
  if (names.size > MOST_LINKS) pieces.push(` and ${names.size - MOST_LINKS} more`);
  return pieces;
}

export function overrideNote(item: Item, manual: Manual): Block[] {
  const above = manual.inheritance.overriddenBy(item);
  const links = above ? linkList([above], (other) => relativeName(other, item), manual) : [];
  return above && links.length > 0
    ? [detail(hasTrait(above, 'pure') ? 'Implements ' : 'Overrides ', ...links)]
    : [];
}

export function inheritedPart(item: Item, manual: Manual): Part[] {
  const lines = manual.inheritance
    .inheritedBy(item)
    .map(([base, members]) =>
      paragraph(
        'From ',
        ...linkList([base], (other) => relativeName(other, item), manual),
        ': ',
        ...linkList(members, ({ symbol }) => symbol.shortName, manual),
      ),
    );
  return partIfAny('inherited', 'Inherited members', lines);
}

export function relationParts(item: Item, manual: Manual): Part[] {
  const { inheritance, usage } = manual;
  const parts: Part[] = [];
  const add = (name: string, title: string, items: Item[]): void => {
    if (items.length === 0) return;
    const links = linkList(items, (other) => relativeName(other, item), manual);
    if (links.length > 0) parts.push(part(name, title, [paragraph(...links)]));
  };
  add('overriders', 'Overridden by', inheritance.overridersOf(item));
  if (isType(item)) add('usedBy', 'Used by', usage.usersOf(item));
  add('calls', 'Calls', usage.calleesOf(item));
  add('calledBy', 'Called by', usage.callersOf(item));
  return parts;
}
