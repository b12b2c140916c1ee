// Entries that exist only because a comment says so: in a script, or for a macro with a hand-written synopsis.
import type { Location } from '@george/model';
import { type Documentation, emptyDocumentation, type Subject } from '@george/read';
import type { Item } from './item.ts';

/** The comment names its parameters; the caller then gives it the comment's text. */
export function describedItem(
  subject: Subject,
  documentation: Documentation,
  { file, line }: Location,
): Item {
  const parameters = documentation.parameters.flatMap(({ names }) =>
    names.map((name) => ({ name, type: '' })),
  );
  const symbol: Item['symbol'] = {
    kind: subject.declares ?? 'function',
    name: subject.name,
    shortName: subject.name,
    language: 'c',
    file,
    line,
    signature: subject.declaration ?? '',
    layout: { parameters: [] },
    parameters,
    traits: ['described'],
    comments: [],
    members: [],
  };
  return { symbol, documentation: emptyDocumentation(), members: [] };
}
