// V8's defaults suit a server that runs for days. The command changes them; the library leaves its host's alone.

const GROWTH = 6;
/** The young generation has two halves of 1 MB at first. */
const GROWN_ONCE = (2 * GROWTH) << 20;

type Engine = typeof import('node:v8');
let held: Engine | undefined;

function setGrowth(v8: Engine, factor: number): void {
  v8.setFlagsFromString(`--semi-space-growth-factor=${factor}`);
}

/**
 * The event loop first turns once the sources are read. If they made the young generation grow only once, the
 * project is small, and it is held there: touching more fresh memory would cost a tenth of the build.
 */
function holdIfSmall(v8: Engine): void {
  const watch = setInterval(() => {
    const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    if (young && young.space_size < GROWN_ONCE) return;
    clearInterval(watch);
    if (young?.space_size !== GROWN_ONCE) return;
    held = v8;
    setGrowth(v8, 1);
  }, 5).unref();
}

export function tuneEngine(): void {
  // Measured on Node 20. Later engines have other tiers and flags, and complain of one that they do not know.
  if (!process.versions.v8.startsWith('11.')) return;
  const v8 = process.getBuiltinModule('node:v8');
  // Compiling with inlining takes longer than the faster code saves in one build.
  v8.setFlagsFromString('--no-turbo-inlining');
  // Most code runs briefly: it should get quick baseline code at once, and optimised code only when it is hot.
  v8.setFlagsFromString('--baseline-batch-compilation-threshold=0');
  v8.setFlagsFromString('--interrupt-budget=300000');
  // Much of what a build makes lives on, and a young generation of 1 MB would copy it again and again.
  setGrowth(v8, GROWTH);
  holdIfSmall(v8);
  // The tree lives long, so V8 would put the emitters' short-lived objects among the old ones too.
  v8.setFlagsFromString('--no-allocation-site-pretenuring');
}

/** V8 takes bytecode only under the flags that it was saved with. */
export function underFirstFlags<Result>(load: () => Result): Result {
  if (held) setGrowth(held, GROWTH);
  const result = load();
  if (held) setGrowth(held, 1);
  return result;
}
