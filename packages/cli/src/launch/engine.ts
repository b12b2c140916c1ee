// V8's defaults suit a server that runs for days. The command changes them; the library leaves its host's alone.

const GROWTH = 6;
/** The young generation has two halves of 1 MB at first. */
const GROWN_ONCE = (2 * GROWTH) << 20;

/** The flags that depend on the size of the project. */
const BY_SIZE = {
  // Much of what a build makes lives on, and a young generation of 1 MB would copy it again and again.
  // A small heap is collected more cheaply in one pause than in steps.
  unknown: [`--semi-space-growth-factor=${GROWTH}`, '--no-incremental-marking'],
  // Touching more fresh memory would cost a tenth of the build.
  small: ['--semi-space-growth-factor=1', '--no-incremental-marking'],
  large: [`--semi-space-growth-factor=${GROWTH}`, '--incremental-marking'],
};

const ALWAYS = [
  // Compiling with inlining takes longer than the faster code saves in one build.
  '--no-turbo-inlining',
  // Inlined, `map` and its kin give arrays of another shape, and the code that gets them is compiled again.
  '--no-turbo-inline-array-builtins',
  // Most code runs briefly: it should get quick baseline code at once, and optimised code only when it is hot.
  '--baseline-batch-compilation-threshold=0',
  '--interrupt-budget=300000',
  // A pattern that is used at all is used often.
  '--no-regexp-tier-up',
  // The tree lives long, so V8 would put the emitters' short-lived objects among the old ones too.
  '--no-allocation-site-pretenuring',
];

let size: keyof typeof BY_SIZE = 'unknown';

function set(flags: readonly string[]): void {
  for (const flag of flags) process.getBuiltinModule('node:v8').setFlagsFromString(flag);
}

/** The event loop first turns once the sources are read. Those of a small project grow the young generation once. */
function watchSize(): void {
  const watch = setInterval(() => {
    const spaces = process.getBuiltinModule('node:v8').getHeapSpaceStatistics();
    const young = spaces.find(({ space_name }) => space_name === 'new_space');
    if (young && young.space_size < GROWN_ONCE) return;
    clearInterval(watch);
    size = young?.space_size === GROWN_ONCE ? 'small' : 'large';
    set(BY_SIZE[size]);
  }, 5).unref();
  // A new thread makes V8 raise a growth factor of 1.
  process.on('worker', (thread) => thread.once('online', () => set(BY_SIZE[size])));
}

export function tuneEngine(): void {
  // Measured on Node 20. Later engines have other tiers and flags, and complain of one that they do not know.
  if (!process.versions.v8.startsWith('11.')) return;
  // Node's own modules have bytecode too, which is refused once a flag has changed.
  for (const name of ['crypto', 'zlib', 'child_process']) process.getBuiltinModule(name);
  set([...ALWAYS, ...BY_SIZE.unknown]);
  watchSize();
}

/** V8 takes bytecode only under the flags that it was saved with. */
export function underFirstFlags<Result>(load: () => Result): Result {
  if (size === 'unknown') return load();
  set(BY_SIZE.unknown);
  const result = load();
  set(BY_SIZE[size]);
  return result;
}
