// The chapters that describe code: one for each header, namespace and class.
import { type Block, inlineText, type Section, section } from '@george/model';
import { includesPart } from './diagrams/index.ts';
import { joinDocumentation } from './documentation.ts';
import { symbolSection } from './entry.ts';
import type { Group, Item } from './item.ts';
import type { Manual } from './manual.ts';
import { memberSections } from './members.ts';
import type { FileChapter, ScopeChapter } from './outline.ts';
import { detail, wholeText } from './parts.ts';

function namespacesAround(item: Item | undefined): string[] {
  if (!item) return [];
  return [
    ...namespacesAround(item.parent),
    ...(item.symbol.kind === 'namespace' ? [item.symbol.shortName] : []),
  ];
}

export function scopeChapter({ item, members }: ScopeChapter, manual: Manual): Section {
  const { summary, divisions } = memberSections(members, manual.targets.anchorOf(item) ?? '', manual);
  const chapter = symbolSection(item, manual);
  return {
    ...chapter,
    folder: namespacesAround(item),
    children: [...chapter.children, ...summary, ...divisions],
  };
}

function topicNote({ title, label }: Group, brief: string): Block[] {
  return title === label || brief.includes(title) ? [] : [detail(`Topic: ${title}`)];
}

export function fileChapter({ page, members, groups }: FileChapter, manual: Manual): Section {
  const { file, origin } = page;
  const anchor = manual.targets.anchorOf(page) ?? '';
  const documentation = groups
    .map((group) => group.documentation)
    .reduce(joinDocumentation, page.documentation);
  const brief = inlineText(documentation.brief);
  const { summary, divisions } = memberSections(members, anchor, manual);
  return {
    ...section('chapter', anchor, file.includeName, [
      ...wholeText(documentation, manual.linker, { anchor, origin }),
      ...groups.flatMap((group) => topicNote(group, brief)),
      ...summary,
      ...includesPart(page, manual),
      ...divisions,
    ]),
    kind: file.isHeader ? 'header' : 'file',
    summary: brief || groups[0]?.title,
    folder: file.includeName.split('/').slice(0, -1),
    topic: {
      name: file.includeName,
      manSection: '3',
      ...(file.isHeader && { preamble: [`#include <${file.includeName}>`] }),
    },
    origin,
  };
}
