// The chapters that describe code: one for each header, namespace and class.
import { anchorFor, type Block, inlineText, type Section, section } from '@george/model';
import { joinDocumentation } from '../catalogue/documentation.ts';
import type { Group, Item, Page } from '../catalogue/item.ts';
import { groupBy } from '../collections.ts';
import { includesPart } from '../diagrams/index.ts';
import { symbolSection } from '../entries/entry.ts';
import { detail, wholeText } from '../entries/parts.ts';
import type { Manual } from '../manual.ts';
import type { NamedChapter } from '../outline/arrange.ts';
import type { Chapter, FileChapter, ListChapter, ScopeChapter } from '../outline/outline.ts';
import { memberSections } from './members.ts';

function namespacesAround(item: Item | undefined): string[] {
  if (!item) return [];
  return [
    ...namespacesAround(item.parent),
    ...(item.symbol.kind === 'namespace' ? [item.symbol.shortName] : []),
  ];
}

function leadsElsewhere(block: Block): boolean {
  return block.type === 'part' && (block.name === 'inherited' || block.name === 'usedBy');
}

function scopeChapter({ item, members }: ScopeChapter, manual: Manual): Section {
  const { summary, divisions } = memberSections(members, manual.targets.anchorOf(item) ?? '', manual, item);
  const chapter = symbolSection(item, manual);
  // A reader wants the class's own members before the lists that lead elsewhere.
  const end = chapter.children.findLastIndex((block) => !leadsElsewhere(block)) + 1;
  return {
    ...chapter,
    folder: namespacesAround(item),
    children: chapter.children.slice(0, end).concat(summary, chapter.children.slice(end), divisions),
  };
}

function folderOf({ label }: Page): string[] {
  return label.split('/').slice(0, -1);
}

/** Beside namespaces and classes, files have a folder of their own. */
function filesStandApart({ outline }: Manual): boolean {
  return outline.chapters[0]?.kind === 'scope';
}

function topicNote({ title, label }: Group, brief: string): Block[] {
  return title === label || brief.includes(title) ? [] : [detail(`Topic: ${title}`)];
}

function fileChapter({ page, members, groups }: FileChapter, manual: Manual): Section {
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
      ...(manual.options.select?.sections ? [] : includesPart(page, manual)),
      ...divisions,
    ]),
    kind: file.isHeader ? 'header' : 'file',
    summary: brief || groups[0]?.title,
    folder: [...(filesStandApart(manual) ? ['Files'] : []), ...folderOf(page)],
    topic: {
      name: file.includeName,
      manSection: '3',
      ...(file.isHeader && { preamble: manual.preambles.get(file.path) }),
    },
    origin,
  };
}

function listChapter({ page, members }: ListChapter, manual: Manual): Section {
  const anchor = manual.targets.anchorOf(page) ?? '';
  const { summary, divisions } = memberSections(members, anchor, manual);
  const description = wholeText(page.documentation, manual.linker, { anchor, origin: page.origin });
  return {
    ...section('chapter', anchor, page.title, [...description, ...summary, ...divisions]),
    summary: inlineText(page.documentation.brief),
  };
}

export function codeChapter(chapter: Chapter, manual: Manual): NamedChapter {
  if (chapter.kind === 'scope')
    return { name: chapter.item.symbol.name, section: scopeChapter(chapter, manual) };
  return {
    name: chapter.page.label,
    section: chapter.kind === 'file' ? fileChapter(chapter, manual) : listChapter(chapter, manual),
  };
}

/** A chapter each would make a page of every few lines. */
export function descriptionChapters(manual: Manual): NamedChapter[] {
  const folders = groupBy(manual.outline.descriptions, ({ page }) => folderOf(page).join('/'));
  return [...folders].map(([folder, files]) => {
    const entries = files.map(
      (file): Section => ({ ...fileChapter(file, manual), role: 'entry', folder: undefined }),
    );
    const anchor = manual.targets.claim(anchorFor('files', folder || 'top'));
    const chapter = section('chapter', anchor, folder ? `Files in ${folder}` : 'Files', entries);
    return {
      name: folder ? `${folder}/` : 'files',
      section: folders.size > 1 || filesStandApart(manual) ? { ...chapter, folder: ['Files'] } : chapter,
    };
  });
}
