// What a build did, or what a dry run says that it would do.
import type { BuildResult, FormatResult } from '@george/project';
import { changesToList } from '@george/project/changes';
import type { JSX } from 'preact';
import { Group } from '../../parts/screen.tsx';
import { Failure } from '../../parts/states.tsx';
import { linkTo } from '../../router.ts';
import { counted, formatName } from '../../words.ts';
import { Sides } from '../problems.tsx';
import { Figures } from '../report.tsx';

const MOST_LISTED = 100;

const VERBS = {
  written: ['written', 'to write'],
  merged: ['merged with your edits', 'to merge with your edits'],
  kept: ['kept as you edited it', 'to keep as you edited it'],
  removed: ['removed', 'to remove'],
};

function describeFiles({ files, unchanged }: FormatResult, dryRun: boolean): string {
  if (files.some(({ outcome }) => outcome === 'refused')) return 'Refused, and left as it is';
  const phrases = Object.entries(VERBS).flatMap(([wanted, verbs]) => {
    const count = files.filter(({ outcome }) => outcome === wanted).length;
    return count === 0 ? [] : `${counted(count, 'file')} ${verbs[Number(dryRun)]}`;
  });
  return phrases.length === 0
    ? 'Up to date'
    : [...phrases, ...(unchanged > 0 ? [`${unchanged} up to date`] : [])].join(', ');
}

/** The report marks words as `[-removed-]` and `{+added+}`. */
function Difference({ text }: { text: string }): JSX.Element {
  const marked = (piece: string, index: number): JSX.Element | string => {
    if (index % 2 === 0) return piece;
    return piece.startsWith('[') ? <del>{piece.slice(2, -2)}</del> : <ins>{piece.slice(2, -2)}</ins>;
  };
  return <p>{text.split(/(\[-.*?-\]|\{\+.*?\+\})/s).map(marked)}</p>;
}

function Changes({ formats }: BuildResult): JSX.Element | null {
  const changes = changesToList(formats);
  if (changes.length === 0) return null;
  const hint =
    changes.length > MOST_LISTED
      ? `The first ${MOST_LISTED} of ${counted(changes.length, 'paragraph')}.`
      : undefined;
  return (
    <Group title="What the sources change" hint={hint}>
      <ul class="card table changes">
        {changes.slice(0, MOST_LISTED).map(({ entry, difference }) => (
          <li key={`${entry}\n${difference}`}>
            <strong>{entry || 'Front matter'}</strong>
            <Difference text={difference} />
          </li>
        ))}
      </ul>
    </Group>
  );
}

export function Outcome({ result }: { result: BuildResult }): JSX.Element {
  const { formats, diagnostics, dryRun } = result;
  const reports = formats.flatMap(({ merge }) => merge ?? []);
  const findings = reports.flatMap((report) => report.findings);
  const total = (count: (report: (typeof reports)[number]) => number): number =>
    reports.reduce((sum, report) => sum + count(report), 0);
  const errors = diagnostics.filter(({ level }) => level === 'error');
  const others = diagnostics.length - errors.length - findings.length;
  const backup = formats.flatMap(({ files }) => files).find((file) => file.backup);
  return (
    <>
      {errors.slice(0, MOST_LISTED).map((error) => (
        <Failure key={error} failure={error} />
      ))}
      <Group title={dryRun ? 'What the build will do' : 'What the build did'}>
        {reports.length > 0 && (
          <Figures
            figures={[
              ['Your edits kept', total(({ kept }) => kept)],
              ['Paragraphs updated', total(({ updated, added, removed }) => updated + added + removed)],
              ['To look at', findings.length],
            ]}
          />
        )}
        <ul class="card table">
          {formats.map((format) => (
            <li key={format.format}>
              <strong>{formatName(format.format)}</strong>
              <p>{describeFiles(format, dryRun)}</p>
            </li>
          ))}
        </ul>
        {backup?.backup && (
          <p class="hint">
            Your files as they were before are in <code>{backup.backup.slice(0, -backup.path.length)}</code>.
          </p>
        )}
        {others > 0 && <a href={linkTo('problems')}>{counted(others, 'message')} under Problems</a>}
      </Group>
      {findings.length > 0 && (
        <Group title="To look at" hint="Your words stay in the manual, and the place is marked.">
          {findings.slice(0, MOST_LISTED).map((finding) => (
            <div key={finding} class="stack">
              <span>
                <strong>{finding.entry || 'Front matter'}</strong>{' '}
                <small>
                  {finding.kind.replace('-', ' and ')} in {finding.path}
                </small>
              </span>
              <Sides {...finding} />
            </div>
          ))}
          <a href={linkTo('problems', { from: 'merge' })}>See them with their source lines</a>
        </Group>
      )}
      <Changes {...result} />
    </>
  );
}
