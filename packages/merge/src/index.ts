import type { Merger } from './api.ts';

export type * from './api.ts';
export type * from './harvest/api.ts';

const formats = new Map<string, () => Promise<{ merger: Merger }>>([
  ['docx', () => import('./docx/index.ts')],
  ['rtf', () => import('./rtf/index.ts')],
  ['mif', () => import('./mif/index.ts')],
  ['xml', () => import('./xml/index.ts')],
  ['ildoc', () => import('./interleaf/index.ts')],
  ['tex', () => import('./latex/index.ts')],
  ['md', () => import('./markdown/index.ts')],
  ['txt', () => import('./plain/index.ts')],
  ['html', () => import('./html/index.ts')],
  ['man', () => import('./man/index.ts')],
]);

export const MERGED_FORMATS: readonly string[] = [...formats.keys()];

/** Undefined for a format with no splitter. The splitter itself loads only when files are compared. */
export async function loadMerger(format: string, encoding?: string): Promise<Merger | undefined> {
  return (await formats.get(format)?.())?.merger.inEncoding(encoding);
}
