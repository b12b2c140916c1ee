// The class hierarchy and include diagrams.
import { compareText, type Part, part } from '@george/model';
import type { FilePage, Item } from '../catalogue/item.ts';
import { relativeName } from '../entries/relations.ts';
import type { Manual } from '../manual.ts';
import type { GraphNode } from './layout.ts';
import { type Branch, neighbourhood } from './neighbourhood.ts';

/** With the class and those derived from it, this makes as many columns as fit a page. */
const LEVELS_OF_BASES = 3;

function byLabel(a: GraphNode, b: GraphNode): number {
  return compareText(a.label, b.label);
}

export function hierarchyPart(focus: Item, { names, targets, inheritance }: Manual): Part[] {
  const nodeOf = (item: Item): GraphNode => ({
    label: relativeName(item, focus),
    anchor: targets.anchorOf(item),
  });
  const basesOf = (item: Item, levels: number): Branch[] =>
    (levels > 0 ? (item.symbol.bases ?? []) : []).map(({ name }) => {
      const base = names.findBase(name, item);
      return base ? { ...nodeOf(base), above: basesOf(base, levels - 1) } : { label: name, above: [] };
    });
  const below = inheritance.derivedFrom(focus).map(nodeOf).sort(byLabel);
  const above = basesOf(focus, below.length > 0 ? LEVELS_OF_BASES - 1 : LEVELS_OF_BASES);
  if (above.length + below.length === 0) return [];
  const title = `Class hierarchy of ${focus.symbol.name}`;
  const diagram = neighbourhood(title, { ...nodeOf(focus), above }, below, ['Derives from', 'Is a base of']);
  return [part('hierarchy', 'Hierarchy', [diagram])];
}

export function includesPart(focus: FilePage, { catalogue, targets, includers }: Manual): Part[] {
  const nodeOf = (page: FilePage): Branch => ({
    label: page.label,
    anchor: targets.anchorOf(page),
    above: [],
  });
  const above = focus.file.includes.flatMap((path) => catalogue.files.get(path) ?? []).map(nodeOf);
  const below = (includers.get(focus.file.path) ?? []).map(nodeOf).sort(byLabel);
  if (above.length + below.length === 0) return [];
  const title = `Files that ${focus.label} includes, and files that include it`;
  const diagram = neighbourhood(title, { ...nodeOf(focus), above }, below, ['Includes', 'Is included by']);
  return [part('includes', 'Include graph', [diagram])];
}
