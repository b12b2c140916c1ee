// Contents and index. Their page numbers are cross-references, which the program fills in.
import {
  type Contents,
  collectContents,
  collectIndex,
  type Index,
  type IndexEntry,
  inlineText,
  text,
} from '@george/model';
import type { Role } from './catalogue.ts';
import { placed } from './inlines.ts';
import type { Paragraph, Run, Span } from './model.ts';
import { lineOf, quietly, type State } from './state.ts';

function line(role: Role, depth: number, content: Span[], state: State): Paragraph {
  return { type: 'paragraph', format: state.lowering.catalogue.paragraph(role, depth), content };
}

function run(words: string, state: State, anchor?: string): Run {
  const target = anchor === undefined ? undefined : ({ kind: 'section', address: anchor } as const);
  return { type: 'run', text: lineOf(words, state), target };
}

export function lowerContents(contents: Contents, state: State): Paragraph[] {
  const { document, numbers, medium } = state.lowering;
  const quiet = quietly(state);
  const lines = collectContents(document, contents).map(({ section: { anchor, title }, level }) => {
    const words = run(`${numbers ? `${numbers.get(anchor)} ` : ''}${inlineText(title)}`, quiet, anchor);
    const page: Span[] = medium.rich ? [{ type: 'tab' }, { type: 'pageNumber', anchor }] : [];
    return line('ContentsLine', level - 1, [words, ...page], state);
  });
  return [placed('ContentsTitle', [text(contents.title)], state), ...lines];
}

/** With no pages to point at, a line names the sections instead. */
function indexLine({ term, targets }: IndexEntry, depth: number, state: State): Paragraph {
  const { medium, titles } = state.lowering;
  const anchors = [...new Set(targets.map(({ section }) => section.anchor))];
  const places = anchors.flatMap((anchor, index): Span[] => {
    if (medium.rich) return [run(index ? ', ' : '\u2002', state), { type: 'pageNumber', anchor }];
    const title = titles.get(anchor);
    return title === term ? [] : [run(`, ${title}`, state)];
  });
  return line('IndexLine', depth, [run(term, state, anchors[0]), ...places], state);
}

export function lowerIndex({ category }: Index, outer: State): Paragraph[] {
  const state = outer.lowering.medium.rich ? quietly(outer) : outer;
  return collectIndex(state.lowering.document, category).flatMap(({ letter, entries }) => [
    line('IndexLetter', 0, [run(letter, quietly(state))], state),
    ...entries.flatMap((entry) => [
      indexLine(entry, 0, state),
      ...entry.subentries.map((subentry) => indexLine(subentry, 1, state)),
    ]),
  ]);
}
