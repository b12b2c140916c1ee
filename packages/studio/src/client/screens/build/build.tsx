import type { Progress } from '@george/project';
import type { BuiltFile } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Job } from '../../../server/builds.ts';
import { call, type Output } from '../../api.ts';
import { Check, Checks } from '../../parts/controls.tsx';
import { CheckField, TextField } from '../../parts/fields.tsx';
import { Icon } from '../../parts/icon.tsx';
import { Group, Screen } from '../../parts/screen.tsx';
import { Failure, Loaded } from '../../parts/states.tsx';
import { startJob } from '../../polling.ts';
import { useQuery } from '../../query.ts';
import { asList, save, useSetting } from '../../settings.ts';
import { state, useShared } from '../../store.ts';
import { describeProgress, FORMATS, formatName } from '../../words.ts';
import { Outcome } from './outcome.tsx';

/** In the order in which they are built. */
function useFormats(): string[] {
  const { formats, defaultFormats } = state.project.choices;
  const named = asList(useSetting(['formats']) ?? defaultFormats).map((name) => name.toLowerCase());
  const known = formats.filter((name) => named.includes(name) || named.includes('all'));
  return [...known, ...named.filter((name) => name !== 'all' && !known.includes(name))];
}

/** Reading, composing and each format count as one step. */
function shareDone(progress: Progress | undefined, formats: string[]): number {
  if (!progress) return 0;
  const within = progress.stage === 'analyse' ? progress.done / Math.max(progress.total, 1) : 1;
  return ('format' in progress ? 2 + formats.indexOf(progress.format) : within) / (formats.length + 2);
}

function sizeOf(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function Results({ files }: { files: BuiltFile[] }): JSX.Element {
  return (
    <Group title="The manual">
      <ul class="results">
        {files.map(({ format, name, file, bytes, modified }) => (
          <li key={format}>
            <a class="card" href={state.project.results + encodeURI(name)} target="_blank" rel="noreferrer">
              <strong>
                {formatName(format)}
                <Icon name="open" />
              </strong>
              <code class="name">{file}</code>
              <small>
                {bytes !== undefined && `${sizeOf(bytes)} · `}
                {new Date(modified).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}
              </small>
            </a>
          </li>
        ))}
      </ul>
    </Group>
  );
}

function headline(job: Job | undefined, { result, files }: Output<'built'>): [title: string, text: string] {
  if (job?.running)
    return [job.dryRun ? 'Working out the changes' : 'Building', `${describeProgress(job.progress)}…`];
  if (job?.failure) return ['The build did not finish', 'The files of the last build are as they were.'];
  if (result?.dryRun) return ['Nothing is written yet', 'This is what the build will keep and change.'];
  if (result?.status === 0)
    return ['Your manual is ready', 'Edit it as you like: the next build keeps your changes.'];
  if (result) return ['The manual needs a look', 'What george could not settle is listed below.'];
  if (files.length === 0)
    return ['No manual yet', 'The first build writes it in each format that is ticked.'];
  return [
    'Bring the manual up to date',
    'Your edits are kept. See what will change before anything is written.',
  ];
}

interface MainProps {
  built: Output<'built'>;
  isCurrent: boolean;
  options: { trackChanges: boolean; overwrite: boolean };
}

function Main({ built: { files, result: last }, isCurrent, options }: MainProps): JSX.Element {
  const [known, version, jobVersion] = [useShared('job'), useShared('version'), useShared('jobVersion')];
  const formats = useFormats();
  const asPlanned =
    !known?.overwrite === !options.overwrite && !known?.trackChanges === !options.trackChanges;
  // A plan holds only for the settings and sources that it was made from.
  const isOutdated = known?.dryRun && !known.running && (version !== jobVersion || !asPlanned);
  const job =
    isOutdated || known?.failure?.code === 'stopped'
      ? undefined
      : known && { ...known, running: known.running || !isCurrent };
  const result = job && !job.running ? last : undefined;
  const [title, text] = headline(job, { result, files });
  const reviews = files.length > 0 && !result?.dryRun;
  const start = (dryRun: boolean) => () => job?.running || startJob({ ...options, dryRun });
  return (
    <>
      <div class="card headline">
        <div class="row spread">
          <div class="subject" role="status">
            <h2>{title}</h2>
            <p class="hint">{text}</p>
          </div>
          {job?.running && job.dryRun && (
            <button type="button" onClick={() => call('cancel', {})}>
              Stop
            </button>
          )}
          {reviews && !job?.running && (
            <button type="button" onClick={start(false)}>
              Build now
            </button>
          )}
          <button
            key="main"
            type="button"
            class="primary"
            aria-disabled={job?.running}
            onClick={start(reviews)}
          >
            {reviews ? 'Review changes' : result?.dryRun ? 'Write the manual' : 'Build the manual'}
          </button>
        </div>
        {job?.running && <progress aria-label="Progress" value={shareDone(job.progress, formats)} />}
      </div>
      {job?.failure && <Failure failure={job.failure} />}
      {result?.dryRun && <Outcome result={result} />}
      {files.length > 0 && <Results files={files} />}
      {result && !result.dryRun && <Outcome result={result} />}
    </>
  );
}

export function BuildScreen(): JSX.Element {
  const job = useShared('job');
  const finished = job && job.id - Number(job.running);
  const built = useQuery('built', {}, finished);
  const formats = useFormats();
  const [options, setOptions] = useState({ trackChanges: false, overwrite: false });
  const offered = [...new Set([...Object.keys(FORMATS), ...formats])].map(
    (name) => [name, formatName(name)] as const,
  );
  return (
    <Screen title="Build" lead="Write the manual, and keep what people wrote into it." help="merging.md">
      <div class="split build">
        <div class="pane padded">
          <Loaded query={built}>
            {(data) => <Main built={data} isCurrent={data.job === finished} options={options} />}
          </Loaded>
        </div>
        <div class="pane padded shaded">
          <Group title="Formats">
            <Checks
              bare
              label="Formats"
              options={offered}
              chosen={formats}
              onChange={(value) => save({ path: ['formats'], value })}
            />
          </Group>
          <Group title="Output">
            <TextField of="output" label="Folder" placeholder="reference" code />
            <TextField
              of="referenceDocx"
              label="Word template"
              code
              hint="Its styles, page, headers and footers are used."
            />
            <CheckField of="splitChapters" label="One Word or RTF file a chapter" />
            <CheckField of="sourcePages" label="Source listings in the web site" />
          </Group>
          <Group title="This build only">
            <Check
              label="Track the sources' changes"
              hint="For a reviewer, in Word and RTF."
              checked={options.trackChanges}
              onChange={(trackChanges) => setOptions({ ...options, trackChanges })}
            />
            <Check
              label="Replace edited files"
              hint="Your edits are kept only in a backup."
              checked={options.overwrite}
              onChange={(overwrite) => setOptions({ ...options, overwrite })}
            />
          </Group>
        </div>
      </div>
    </Screen>
  );
}
