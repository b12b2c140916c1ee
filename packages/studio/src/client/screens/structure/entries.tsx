import type { JSX } from 'preact';
import { Select } from '../../parts/controls.tsx';
import { Icon } from '../../parts/icon.tsx';
import { Group } from '../../parts/screen.tsx';
import { save, trySave, useSetting, valueAt } from '../../settings.ts';
import { state } from '../../store.ts';
import { capitalised, plural } from '../../words.ts';
import { Ordered, readTitled, type Titled, writeTitled } from './ordered.tsx';

/** Where the key does not say it. */
const PART_NAMES = new Map([
  ['brief', 'Summary line'],
  ['signature', 'Declaration'],
  ['include', 'Header to include'],
  ['members', 'Fields and values'],
  ['sections', 'Other sections'],
  ['hierarchy', 'Class diagram'],
  ['inherited', 'Inherited members'],
  ['overriders', 'Overridden by'],
]);

function nameOf({ name }: Titled): string {
  return (
    PART_NAMES.get(name) ??
    capitalised(name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`))
  );
}

export function Entries({ kind, onKind }: { kind: string; onKind(kind: string): void }): JSX.Element {
  const { kinds, parts } = state.project.choices;
  const layouts = useSetting(['structure', 'entries']);
  const keywords = Object.keys(useSetting(['keywords']) ?? {});
  const path = ['structure', 'entries', kind];
  const own = valueAt(layouts, [kind]);
  const items = readTitled(own ?? valueAt(layouts, ['default']) ?? parts);
  const change = (next: Titled[]) => trySave([{ path, value: writeTitled(next) }]);
  const unused = [...parts, ...keywords].filter(
    (part) => !items.some(({ name }) => name.toLowerCase() === part.toLowerCase()),
  );
  const options = kinds
    .filter((name) => name !== 'enumerator')
    .map(
      (name) => [name, capitalised(plural(name)) + (valueAt(layouts, [name]) ? ' (own order)' : '')] as const,
    );
  return (
    <Group title="Parts of an entry" hint="An entry shows those of these parts that it has, in this order.">
      <div class="row spread bottom">
        <Select label="For" value={kind} options={[['default', 'All kinds'], ...options]} onChange={onKind} />
        {own !== undefined && (
          <button type="button" class="quiet" onClick={() => save({ path })}>
            <Icon name="undo" />
            Use the usual parts
          </button>
        )}
      </div>
      {unused.length > 0 && (
        <fieldset class="checks">
          <legend>Not shown</legend>
          {unused.map((name) => (
            <button
              key={name}
              type="button"
              aria-label={`Add ${nameOf({ name })}`}
              onClick={() => change([...items, { name }])}
            >
              <Icon name="add" />
              {nameOf({ name })}
            </button>
          ))}
        </fieldset>
      )}
      <Ordered
        label="Parts of an entry"
        items={items}
        nameOf={nameOf}
        placeholderOf={({ name }) => (name === 'sections' ? undefined : 'Usual heading')}
        onChange={change}
      />
    </Group>
  );
}
