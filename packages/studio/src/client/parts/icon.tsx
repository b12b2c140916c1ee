import type { JSX } from 'preact';

const RING = 'M10 2.5a7.5 7.5 0 1 0 0 15a7.5 7.5 0 1 0 0-15';
const FOLDER =
  'M2.5 5.5a1.5 1.5 0 0 1 1.5-1.5h3.5l2 2.2h6.5a1.5 1.5 0 0 1 1.5 1.5v6.8a1.5 1.5 0 0 1-1.5 1.5h-12a1.5 1.5 0 0 1-1.5-1.5z';
const TRIANGLE = 'M10 3l7.8 13.5h-15.6zM10 8.2v3.6M10 14.1v.1';

/** Strokes in a square of 20. */
const PATHS = {
  project: FOLDER,
  selection: 'M2.5 5.5l1.7 1.7l3-3.4M2.5 13.5l1.7 1.7l3-3.4M10.5 6h7M10.5 14h7',
  structure: 'M3 3.5h14v13h-14zM3 7.5h14M8 7.5v9',
  problems: TRIANGLE,
  build: 'M10 2.5l7 3.7v7.6l-7 3.7l-7-3.7v-7.6zM3 6.2l7 3.8l7-3.8M10 10v7.5',
  viewer:
    'M10 5.5c-2-1.5-4.5-1.7-7.5-1.5v11c3-.2 5.5 0 7.5 1.5c2-1.5 4.5-1.7 7.5-1.5v-11c-3-.2-5.5 0-7.5 1.5v11',
  folder: FOLDER,
  file: 'M4.5 2.5h7l4 4v11h-11zM11.5 2.5v4h4',
  error: `${RING}M7.5 7.5l5 5M12.5 7.5l-5 5`,
  warning: TRIANGLE,
  note: `${RING}M10 9.3v4.2M10 6.5v.1`,
  done: `${RING}M6.7 10.2l2.3 2.3l4.3-4.8`,
  help: `${RING}M7.8 8a2.2 2.2 0 1 1 3.2 2c-.7.4-1 .8-1 1.4M10 14v.1`,
  search: 'M9 3.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 1 0 0-11M13 13l4 4',
  check: 'M4.5 10.5l3.7 3.7l7.3-8',
  close: 'M5.5 5.5l9 9M14.5 5.5l-9 9',
  add: 'M10 4.5v11M4.5 10h11',
  up: 'M5.5 12l4.5-4.5l4.5 4.5',
  down: 'M5.5 8l4.5 4.5l4.5-4.5',
  right: 'M8 5.5l4.5 4.5l-4.5 4.5',
  undo: 'M7 4l-3.5 3.5l3.5 3.5M3.5 7.5h8.5a4.2 4.2 0 0 1 0 8.5h-4',
  again: 'M16.5 3.5v4h-4M16.2 7.5a6.7 6.7 0 1 0 .3 4',
  edit: 'M3.5 16.5l.8-3.6l9.2-9.2l2.8 2.8l-9.2 9.2zM11.7 5.5l2.8 2.8',
  open: 'M8 4h-4v12h12v-4M11.5 3.5h5v5M16.5 3.5l-7 7',
  scheme: `${RING}v15M10 7l4.5-2.5M10 11l7-3.5M10 15l7.2-3.7`,
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  /** It keeps the focus, which a disabled button would lose. */
  idle?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, idle, onClick }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-disabled={idle}
      onClick={idle ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
