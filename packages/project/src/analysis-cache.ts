import { lstatSync, readFileSync } from 'node:fs';
import type { CacheSlot } from '@george/analyse';
import { isSystemError } from './paths.ts';
import type { Store } from './store/store.ts';

/** The bundler sets it to a digest of the analyser's code. */
declare const GEORGE_BUILD: string | undefined;

/** `.george/cache/analysis`. A build only gets slower when it cannot be read or written, so that is no fault. */
export class AnalysisCache implements CacheSlot {
  /** Code that runs unbundled may differ from one process to the next. */
  readonly build = typeof GEORGE_BUILD === 'string' ? GEORGE_BUILD : `unbundled ${performance.timeOrigin}`;
  private fresh: Uint8Array | undefined;

  constructor(private readonly store: Store) {}

  stored(): Uint8Array | undefined {
    const path = this.store.path('cache', 'analysis');
    return unlessRefused(() => (lstatSync(path).isFile() ? readFileSync(path) : undefined));
  }

  keep(bytes: Uint8Array): void {
    this.fresh = bytes;
  }

  /** Call it once the output is written. It takes no lock: a torn file fails its digest, and is ignored. */
  save(): void {
    const { store, fresh } = this;
    if (!fresh) return;
    unlessRefused(() => {
      // Nothing is written through a link.
      const folder = store.path('cache');
      if (!lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) store.disk.remove(folder);
      for (const [name, content] of [
        ['.gitignore', '*\n'],
        ['analysis', fresh],
      ] as const) {
        store.disk.remove(store.path('cache', name));
        store.disk.write(store.path('cache', name), content);
      }
    });
  }
}

function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return undefined;
  }
}
