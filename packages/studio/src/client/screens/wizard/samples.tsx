// The steps that choose a look and the formats, from samples of the user's own code.
import type { Values } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { failureOf, fetchSample, type Piece } from '../../api.ts';
import { Check, Select, toggled } from '../../parts/controls.tsx';
import { EntryPreview, PrintedPreview, TextPreview } from '../../parts/preview.tsx';
import { complain, state } from '../../store.ts';
import { capitalised, FORMATS, formatName } from '../../words.ts';

const LOOKS: Record<string, string> = {
  modern: 'Sans serif, with shaded code',
  classic: 'A book, with wide margins',
  compact: 'Small type, few pages',
  formal: 'Numbered, for deliverables',
};

/** A browser cannot show these, so the PDF stands in for them. */
const PAGED = ['docx', 'rtf', 'ps'];

interface StepProps<Value> {
  draft: Values;
  value: Value;
  onChange(value: Value): void;
}

export function StyleStep({ draft, value, onChange }: StepProps<string>): JSX.Element {
  return (
    <fieldset class="styles">
      <legend class="unseen">Style</legend>
      {Object.keys(state.project.choices.styles).map((style) => (
        <label key={style} class="card option">
          <div class="thumbnail" aria-hidden="true">
            <EntryPreview
              thumbnail
              title={`Sample: ${style}`}
              piece={{ sample: true, draft: { ...draft, style } }}
            />
          </div>
          <span class="check">
            <input type="radio" name="style" checked={style === value} onChange={() => onChange(style)} />
            <span>
              <strong>{capitalised(style)}</strong>
              <small>{LOOKS[style]}</small>
            </span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}

async function download(piece: Piece, format: string): Promise<void> {
  try {
    const href = URL.createObjectURL(await fetchSample(piece, format));
    Object.assign(document.createElement('a'), { href, download: `sample.${format}` }).click();
  } catch (error) {
    complain(failureOf(error));
  }
}

export function FormatsStep({ draft, value, onChange }: StepProps<string[]>): JSX.Element {
  const [shown, setShown] = useState('docx');
  const piece = { sample: true, draft };
  const choose = (format: string, on: boolean): void => {
    onChange(toggled(value, format, on));
    if (on) setShown(format);
  };
  return (
    <div class="step-body">
      <fieldset class="formats">
        <legend class="unseen">Formats</legend>
        {Object.entries(FORMATS).map(([format, [name, use]]) => (
          <div key={format} class="card option">
            <Check
              label={name}
              hint={use}
              checked={value.includes(format)}
              onChange={(on) => choose(format, on)}
            />
          </div>
        ))}
      </fieldset>
      <div class="card column">
        <div class="toolbar">
          <Select
            bare
            label="Sample"
            value={shown}
            options={Object.keys(FORMATS).map((format) => [format, `Sample: ${formatName(format)}`])}
            onChange={setShown}
          />
          {PAGED.includes(shown) && (
            <>
              <small>As it prints</small>
              <button type="button" onClick={() => download(piece, shown)}>
                Download it
              </button>
            </>
          )}
        </div>
        {shown === 'html' ? (
          <EntryPreview title="Sample" piece={piece} />
        ) : [...PAGED, 'pdf'].includes(shown) ? (
          <PrintedPreview piece={piece} />
        ) : (
          <TextPreview key={shown} piece={piece} format={shown} />
        )}
      </div>
    </div>
  );
}
