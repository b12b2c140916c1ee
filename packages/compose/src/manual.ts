import type { Catalogue } from './item.ts';
import type { Linker } from './linker.ts';
import type { Names } from './names.ts';
import type { Targets } from './targets.ts';

/** What every section draws on while the manual is being put together. */
export interface Manual {
  catalogue: Catalogue;
  names: Names;
  targets: Targets;
  linker: Linker;
}
