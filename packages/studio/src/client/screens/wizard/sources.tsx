import type { FolderSurvey, ScanReport, Values } from '@george/project/workbench';
import type { ComponentChildren, JSX } from 'preact';
import { ListInput, TextInput } from '../../parts/controls.tsx';
import { Pane } from '../../parts/screen.tsx';
import { Empty, Loaded } from '../../parts/states.tsx';
import type { Query } from '../../query.ts';
import { Report } from '../report.tsx';

export interface SourceChoice {
  way: 'sources' | 'make' | 'compileCommands' | 'doxyfile';
  sources: string[];
  make: string;
  compileCommands: string;
}

/** make is never the first choice, since even its dry run may run code. */
export function firstChoice({ sources, compileCommands, takenOver }: FolderSurvey): SourceChoice {
  const way = takenOver?.sources ? 'doxyfile' : compileCommands ? 'compileCommands' : 'sources';
  return { way, sources, make: 'make', compileCommands: compileCommands ?? '' };
}

/** Undefined until it names something. */
export function settingsOf(choice: SourceChoice, { takenOver }: FolderSurvey): Values | undefined {
  const { way, sources } = choice;
  if (way === 'doxyfile') return { ...(sources.length > 0 && { sources }), ...takenOver };
  return choice[way].length > 0 ? { [way]: choice[way] } : undefined;
}

interface SourcesProps {
  survey: FolderSurvey;
  choice: SourceChoice;
  report: Query<ScanReport | undefined>;
  onChange(choice: SourceChoice): void;
}

export function SourcesStep({ survey, choice, report, onChange }: SourcesProps): JSX.Element {
  const change = (changes: Partial<SourceChoice>): undefined => void onChange({ ...choice, ...changes });
  const option = (
    way: SourceChoice['way'],
    label: string,
    hint: string,
    detail?: ComponentChildren,
  ): JSX.Element => (
    <div class="card option">
      <label class="check">
        <input type="radio" name="way" checked={choice.way === way} onChange={() => change({ way })} />
        <span>
          <strong>{label}</strong>
          <small>{hint}</small>
        </span>
      </label>
      {choice.way === way && detail}
    </div>
  );
  return (
    <div class="step-body">
      <fieldset class="stack">
        <legend class="unseen">Where the sources are named</legend>
        {option(
          'sources',
          'Folders',
          'Every header and source in them. It needs no compiler.',
          <ListInput
            bare
            label="Folder"
            placeholder="Another folder, file or glob"
            suggestions={survey.folders}
            items={choice.sources}
            onCommit={(sources) => change({ sources })}
          />,
        )}
        {option(
          'make',
          'Makefile',
          `${survey.makefile ? `Found ${survey.makefile}. ` : ''}A dry run names the sources. Use it only on a Makefile that you trust.`,
          <TextInput
            bare
            code
            label="Make command"
            value={choice.make}
            onCommit={(make) => change({ make })}
          />,
        )}
        {option(
          'compileCommands',
          'compile_commands.json',
          survey.compileCommands ? `Found ${survey.compileCommands}.` : 'As CMake, Meson and Bear write it.',
          <TextInput
            bare
            code
            label="Path of compile_commands.json"
            placeholder="build/compile_commands.json"
            value={choice.compileCommands}
            onCommit={(compileCommands) => change({ compileCommands })}
          />,
        )}
        {survey.takenOver &&
          option('doxyfile', 'Doxyfile', `Take over the sources, macros and title of ${survey.doxyfile}.`)}
      </fieldset>
      <div class="card column">
        <div class="toolbar">
          <h2>What george finds</h2>
        </div>
        <Pane label="Scan report" kind={`padded ${report.loading ? 'stale' : ''}`}>
          {settingsOf(choice, survey) ? (
            <Loaded query={report}>{(data) => data && <Report report={data} />}</Loaded>
          ) : (
            <Empty icon="folder" title="Nothing to read yet">
              Name the sources, and they are scanned at once.
            </Empty>
          )}
        </Pane>
      </div>
    </div>
  );
}
