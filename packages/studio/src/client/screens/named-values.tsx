import type { JSX } from 'preact';
import { Adder, type AdderProps, TextInput } from '../parts/controls.tsx';
import { IconButton } from '../parts/icon.tsx';
import { save, trySave, useSetting } from '../settings.ts';

/** A setting that maps names of the team's own to texts. */
export function NamedValues({ path, ...rest }: AdderProps & { path: string[] }): JSX.Element {
  const values = new Map(Object.entries(useSetting(path) ?? {}));
  const set = (name: string, value: unknown) => trySave([{ path: [...path, name], value }]);
  return (
    <Adder {...rest} onAdd={(name) => set(name, values.get(name) ?? '')}>
      {[...values].map(([name, value]) => (
        <div key={name} class="row pair">
          <code>{name}</code>
          <TextInput
            bare
            live
            label={`Value of ${name}`}
            placeholder="Its text"
            value={String(value)}
            onCommit={(text) => set(name, text)}
          />
          <IconButton icon="close" label={`Remove ${name}`} onClick={() => save({ path: [...path, name] })} />
        </div>
      ))}
    </Adder>
  );
}
