// Puts chapters in the order, and under the titles, that the settings give.
import { type Section, text } from '@george/model';
import { fill } from '../notes/variables.ts';
import type { ComposeOptions } from '../options.ts';
import { matcher } from '../patterns.ts';

export interface NamedChapter {
  /** What the settings call it: a header's include name, a class's qualified name, a page's label, `index`. */
  name: string;
  section: Section;
}

/** In a list of chapters, the place of those that it does not name. */
const THE_REST = '...';

function retitled(section: Section, title: string): Section {
  return { ...section, title: [text(title), ...section.title.filter(({ type }) => type === 'indexTerm')] };
}

export function arrange(
  chapters: NamedChapter[],
  { structure, variables, report }: ComposeOptions,
): Section[] {
  const order = structure?.chapters ?? [];
  const free = new Set(chapters);
  const placed = order.map(({ name, title }) => {
    if (name === THE_REST) return undefined;
    const fits = matcher([name]);
    const found = chapters.filter((chapter) =>
      fits(chapter.name, chapter.name.slice(chapter.name.lastIndexOf('/') + 1)),
    );
    if (found.length === 0)
      report({
        level: 'warning',
        code: 'unknown-chapter',
        message: `structure.chapters names '${name}', and there is no such chapter`,
      });
    return found
      .filter((chapter) => free.delete(chapter))
      .map((chapter) => {
        const own = (variable: string): string | undefined =>
          variable === 'symbol' || variable === 'file' ? chapter.name : variables?.(variable);
        return title === undefined ? chapter.section : retitled(chapter.section, fill(title, own));
      });
  });
  const rest = placed.includes(undefined) ? placed.indexOf(undefined) : placed.length;
  placed[rest] = [...free].map(({ section }) => section);
  return placed.flatMap((sections) => sections ?? []);
}
