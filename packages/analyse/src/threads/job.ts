// What passes between the main thread and a worker.
import type { Prepared } from '../cache/cache.ts';
import type { ParseOptions } from '../files.ts';
import type { Selection } from '../input/select.ts';
import type { Reading } from '../input/text.ts';

export interface Job extends ParseOptions {
  selection: Selection;
  reading: Omit<Reading, 'report'>;
}

/** The cells of `places`: how many files the main thread has begun, and how many the workers have. */
export const [FRONT, BACK] = [0, 1];

export interface WorkerData {
  job: Job;
  /** A `MessagePort`. The library's declarations may not name Node's types. */
  port: { postMessage(posted: Posted, transfer: ArrayBuffer[]): void };
  places: Int32Array;
}

export type Posted = Omit<Prepared, 'parsed'>;
