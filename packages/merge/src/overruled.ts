// Reports the properties of styles that both sides changed. A style passes its properties on to many others,
// so those that clash alike make one finding.
import { groupBy } from './core/sequences.ts';
import type { Context } from './splitter.ts';

export interface Clash {
  /** What has the property: `the style Body Text`. */
  owner: string;
  property: string;
  yours: string;
  theirs: string;
}

export function reportClashes(clashes: readonly Clash[], notify: Context['notify']): void {
  for (const alike of groupBy(clashes, ({ property, yours }) => `${property}\n${yours}`).values()) {
    const { owner, property, yours, theirs } = alike[0] as Clash;
    const others = alike.length > 1 ? ` and ${alike.length - 1} more` : '';
    notify('overruled', `${property} ${yours} in ${owner}${others}`, `${property} ${theirs}`);
  }
}
