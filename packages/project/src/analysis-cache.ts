import { readFileSync } from 'node:fs';
import type { CacheSlot } from '@george/analyse';
import { isSystemError } from './paths.ts';
import type { Store } from './store/store.ts';

/** The bundler sets it to a digest of the analyser's code. */
declare const GEORGE_BUILD: string | undefined;

/** `.george/cache/analysis`. A build only gets slower when it cannot be read or written, so that is no fault. */
export class AnalysisCache implements CacheSlot {
  /** Code that runs unbundled may differ from one process to the next. */
  readonly build = typeof GEORGE_BUILD === 'string' ? GEORGE_BUILD : `unbundled ${performance.timeOrigin}`;
  private fresh: Buffer | undefined;

  constructor(private readonly store: Store) {}

  stored(): Buffer | undefined {
    return unlessRefused(() => readFileSync(this.store.path('cache', 'analysis')));
  }

  keep(bytes: Buffer): void {
    this.fresh = bytes;
  }

  /** Call it once the output is written. It takes no lock: a torn file fails its digest, and is ignored. */
  save(): void {
    const { store, fresh } = this;
    if (!fresh) return;
    unlessRefused(() => {
      for (const [name, content] of [
        ['.gitignore', '*\n'],
        ['analysis', fresh],
      ] as const) {
        // Whatever is there may be a link, or a folder.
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
