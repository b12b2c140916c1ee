import { type BuildOptions, build } from '@george/project';
import { summarise } from '../summary.ts';
import { describeFailure, withDisplay } from '../terminal.ts';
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
  watch?: boolean;
  json?: boolean;
}

async function buildOnce(options: BuildOptions, json: boolean | undefined): Promise<number> {
  const result = await withDisplay((listeners) => build({ ...options, ...listeners }));
  process.stdout.write(json ? `${JSON.stringify(result, undefined, 2)}\n` : summarise(result));
  return result.status;
}

export async function run(paths: string[], flags: BuildFlags): Promise<number> {
  const options = { ...flags, ...inputOptions(paths, flags) };
  if (!flags.watch) return buildOnce(options, flags.json);
  const rebuild = async (): Promise<void> => {
    await buildOnce(options, flags.json).catch((error) => process.stderr.write(describeFailure(error)));
    // Edits made while it watches must survive the next build.
    options.overwrite = false;
    process.stderr.write('Watching for changes. Press Ctrl+C to stop.\n');
  };
  const { watch } = await import('@george/project/watch');
  return withDisplay(({ report }) => watch(options, rebuild, report));
}
