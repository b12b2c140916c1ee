import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { update, useShared } from '../store.ts';
import { Icon, IconButton } from './icon.tsx';

const READING_MS = 7000;

function dismiss(): void {
  update({ notice: undefined });
}

export function Notices(): JSX.Element {
  const [notice, offline] = [useShared('notice'), useShared('offline')];
  useEffect(() => {
    const timer = notice && !notice.isError ? setTimeout(dismiss, READING_MS) : undefined;
    return () => clearTimeout(timer);
  }, [notice]);
  const act = (): void => {
    dismiss();
    notice?.action?.run();
  };
  return (
    <aside class="notices" aria-label="Notices" aria-live="polite">
      {offline && (
        <div class="notice">
          <Icon name="error" />
          <p>
            The studio has stopped. Run <code>george studio</code> again, and open the address that it prints.
          </p>
        </div>
      )}
      {notice && (
        <div class="notice">
          <Icon name={notice.isError ? 'error' : 'note'} />
          <p>{notice.text}</p>
          {notice.action && (
            <button type="button" onClick={act}>
              {notice.action.label}
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </aside>
  );
}
