import { convert } from '@george/project/convert';
import { withDisplay } from '../terminal.ts';

export async function run(
  input: string,
  flags: { output: string; from?: string; to?: string },
): Promise<number> {
  const { content } = await withDisplay(({ report }) => convert({ ...flags, input, report }));
  if (flags.output === '-') process.stdout.write(content);
  return 0;
}
