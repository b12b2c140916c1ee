import type { Merger } from './api.ts';
import type { Document, Splitter } from './splitter.ts';

export type * from './api.ts';

/** What every build needs of a format. It is kept apart from the splitter, which a first build never loads. */
type Stamper = Pick<Merger, 'handles' | 'stamp' | 'baseIdOf'>;

function mergerOf<D extends Document>(stamper: Stamper, load: () => Promise<Splitter<D>>): Merger {
  return {
    ...stamper,
    async resemblance(path, edited, base) {
      const [splitter, core] = await Promise.all([load(), import('./core/merge.ts')]);
      return core.resemblance(splitter, path, edited, base);
    },
    async merge(input) {
      const [splitter, core] = await Promise.all([load(), import('./core/merge.ts')]);
      return core.mergeFiles(splitter, input);
    },
  };
}

const formats = new Map<string, () => Promise<Merger>>([
  ['docx', async () => mergerOf(await import('./docx/stamp.ts'), () => import('./docx/splitter.ts'))],
]);

/** Undefined for a format with no splitter. The splitter itself loads only when files are compared. */
export async function loadMerger(format: string): Promise<Merger | undefined> {
  return formats.get(format)?.();
}
