// What every screen has around it.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { BASE } from '../api.ts';
import { undo } from '../settings.ts';
import { state, update, useShared } from '../store.ts';
import { describeProgress } from '../words.ts';
import { Icon } from './icon.tsx';

export function Brand(): JSX.Element {
  return (
    <div class="brand" title={state.project.path}>
      <img src={`${BASE}icon.svg`} alt="" />
      <div>
        <strong>george studio</strong>
        <span>{state.project.folder}</span>
      </div>
    </div>
  );
}

export function HelpButton({ page }: { page: string }): JSX.Element {
  return (
    <button type="button" class="quiet" aria-keyshortcuts="?" onClick={() => update({ help: page })}>
      <Icon name="help" />
      Help
    </button>
  );
}

function Activity(): JSX.Element {
  const [waiting, saving, progress] = [useShared('waiting'), useShared('saving'), useShared('progress')];
  const undoable = useShared('undoable') > 0;
  return (
    <>
      {waiting + saving > 0 ? (
        <span class="activity late">
          <span class="spinner" />
          {saving > 0 ? 'Saving' : describeProgress(progress)}
        </span>
      ) : (
        undoable && (
          <span class="activity">
            <Icon name="check" />
            Saved to george.yaml
          </span>
        )
      )}
      {undoable && (
        <button type="button" class="quiet" onClick={undo}>
          <Icon name="undo" />
          Undo
        </button>
      )}
    </>
  );
}

interface ScreenProps {
  title: string;
  lead: string;
  /** A page of the docs, perhaps with a heading: `settings.md#selection`. */
  help: string;
  children: ComponentChildren;
}

export function Screen({ title, lead, help, children }: ScreenProps): JSX.Element {
  useEffect(() => {
    document.title = `${title} – ${state.project.folder} – george studio`;
  }, [title]);
  return (
    <main class="screen">
      <header>
        <h1 tabIndex={-1}>{title}</h1>
        <p>{lead}</p>
        <Activity />
        <HelpButton page={help} />
      </header>
      {children}
    </main>
  );
}

interface GroupProps {
  title: string;
  hint?: string;
  children: ComponentChildren;
}

export function Group({ title, hint, children }: GroupProps): JSX.Element {
  return (
    <section class="group">
      <h2>{title}</h2>
      {hint && <p class="hint">{hint}</p>}
      {children}
    </section>
  );
}

/** A part of the screen that scrolls, and that the keyboard can scroll even when it holds only text. */
export function Pane({
  label,
  kind = '',
  children,
}: {
  label: string;
  kind?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: see above.
    <section class={`pane ${kind}`} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
