// Keeps two builds out of one folder. Each makes a file of its own and then looks for others', so
// that clearing away a dead build's file can never remove a live one's.
import { rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '@george/model';
import { hasCode, hashOf, listFolder, realDisk } from './disk.ts';

const PATIENCE_MS = 60_000;
/** Another machine's process cannot be asked whether it lives, and a process's number is used again. */
const STALE_MS = 15 * 60_000;
const LOCK_NAME = /^lock-([\da-f]+)-(\d+)-\d+$/;

const thisHost = hashOf(hostname()).slice(0, 8);
const heldHere = new Set<string>();
let locksMade = 0;

export function lockName(pid: number, serial: number): string {
  return `lock-${thisHost}-${pid}-${serial}`;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

function isLive(folder: string, name: string): boolean {
  const [, host, pid] = LOCK_NAME.exec(name) ?? [];
  if (host === thisHost && Number(pid) === process.pid) return heldHere.has(name);
  if (host === thisHost && !isRunning(Number(pid))) return false;
  const stats = statSync(join(folder, name), { throwIfNoEntry: false });
  return stats !== undefined && Date.now() - stats.mtimeMs < STALE_MS;
}

function findRival(folder: string, own: string): string | undefined {
  for (const name of listFolder(folder)) {
    if (name === own || !LOCK_NAME.test(name)) continue;
    if (isLive(folder, name)) return name;
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

/** Waits for its turn, and gives the function that ends it. */
export async function lock(folder: string, onWait: () => void, patience = PATIENCE_MS): Promise<() => void> {
  const own = lockName(process.pid, locksMade++);
  const unlock = (): void => {
    heldHere.delete(own);
    rmSync(join(folder, own), { force: true });
  };
  for (let waited = 0; ; ) {
    realDisk.write(join(folder, own), '');
    heldHere.add(own);
    const rival = findRival(folder, own);
    if (rival === undefined) return unlock;
    unlock();
    if (waited >= patience) {
      const advice = `if none is running, delete ${join(folder, rival)}`;
      throw new UserError('folder-busy', `another build is writing to this folder; ${advice}`);
    }
    if (waited === 0) onWait();
    // Two builds that saw each other must not come back at the same moment.
    const pause = 20 + Math.random() * 100;
    await sleep(pause);
    waited += pause;
  }
}
