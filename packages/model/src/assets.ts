import type { Asset, Document } from './tree.ts';

/** `url` is the user's text, and may be `constructor`. */
export function assetOf({ assets = {} }: Document, url: string): Asset | undefined {
  return Object.hasOwn(assets, url) ? assets[url] : undefined;
}
