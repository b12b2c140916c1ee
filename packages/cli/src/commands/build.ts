import { build } from '@george/project';
import { summarise } from '../summary.ts';
import { withDisplay } from '../terminal.ts';
import { type InputFlags, inputOptions } from './inputs.ts';

interface BuildFlags extends InputFlags {
  formats?: string[];
  output?: string;
  dryRun?: boolean;
  overwrite?: boolean;
  trackChanges?: boolean;
  sourcePages?: boolean;
  referenceDocx?: string;
  splitChapters?: boolean;
  formFeeds?: boolean;
  json?: boolean;
}

export async function run(paths: string[], flags: BuildFlags): Promise<number> {
  const options = { ...flags, ...inputOptions(paths, flags) };
  const result = await withDisplay((listeners) => build({ ...options, ...listeners }));
  process.stdout.write(flags.json ? `${JSON.stringify(result, undefined, 2)}\n` : summarise(result));
  return result.status;
}
