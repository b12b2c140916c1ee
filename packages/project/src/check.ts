import type { Coverage, Finding } from '@george/compose';
import type { Diagnostic } from '@george/model';
import { isAboutNote, Run, type Status } from './run.ts';
import type { ScanOptions } from './scan.ts';
import { loadSettings } from './settings/settings.ts';
import { analyseSources } from './sources.ts';

export interface CheckOptions extends ScanOptions {
  /** The least share of documented symbols, in per cent, in place of `rules.coverage`. */
  coverage?: number;
}

export interface CheckResult {
  status: Status;
  findings: Finding[];
  coverage: Omit<Coverage, 'file'> & {
    percent: number;
    threshold?: number;
    met: boolean;
    files: (Coverage & { percent: number })[];
  };
  diagnostics: Diagnostic[];
}

/** Rounded down, so that a share just short of a threshold never shows as meeting it. */
function percentOf({ documented, total }: Omit<Coverage, 'file'>): number {
  return total === 0 ? 100 : Math.floor((1000 * documented) / total) / 10;
}

/** Holds the comments to the rules of the settings. Throws a `UserError` when it cannot run. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const run = new Run(options);
  const settings = await loadSettings(options);
  const analysis = await analyseSources(settings, run);
  const [compose, { composeManual, readOptions }] = await Promise.all([
    import('@george/compose'),
    import('./manual.ts'),
  ]);
  const { select, rules } = settings;
  const { findings, coverage } = compose.check(analysis, {
    ...(await readOptions(settings, analysis, run.report)),
    select,
    rules,
  });
  // Only a composed manual shows whether each note still has its place.
  if (settings.notes !== undefined)
    await composeManual(settings, analysis, (found) => isAboutNote(found) && run.report(found));
  const sum = (key: 'documented' | 'total'): number => coverage.reduce((total, file) => total + file[key], 0);
  const whole = { documented: sum('documented'), total: sum('total') };
  const threshold = options.coverage ?? rules?.coverage;
  const met = 100 * whole.documented >= (threshold ?? 0) * whole.total;
  return {
    status: run.status(
      !met || run.diagnostics.some(isAboutNote) || findings.some(({ level }) => level === 'error'),
    ),
    findings,
    coverage: {
      ...whole,
      percent: percentOf(whole),
      threshold,
      met,
      files: coverage.map((file) => ({ ...file, percent: percentOf(file) })),
    },
    diagnostics: run.diagnostics,
  };
}
