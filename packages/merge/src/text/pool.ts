// The versions of a file are nearly the same, and a page has the same few fonts and links again and again.
// Runs and wrappers hold no offsets, so one copy of each serves all, which saves up to a third of a merge's memory.
import type { Run, Wrapper } from './inline.ts';

export interface Content {
  text: string;
  runs: readonly Run[];
}

function isSameRun(a: Run, b: Run | undefined): boolean {
  return a.text === b?.text && a.markup === b.markup && a.wrappers === b.wrappers;
}

class Pool {
  private readonly inside = new Map<readonly Wrapper[], Map<string, readonly Wrapper[]>>();
  private readonly contents = new Map<string, Content>();

  /** The `outer` wrappers and one more, which `make` is asked for if `id` is new there. */
  wrappers(outer: readonly Wrapper[], id: string, make: () => Wrapper): readonly Wrapper[] {
    const known = this.inside.get(outer) ?? new Map<string, readonly Wrapper[]>();
    if (known.size === 0) this.inside.set(outer, known);
    const wrappers = known.get(id) ?? outer.concat(make());
    known.set(id, wrappers);
    return wrappers;
  }

  content(markup: string, runs: readonly Run[]): Content {
    const known = this.contents.get(markup);
    if (known?.runs.length === runs.length && runs.every((run, at) => isSameRun(run, known.runs[at])))
      return known;
    // A copy has no room to grow, which for a short list is most of its size.
    const content = { text: runs.map(({ text }) => text).join(''), runs: runs.slice() };
    this.contents.set(markup, content);
    return content;
  }
}

let current: WeakRef<Pool> | undefined;

/** It lasts at least until the code that asked for it has returned to the event loop. */
export function pool(): Pool {
  const known = current?.deref();
  if (known) return known;
  const made = new Pool();
  current = new WeakRef(made);
  return made;
}
