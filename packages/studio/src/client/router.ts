// The screen and its subject are in the address, so that Back and Reload work.
import { useLayoutEffect, useState } from 'preact/hooks';

export function linkTo(screen: string, values: Record<string, string | number | undefined> = {}): string {
  const given = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  return `#/${screen}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}

export function go(link: string): void {
  location.hash = link;
}

export function useRoute(): { screen: string; values: URLSearchParams } {
  const [hash, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  const [screen = '', query] = hash.slice('#/'.length).split('?');
  return { screen, values: new URLSearchParams(query) };
}
