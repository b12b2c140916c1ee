// What stands in the place of something that is empty, on its way, or failed.
import type { Diagnostic } from '@george/project';
import type { ComponentChildren, JSX } from 'preact';
import type { Query } from '../query.ts';
import { useShared } from '../store.ts';
import { describeProgress, sentence } from '../words.ts';
import { Icon, type IconName } from './icon.tsx';

interface EmptyProps {
  icon: IconName;
  title: string;
  children?: ComponentChildren;
}

export function Empty({ icon, title, children }: EmptyProps): JSX.Element {
  return (
    <div class="empty">
      <Icon name={icon} />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Working(): JSX.Element {
  const progress = useShared('progress');
  const share = progress?.stage === 'analyse' ? progress.done / Math.max(progress.total, 1) : undefined;
  return (
    <div class="empty late" role="status">
      <span class="spinner" />
      <p>{describeProgress(progress)}…</p>
      {share !== undefined && <progress aria-label="Sources read" value={share} />}
    </div>
  );
}

export function Failure({ failure: { file, line, message, level } }: { failure: Diagnostic }): JSX.Element {
  return (
    <div class={`message ${level}`} role={level === 'error' ? 'alert' : undefined}>
      <Icon name={level} />
      <p>
        {file && <code>{line ? `${file}:${line}` : file}</code>}
        {sentence(message)}
      </p>
    </div>
  );
}

interface LoadedProps<Data> {
  query: Query<Data>;
  children(data: Data): ComponentChildren;
}

export function Loaded<Data>({
  query: { data, failure, loading },
  children,
}: LoadedProps<Data>): JSX.Element {
  if (data !== undefined) return <>{children(data)}</>;
  return failure && !loading ? <Failure failure={failure} /> : <Working />;
}
