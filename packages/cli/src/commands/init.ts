import { init } from '@george/project/init';
import { printable, withDisplay } from '../terminal.ts';

export async function run(): Promise<number> {
  const origin = await withDisplay(({ report }) => init({ report }));
  process.stdout.write(`Wrote george.yaml from ${printable(origin)}. Now run: george build\n`);
  return 0;
}
