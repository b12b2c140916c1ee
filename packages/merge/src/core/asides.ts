// Finds which header, footer or other text outside the main flow is which.
import type { Aside, AsideVersions, Document, Versions } from '../splitter.ts';
import { likeness } from './sequences.ts';
import { textOfAll, wordsOf } from './text.ts';

/** A save may rename or repeat an aside, so its words count first, and its name settles a tie. */
function originOf(edited: Aside, asides: readonly Aside[]): Aside | undefined {
  const words = wordsOf(textOfAll(edited.blocks));
  const scored = asides
    .filter(({ role }) => role === edited.role)
    .map((aside) => ({ aside, score: likeness(words, wordsOf(textOfAll(aside.blocks))) }))
    .filter(({ score }) => score > 0);
  const isNamesake = ({ name }: Aside): number => Number(name === edited.name);
  return scored.sort((a, b) => b.score - a.score || isNamesake(b.aside) - isNamesake(a.aside))[0]?.aside;
}

export function pairAsides(files: Versions<Document>): AsideVersions[] {
  return (files.edited.asides ?? []).flatMap((edited) => {
    const base = originOf(edited, files.base?.asides ?? []);
    const fresh = files.fresh?.asides?.find(({ name }) => name === base?.name);
    return base && fresh && edited.blocks.length > 0 ? { base, edited: edited.blocks, fresh } : [];
  });
}
