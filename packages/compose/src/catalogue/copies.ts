// Carries out `@copydoc` and its kin.
import { inlineCode, paragraph, type Report } from '@george/model';
import { type Documentation, emptyDocumentation } from '@george/read';
import { joinDocumentation } from './documentation.ts';
import { allItems, type Catalogue, type Item, originOf } from './item.ts';
import type { Names } from './names.ts';

function portion(source: Documentation, what: Documentation['copies'][number]['what']): Documentation {
  if (what === 'brief') return { ...emptyDocumentation(), brief: source.brief };
  return {
    ...source,
    brief: what === 'all' ? source.brief : [],
    groups: [],
    labels: [],
    internal: false,
    relates: undefined,
    synopsis: undefined,
  };
}

export function copyDocumentation(catalogue: Catalogue, names: () => Names, report: Report): void {
  const complete = (item: Item): void => {
    const { copies } = item.documentation;
    if (copies.length === 0) return;
    // Cleared first, so that comments that copy each other come to an end.
    const own = { ...item.documentation, copies: [] };
    item.documentation = own;
    let copied = emptyDocumentation();
    for (const { target, what } of copies) {
      const source = names().find(target, item);
      if (source) complete(source);
      else {
        const message = `cannot copy the documentation of ${target}, which is declared nowhere`;
        report({ ...originOf(item), level: 'warning', code: 'dead-reference', message });
      }
      const fallback = { ...emptyDocumentation(), body: [paragraph('See ', inlineCode(target), '.')] };
      copied = joinDocumentation(copied, source ? portion(source.documentation, what) : fallback);
    }
    item.documentation = joinDocumentation(own, copied);
  };
  for (const item of allItems(catalogue.items)) complete(item);
}
