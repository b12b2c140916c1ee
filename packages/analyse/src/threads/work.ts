import { Cache } from '../cache/cache.ts';
import { surroundingsOf } from '../cache/keys.ts';
import { parsersFor, standingAlone } from '../files.ts';
import { loadInputs } from '../input/select.ts';
import type { Unit } from '../input/units.ts';
import { Preprocessors } from '../preprocess/preprocessors.ts';
import { BACK, FRONT, type Posted, type WorkerData } from './job.ts';

/** A worker's whole life. Its messages for the user are in the entries, or are met by the main thread too. */
export function work({ job, port, places }: WorkerData): void {
  const { selection, reading, defines = [], commentPosition } = job;
  const report = (): void => {};
  const { inputs, all } = loadInputs(selection, { ...reading, report });
  const units = standingAlone(inputs);
  const preprocessors = new Preprocessors(units, defines, report, units.toReversed());
  const parsers = parsersFor(commentPosition);
  const cache = new Cache(undefined, { maker: '', surroundings: surroundingsOf(all, units, defines) }, all);
  for (;;) {
    const place = units.length - 1 - Atomics.add(places, BACK, 1);
    if (place < Atomics.load(places, FRONT)) return;
    const unit = units[place] as Unit;
    const { entry, surroundings } = cache.prepare(unit, preprocessors.next(unit), parsers[unit.language]);
    // A small buffer is a slice of a pool, all of which would be copied.
    const posted: Posted = { entry: { ...entry, record: new Uint8Array(entry.record) }, surroundings };
    port.postMessage(posted, [posted.entry.record.buffer as ArrayBuffer]);
  }
}
