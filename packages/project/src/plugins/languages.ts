// Finds the files of the languages that plug-ins add, and gives their symbols the form of all others.
import { statSync } from 'node:fs';
import { basename, relative, sep } from 'node:path';
import type { Analysis, CodeSymbol } from '@george/analyse';
import { compareText } from '@george/model';
import { glob } from 'tinyglobby';
import { isInside, shownPath } from '../paths.ts';
import { folderOf } from '../project-files.ts';
import type { Settings } from '../settings/settings.ts';
import { readText } from '../text-files.ts';
import type { LanguagePlugin, ParsedSymbol } from './types.ts';

export function languageOf(path: string, languages: LanguagePlugin[]): LanguagePlugin | undefined {
  return languages.find(({ files }) =>
    files.some((name) => (name.startsWith('.') ? path.endsWith(name) : basename(path) === name)),
  );
}

function symbolOf(
  { kind, name, line, signature = '', parameters = [], comment }: ParsedSymbol,
  file: string,
): CodeSymbol {
  const at = signature.indexOf(name);
  return {
    kind,
    name,
    shortName: name,
    language: 'c',
    file,
    line,
    signature,
    layout: { name: at < 0 ? undefined : [at, at + name.length], parameters: [] },
    parameters: parameters.map((parameter) => ({ name: parameter, type: '' })),
    traits: ['described'],
    comments: comment
      ? [{ file, line, text: comment, placement: 'before', marked: true, stripped: true }]
      : [],
    members: [],
  };
}

async function filesIn(source: string): Promise<string[]> {
  const stats = statSync(source, { throwIfNoEntry: false });
  if (stats?.isFile()) return [source];
  const cwd = folderOf(source);
  const pattern = stats ? '**' : relative(cwd, source).replaceAll(sep, '/');
  return glob(pattern, { cwd, absolute: true, ignore: '**/node_modules', followSymbolicLinks: false });
}

export async function analysePluginLanguages(
  settings: Settings,
  languages: LanguagePlugin[],
  exclude: string[],
): Promise<Analysis> {
  const analysis: Analysis = { files: [], symbols: [] };
  const seen = new Set<string>();
  for (const source of settings.sources) {
    for (const absolute of (await filesIn(source)).sort(compareText)) {
      const language = languageOf(absolute, languages);
      if (!language || seen.has(absolute) || exclude.some((folder) => isInside(folder, absolute))) continue;
      seen.add(absolute);
      const path = shownPath(settings.cwd, absolute);
      const includeName = relative(folderOf(source), absolute).replaceAll(sep, '/');
      analysis.files.push({
        path,
        includeName,
        language: language.name,
        isHeader: false,
        includes: [],
        comments: [],
      });
      const parsed = await language.parse(readText(absolute, settings, 'this source'), path);
      for (const symbol of parsed) analysis.symbols.push(symbolOf(symbol, path));
    }
  }
  return analysis;
}
