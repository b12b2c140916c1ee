// A merge holds four versions of a file. When Node's heap is full it aborts, with no word that helps the user.
import { UserError } from '@george/model';

const CALLS_PER_LOOK = 4096;
const YOUNG_GENERATION = 48 << 20;
/** V8 collects its garbage well before this share, and gives up soon after. */
const FULL = 0.85;
let calls = 0;

/** A splitter calls it for each thing that it keeps, and with the bytes that a large step will need. */
export function mindHeap(needed = 0): void {
  if (++calls < CALLS_PER_LOOK && needed === 0) return;
  calls = 0;
  const { used_heap_size: used, heap_size_limit: limit } = process
    .getBuiltinModule('node:v8')
    .getHeapStatistics();
  const room = limit - YOUNG_GENERATION;
  if (used < room * FULL && used + needed < room) return;
  const megabytes = Math.round(room / 2 ** 20);
  throw new UserError(
    'merge-too-large',
    `this file is left as it was, since the merge needs more than the ${megabytes} MB that Node allows; set NODE_OPTIONS=--max-old-space-size=${megabytes * 2}`,
  );
}
