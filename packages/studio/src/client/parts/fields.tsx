// Controls that each stand for one key of george.yaml. A key that says what the default says is removed.
import type { JSX } from 'preact';
import { asList, listOrNothing, save, trySave, useSetting } from '../settings.ts';
import {
  type AdderProps,
  Check,
  Checks,
  ListInput,
  type Option,
  Select,
  TextInput,
  type TextProps,
} from './controls.tsx';

/** `theme.colours.accent`, or its parts where one may hold a dot. */
export type Key = string | string[];

function pathOf(key: Key): string[] {
  return typeof key === 'string' ? key.split('.') : key;
}

/** So that the file says `12` and not `"12"`. */
function plainest(text: string): string | number {
  return String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;
}

interface TextFieldProps extends TextProps {
  of: Key;
  /** Shown when the key is absent. With it, an empty text is a value. */
  usual?: string;
}

export function TextField({ of, usual, ...rest }: TextFieldProps): JSX.Element {
  const path = pathOf(of);
  const value = String(useSetting(path) ?? usual ?? '');
  const commit = (text: string) =>
    trySave([{ path, value: text === (usual ?? '') ? undefined : plainest(text) }]);
  return <TextInput {...rest} value={value} onCommit={commit} />;
}

export function ListField({ of, ...rest }: AdderProps & { of: Key }): JSX.Element {
  const path = pathOf(of);
  const items = asList(useSetting(path));
  return (
    <ListInput {...rest} items={items} onCommit={(list) => trySave([{ path, value: listOrNothing(list) }])} />
  );
}

interface ChoiceProps<Value> {
  of: Key;
  label: string;
  hint?: string;
  usual?: Value;
}

export function SelectField({
  of,
  usual = '',
  ...rest
}: ChoiceProps<string> & { options: readonly Option[] }): JSX.Element {
  const path = pathOf(of);
  const value = String(useSetting(path) ?? usual).toLowerCase();
  const known = rest.options.some(([name]) => name === value);
  const options = known ? rest.options : [...rest.options, [value, value] as const];
  const choose = (name: string) => save({ path, value: name === usual ? undefined : plainest(name) });
  return <Select {...rest} options={options} value={value} onChange={choose} />;
}

export function CheckField({ of, usual = false, ...rest }: ChoiceProps<boolean>): JSX.Element {
  const path = pathOf(of);
  const checked = Boolean(useSetting(path) ?? usual);
  return (
    <Check
      {...rest}
      checked={checked}
      onChange={(on) => save({ path, value: on === usual ? undefined : on })}
    />
  );
}

interface ChecksFieldProps extends ChoiceProps<readonly string[]> {
  options: readonly Option[];
  bare?: boolean;
  /** The key lists what is not ticked. */
  inverse?: boolean;
}

export function ChecksField({ of, usual = [], inverse, ...rest }: ChecksFieldProps): JSX.Element {
  const path = pathOf(of);
  const listed = asList(useSetting(path) ?? usual);
  const names = rest.options.map(([name]) => name);
  const others = (list: string[]): string[] => names.filter((name) => !list.includes(name));
  const choose = (chosen: string[]): void => {
    const list = inverse ? [...listed.filter((name) => !names.includes(name)), ...others(chosen)] : chosen;
    const isUsual = list.length === usual.length && usual.every((name) => list.includes(name));
    void save({ path, value: isUsual ? undefined : list });
  };
  return <Checks {...rest} chosen={inverse ? others(listed) : listed} onChange={choose} />;
}

export function ColourField({ of, label, usual }: ChoiceProps<string>): JSX.Element {
  const path = pathOf(of);
  const colour = String(useSetting(path) ?? usual).replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3');
  const well = (
    <input
      type="color"
      aria-label={`Pick: ${label}`}
      value={colour}
      onChange={({ currentTarget }) => save({ path, value: currentTarget.value })}
    />
  );
  return <TextField of={of} label={label} placeholder={usual} before={well} code />;
}
