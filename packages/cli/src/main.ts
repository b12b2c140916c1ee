import { basename } from 'node:path';
import { runCommand } from './program.ts';
import { describeFailure } from './terminal.ts';

function watchStream(stream: NodeJS.WriteStream): void {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough. A build must still finish.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout)
      process.stderr.write(`george: error: cannot write the output: ${error.message}\n`);
    process.exitCode = 2;
  });
}

export async function main([, script = '', ...args] = process.argv): Promise<void> {
  watchStream(process.stdout);
  watchStream(process.stderr);
  process.on('uncaughtException', (error) => {
    process.stderr.write(describeFailure(error));
    process.exit(2);
  });
  // Setting the status, where process.exit() would not, lets a large output drain into its pipe.
  const status = await runCommand(basename(script), args);
  process.exitCode ??= status;
}
