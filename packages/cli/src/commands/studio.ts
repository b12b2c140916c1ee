import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '@george/project';
import { isWorker, openBrowser, runWorker, startStudio } from '@george/studio';

const LAST_PORT = 65_535;

export async function run({ port = '0', open }: { port?: string; open: boolean }): Promise<number> {
  if (isWorker()) return runWorker().then(() => 0);
  if (!/^\d+$/.test(port) || Number(port) > LAST_PORT)
    throw new UserError('bad-port', `the port must be a number from 0 to ${LAST_PORT}, not '${port}'`);
  const script = realpathSync(process.argv[1] ?? '');
  const studio = await startStudio({
    root: process.cwd(),
    port: Number(port),
    dist: dirname(script),
    workerCommand: [script, 'studio'],
  });
  process.stdout.write(`${studio.address}\n`);
  if (process.stderr.isTTY) process.stderr.write('The studio is at this address. Press Ctrl+C to stop it.\n');
  if (open) openBrowser(studio.address);
  await new Promise((stopped) => process.once('SIGINT', stopped).once('SIGTERM', stopped));
  studio.close();
  return 0;
}
