// What the sources hold, in a few figures.

import { resolve } from 'node:path';
import type { Analysis } from '@george/analyse';
import type { Diagnostic } from '@george/model';
import { conventionOf } from '@george/read';
import { guessTitle } from '../settings/metadata.ts';
import type { Settings } from '../settings/settings.ts';
import { everySymbol } from './symbols.ts';

/** Names with their counts, the most frequent first. */
export type Tally = [name: string, count: number][];

export interface ScanReport {
  /** The title that the manual has when the settings give none. */
  title: string;
  languages: Tally;
  kinds: Tally;
  /** Of the symbols' comments. */
  conventions: Tally;
  /** How many symbols have a comment beside them. */
  commented: number;
  messages: Diagnostic[];
}

function tally(names: string[]): Tally {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

export function scanReport(settings: Settings, analysis: Analysis, messages: Diagnostic[]): ScanReport {
  const { files, prose = [] } = analysis;
  const symbols = everySymbol(analysis.symbols).filter(({ shortName }) => shortName !== '');
  const paths = [...files, ...prose].map(({ path }) => resolve(settings.cwd, path));
  return {
    title: guessTitle(settings.sources, paths),
    languages: tally([...files.map(({ language }) => language), ...prose.map(() => 'markdown')]),
    kinds: tally(symbols.map(({ kind }) => kind)),
    conventions: tally(
      symbols.flatMap(({ comments }) =>
        comments.map((comment) => settings.comments?.convention ?? conventionOf(comment)),
      ),
    ),
    commented: symbols.filter(({ comments }) => comments.length > 0).length,
    messages,
  };
}
