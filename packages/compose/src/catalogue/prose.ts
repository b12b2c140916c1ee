// Markdown files as pages.

import type { ProseFile } from '@george/analyse';
import { type Block, inlineText, type Location, type Report } from '@george/model';
import { type Documentation, emptyDocumentation, type Label, readMarkdown } from '@george/read';
import type { Page } from './item.ts';

/** The fragment that GitHub gives a heading, which is what links in Markdown files use. */
function slugOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** `origin` is where the text starts in its file. */
export function readProse(text: string, { file, line }: Location, report: Report): Documentation {
  const labels: Label[] = [];
  const body = readMarkdown('\n'.repeat(line - 1) + text, {
    file,
    report,
    onLabel: (name, heading) => labels.push({ name, heading }),
  });
  return { ...emptyDocumentation(), body, labels };
}

/** A first heading is the title, if no later one is as prominent. */
function titleHeading([first, ...rest]: Block[]): string | undefined {
  if (first?.type !== 'heading') return undefined;
  return rest.some((block) => block.type === 'heading' && block.depth <= first.depth)
    ? undefined
    : inlineText(first.children);
}

export function prosePage({ path, name, text }: ProseFile, report: Report): Page {
  const origin = { file: path, line: 1 };
  const documentation = readProse(text, origin, report);
  const title = titleHeading(documentation.body);
  for (const heading of documentation.body) {
    if (heading.type === 'heading')
      documentation.labels.push({ name: `${name}#${slugOf(inlineText(heading.children))}`, heading });
  }
  const body = documentation.body.slice(title === undefined ? 0 : 1);
  return {
    label: name,
    title: title ?? name.replace(/^.*\/|\.\w+$/g, ''),
    documentation: { ...documentation, body },
    origin,
    untitled: title === undefined,
  };
}
