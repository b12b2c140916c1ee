import { scan } from '@george/project';
import { printable, withDisplay } from '../terminal.ts';
import { type InputFlags, inputOptions } from './inputs.ts';

export async function run(paths: string[], flags: InputFlags & { json?: boolean }): Promise<number> {
  const { status, symbols } = await withDisplay((listeners) =>
    scan({ ...inputOptions(paths, flags), ...listeners }),
  );
  if (flags.json) {
    // One symbol a line suits grep and diff as well as jq.
    process.stdout.write(
      `{"symbols": [\n${symbols.map((symbol) => JSON.stringify(symbol)).join(',\n')}\n]}\n`,
    );
  } else {
    const lines = symbols.map(
      ({ file, line, kind, name }) => `${printable(`${file}:${line}: ${kind} ${name}`)}\n`,
    );
    process.stdout.write(lines.join(''));
  }
  return status;
}
