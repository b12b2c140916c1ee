// Writes thousands of new files on a second thread, while the main one makes the next. Files are handed over
// in trays of shared memory. A tray that the thread has not emptied, for whatever reason, is written by the
// main thread in the end, which then meets any fault itself.
import { dirname } from 'node:path';
import type { Worker } from 'node:worker_threads';
import type { Disk } from './disk.ts';
import threadCode from './scribe-thread.js?raw';

/** Fewer files do not pay for starting a thread. */
export const FILES_BEFORE_THREAD = 150;
const TRAYS = 16;
const TRAY_BYTES = 128 << 10;
const FILES_PER_TRAY = 40;
/** The state of a full tray is a ticket above these, so that a late message cannot claim its next filling. */
const [FREE, TAKEN] = [0, 1];

type Placed = [path: string, start: number, end: number];

class Trays {
  private readonly states = new Int32Array(new SharedArrayBuffer(4 * TRAYS));
  private readonly bytes = new Uint8Array(new SharedArrayBuffer(TRAYS * TRAY_BYTES));
  private readonly fillings: { ticket: number; files: Placed[] }[] = [];
  private lastTicket = TAKEN;
  private readonly thread: Worker;
  private open: { tray: number; files: Placed[]; end: number } | undefined;

  constructor() {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const workerData = { states: this.states, bytes: this.bytes, FREE, TAKEN };
    // The host's own flags, such as --import or --input-type, are not for this thread.
    this.thread = new Worker(threadCode, { eval: true, workerData, execArgv: [], env: {} });
    this.thread.on('error', () => {}).unref();
  }

  /** False if no tray has room. */
  add(path: string, content: Uint8Array): boolean {
    if (content.length > TRAY_BYTES) return false;
    if (this.open && this.open.end + content.length > (this.open.tray + 1) * TRAY_BYTES) this.handOver();
    if (!this.open) {
      const tray = this.states.findIndex((_, at) => Atomics.load(this.states, at) === FREE);
      if (tray < 0) return false;
      this.open = { tray, files: [], end: tray * TRAY_BYTES };
    }
    const { files, end } = this.open;
    this.bytes.set(content, end);
    this.open.end += content.length;
    if (files.push([path, end, this.open.end]) === FILES_PER_TRAY) this.handOver();
    return true;
  }

  /** Takes back, one tray at a time, what the thread has not written. After the last, it is idle. */
  *takeBack(): Iterable<[string, Uint8Array]> {
    this.handOver();
    for (const [tray, { ticket, files }] of [...this.fillings.entries()].reverse()) {
      let state = Atomics.compareExchange(this.states, tray, ticket, FREE);
      while (state === TAKEN) {
        Atomics.wait(this.states, tray, TAKEN);
        state = Atomics.compareExchange(this.states, tray, ticket, FREE);
      }
      if (state === FREE) continue;
      for (const [path, start, end] of files) yield [path, this.bytes.subarray(start, end)];
    }
  }

  close(): void {
    void this.thread.terminate();
  }

  private handOver(): void {
    if (!this.open) return;
    const { tray, files } = this.open;
    this.open = undefined;
    const ticket = ++this.lastTicket;
    this.fillings[tray] = { ticket, files };
    Atomics.store(this.states, tray, ticket);
    this.thread.postMessage({ tray, ticket, files });
  }
}

function startTrays(): Trays | undefined {
  try {
    return new Trays();
  } catch {
    // Node's permission model may forbid threads.
    return undefined;
  }
}

/** Serves all the formats of one build. */
export class Scribe {
  private readonly folders = new Set<string>();
  private count = 0;
  private trays: Trays | undefined;

  constructor(private readonly disk: Disk) {}

  /** Starts the thread, which takes a while to get ready. */
  expectMany(): void {
    this.trays ??= startTrays();
  }

  /** The file is sure to be there only after `finish`. */
  write(path: string, content: Uint8Array): void {
    if (++this.count === FILES_BEFORE_THREAD) this.expectMany();
    // The first file in a folder makes the folder.
    const folder = dirname(path);
    if (this.folders.has(folder) && this.trays?.add(path, content)) return;
    this.disk.write(path, content);
    this.folders.add(folder);
  }

  finish(): void {
    for (const [path, content] of this.trays?.takeBack() ?? []) this.disk.write(path, content);
    this.folders.clear();
  }

  /** Ends the thread, and drops what is not yet written. */
  close(): void {
    Array.from(this.trays?.takeBack() ?? []);
    this.trays?.close();
    this.folders.clear();
    this.trays = undefined;
  }
}
