// A list or tree of any length. Only the rows in view are drawn, and the keyboard moves among all of them.
import type { AriaAttributes, ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';

const SPARE_ROWS = 8;

interface RowsProps<Item> {
  label: string;
  isTree?: boolean;
  items: readonly Item[];
  rowHeight: number;
  /** -1 for none. */
  active: number;
  onActivate(item: Item): void;
  /** Gives true for a key that it has dealt with. */
  onKey?(key: string, item: Item): boolean;
  describe?(item: Item): AriaAttributes;
  children(item: Item): ComponentChildren;
}

export function Rows<Item>(props: RowsProps<Item>): JSX.Element {
  const { label, isTree, items, rowHeight, active, onActivate, onKey, describe, children } = props;
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ top: 0, height: 0 });
  const measure = (): void =>
    setView({ top: box.current?.scrollTop ?? 0, height: box.current?.clientHeight ?? 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    const { scrollTop = 0, clientHeight = 0 } = box.current ?? {};
    const isFar = Math.abs(active * rowHeight - scrollTop - clientHeight / 2) > clientHeight;
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: isFar ? 'center' : 'nearest' });
  }, [id, active]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const page = Math.floor(view.height / rowHeight);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -items.length,
      End: items.length,
    };
    const step = steps[event.key];
    const item = items[Math.max(Math.min(active + (step ?? 0), items.length - 1), 0)];
    if (item === undefined) return;
    if (step !== undefined) onActivate(item);
    if (step !== undefined || onKey?.(event.key, item)) event.preventDefault();
  };
  const onFocus = (): void => {
    if (active < 0 && items[0] !== undefined && box.current?.matches(':focus-visible')) onActivate(items[0]);
  };

  const inView = Math.ceil(view.height / rowHeight) + 2 * SPARE_ROWS;
  const first = Math.max(Math.min(Math.floor(view.top / rowHeight) - SPARE_ROWS, items.length - inView), 0);
  const drawn = new Set([active, ...Array.from({ length: inView }, (_, offset) => first + offset)]);
  const row = (index: number): ComponentChildren => {
    const item = items[index];
    if (item === undefined) return undefined;
    const attributes = {
      role: isTree ? 'treeitem' : 'option',
      'aria-selected': index === active,
      'aria-posinset': index + 1,
      'aria-setsize': items.length,
      onClick: () => onActivate(item),
      ...describe?.(item),
    } as const;
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        class="item"
        style={{ top: `${index * rowHeight}px`, height: `${rowHeight}px` }}
        {...attributes}
      >
        {children(item)}
      </div>
    );
  };
  const attributes = {
    role: isTree ? 'tree' : 'listbox',
    tabIndex: 0,
    'aria-label': label,
    'aria-activedescendant': active < 0 ? undefined : `${id}-${active}`,
    onKeyDown,
    onFocus,
  } as const;
  return (
    <div ref={box} class="rows" onScroll={measure} {...attributes}>
      <div role="presentation" style={{ height: `${items.length * rowHeight}px` }}>
        {[...drawn].sort((a, b) => a - b).map(row)}
      </div>
    </div>
  );
}
