// V8's defaults suit a server that runs for days. The command changes them; the library leaves its host's alone.

export function tuneEngine(): void {
  // Measured on Node 20. Later engines have other tiers and flags, and complain of one that they do not know.
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  // Compiling with inlining takes longer than the faster code saves in one build.
  setFlagsFromString('--no-turbo-inlining');
  // Most code runs briefly: it should get quick baseline code at once, and optimised code only when it is hot.
  setFlagsFromString('--baseline-batch-compilation-threshold=0');
  setFlagsFromString('--interrupt-budget=300000');
  // Much of what a build makes lives on, and a small young generation would copy it again and again.
  setFlagsFromString('--semi-space-growth-factor=16');
  // The tree lives long, so V8 would put the emitters' short-lived objects among the old ones too.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
