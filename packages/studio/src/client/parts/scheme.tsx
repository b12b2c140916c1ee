// Light or dark: as the system says, until the user chooses.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from './icon.tsx';

type Scheme = 'light' | 'dark';

const KEY = 'george-studio-scheme';
const CHANGED = 'george-scheme';
const system = matchMedia('(prefers-color-scheme: dark)');

function currentScheme(): Scheme {
  return (localStorage.getItem(KEY) ?? (system.matches ? 'dark' : 'light')) === 'dark' ? 'dark' : 'light';
}

export function applyScheme(): void {
  document.documentElement.dataset.scheme = currentScheme();
  system.addEventListener('change', applyScheme);
  dispatchEvent(new Event(CHANGED));
}

export function useScheme(): Scheme {
  const [scheme, setScheme] = useState(currentScheme);
  useEffect(() => {
    const follow = (): void => setScheme(currentScheme());
    addEventListener(CHANGED, follow);
    return () => removeEventListener(CHANGED, follow);
  }, []);
  return scheme;
}

export function SchemeButton(): JSX.Element {
  const other = useScheme() === 'dark' ? 'light' : 'dark';
  const choose = (): void => {
    localStorage.setItem(KEY, other);
    applyScheme();
  };
  return (
    <button type="button" class="quiet scheme" onClick={choose}>
      <Icon name="scheme" />
      <span>Use {other} colours</span>
    </button>
  );
}
