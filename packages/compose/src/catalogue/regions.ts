// Works out which symbols stand between the braces of a group, or between `@cond` and `@endcond`.
import type { Documentation } from '@george/read';
import { groupBy } from '../collections.ts';
import { allItems, type Catalogue, type Item, type Page } from './item.ts';

/** A comment that opens or closes a region. */
export interface Marker {
  line: number;
  braces: Documentation['braces'];
  conditions: Documentation['conditions'];
  group?: string;
  memberGroup?: Page;
}

interface OpenGroup extends Pick<Marker, 'group' | 'memberGroup'> {
  /** The scope of its first member: a group of members holds nothing from another. */
  scope?: { parent: Item | undefined };
}

class OpenRegions {
  private readonly braced: OpenGroup[] = [];
  /** Named, but with no brace yet. A `@name` needs none, and then lasts until the next. */
  private pending: OpenGroup = {};
  private conditions = 0;

  pass({ braces, conditions, group, memberGroup }: Marker): void {
    for (const condition of conditions)
      this.conditions = Math.max(0, this.conditions + (condition === 'open' ? 1 : -1));
    if (group || memberGroup) this.pending = { group, memberGroup };
    for (const brace of braces) {
      if (brace === 'open') this.braced.push(this.pending);
      else this.braced.pop();
      this.pending = {};
    }
  }

  get hidden(): boolean {
    return this.conditions > 0;
  }

  get group(): string | undefined {
    return this.braced.findLast(({ group }) => group)?.group;
  }

  memberGroupOf(item: Item): Page | undefined {
    const open = this.pending.memberGroup
      ? this.pending
      : this.braced.findLast(({ memberGroup }) => memberGroup);
    if (!open?.memberGroup?.title) return undefined;
    open.scope ??= { parent: item.parent };
    return open.scope.parent === item.parent ? open.memberGroup : undefined;
  }
}

function join(catalogue: Catalogue, item: Item, label: string): void {
  catalogue.groups.get(label)?.members.push(item);
}

export function applyRegions(catalogue: Catalogue, markers: Map<string, Marker[]>): void {
  for (const [file, items] of groupBy(allItems(catalogue.items), ({ symbol }) => symbol.file)) {
    const ahead = (markers.get(file) ?? []).toSorted((a, b) => a.line - b.line).reverse();
    const open = new OpenRegions();
    for (const item of items.toSorted((a, b) => a.symbol.line - b.symbol.line)) {
      for (let next = ahead.at(-1); next && next.line <= item.symbol.line; next = ahead.at(-1)) {
        open.pass(next);
        ahead.pop();
      }
      const { groups } = item.documentation;
      for (const label of groups) join(catalogue, item, label);
      if (item.symbol.kind === 'namespace') continue;
      if (open.hidden) item.documentation = { ...item.documentation, internal: true };
      item.memberGroup = open.memberGroupOf(item);
      const outermost = !item.parent || item.parent.symbol.kind === 'namespace';
      if (groups.length === 0 && outermost && open.group) join(catalogue, item, open.group);
    }
  }
}
