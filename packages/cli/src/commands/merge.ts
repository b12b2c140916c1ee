import { mergeFiles } from '@george/project/merge-files';
import { summariseMerge } from '../summary.ts';
import { withDisplay } from '../terminal.ts';

export interface MergeFlags {
  output: string;
  encoding?: string;
  dryRun?: boolean;
  json?: boolean;
  trackChanges?: boolean;
  branches?: boolean;
}

export async function run(
  [base, edited, fresh]: [string, string, string],
  flags: MergeFlags,
): Promise<number> {
  const result = await withDisplay((listeners) =>
    mergeFiles({ base, edited, fresh, ...flags, ...listeners }),
  );
  process.stdout.write(flags.json ? `${JSON.stringify(result, undefined, 2)}\n` : summariseMerge(result));
  return result.status;
}
