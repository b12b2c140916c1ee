// Keeps a command that writes where it is told from destroying what it reads.
import { statSync } from 'node:fs';
import { UserError } from '@george/model';

/** The same for every path to one file, and nothing for a path that leads to none. */
function identityOf(path: string): string | undefined {
  try {
    const status = statSync(path, { bigint: true });
    return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return identityOf(path) !== undefined;
}

/** `-` among the inputs is standard input. */
export function refuseOverwriting(outputs: readonly string[], inputs: readonly (string | undefined)[]): void {
  const read = new Set(inputs.flatMap((path) => (path && path !== '-' && identityOf(path)) || []));
  const file = outputs.find((path) => read.has(identityOf(path) ?? ''));
  if (file !== undefined)
    throw new UserError('same-file', 'the output would replace the input; choose another name', { file });
}
