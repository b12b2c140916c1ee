import {
  assetOf,
  type Block,
  type Diagram,
  dispatch,
  type Handlers,
  type List,
  type Paragraph,
  type Section,
  text,
} from '@george/model';
import { capitalised, type Role } from './catalogue.ts';
import { formatted, placed, scaleToFit } from './inlines.ts';
import type { Item } from './model.ts';
import { lowerContents, lowerIndex } from './navigation.ts';
import { indented, lineOf, quietly, type State } from './state.ts';
import { lowerTable } from './tables.ts';

function roleOf({ role, children }: Paragraph, state: State): Role {
  if (role) return capitalised(role);
  const [only, ...others] = children;
  const isFigure =
    only?.type === 'image' && others.length === 0 && assetOf(state.lowering.document, only.url);
  return isFigure && !state.cell ? 'Figure' : state.body;
}

function lowerSection(section: Section, outer: State): Item[] {
  const { anchor, origin } = section;
  const source = origin && lineOf(origin.file, quietly(outer));
  const state = { ...outer, origin: origin ?? outer.origin, source, level: outer.level + 1 };
  const { catalogue, numbers } = state.lowering;
  const heading = formatted(catalogue.heading(state.level, section.role === 'entry'), section.title, state);
  return [{ ...heading, anchor, label: numbers?.get(anchor) }, ...lowerBlocks(section.children, state)];
}

function lowerList({ ordered, start, children }: List, state: State): Item[] {
  return children.flatMap((item, index) => {
    const [first] = item.children;
    const lead = first?.type === 'paragraph' ? first : undefined;
    const number = (start ?? 1) + index;
    const line = {
      ...placed(ordered ? 'Numbered' : 'Bulleted', lead?.children ?? [], state),
      label: ordered ? `${number}.` : undefined,
      restart: ordered && index === 0 ? number : undefined,
    };
    return [line, ...lowerBlocks(item.children.slice(lead ? 1 : 0), indented(state))];
  });
}

function lowerDiagram(node: Diagram, state: State): Item[] {
  const { medium, titles } = state.lowering;
  if (!medium.rich) return [placed('Term', [text(node.title)], state), ...lowerList(node.outline, state)];
  const boxes = node.boxes.map((box) => ({
    ...box,
    label: lineOf(box.label, state),
    anchor: titles.has(box.anchor ?? '') ? box.anchor : undefined,
  }));
  const figure = placed('Figure', [], state);
  figure.content.push({ type: 'drawing', diagram: { ...node, boxes }, scale: scaleToFit(node, state) });
  return [figure];
}

const handlers: Handlers<Block, State, Item[]> = {
  section: lowerSection,
  part: ({ title, children }, state) => [
    ...(title ? [placed('PartTitle', [text(title)], state)] : []),
    ...lowerBlocks(children, state),
  ],
  paragraph: (node, state) => [placed(roleOf(node, state), node.children, state)],
  heading: ({ depth, children }, state) => [placed(`Minor${depth}`, children, state)],
  code: ({ highlighted, value }, state) => [placed('Code', highlighted ?? [text(value)], state)],
  signature: ({ children }, state) => [placed('Signature', children, state)],
  list: lowerList,
  definitionList: (node, state) =>
    node.children.flatMap(({ term, children }) => [
      placed('Term', term, state),
      ...lowerBlocks(children, indented(state)),
    ]),
  table: (node, state) => lowerTable(node, state, lowerBlocks),
  admonition: ({ kind, title, children }, state) => [
    placed(`${capitalised(kind)}Title`, [text(title)], indented(state)),
    ...lowerBlocks(children, indented(state)),
  ],
  blockquote: ({ children }, state) => lowerBlocks(children, { ...indented(state), body: 'Quote' }),
  thematicBreak: (_, state) => [placed('Rule', [text('* * *')], state)],
  diagram: lowerDiagram,
  contents: lowerContents,
  index: lowerIndex,
};

export function lowerBlocks(blocks: readonly Block[], state: State): Item[] {
  return blocks.flatMap((block) => dispatch(handlers, block, state));
}
