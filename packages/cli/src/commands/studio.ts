export async function run(_flags: { port?: string; open: boolean }): Promise<number> {
  return 2;
}
