import type { JSX } from 'preact';
import { Adder, ListInput, TextInput } from '../parts/controls.tsx';
import { CheckField, ListField, SelectField, TextField } from '../parts/fields.tsx';
import { Icon, IconButton } from '../parts/icon.tsx';
import { Group, Pane, Screen } from '../parts/screen.tsx';
import { Loaded } from '../parts/states.tsx';
import { rescan } from '../polling.ts';
import { useQuery } from '../query.ts';
import { linkTo } from '../router.ts';
import { asList, listOrNothing, save, trySave, useSetting } from '../settings.ts';
import { CONVENTIONS } from '../words.ts';
import { NamedValues } from './named-values.tsx';
import { Report } from './report.tsx';

const DETECTED = ['', 'Detect it'] as const;

const POSITIONS = [
  DETECTED,
  ['before', 'Before the declaration'],
  ['after', 'After the declaration'],
  ['body', 'At the top of the body'],
] as const;

interface Language {
  name: string;
  files: unknown;
  line?: unknown;
  block?: string[];
}

function OtherLanguages(): JSX.Element {
  const path = ['languages'];
  const languages = asList<Language>(useSetting(path));
  const words = (text: string): string[] | undefined => listOrNothing(text.split(/\s+/).filter(Boolean));
  const add = (name: string) =>
    trySave([{ path, value: [...languages, { name, files: [`.${name.toLowerCase()}`], line: ['#'] }] }]);
  return (
    <Adder
      label="Other languages"
      placeholder="lua"
      hint="george reads the comments of any language whose marks it knows."
      onAdd={add}
    >
      {languages.map((language, index) => {
        const input = (key: 'files' | 'line' | 'block', label: string): JSX.Element => (
          <TextInput
            code
            label={label}
            value={asList(language[key]).join(' ')}
            onCommit={(text) =>
              trySave([{ path, value: languages.with(index, { ...language, [key]: words(text) }) }])
            }
          />
        );
        return (
          <fieldset key={language.name} class="card item-card" aria-label={language.name}>
            <div class="row spread">
              <strong>{language.name}</strong>
              <IconButton
                icon="close"
                label={`Remove ${language.name}`}
                onClick={() => save({ path, value: listOrNothing(languages.toSpliced(index, 1)) })}
              />
            </div>
            <div class="grid three">
              {input('files', 'File endings')}
              {input('line', 'Line comment')}
              {input('block', 'Opener and closer')}
            </div>
          </fieldset>
        );
      })}
    </Adder>
  );
}

function Sources(): JSX.Element {
  const sources = asList(useSetting(['sources']));
  const folders = useQuery('folders', {}).data;
  return (
    <Group title="Sources">
      <ListInput
        label="Folders, files and globs"
        placeholder="Another folder, file or glob"
        hint={
          sources.length === 0
            ? 'With none, george reads what your build names, or else this whole folder.'
            : undefined
        }
        suggestions={folders?.filter((folder) => !sources.includes(folder))}
        items={sources}
        onCommit={(list) => trySave([{ path: ['sources'], value: listOrNothing(list) }])}
      />
      <div class="grid two">
        <TextField of="make" label="Make command" code hint="Its dry run names sources and flags." />
        <TextField of="compileCommands" label="compile_commands.json" code hint="The file, or its folder." />
      </div>
      <CheckField of="buildChapter" label="Add a chapter on how it is built" />
    </Group>
  );
}

export function ProjectScreen(): JSX.Element {
  const report = useQuery('report', {});
  return (
    <Screen title="Project" lead="Which sources george reads, and how." help="input.md">
      <div class="split project">
        <div class="pane padded">
          <Sources />
          <Group
            title="Flags"
            hint="Most projects need none: george finds the macros that the sources define."
          >
            <ListField of="includes" label="Include folders" placeholder="vendor/include" />
            <ListField of="defines" label="Macros" placeholder="NAME or NAME=VALUE" />
          </Group>
          <Group title="Languages">
            <div class="grid two">
              <SelectField
                of="language"
                label="C or C++"
                options={[
                  ['', 'Detect it for each file'],
                  ['c', 'All C'],
                  ['c++', 'All C++'],
                ]}
              />
              <TextField of="encoding" label="Encoding, where not Unicode" placeholder="windows-1252" code />
            </div>
            <OtherLanguages />
          </Group>
          <Group title="Comments">
            <div class="grid two">
              <SelectField
                of="comments.convention"
                label="Convention"
                options={[DETECTED, ...Object.entries(CONVENTIONS)]}
              />
              <SelectField of="comments.position" label="Where they stand" options={POSITIONS} />
            </div>
            <NamedValues
              path={['comments', 'aliases']}
              label="Aliases"
              placeholder="sideeffect"
              hint="Your own Doxygen commands, and the text that each stands for."
            />
          </Group>
          <Group title="Your editor">
            <TextField
              of="editor"
              label="Command"
              placeholder="code"
              code
              hint="By default $VISUAL or $EDITOR. If need be, place {file} and {line} yourself."
            />
          </Group>
        </div>
        <div class="column shaded">
          <div class="toolbar">
            <h2>Scan report</h2>
            <button type="button" onClick={rescan}>
              <Icon name="again" />
              Scan again
            </button>
          </div>
          <Pane label="Scan report" kind={`padded ${report.loading ? 'stale' : ''}`}>
            <Loaded query={report}>
              {(data) => (
                <Report report={data}>
                  <a href={linkTo('problems')}>See them with their source lines</a>
                </Report>
              )}
            </Loaded>
          </Pane>
        </div>
      </div>
    </Screen>
  );
}
