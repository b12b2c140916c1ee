// Controls that know nothing of the settings.
import type { Diagnostic } from '@george/project';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { sentence } from '../words.ts';
import { Icon, IconButton } from './icon.tsx';

export type Option = readonly [value: string, label: string];

/** Takes a value, or gives the reason why not. */
export type Commit<Value> = (value: Value) => Promise<Diagnostic | undefined> | undefined;

const PAUSE_MS = 450;

interface Labelled {
  label: string;
  /** The label is for screen readers only, as the place of the control says what it is. */
  bare?: boolean;
  hint?: string;
}

interface FieldProps extends Labelled {
  error?: string;
  children(attributes: {
    id: string;
    'aria-describedby'?: string;
    'aria-invalid'?: boolean;
  }): ComponentChildren;
}

export function Field({ label, bare, hint, error, children }: FieldProps): JSX.Element {
  const id = useId();
  const described = error || hint ? `${id}-about` : undefined;
  return (
    <div class="field">
      <label for={id} class={bare ? 'unseen' : undefined}>
        {label}
      </label>
      {children({ id, 'aria-describedby': described, 'aria-invalid': error ? true : undefined })}
      {described && (
        <p id={described} class={error ? 'fault' : 'hint'} role={error ? 'alert' : undefined}>
          {error ?? hint}
        </p>
      )}
    </div>
  );
}

/** The field stands for the key that a message about a setting starts with. */
function reasonOf(failure: Diagnostic | undefined): string | undefined {
  return failure && sentence(failure.message.replace(/^[\w.-]+: /, ''));
}

export interface TextProps extends Labelled {
  placeholder?: string;
  /** Commits at each pause in the typing, and not only at Enter or on leaving. */
  live?: boolean;
  code?: boolean;
  before?: ComponentChildren;
}

export function TextInput(props: TextProps & { value: string; onCommit: Commit<string> }): JSX.Element {
  const { value, placeholder, live, code, before } = props;
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();
  const latest = useRef({ props, typed: undefined as string | undefined, timer: 0 });
  latest.current.props = props;
  const commit = async (): Promise<void> => {
    const { typed, timer, props: now } = latest.current;
    clearTimeout(timer);
    if (typed === undefined) return;
    const failure = typed.trim() === now.value ? undefined : await now.onCommit(typed.trim());
    setError(reasonOf(failure));
    // A space at the end is still being typed, and a refused text stays to be corrected.
    if (failure || latest.current.typed !== typed || typed !== typed.trim()) return;
    latest.current.typed = undefined;
    setDraft(undefined);
  };
  const type = (typed: string | undefined): void => {
    clearTimeout(latest.current.timer);
    Object.assign(latest.current, { typed, timer: live ? window.setTimeout(commit, PAUSE_MS) : 0 });
    setDraft(typed);
  };
  const leave = (): void => {
    type(latest.current.typed?.trim());
    void commit();
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Enter') leave();
    if (key !== 'Escape') return;
    type(undefined);
    setError(undefined);
  };
  useEffect(() => () => clearTimeout(latest.current.timer), []);
  return (
    <Field {...props} error={error}>
      {(attributes) => (
        <div class="row">
          {before}
          <input
            {...attributes}
            type="text"
            class={code ? 'code' : undefined}
            spellcheck={!code}
            autocomplete="off"
            placeholder={placeholder}
            value={draft ?? value}
            onInput={({ currentTarget }) => type(currentTarget.value)}
            onBlur={leave}
            onKeyDown={onKeyDown}
          />
        </div>
      )}
    </Field>
  );
}

interface SelectProps extends Labelled {
  value: string;
  options: readonly Option[];
  onChange(value: string): void;
}

export function Select({ value, options, onChange, ...labels }: SelectProps): JSX.Element {
  return (
    <Field {...labels}>
      {(attributes) => (
        <select {...attributes} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
          {options.map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckProps extends Labelled {
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Check({ label, hint, checked, onChange }: CheckProps): JSX.Element {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={checked}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

interface ChecksProps extends Labelled {
  options: readonly Option[];
  chosen: readonly string[];
  onChange(chosen: string[]): void;
}

export function toggled(list: readonly string[], item: string, on: boolean): string[] {
  return [...list.filter((other) => other !== item), ...(on ? [item] : [])];
}

export function Checks({ label, bare, options, chosen, onChange }: ChecksProps): JSX.Element {
  return (
    <fieldset class="checks">
      <legend class={bare ? 'unseen' : undefined}>{label}</legend>
      {options.map(([name, text]) => (
        <Check
          key={name}
          label={text}
          checked={chosen.includes(name)}
          onChange={(on) => onChange(toggled(chosen, name, on))}
        />
      ))}
    </fieldset>
  );
}

export function Segments({ label, value, options, onChange }: SelectProps): JSX.Element {
  const group = useId();
  return (
    <fieldset class="segments">
      <legend class="unseen">{label}</legend>
      {options.map(([name, text]) => (
        <label key={name}>
          <input type="radio" name={group} checked={name === value} onChange={() => onChange(name)} />
          {text}
        </label>
      ))}
    </fieldset>
  );
}

export interface AdderProps extends Labelled {
  placeholder?: string;
  suggestions?: readonly string[];
  children?: ComponentChildren;
}

/** A line to type a new item into, under the items that there are. */
export function Adder({
  placeholder,
  suggestions,
  onAdd,
  children,
  ...labels
}: AdderProps & { onAdd: Commit<string> }): JSX.Element {
  const [typed, setTyped] = useState('');
  const [error, setError] = useState<string>();
  const list = useId();
  const add = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (!typed.trim()) return;
    setTyped('');
    const failure = await onAdd(typed.trim());
    setError(reasonOf(failure));
    if (failure) setTyped(typed);
  };
  return (
    <Field {...labels} error={error}>
      {(attributes) => (
        <>
          {children}
          <form class="row" onSubmit={add}>
            <input
              {...attributes}
              type="text"
              class="code"
              spellcheck={false}
              autocomplete="off"
              list={suggestions && list}
              placeholder={placeholder}
              value={typed}
              onInput={({ currentTarget }) => setTyped(currentTarget.value)}
            />
            <button type="submit" aria-label={`Add: ${labels.label}`}>
              Add
            </button>
            {suggestions && (
              <datalist id={list}>
                {suggestions.map((name) => (
                  <option key={name} value={name} />
                ))}
              </datalist>
            )}
          </form>
        </>
      )}
    </Field>
  );
}

export function ListInput({
  items,
  onCommit,
  ...rest
}: AdderProps & { items: string[]; onCommit: Commit<string[]> }): JSX.Element {
  const chips = useRef<HTMLUListElement>(null);
  const remove = (item: string): void => {
    chips.current?.parentElement?.querySelector('input')?.focus();
    void onCommit(toggled(items, item, false));
  };
  return (
    <Adder {...rest} onAdd={(item) => onCommit(toggled(items, item, true))}>
      {items.length > 0 && (
        <ul class="chips" ref={chips}>
          {items.map((item) => (
            <li key={item}>
              <code>{item}</code>
              <IconButton icon="close" label={`Remove ${item}`} onClick={() => remove(item)} />
            </li>
          ))}
        </ul>
      )}
    </Adder>
  );
}

interface SearchProps {
  label: string;
  value: string;
  onChange(value: string): void;
}

/** Down or Enter goes on to the list that it searches. */
export function Search({ label, value, onChange }: SearchProps): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    (event.target as Element).closest('.column')?.querySelector<HTMLElement>('.rows')?.focus();
  };
  return (
    <div class="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        aria-keyshortcuts="/"
        placeholder={label}
        spellcheck={false}
        value={value}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}

/** Whether a text holds every word that was typed. */
export function searchFor(typed: string): (text: string) => boolean {
  const words = typed.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => text.toLowerCase().includes(word));
}
