// V8's defaults suit a server that runs for days. The command changes them; the library leaves its host's alone.
import { setFlagsFromString } from 'node:v8';

export function tuneEngine(): void {
  // Compiling with inlining takes longer than the faster code saves in one build.
  setFlagsFromString('--no-turbo-inlining');
  // The tree lives long, so V8 would put the emitters' short-lived objects among the old ones too.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
