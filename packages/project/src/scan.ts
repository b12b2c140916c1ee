import type { ListedSymbol } from '@george/compose';
import type { Diagnostic } from '@george/model';
import { type Listeners, Run, type Status } from './run.ts';
import type { Overrides } from './settings/overrides.ts';
import { loadSettings } from './settings/settings.ts';
import { analyseSources } from './sources.ts';

export type ScanOptions = Omit<Overrides, 'output' | 'formats'> & Listeners;

export interface ScanResult {
  status: Status;
  symbols: ListedSymbol[];
  diagnostics: Diagnostic[];
}

/** Lists what the sources declare. Throws a `UserError` when it cannot run. */
export async function scan(options: ScanOptions = {}): Promise<ScanResult> {
  const run = new Run(options);
  const settings = await loadSettings(options);
  const analysis = await analyseSources(settings, run);
  const [{ listSymbols }, { readOptions }] = await Promise.all([
    import('@george/compose'),
    import('./manual.ts'),
  ]);
  const symbols = listSymbols(analysis, await readOptions(settings, analysis, run.report));
  return { status: run.status(), symbols, diagnostics: run.diagnostics };
}
