// Takes over from a Doxyfile what george has a setting for.
import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Report } from '@george/model';
import { DEFINE } from '../settings/defines.ts';
import { readText } from '../text-files.ts';

/** A value as it was typed, for each key. */
function parseDoxyfile(text: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const line of text
    .replace(/^[ \t]*#.*$/gm, '')
    .replace(/\\[ \t]*\n/g, ' ')
    .split('\n')) {
    const [, key, adds, value = ''] = /^\s*([A-Z_\d]+)\s*(\+?)=(.*)/.exec(line) ?? [];
    if (key) values.set(key, `${adds ? (values.get(key) ?? '') : ''} ${value}`.trim());
  }
  return values;
}

function words(value = ''): string[] {
  const found = value.match(/(?:"(?:\\"|[^"])*"|[^\s"])+/g) ?? [];
  return found
    .map((word) => word.replace(/\\"|"/g, (quote) => quote.slice(1)).replace(/,$/, ''))
    .filter(Boolean);
}

export interface TakenOver {
  values: Record<string, unknown>;
  /** Values that only a build system or the environment can fill in, and paths that are not there. */
  skipped: string[];
}

/** `file`, and the paths in the result, are relative to `root`. */
export function takeOver(file: string, root: string, report?: Report): TakenOver {
  const doxyfile = join(root, file);
  const typed = parseDoxyfile(readText(doxyfile, { cwd: root, report }, 'the Doxyfile'));
  const skipped: string[] = [];
  const kept = (key: string, accept: (word: string) => string | undefined = (word) => word): string[] =>
    words(typed.get(key)).flatMap((word) => {
      const value = /\$[({]\w+[)}]|@[A-Z]\w*@/.test(word) ? undefined : accept(word);
      if (value === undefined) skipped.push(`${key} = ${word}`);
      return value ?? [];
    });
  // Doxygen takes paths from wherever it is run, which is usually one of these two folders.
  const existing = (word: string): string | undefined => {
    const path = [dirname(doxyfile), root].map((folder) => resolve(folder, word)).find(existsSync);
    return path && (relative(root, path).replaceAll(sep, '/') || '.');
  };
  const one = (key: string): string | undefined => kept(key).join(' ') || undefined;
  const isYes = (key: string): boolean => typed.get(key) === 'YES';
  const aliases = kept('ALIASES').flatMap((alias) => {
    const [, name, value] = /^(\w+(?:\{\d+\})?)=(.*)/.exec(alias) ?? [];
    return name ? [[name, value]] : [];
  });
  const excluded = kept('EXCLUDE', existing).flatMap((path) =>
    statSync(join(root, path)).isDirectory() ? `${path}/*` : path,
  );
  const values = {
    title: one('PROJECT_NAME'),
    subtitle: one('PROJECT_BRIEF'),
    release: one('PROJECT_NUMBER'),
    logo: kept('PROJECT_LOGO', existing)[0],
    sources: kept('INPUT', existing),
    includes: kept('INCLUDE_PATH', existing),
    defines: kept('PREDEFINED', (word) => [word.replace(':=', '=')].find((define) => DEFINE.test(define))),
    encoding: /^(?:utf-?8)?$/i.test(typed.get('INPUT_ENCODING') ?? '') ? undefined : one('INPUT_ENCODING'),
    comments: { aliases: Object.fromEntries(aliases) },
    select: {
      exclude: kept('EXCLUDE_SYMBOLS'),
      excludeFiles: [...excluded, ...kept('EXCLUDE_PATTERNS')],
      access: isYes('EXTRACT_PRIVATE') ? ['public', 'protected', 'private'] : undefined,
      documented: (isYes('HIDE_UNDOC_MEMBERS') && !isYes('EXTRACT_ALL')) || undefined,
    },
  };
  return { values, skipped };
}
