export interface MergeFlags {
  output: string;
  dryRun?: boolean;
  json?: boolean;
  trackChanges?: boolean;
}

export async function run(
  _files: [base: string, edited: string, fresh: string],
  _flags: MergeFlags,
): Promise<number> {
  return 2;
}
