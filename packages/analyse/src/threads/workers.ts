// Worker threads read the files from the last one back, while the main thread reads them from the first. It takes
// what they have finished as it would from the cache, and never waits: a worker that fails only saves no time.
import type { MessagePort } from 'node:worker_threads';
import type { Prepared } from '../cache/cache.ts';
import { decode } from '../cache/record.ts';
import type { FoundFile } from '../input/find.ts';
import { statOf } from '../input/paths.ts';
import { FRONT, type Job, type Posted, type WorkerData } from './job.ts';

/** Each worker reads every file's directives and warms up its own code, which less text does not pay for. */
const BYTES_PER_WORKER = 4 << 20;
/** The main thread has one, and V8's compiler and collector fill another. */
const BUSY_CORES = 2;
const MOST_WORKERS = 3;

export function workersFor(files: readonly Pick<FoundFile, 'absolute'>[]): number {
  const most = Math.min(
    process.getBuiltinModule('node:os').availableParallelism() - BUSY_CORES,
    MOST_WORKERS,
  );
  let bytes = 0;
  for (let at = 0; at < files.length && bytes < most * BYTES_PER_WORKER; at++)
    bytes += statOf((files[at] as FoundFile).absolute)?.size ?? 0;
  return Math.min(most, Math.floor(bytes / BYTES_PER_WORKER));
}

export class Workers {
  private readonly places = new Int32Array(new SharedArrayBuffer(8));
  private readonly ports: MessagePort[] = [];
  private readonly prepared = new Map<string, Prepared>();

  /** `script` calls `work` with its `workerData`. */
  constructor(script: URL, count: number, job: Job) {
    const { MessageChannel, Worker } = process.getBuiltinModule('node:worker_threads');
    try {
      while (this.ports.length < count) {
        const { port1, port2: port } = new MessageChannel();
        const workerData: WorkerData = { job, port, places: this.places };
        // The host's own flags, such as --import or --input-type, are not for this thread.
        new Worker(script, { workerData, transferList: [port], execArgv: [] }).on('error', () => {});
        this.ports.push(port1);
      }
    } catch {
      // Node's permission model may forbid threads.
    }
  }

  /** What a worker made of the file at this place in the order, if one got so far. */
  take(place: number, path: string): Prepared | undefined {
    const { receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');
    Atomics.store(this.places, FRONT, place + 1);
    for (const port of this.ports) {
      // Decoded now, while the workers still have files to read.
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
        const { entry, surroundings }: Posted = next.message;
        this.prepared.set(entry.path, { entry, surroundings, parsed: decode(entry.record, entry.path) });
      }
    }
    return this.prepared.get(path);
  }

  /** They end by themselves. To terminate one inside tree-sitter would abort the process. */
  dismiss(): void {
    Atomics.store(this.places, FRONT, 2 ** 30);
    for (const port of this.ports) port.close();
  }
}
