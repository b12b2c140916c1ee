// The section of one symbol.
import { inlines, inlineText, type Section, type Topic } from '@george/model';
import { hasChapter, hasTrait, type Item, isRecord, isType, originOf } from '../catalogue/item.ts';
import type { Manual } from '../manual.ts';
import { indexTerms, qualifiedTitle, titleOf } from '../outline/titles.ts';
import { entryBlocks, preambleOf } from './entry-parts.ts';

function kindWord(item: Item): string {
  if (hasTrait(item, 'constructor')) return 'constructor';
  return hasTrait(item, 'destructor') ? 'destructor' : item.symbol.kind;
}

/** Constants, variables and the typedefs inside a class are too slight for a page: they stay on their chapter's. */
function topicOf(item: Item, manual: Manual): Topic | undefined {
  const { kind, name, shortName } = item.symbol;
  const slight = kind === 'typedef' && item.parent !== undefined && isRecord(item.parent);
  const standsAlone =
    kind === 'function' ||
    kind === 'namespace' ||
    hasTrait(item, 'function-like') ||
    hasTrait(item, 'described') ||
    isType(item);
  if (!standsAlone || slight || shortName === '') return undefined;
  const preamble = preambleOf(item, manual);
  return preamble ? { name, manSection: '3', preamble } : { name, manSection: '3' };
}

export function symbolSection(item: Item, manual: Manual, nameOf: (item: Item) => string = titleOf): Section {
  const anchor = manual.targets.anchorOf(item) ?? '';
  const origin = originOf(item);
  const chapter = hasChapter(item);
  manual.options.onEntry?.(anchor, item.symbol, manual.targets.overloadOf(item));
  return {
    type: 'section',
    role: chapter ? 'chapter' : 'entry',
    anchor,
    title: inlines([chapter ? item.symbol.name : nameOf(item), ...indexTerms(item)]),
    kind: kindWord(item),
    name: qualifiedTitle(item),
    summary: inlineText(item.documentation.brief),
    topic: topicOf(item, manual),
    origin,
    children: entryBlocks(item, manual, { item, anchor, origin }),
  };
}
