import type * as mdast from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { type Options, type State, toMarkdown, type Unsafe } from 'mdast-util-to-markdown';

/** Most text, which is spared the serialiser's rules. */
const HARMLESS = /^[a-z](?:[a-z\d ,;']*[a-z\d,;]|[a-z\d ,;']*[a-v]\.)?$/i;

/** The serialiser tries its hundred rules on every string. Only those about one of its signs can apply. */
function skipIdleRules(state: State): void {
  const { safe, unsafe } = state;
  const rules = new Map<string, Unsafe[]>();
  for (const rule of unsafe) rules.set(rule.character, [...(rules.get(rule.character) ?? []), rule]);
  state.safe = (value, around) => {
    const signs = `${around.before.slice(-1)}${value ?? ''}${around.after.charAt(0)}`.match(/[^a-z\d]/gi);
    state.unsafe = [];
    for (const sign of new Set(signs)) state.unsafe.push(...(rules.get(sign) ?? []));
    const escaped = safe.call(state, value, around);
    state.unsafe = unsafe;
    return escaped;
  };
}

const OPTIONS: Options = {
  bullet: '-',
  // Unpadded, so that a change to one row of a table leaves the others as they are.
  extensions: [gfmToMarkdown({ tablePipeAlign: false })],
  unsafe: [
    // GitHub reads dollars as mathematics, and a word between colons as an emoji.
    { character: '$', inConstruct: 'phrasing', notInConstruct: ['autolink', 'destinationRaw'] },
    {
      character: ':',
      after: '[a-z\\d_+-]+:',
      inConstruct: 'phrasing',
      notInConstruct: 'autolink',
    },
  ],
  handlers: {
    root(node: mdast.Root, _, state, info) {
      skipIdleRules(state);
      return state.containerFlow(node, info);
    },
    text: ({ value }: mdast.Text, _, state, info) => (HARMLESS.test(value) ? value : state.safe(value, info)),
  },
};

export function serialise(children: mdast.BlockContent[]): string {
  return toMarkdown({ type: 'root', children }, OPTIONS);
}
