import { FileNames, type Location, type Report } from '@george/model';

export type PageNamer = (name: string, ending: string, origin: Location) => string;

/**
 * Names the files of pages in one folder. Makefiles expect a page under its own name, so that changes, with a
 * warning, only where Windows or macOS could not hold it.
 */
export function pageNamer(report: Report): PageNamer {
  const byEnding = new Map<string, FileNames>();
  return (name, ending, origin) => {
    const names = byEnding.get(ending.toLowerCase()) ?? new FileNames();
    byEnding.set(ending.toLowerCase(), names);
    const stem = names.nearestStemFor(name);
    if (stem !== name) {
      const cause =
        new FileNames().nearestStemFor(name) === name
          ? 'differs only in case from the name of another page'
          : 'cannot name a file in this folder on every system';
      const message = `'${name}' ${cause}, so the page is ${stem}.${ending}`;
      report({ ...origin, level: 'warning', code: 'page-renamed', message });
    }
    return `${stem}.${ending}`;
  };
}
