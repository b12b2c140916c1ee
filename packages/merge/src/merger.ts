import type { Cutter } from './abridge/cutter.ts';
import type { FileSet, Merger } from './api.ts';
import type { Document, Splitter } from './splitter.ts';
import { pooled } from './text/pool.ts';

/** What every build needs of a format. It is kept apart from the splitter, which a first build never loads. */
export type Stamper = Pick<Merger, 'handles' | 'stamp' | 'baseIdOf' | 'isPristine'>;

/** Smaller files are merged whole in less time than it takes to load a cutter. */
const WORTH_ABRIDGING = 64 << 10;

export function mergerOf<D extends Document>(
  stamper: Stamper,
  load: () => Promise<Splitter<D>>,
  loadCutter?: () => Promise<{ cutter: Cutter }>,
): Merger {
  return {
    ...stamper,
    inEncoding: (encoding) =>
      mergerOf(
        stamper,
        async () => {
          const splitter = await load();
          return splitter.inEncoding?.(encoding) ?? splitter;
        },
        loadCutter,
      ),
    encodingWarning: async (content) => (await load()).encodingWarning?.(content),
    tracks: async () => (await load()).tracks === true,
    async resemblance(path, edited, base) {
      const [splitter, core] = await Promise.all([load(), import('./core/merge.ts')]);
      return core.resemblance(splitter, path, edited, base);
    },
    async harvest(input) {
      const [splitter, { harvest }] = await Promise.all([load(), import('./harvest/harvest.ts')]);
      return pooled(() => harvest(splitter, input));
    },
    async merge(input) {
      const [splitter, core] = await Promise.all([load(), import('./core/merge.ts')]);
      const size = [...input.edited.values()].reduce((sum, { length }) => sum + length, 0);
      // A cutter knows how george writes. What a person saved, it can only hold against that.
      const isGenerated = (files: FileSet): boolean =>
        [...files.values()].every((one) => stamper.isPristine?.(one));
      if (!loadCutter || size < WORTH_ABRIDGING || !isGenerated(input.base) || !isGenerated(input.fresh))
        return core.mergeFiles(splitter, input);
      const [{ cutter }, { abridged }] = await Promise.all([loadCutter(), import('./abridge/index.ts')]);
      return abridged(cutter, input, (small, watched) => core.mergeFiles(watched(splitter), small));
    },
    async resolve(input) {
      const [splitter, { resolve }] = await Promise.all([load(), import('./core/resolve.ts')]);
      return pooled(() => resolve(splitter, input));
    },
  };
}
