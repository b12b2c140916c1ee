// The thread of scribe.ts, which explains the trays. It runs as CommonJS.
const { writeFileSync } = require('node:fs');
const { parentPort, workerData } = require('node:worker_threads');

const { states, bytes, FREE, TAKEN } = workerData;

parentPort.on('message', ({ tray, ticket, files }) => {
  if (Atomics.compareExchange(states, tray, ticket, TAKEN) !== ticket) return;
  let state = ticket;
  try {
    for (const [path, start, end] of files) writeFileSync(path, bytes.subarray(start, end));
    state = FREE;
  } finally {
    Atomics.store(states, tray, state);
    Atomics.notify(states, tray);
  }
});
