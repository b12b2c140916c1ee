// The parts of an entry that lead to related entries.
import { type Block, type InlineLike, inlineCode, type Part, paragraph, reference } from '@george/model';
import { hasTrait, type Item, isType } from './item.ts';
import type { Manual } from './manual.ts';
import { detail, partIfAny, separated } from './parts.ts';

/** A list beyond this length is no longer read, and would make a page grow with the project. */
const MOST_LINKS = 30;

/** The name less the scopes that it shares with the place where it is shown. */
export function relativeName(item: Item, from: Item): string {
  const { name } = item.symbol;
  for (let scope = from.parent; scope; scope = scope.parent) {
    if (name.startsWith(`${scope.symbol.name}::`)) return name.slice(scope.symbol.name.length + 2);
  }
  return name;
}

function linkList(items: Item[], nameOf: (item: Item) => string, { targets }: Manual): InlineLike[] {
  const anchors = new Map<string, string>();
  for (const item of items) {
    const anchor = targets.anchorOf(item);
    if (anchor && !anchors.has(nameOf(item))) anchors.set(nameOf(item), anchor);
  }
  const links = [...anchors]
    .slice(0, MOST_LINKS)
    .map(([name, anchor]) => [reference(anchor, inlineCode(name))]);
  const rest = anchors.size - links.length;
  return [...separated(links, ', '), ...(rest > 0 ? [` and ${rest} more`] : [])];
}

function linksPart(name: string, title: string, items: Item[], from: Item, manual: Manual): Part[] {
  const links = linkList(items, (item) => relativeName(item, from), manual);
  return partIfAny(name, title, links.length > 0 ? [paragraph(...links)] : []);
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
  return [
    ...linksPart('overriders', 'Overridden by', inheritance.overridersOf(item), item, manual),
    ...linksPart('usedBy', 'Used by', isType(item) ? usage.usersOf(item) : [], item, manual),
    ...linksPart('calls', 'Calls', usage.calleesOf(item), item, manual),
    ...linksPart('calledBy', 'Called by', usage.callersOf(item), item, manual),
  ];
}
