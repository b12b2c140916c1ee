#!/usr/bin/env node
import { basename } from 'node:path';
import { tuneEngine } from './engine.ts';
import { runCommand } from './program.ts';
import { describeFailure } from './terminal.ts';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough. A build must still finish.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout)
      process.stderr.write(`george: error: cannot write the output: ${error.message}\n`);
    process.exitCode = 2;
  });
}

process.on('uncaughtException', (error) => {
  process.stderr.write(describeFailure(error));
  process.exit(2);
});

tuneEngine();

// Setting the status, where process.exit() would not, lets a large output drain into its pipe.
const status = await runCommand(basename(process.argv[1] ?? ''), process.argv.slice(2));
process.exitCode ??= status;
