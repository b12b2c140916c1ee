// The messages of the scan, the check and the merge as one list, each with its entry in the manual.
import { join } from 'node:path';
import type { Finding } from '@george/compose';
import type { Diagnostic, Section } from '@george/model';
import type { BuildResult } from '../build.ts';
import { entryOf, type Outline, type OutlineEntry } from './outline.ts';

export interface Problem extends Diagnostic {
  from: 'scan' | 'check' | 'merge' | 'build';
  entry?: OutlineEntry;
  /** The two sides of what the merge could not settle. */
  yours?: string;
  theirs?: string;
}

const LEVELS = ['error', 'warning', 'note'];
const ORIGINS = ['merge', 'build', 'scan', 'check'];

function keyOf({ file, line, message }: Diagnostic): string {
  return JSON.stringify([file, line, message]);
}

function mergeProblems({ formats, output }: BuildResult, outline: Outline): Problem[] {
  return formats
    .flatMap(({ merge }) => merge?.findings ?? [])
    .map(({ kind, path, line, entry, message, yours, theirs }) => {
      const section = outline.headed(entry, theirs);
      const place = { file: join(output, path), line, entry: section && entryOf(section) };
      return { from: 'merge', level: 'warning', code: kind, message, yours, theirs, ...place };
    });
}

/** `sectionAt` gives the entry of the symbol that a finding is about. */
export function listProblems(
  outline: Outline,
  scanned: Diagnostic[],
  findings: Finding[],
  sectionAt: (finding: Finding) => Section | undefined,
  built: BuildResult | undefined,
): Problem[] {
  const placed = (from: Problem['from'], diagnostic: Diagnostic, known?: Section): Problem => {
    const { file, line } = diagnostic;
    const section = known ?? (file === undefined ? undefined : outline.near(file, line ?? 1));
    return { ...diagnostic, from, entry: section && entryOf(section) };
  };
  const merged = built ? mergeProblems(built, outline) : [];
  const told = new Set([...merged, ...scanned].map(keyOf));
  const problems = [
    ...merged,
    ...(built?.diagnostics ?? []).filter((one) => !told.has(keyOf(one))).map((one) => placed('build', one)),
    ...scanned.map((diagnostic) => placed('scan', diagnostic)),
    ...findings.map((finding) => {
      const { rule, symbol: _, ...rest } = finding;
      return placed('check', { ...rest, code: rule }, sectionAt(finding));
    }),
  ];
  const rank = ({ level, from }: Problem): number => LEVELS.indexOf(level) * 10 + ORIGINS.indexOf(from);
  return problems.sort((a, b) => rank(a) - rank(b));
}
