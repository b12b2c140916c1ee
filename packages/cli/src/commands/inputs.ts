import type { ScanOptions } from '@george/project';

/** The flags of every command that reads sources. */
export interface InputFlags {
  config?: string;
  include?: string[];
  define?: string[];
}

export function inputOptions(paths: string[], flags: InputFlags): ScanOptions {
  return { sources: paths, config: flags.config, includes: flags.include, defines: flags.define };
}
