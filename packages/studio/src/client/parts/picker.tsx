// Finds one of the manual's chapters or entries by typing.
import type { OutlineEntry } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useId, useMemo, useState } from 'preact/hooks';
import { overloadOf } from '../words.ts';
import { searchFor } from './controls.tsx';
import { Icon } from './icon.tsx';

const MOST_MATCHES = 10;

interface PickerProps {
  label: string;
  placeholder?: string;
  entries: readonly OutlineEntry[];
  onPick(entry: OutlineEntry): void;
}

export function Picker({ label, placeholder = label, entries, onPick }: PickerProps): JSX.Element {
  const id = useId();
  /** Undefined while the list is closed. */
  const [typed, setTyped] = useState<string>();
  const [active, setActive] = useState(0);
  const matches = useMemo(() => {
    if (typed === undefined) return [];
    const fits = searchFor(typed);
    const found = entries.filter(({ title }) => fits(title));
    return (typed ? found.sort((a, b) => a.title.length - b.title.length) : found).slice(0, MOST_MATCHES);
  }, [entries, typed]);
  const type = (text: string | undefined): void => {
    setTyped(text);
    setActive(0);
  };
  const pick = (entry: OutlineEntry | undefined): void => {
    if (!entry) return;
    type(undefined);
    onPick(entry);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') pick(matches[active]);
    else if (event.key === 'Escape') type(undefined);
    else if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    else if (matches.length === 0) type(typed ?? '');
    else setActive((active + (event.key === 'ArrowDown' ? 1 : matches.length - 1)) % matches.length);
    event.preventDefault();
  };
  const isOpen = matches.length > 0;
  return (
    <div class="search picker">
      <Icon name="search" />
      <input
        type="text"
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={isOpen}
        aria-controls={id}
        aria-activedescendant={isOpen ? `${id}-${active}` : undefined}
        autocomplete="off"
        spellcheck={false}
        placeholder={placeholder}
        value={typed ?? ''}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onClick={() => type(typed ?? '')}
        onBlur={() => type(undefined)}
        onKeyDown={onKeyDown}
      />
      <div
        id={id}
        class="menu"
        role="listbox"
        aria-label={label}
        hidden={!isOpen}
        onMouseDown={(event) => event.preventDefault()}
      >
        {matches.map((entry, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the input takes the keys.
          <div
            key={entry.anchor}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onClick={() => pick(entry)}
          >
            <span class="name">
              {entry.title}
              <small>{overloadOf(entry)}</small>
            </span>
            <small>{entry.kind ?? 'chapter'}</small>
          </div>
        ))}
      </div>
      {typed && !isOpen && (
        <p class="menu hint" role="status">
          Nothing in the manual has that name.
        </p>
      )}
    </div>
  );
}
