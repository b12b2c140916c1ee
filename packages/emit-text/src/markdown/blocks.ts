import {
  type Block,
  type Contents,
  collectContents,
  collectIndex,
  dispatch,
  type Handlers,
  type Index,
  type IndexEntry,
  type Inline,
  inlines,
  type PlacedSection,
  plainText,
  reference,
  type Section,
  strong,
  text,
  withControlPictures,
} from '@george/model';
import type * as mdast from 'mdast';
import { nameOf, placesOf } from '../common.ts';
import { html, phrasing, words } from './inlines.ts';
import type { State } from './state.ts';
import { table } from './tables.ts';

type Flow = mdast.BlockContent[];

/** The sections of the system's manual whose synopses are C. */
const SECTIONS_IN_C = /^[2349]/;

export function flow(blocks: readonly Block[], state: State): Flow {
  return blocks.flatMap((block) => dispatch(handlers, block, state));
}

export function paragraph(nodes: readonly Inline[], state: State): Flow {
  const children = phrasing(nodes, state);
  return children.length > 0 ? [{ type: 'paragraph', children }] : [];
}

/** An anchor of our own stays the same when another heading takes the same words; GitHub's would not. */
export function heading(
  depth: number,
  title: readonly Inline[],
  state: State,
  anchor?: string,
): mdast.Heading {
  const children = phrasing(title, { ...state, inLine: true });
  if (anchor !== undefined) children.push(...words(' '), html(`<a id="${anchor}"></a>`));
  return { type: 'heading', depth: Math.min(depth, 6) as mdast.Heading['depth'], children };
}

function list(items: Flow[], ordered?: boolean | null, start?: number | null): Flow {
  const children = items.map((blocks): mdast.ListItem => {
    const [first, second, third] = blocks;
    // Only a list that starts with a bullet and some text may follow a paragraph directly.
    const leadsToList =
      first?.type === 'paragraph' &&
      second?.type === 'list' &&
      !second.ordered &&
      second.children[0]?.children.length !== 0;
    return {
      type: 'listItem',
      spread: second !== undefined && (!leadsToList || third !== undefined),
      children: blocks,
    };
  });
  const spread = children.some((item) => item.spread);
  return items.length > 0 ? [{ type: 'list', ordered, start, spread, children }] : [];
}

function fenced(value: string, lang?: string | null): Flow {
  return [
    {
      type: 'code',
      lang: lang && /^[\w+#.-]+$/.test(lang) ? lang : undefined,
      value: withControlPictures(value),
    },
  ];
}

/** The parts of a page that was written as a man page are its headings. */
function isManPage({ children }: Section): boolean {
  return children.some((block) => block.type === 'part' && block.name === 'name');
}

function section(node: Section, state: State): Flow {
  const depth = state.depth + 1;
  const isCommand = node.topic ? !SECTIONS_IN_C.test(node.topic.manSection) : state.isCommand;
  return [
    heading(depth, [text(state.numberOf(node)), ...node.title], state, node.anchor),
    ...flow(node.children, { ...state, depth, isCommand, inSection: !isManPage(node) }),
  ];
}

/** Comments round a list tell the merge that the list is the generator's. */
function generated(kind: string, content: Flow): Flow {
  return [html(`<!-- ${kind} -->`), ...content, html(`<!-- /${kind} -->`)];
}

function contents(node: Contents, state: State): Flow {
  const inner = new Map<PlacedSection | undefined, PlacedSection[]>();
  for (const placed of collectContents(state.document, node)) {
    inner.set(placed, []);
    if (!inner.get(placed.parent)?.push(placed)) inner.set(placed.parent, [placed]);
  }
  const item = (placed: PlacedSection): Flow => {
    const { anchor, title } = placed.section;
    return [
      ...paragraph([reference(anchor, state.numberOf(placed.section), ...title)], state),
      ...under(placed),
    ];
  };
  const under = (parent?: PlacedSection): Flow => list((inner.get(parent) ?? []).map(item));
  return [heading(state.depth + 1, [text(node.title)], state), ...generated('contents', under())];
}

function indexItem(entry: IndexEntry, state: State): Flow {
  const places = placesOf(entry);
  const [only] = places.length === 1 ? places : [];
  const links = places.flatMap((place, at) => [at > 0 ? ', ' : ': ', reference(place.anchor, nameOf(place))]);
  const label = only ? [reference(only.anchor, entry.term)] : inlines([entry.term, ...links]);
  return [...paragraph(label, state), ...list(entry.subentries.map((own) => indexItem(own, state)))];
}

function index({ category }: Index, state: State): Flow {
  const groups = collectIndex(state.document, category).flatMap(({ letter, entries }) => [
    ...paragraph([strong(letter)], state),
    ...list(entries.map((entry) => indexItem(entry, state))),
  ]);
  return generated('index', groups);
}

function labelled(label: Inline[], blocks: Block[], state: State): Flow {
  return [...paragraph([{ type: 'strong', children: label }], state), ...flow(blocks, state)];
}

const handlers: Handlers<Block, State, Flow> = {
  section,
  // As headings, the parts of every entry would swamp the outline that GitHub shows.
  part: (node, state) =>
    state.inSection
      ? labelled([text(node.title)], node.children, state)
      : [
          heading(state.depth + 1, [text(node.title)], state),
          ...flow(node.children, { ...state, depth: state.depth + 1, inSection: true }),
        ],
  paragraph: (node, state) =>
    paragraph(
      node.role === 'caption' ? [{ type: 'emphasis', children: node.children }] : node.children,
      state,
    ),
  heading: (node, state) => [heading(state.depth + node.depth, node.children, state)],
  code: (node) => fenced(node.value, node.lang),
  signature: (node, state) => fenced(plainText(node), state.isCommand ? undefined : 'cpp'),
  list: (node, state) =>
    list(
      node.children.map((item) => flow(item.children, state)),
      node.ordered,
      node.start,
    ),
  definitionList: (node, state) =>
    list(node.children.map((item) => labelled(item.term, item.children, state))),
  table,
  admonition: (node, state) => [
    { type: 'blockquote', children: labelled([text(node.title)], node.children, state) },
  ],
  blockquote: (node, state) => [{ type: 'blockquote', children: flow(node.children, state) }],
  thematicBreak: () => [{ type: 'thematicBreak' }],
  diagram: (node, state) => labelled([text(node.title)], [node.outline], state),
  contents,
  index,
};
