// The chapters that people wrote as prose: pages, and the groups that gather symbols by topic.
import { anchorFor, type Block, type Heading, inlineText, type Section, section } from '@george/model';
import type { Group, Page } from '../catalogue/item.ts';
import { groupBy } from '../collections.ts';
import { partIfAny, wholeText } from '../entries/parts.ts';
import type { Setting } from '../links/linker.ts';
import type { Manual } from '../manual.ts';
import type { NamedChapter } from '../outline/arrange.ts';
import { qualifiedTitle } from '../outline/titles.ts';
import { summaryTable } from './members.ts';

/** Makes a section of each heading and what follows it, nested by depth. */
function sectioned(blocks: Block[], anchorOf: (heading: Heading) => string): Block[] {
  const top: Block[] = [];
  const open: { depth: number; children: Block[] }[] = [];
  for (const block of blocks) {
    if (block.type !== 'heading') {
      (open.at(-1)?.children ?? top).push(block);
      continue;
    }
    while ((open.at(-1)?.depth ?? 0) >= block.depth) open.pop();
    const children: Block[] = [];
    (open.at(-1)?.children ?? top).push({
      type: 'section',
      role: 'division',
      anchor: anchorOf(block),
      title: block.children,
      children,
    });
    open.push({ depth: block.depth, children });
  }
  return top;
}

export function pageChapter(page: Page, manual: Manual): Section {
  const { targets, linker } = manual;
  const { documentation, origin } = page;
  const anchor = targets.anchorOf(page) ?? '';
  const setting = { anchor, origin };
  const headingAnchor = (heading: Heading): string =>
    targets.anchorOf(heading) ??
    targets.claim(anchorFor(anchor, inlineText(heading.children).replaceAll(' ', '-')));
  const blocks = wholeText(documentation, linker, setting);
  return {
    ...section('chapter', anchor, page.title || 'Introduction', sectioned(blocks, headingAnchor)),
    summary: inlineText(documentation.brief),
    origin,
  };
}

function groupSection(group: Group, subgroups: Map<Group | undefined, Group[]>, manual: Manual): Section {
  const anchor = manual.targets.anchorOf(group) ?? '';
  const setting: Setting = { anchor, origin: group.origin };
  const members = group.members.length > 0 ? [summaryTable(group.members, manual, qualifiedTitle)] : [];
  return {
    ...section('division', anchor, group.title, [
      ...wholeText(group.documentation, manual.linker, setting),
      ...partIfAny('summary', 'Summary', members),
      ...(subgroups.get(group) ?? []).map((subgroup) => groupSection(subgroup, subgroups, manual)),
    ]),
    kind: 'topic',
    summary: inlineText(group.documentation.brief),
    origin: group.origin,
  };
}

/** The group that each is in. Groups that are in each other are taken as being in none. */
function parentFinder(groups: Group[]): (group: Group) => Group | undefined {
  const byLabel = new Map(groups.map((group) => [group.label, group]));
  const stated = (group: Group): Group | undefined => byLabel.get(group.documentation.groups[0] ?? '');
  return (group) => {
    const seen = new Set([group]);
    for (let above = stated(group); above; above = stated(above)) {
      if (seen.has(above)) return undefined;
      seen.add(above);
    }
    return stated(group);
  };
}

/** Each outermost group is a chapter, since its members may be many. */
export function groupChapters(groups: Group[], manual: Manual): NamedChapter[] {
  const subgroups = groupBy(groups, parentFinder(groups));
  return (subgroups.get(undefined) ?? []).map((group) => ({
    name: group.label,
    section: { ...groupSection(group, subgroups, manual), role: 'chapter', folder: ['Topics'] },
  }));
}
