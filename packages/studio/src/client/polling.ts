// Follows the server's work, and what other programs do to the project's files.
import type { BuildRequest } from '../server/builds.ts';
import { call, failureOf } from './api.ts';
import { adopt, settled } from './settings.ts';
import { complain, refresh, state, update } from './store.ts';

const TICK_MS = 250;
const IDLE_MS = 2000;

let stamps: { sources: string; notes: string } | undefined;

async function watchFiles(): Promise<void> {
  const { version } = state;
  // When the settings are broken, the screens say so.
  const now = await call('stamp', {}).catch(() => undefined);
  if (!now || version !== state.version) return;
  const changed = (now.sources && now.sources !== stamps?.sources) || (stamps && now.notes !== stamps.notes);
  stamps = now;
  if (changed) refresh();
}

async function look(): Promise<void> {
  const before = state.settings;
  const { job: known } = state;
  const { revision, progress, job } = await call('status', {});
  update({ progress, offline: false, ...(state.job === known && { job }) });
  const isQuiet = (): boolean => state.saving === 0 && state.settings === before;
  if (revision === before.revision || !isQuiet()) return;
  const settings = await call('settings', {});
  if (isQuiet()) adopt(settings);
}

export async function poll(): Promise<never> {
  for (let last = 0; ; await new Promise((tick) => setTimeout(tick, TICK_MS))) {
    const isBusy = state.waiting > 0 || state.job?.running;
    if (document.hidden || (!isBusy && performance.now() - last < IDLE_MS)) continue;
    last = performance.now();
    await look().catch(() => update({ offline: true }));
    if (!isBusy && state.settings.revision && !state.offline) void watchFiles();
  }
}

export async function startJob(request: BuildRequest): Promise<void> {
  await settled();
  try {
    update({ jobVersion: state.version, job: await call('build', request) });
  } catch (error) {
    complain(failureOf(error));
  }
}

export async function rescan(): Promise<void> {
  await call('rescan', {}).catch((error) => complain(failureOf(error)));
  refresh();
}
