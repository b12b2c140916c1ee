export async function run(
  _file: string,
  _flags: { config?: string; dryRun?: boolean; json?: boolean },
): Promise<number> {
  return 2;
}
