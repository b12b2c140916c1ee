import type { ScanOptions } from '@george/project';

/** The flags of every command that reads sources. */
export interface InputFlags {
  config?: string;
  include?: string[];
  define?: string[];
  make?: string;
  compileCommands?: string;
}

export function inputOptions(paths: string[], flags: InputFlags): ScanOptions {
  const { config, include, define, make, compileCommands } = flags;
  return { sources: paths, config, includes: include, defines: define, make, compileCommands };
}
