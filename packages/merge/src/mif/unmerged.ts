// The text of a MIF file that no block holds: footnotes, and flows that the edited file does not have.
// It is not merged, so a change of it is reported.
import { surplus } from '../core/sequences.ts';
import type { Context, Versions } from '../splitter.ts';
import type { Mif } from './document.ts';
import { otherFlows } from './gather.ts';
import { wordsIn } from './paragraphs.ts';
import { all, parse, type Statement, within } from './statements.ts';

function textsApart(source: string, root: Statement): string[] {
  const holders = [...within(root, 'FNote'), ...otherFlows(source, root), ...all(root, 'Tbls')];
  return holders.flatMap((holder) => within(holder, 'Para').map(wordsIn)).filter(Boolean);
}

/** `merged` is the patched source. */
export function reportUnmerged(
  { base, fresh }: Versions<Mif>,
  merged: string,
  notify: Context['notify'],
): void {
  if (!base || !fresh) return;
  const [old, next] = [textsApart(base.source, base.root), textsApart(fresh.source, fresh.root)];
  const [gone, added] = [surplus(old, next), surplus(next, old)];
  if (gone.length + added.length === 0) return;
  const now = textsApart(merged, parse(merged));
  const [stale, missing] = [
    gone.filter((text) => now.includes(text) && !next.includes(text)),
    surplus(added, now),
  ];
  for (let at = 0; at < Math.max(stale.length, missing.length); at++)
    notify('overruled', stale[at] ?? '', missing[at] ?? '');
}
