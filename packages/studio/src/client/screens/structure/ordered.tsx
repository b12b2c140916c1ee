// Lists of names whose order matters and which may each have a title: chapters, and the parts of an entry.
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type Commit, TextInput } from '../../parts/controls.tsx';
import { IconButton } from '../../parts/icon.tsx';
import { asList } from '../../settings.ts';

export interface Titled {
  name: string;
  title?: string;
}

export function readTitled(value: unknown): Titled[] {
  return asList<string | Record<string, string>>(value).map((item) => {
    const [name = '', title] = typeof item === 'string' ? [item] : (Object.entries(item)[0] ?? []);
    return { name, title };
  });
}

export function writeTitled(items: Titled[]): unknown[] {
  return items.map(({ name, title }) => (title ? { [name]: title } : name));
}

interface OrderedProps {
  label: string;
  items: Titled[];
  /** What the item is called on the screen. */
  nameOf(item: Titled): string;
  /** The hint in the field for its title. An item with none cannot be retitled. */
  placeholderOf(item: Titled): string | undefined;
  onChange: Commit<Titled[]>;
}

export function Ordered({ label, items, nameOf, placeholderOf, onChange }: OrderedProps): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  const refocus = useRef<(() => void) | undefined>(undefined);
  // A row that moves in the page loses the focus.
  useLayoutEffect(() => {
    refocus.current?.();
    refocus.current = undefined;
  });
  const change = (next: Titled[]): void => {
    const button = document.activeElement as HTMLElement;
    refocus.current = () => (button.isConnected ? button : list.current)?.focus();
    void onChange(next);
  };
  return (
    <ol ref={list} class="ordered card" aria-label={label} tabIndex={-1}>
      {items.map((item, index) => {
        const name = nameOf(item);
        const placeholder = placeholderOf(item);
        const others = items.toSpliced(index, 1);
        return (
          <li key={item.name}>
            <span class="name" title={name}>
              {name}
            </span>
            {placeholder && (
              <TextInput
                bare
                live
                label={`Title of ${name}`}
                placeholder={placeholder}
                value={item.title ?? ''}
                onCommit={(title) => onChange(items.with(index, { name: item.name, title }))}
              />
            )}
            <IconButton
              icon="up"
              label={`Move ${name} up`}
              idle={index === 0}
              onClick={() => change(others.toSpliced(index - 1, 0, item))}
            />
            <IconButton
              icon="down"
              label={`Move ${name} down`}
              idle={index === others.length}
              onClick={() => change(others.toSpliced(index + 1, 0, item))}
            />
            <IconButton
              icon="close"
              label={`Remove ${name}`}
              idle={item.name === '...'}
              onClick={() => change(others)}
            />
          </li>
        );
      })}
    </ol>
  );
}
