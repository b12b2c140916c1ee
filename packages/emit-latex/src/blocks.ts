import {
  type Admonition,
  type Block,
  type Contents,
  collectIndex,
  type DefinitionList,
  dispatch,
  type Handlers,
  type Index,
  type IndexEntry,
  type Inline,
  type List,
  type Paragraph,
  type Section,
  text,
} from '@george/model';
import { diagram } from './diagram.ts';
import { escapeLabel, filled } from './escape.ts';
import { inlines, labelOf } from './inlines.ts';
import { DEEPEST, type State } from './state.ts';
import { table } from './tables.ts';

const SECTION_COMMANDS = ['chapter', 'section', 'subsection', 'subsubsection', 'paragraph', 'subparagraph'];
const NESTED_SHARE = 0.94;
const INDEX_SHARE = 0.5;

export function blocks(nodes: readonly Block[], state: State): string {
  return joined(nodes.map((node) => dispatch(handlers, node, state)));
}

function joined(sources: string[]): string {
  return sources.filter(Boolean).join('\n\n');
}

function environment(name: string, content: string, parameters = ''): string {
  return content && `\\begin{${name}}${parameters}\n${content}\n\\end{${name}}`;
}

function nested(state: State): State {
  return { ...state, depth: state.depth + 1, share: state.share * NESTED_SHARE };
}

function running(nodes: readonly Inline[], state: State): string {
  // After `\item` or `\\`, a bracket or a star would belong to the command.
  return filled(inlines(nodes, state)).replace(/^[[*]/, '{$&}');
}

function paragraph({ role, children }: Paragraph, state: State): string {
  const content = running(children, state);
  return role ? environment(role === 'detail' ? 'detail' : 'legend', content) : content;
}

function section(node: Section, outer: State): string {
  const state = { ...outer, section: node };
  const name = SECTION_COMMANDS[Math.min(state.level, SECTION_COMMANDS.length - 1)];
  const title = filled(inlines(node.title, { ...state, isLinked: true }), Number.POSITIVE_INFINITY);
  const isEntry = node.role === 'entry' && state.level > 0;
  const opening = isEntry ? `\\entry\\${name}{${escapeLabel(node.kind ?? '', state)}}` : `\\${name}`;
  const body = blocks(node.children, { ...state, level: state.level + 1 });
  return joined([`${opening}{${title}}\\label{${node.anchor}}`, body]);
}

function items(sources: string[]): string {
  return sources.join(sources.some((source) => source.includes('\n\n')) ? '\n\n' : '\n');
}

function list({ ordered, start, children }: List, state: State): string {
  const first = start ?? 1;
  const label = (at: number): string => (ordered ? `${first + at}.` : '\\textbullet{}');
  if (state.depth >= DEEPEST)
    return joined(children.map((item, at) => `${label(at)} ${blocks(item.children, state)}`));
  const sources = children.map((item, at) =>
    `\\item${ordered && first !== 1 ? `[${label(at)}]` : ''} ${blocks(item.children, nested(state))}`.trimEnd(),
  );
  return environment(ordered ? 'enumerate' : 'itemize', items(sources));
}

function definitionList({ children }: DefinitionList, state: State): string {
  if (state.depth >= DEEPEST) {
    return joined(children.flatMap((item) => [running(item.term, state), blocks(item.children, state)]));
  }
  const sources = children.map((item) =>
    `\\term{${running(item.term, state)}}\n${blocks(item.children, nested(state))}`.trimEnd(),
  );
  return environment('definitions', joined(sources));
}

function smallHeading(name: string, title: readonly Inline[], state: State): string {
  return `\\${name}{${running(title, state)}}`;
}

function admonition({ kind, title, children }: Admonition, state: State): string {
  if (state.depth >= DEEPEST)
    return joined([smallHeading('minorhead', [text(title)], state), blocks(children, state)]);
  const content = blocks(children, { ...nested(state), isBoxed: true });
  return environment('admonition', content || '\\relax', `{${kind}}{${escapeLabel(title, state)}}`);
}

function contents({ title, depth }: Contents, state: State): string {
  return `\\contents{${depth - 1 + state.level}}{${escapeLabel(title, state)}}`;
}

function index({ category }: Index, outer: State): string {
  const state = { ...outer, share: INDEX_SHARE };
  const line = (name: string, { term, targets }: IndexEntry): string => {
    const labels = new Set(targets.map(({ mark, section: own }) => labelOf(mark, own)));
    return `\\${name}{${escapeLabel(term, state)}}{${[...labels].join(',')}}`;
  };
  const lines = collectIndex(state.document, category).flatMap(({ letter, entries }) => [
    `\\indexletter{${escapeLabel(letter, state)}}`,
    ...entries.flatMap((entry) => [
      line('indexterm', entry),
      ...entry.subentries.map((own) => line('indexsubterm', own)),
    ]),
  ]);
  return environment('termindex', lines.join('\n'));
}

function listing(name: string, nodes: readonly Inline[], state: State): string {
  return environment(name, inlines(nodes, { ...state, font: 'listing' }));
}

const handlers: Handlers<Block, State, string> = {
  section,
  part: (node, state) =>
    joined([smallHeading('parthead', [text(node.title)], state), blocks(node.children, state)]),
  paragraph,
  heading: (node, state) => smallHeading('minorhead', node.children, state),
  code: (node, state) => listing('listing', node.highlighted ?? [text(node.value)], state),
  signature: (node, state) => listing('signature', node.children, state),
  list,
  definitionList,
  table: (node, state) => table(node, state, blocks),
  admonition,
  blockquote: (node, state) =>
    state.depth >= DEEPEST
      ? blocks(node.children, state)
      : environment('quote', blocks(node.children, nested(state))),
  thematicBreak: () => '\\separator',
  diagram,
  contents,
  index,
};
