// From a folder with no settings to a first manual.
import type { FolderSurvey } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { call, failureOf } from '../../api.ts';
import { TextInput } from '../../parts/controls.tsx';
import { SchemeButton } from '../../parts/scheme.tsx';
import { Brand, HelpButton } from '../../parts/screen.tsx';
import { Loaded } from '../../parts/states.tsx';
import { startJob } from '../../polling.ts';
import { useLoaded, useQuery } from '../../query.ts';
import { go, linkTo } from '../../router.ts';
import { adopt } from '../../settings.ts';
import { complain, state } from '../../store.ts';
import { FormatsStep, StyleStep } from './samples.tsx';
import { firstChoice, SourcesStep, settingsOf } from './sources.tsx';

const STEPS = [
  {
    name: 'Sources',
    title: 'Where is your code?',
    lead: 'Three short steps, and you have a manual. You can change everything later.',
    help: 'input.md',
  },
  {
    name: 'Style',
    title: 'Choose a style',
    lead: 'The samples are drawn from your own code.',
    help: 'settings.md#styles',
  },
  {
    name: 'Formats',
    title: 'Choose the formats',
    lead: 'Your choices are saved in george.yaml, and the manual in reference/.',
    help: 'formats.md',
  },
] as const;

function Steps({
  survey,
  index,
  onStep,
}: {
  survey: FolderSurvey;
  index: number;
  onStep(index: number): void;
}): JSX.Element {
  const [choice, setChoice] = useState(() => firstChoice(survey));
  const [style, setStyle] = useState('modern');
  const [formats, setFormats] = useState([...state.project.choices.defaultFormats]);
  const [typedTitle, setTitle] = useState('');
  const input = settingsOf(choice, survey);
  const report = useLoaded(input, async (signal) => input && call('report', { draft: input }, signal));
  const title = typedTitle || String(input?.title ?? report.data?.title ?? survey.title);
  // The title stands first in the file, and overrules a Doxyfile's.
  const draft = Object.assign({ title }, input, { title });
  const isLast = index === STEPS.length - 1;
  const isReady = input !== undefined && !report.failure && (!isLast || formats.length > 0);
  const build = async (): Promise<void> => {
    try {
      const settings = await call('start', { values: { ...draft, formats, style } });
      go(linkTo('build'));
      adopt(settings);
      await startJob({ dryRun: false });
    } catch (error) {
      complain(failureOf(error));
    }
  };
  return (
    <>
      {index === 0 && <SourcesStep survey={survey} choice={choice} report={report} onChange={setChoice} />}
      {index === 1 && (
        <div class="step-body single">
          <TextInput label="Title of the manual" value={title} onCommit={(text) => void setTitle(text)} />
          <StyleStep draft={input ?? {}} value={style} onChange={setStyle} />
        </div>
      )}
      {isLast && <FormatsStep draft={{ ...draft, style }} value={formats} onChange={setFormats} />}
      <div class="row step-buttons">
        {index > 0 && (
          <button type="button" onClick={() => onStep(index - 1)}>
            Back
          </button>
        )}
        <button
          type="button"
          class="primary"
          disabled={!isReady}
          onClick={isLast ? build : () => onStep(index + 1)}
        >
          {isLast ? 'Build the manual' : 'Continue'}
        </button>
      </div>
    </>
  );
}

export function Wizard(): JSX.Element {
  const survey = useQuery('survey', {});
  const [index, setIndex] = useState(0);
  const step = STEPS[index] ?? STEPS[0];
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${step.name} – george studio`;
    heading.current?.focus();
  }, [step]);
  return (
    <div class="wizard">
      <header>
        <Brand />
        <ol aria-label="Steps">
          {STEPS.map(({ name }, at) => (
            <li
              key={name}
              class={at < index ? 'past' : undefined}
              aria-current={at === index ? 'step' : undefined}
            >
              {name}
            </li>
          ))}
        </ol>
        <div class="row">
          <SchemeButton />
          <HelpButton page={step.help} />
        </div>
      </header>
      <main>
        <div>
          <h1 ref={heading} tabIndex={-1}>
            {step.title}
          </h1>
          <p class="hint">{step.lead}</p>
        </div>
        <Loaded query={survey}>{(data) => <Steps survey={data} index={index} onStep={setIndex} />}</Loaded>
      </main>
    </div>
  );
}
