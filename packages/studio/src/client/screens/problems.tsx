import type { Problem } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { call } from '../api.ts';
import { Search, Segments, searchFor } from '../parts/controls.tsx';
import { SelectField, TextField } from '../parts/fields.tsx';
import { Icon } from '../parts/icon.tsx';
import { EntryPreview } from '../parts/preview.tsx';
import { Rows } from '../parts/rows.tsx';
import { Group, Pane, Screen } from '../parts/screen.tsx';
import { SidePanel } from '../parts/side-panel.tsx';
import { Excerpt } from '../parts/source.tsx';
import { Empty, Failure, Loaded } from '../parts/states.tsx';
import { startJob } from '../polling.ts';
import { useQuery } from '../query.ts';
import { go, linkTo, useRoute } from '../router.ts';
import { refresh, state, useShared } from '../store.ts';
import { capitalised, counted, figure, lastPart, sentence } from '../words.ts';

const LEVELS = [
  ['off', 'Off'],
  ['warning', 'Warning'],
  ['error', 'Error'],
] as const;

const RULES: Record<string, string> = {
  undocumented: 'A symbol has no text',
  parameters: 'Parameters and comment disagree',
  returns: 'Nothing is said of the result',
  references: 'A reference leads nowhere',
  keywords: 'A required keyword is missing',
};

function Rules(): JSX.Element {
  return (
    <div class="pane padded">
      <Group
        title="What the check reports"
        hint="george check fails on an error, or when the coverage is too low."
      >
        <div class="grid two">
          {state.project.choices.rules.map((rule) => (
            <SelectField
              key={rule}
              of={`rules.${rule}`}
              label={RULES[rule] ?? rule}
              options={LEVELS}
              usual="warning"
            />
          ))}
          <TextField of="rules.coverage" label="Least coverage, in per cent" placeholder="0" />
        </div>
      </Group>
    </div>
  );
}

export function Sides({ yours, theirs }: Pick<Problem, 'yours' | 'theirs'>): JSX.Element {
  return (
    <dl class="sides">
      <div>
        <dt>Your text</dt>
        <dd>{yours || <em>Deleted</em>}</dd>
      </div>
      <div>
        <dt>The source's text</dt>
        <dd>{theirs || <em>Gone from the source</em>}</dd>
      </div>
    </dl>
  );
}

function Details({ problem }: { problem: Problem }): JSX.Element {
  const { from, file, line, entry } = problem;
  const isOwnFile = file !== undefined && (line !== undefined || from === 'scan');
  const isInSource = isOwnFile && from !== 'merge';
  return (
    <Pane label="The problem" kind="padded filling">
      <Failure failure={{ ...problem, file: isOwnFile ? undefined : file }} />
      {from === 'merge' && <Sides {...problem} />}
      {isOwnFile && <Excerpt file={file} line={line ?? 1} />}
      {!isInSource && entry?.file && <Excerpt file={entry.file} line={entry.line ?? 1} />}
      {entry && (
        <div class="card column grows">
          <div class="toolbar">
            <span>In the manual</span>
            <a href={linkTo('viewer', { entry: entry.anchor })}>Show in the viewer</a>
          </div>
          <EntryPreview
            title="Entry"
            piece={{ anchor: entry.anchor }}
            onFollow={(anchor) => go(linkTo('viewer', { entry: anchor }))}
          />
        </div>
      )}
    </Pane>
  );
}

/** Only a dry run finds conflicts, and only a manual that exists can have any. */
async function findConflicts(): Promise<void> {
  const { files = [] } = await call('built', {}).catch(() => ({ files: undefined }));
  if (files.length > 0 && !state.job?.running) await startJob({ dryRun: true });
}

function originOf({ from }: Problem): string {
  return from === 'build' ? 'merge' : from;
}

function List({ problems }: { problems: Problem[] }): JSX.Element {
  const job = useShared('job');
  const [origin, setOrigin] = useState(useRoute().values.get('from') ?? 'all');
  const [typed, setTyped] = useState('');
  const [position, setPosition] = useState(0);
  const [side, setSide] = useState('details');
  const listed = useMemo(() => {
    const fits = searchFor(typed);
    return problems.filter(
      (one) =>
        (origin === 'all' || originOf(one) === origin) && fits(`${one.message} ${one.file} ${one.code}`),
    );
  }, [problems, origin, typed]);
  // When a problem is mended, the next takes its place.
  const active = Math.min(position, listed.length - 1);
  const problem = listed[active];
  const origins = ['all', 'scan', 'check', 'merge'].map((name) => {
    const count = problems.filter((one) => name === 'all' || originOf(one) === name).length;
    return [name, `${capitalised(name)} ${figure(count)}`] as const;
  });
  const errors = problems.filter(({ level }) => level === 'error').length;
  const checkAgain = (): void => {
    refresh();
    void findConflicts();
  };
  return (
    <div class="split problems">
      <div class="column">
        <div class="toolbar">
          <Search label="Find a problem" value={typed} onChange={setTyped} />
          <Segments label="Found by" value={origin} options={origins} onChange={setOrigin} />
        </div>
        {problem ? (
          <Rows
            label="Problems"
            items={listed}
            rowHeight={56}
            active={active}
            onActivate={(one) => {
              setPosition(listed.indexOf(one));
              setSide('details');
            }}
          >
            {({ level, message, file, line, code }) => (
              <>
                <Icon name={level} />
                <div class="lines">
                  <span class="name">
                    <span class="unseen">{level}: </span>
                    {sentence(message)}
                  </span>
                  <small>
                    {[file && lastPart(file) + (line ? `:${line}` : ''), code].filter(Boolean).join(' · ')}
                  </small>
                </div>
              </>
            )}
          </Rows>
        ) : problems.length > 0 ? (
          <Empty icon="search" title="No problem of that kind" />
        ) : (
          <Empty icon="done" title="No problems">
            The sources were read without trouble, and the comments meet your rules.
          </Empty>
        )}
        <div class="toolbar foot">
          <span role="status">
            {job?.running
              ? 'Looking for conflicts with your edits…'
              : `${counted(problems.length, 'problem')}, with ${counted(errors, 'error')}`}
          </span>
          <button type="button" class="quiet" onClick={checkAgain}>
            <Icon name="again" />
            Check again
          </button>
        </div>
      </div>
      <SidePanel side={side} onSide={setSide} rules={<Rules />}>
        {problem ? (
          <Details problem={problem} />
        ) : (
          <Empty icon="file" title="Nothing to show">
            A problem's source lines and its entry appear here.
          </Empty>
        )}
      </SidePanel>
    </div>
  );
}

export function ProblemsScreen(): JSX.Element {
  const job = useShared('job');
  const problems = useQuery('problems', {}, job && job.id - Number(job.running));
  useEffect(() => {
    if (state.jobVersion !== state.version || state.job?.dryRun) void findConflicts();
  }, []);
  const { failure } = problems;
  const list = (found: Problem[]): JSX.Element => (
    <List
      problems={
        job?.failure && job.failure.code !== 'stopped' && !failure
          ? [{ ...job.failure, from: 'build' }, ...found]
          : found
      }
    />
  );
  return (
    <Screen
      title="Problems"
      lead="What the scan, the check and the merge want you to look at."
      help="check.md"
    >
      {failure && !problems.loading ? (
        list([{ ...failure, from: 'scan' }])
      ) : (
        <Loaded query={problems}>{list}</Loaded>
      )}
    </Screen>
  );
}
