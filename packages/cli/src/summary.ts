import type { BuildResult, FileResult, FormatResult } from '@george/project';
import { type Change, changesToList } from '@george/project/changes';
import type { MergeFilesResult, MergeReport } from '@george/project/merge-files';
import { printable } from './terminal.ts';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const PHRASES: [phrase: string, applies: (file: FileResult) => boolean][] = [
  ['written', ({ outcome }) => outcome === 'written'],
  ['merged', ({ outcome }) => outcome === 'merged'],
  ['kept as edited', ({ outcome, outOfDate }) => outcome === 'kept' && !outOfDate],
  ['kept but out of date', ({ outOfDate }) => outOfDate === true],
  ['removed', ({ outcome }) => outcome === 'removed'],
];

function describeFiles({ files, unchanged }: FormatResult): string {
  if (files.some(({ outcome }) => outcome === 'refused')) return 'refused, and left as it was';
  if (files.length === 0) return 'up to date';
  const single = files.length + unchanged === 1;
  const phrases = PHRASES.flatMap(([phrase, applies]) => {
    const count = files.filter(applies).length;
    return count === 0 ? [] : [single ? phrase : `${counted(count, 'file')} ${phrase}`];
  });
  return [...phrases, ...(unchanged > 0 ? [`${unchanged} up to date`] : [])].join(', ');
}

function describeMerge(merge: MergeReport | undefined): string {
  if (!merge) return '';
  const found = (wanted: string): number => merge.findings.filter(({ kind }) => kind === wanted).length;
  const counts = [
    `${counted(merge.kept, 'edit')} kept`,
    `${counted(merge.updated + merge.added + merge.removed, 'paragraph')} updated`,
    counted(found('conflict'), 'conflict'),
    ...(found('orphan') > 0 ? [counted(found('orphan'), 'orphan')] : []),
    ...(found('doubtful') > 0 ? [`${found('doubtful')} in doubt`] : []),
  ];
  return `: ${counts.join(', ')}`;
}

/** Each change once, under its entry. */
function describeChanges(changes: Change[]): string[] {
  const entries = new Map<string, Set<string>>();
  for (const { entry, difference } of changes)
    entries.set(entry, (entries.get(entry) ?? new Set<string>()).add(difference));
  return [...entries].flatMap(([entry, differences]) => [
    `In ${entry || 'the front matter'}:`,
    ...[...differences].map((difference) => `  ${difference}`),
  ]);
}

/** The lines as they are printed, with a last one for a dry run. */
export function closed(lines: string[], dryRun: boolean): string {
  const all = dryRun ? [...lines, 'This was a dry run: nothing was written.'] : lines;
  return all.map((line) => `${printable(line)}\n`).join('');
}

export function summariseMerge({ output, merge, dryRun }: MergeFilesResult): string {
  return closed([...describeChanges(merge?.changes ?? []), `${output}${describeMerge(merge)}`], dryRun);
}

function describeBackups(formats: FormatResult[]): string[] {
  const saved = formats.flatMap(({ files }) => files.filter(({ backup }) => backup));
  const [first] = saved;
  if (!first?.backup) return [];
  if (saved.length === 1) return [`Backup: ${first.backup}`];
  return [`Backups of ${saved.length} edited files: ${first.backup.slice(0, -first.path.length)}`];
}

function adviseOnMarks(formats: FormatResult[]): string[] {
  const findings = formats.flatMap(({ merge }) => merge?.findings ?? []);
  const hasMarks = findings.some(
    ({ kind, yours }) => ['conflict', 'orphan', 'doubtful'].includes(kind) && yours,
  );
  return hasMarks
    ? ['Resolve the marks in your editor, or with: george resolve FILE --mine|--source [NAME...]']
    : [];
}

/** The closing lines of a build: one for each format. */
export function summarise({ title, sources, formats, diagnostics, dryRun }: BuildResult): string {
  const problems = (['error', 'warning'] as const).flatMap((level) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.level === level).length;
    return count === 0 ? [] : [counted(count, level)];
  });
  const width = Math.max(...formats.map(({ path }) => path.length));
  const lines = [
    ...describeChanges(changesToList(formats)),
    `${title}: ${[counted(sources, 'source file'), ...problems].join(', ')}`,
    ...formats.map(
      (format) => `  ${format.path.padEnd(width)}  ${describeFiles(format)}${describeMerge(format.merge)}`,
    ),
    ...describeBackups(formats),
    ...adviseOnMarks(formats),
  ];
  return closed(lines, dryRun);
}
