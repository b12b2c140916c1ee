// The tree's blocks as a flow. A section is its heading and all that follows, up to the next of its level.
import {
  type Block,
  type Diagram,
  dispatch,
  type Handlers,
  type Inline,
  type Section,
  type Table,
  text,
} from '@george/model';
import { type Catalogue, capitalised } from '../flow/catalogue.ts';
import { type Attributes, container, content, element, openTag } from './markup.ts';

/** In a `listing` the words go into attributes, so that the text of the file is the text of the manual. */
type Mode = 'prose' | 'code' | 'listing';

export interface Place {
  catalogue: Catalogue;
  /** Gathers the sections, for the table that follows the flow. */
  sections: Section[];
  level: number;
  indent: string;
}

function leaf(name: string, attributes: Attributes, value: string, mode: Mode): string {
  if (mode === 'listing') return element(name, { ...attributes, value });
  return element(name, attributes, content(value, mode === 'code'));
}

function styled(name: string): (node: { children: Inline[] }, mode: Mode) => string {
  return ({ children }, mode) => element(name, {}, inlines(children, mode));
}

const inlineHandlers: Handlers<Inline, Mode, string> = {
  text: ({ value }, mode) => leaf('Text', {}, value, mode),
  inlineCode: ({ value }, mode) => leaf('Code', {}, value, mode),
  token: ({ kind, value }, mode) => leaf('Token', { kind }, value, mode),
  emphasis: styled('Emphasis'),
  strong: styled('Strong'),
  delete: styled('Struck'),
  subscript: styled('Subscript'),
  superscript: styled('Superscript'),
  // The blank parts the words for a tool that reads only the text.
  break: () => '<Break> </Break>',
  link: ({ url, title, children }, mode) => element('Link', { url, title }, inlines(children, mode)),
  image: ({ url, alt, title }) => element('Image', { url, alt, title }),
  reference: ({ anchor, target, manSection, children }, mode) =>
    element('XRef', { anchor, target, manSection }, inlines(children, mode)),
  indexTerm: ({ term, subterm, category }) => element('Marker', { term, subterm, category }),
};

/** Text stands bare, unless it is empty or would join the text before it. */
export function inlines(nodes: readonly Inline[], mode: Mode): string {
  return nodes
    .map((node, index) =>
      node.type === 'text' && node.value && mode !== 'listing' && nodes[index - 1]?.type !== 'text'
        ? content(node.value, mode === 'code')
        : dispatch(inlineHandlers, node, mode),
    )
    .join('');
}

function para(attributes: Attributes, nodes: readonly Inline[], mode: Mode = 'prose'): string {
  return `${openTag('Para', attributes)}>${inlines(nodes, mode)}</Para>`;
}

function titled(format: string, title: string): string[] {
  return title ? [para({ format }, [text(title)])] : [];
}

function wrapper(
  name: string,
  attributes: Attributes,
  place: Place,
  children: (inner: Place) => string[],
): string {
  return container(name, attributes, children({ ...place, indent: `${place.indent}  ` }), place.indent);
}

function section(node: Section, place: Place): string[] {
  place.sections.push(node);
  const level = place.level + 1;
  const { tag } = place.catalogue.heading(level, node.role === 'entry');
  const isImplied = node.role === 'entry' || (node.role === 'chapter') === (level === 1);
  const heading = para(
    { format: tag, anchor: node.anchor, role: isImplied ? undefined : node.role },
    node.title,
  );
  return [heading, ...blocks(node.children, { ...place, level })];
}

function table({ role, align, children }: Table, place: Place): string {
  return wrapper(
    'Table',
    { role, align: align ? align.map((each) => each ?? 'none').join(' ') : align },
    place,
    (inTable) =>
      children.map(({ heading, children: cells }) =>
        wrapper('Row', { heading }, inTable, (inRow) =>
          cells.map((cell) =>
            wrapper('Cell', { columnSpan: cell.columnSpan }, inRow, (inner) => blocks(cell.children, inner)),
          ),
        ),
      ),
  );
}

function drawing({ title, width, height, fontSize, boxes, arrows }: Diagram, { indent }: Place): string {
  const shapes = [
    ...boxes.map(({ x, y, width, height, label, anchor, focus }) =>
      element('Box', { x, y, width, height, label, anchor, focus }),
    ),
    ...arrows.map(({ points }) =>
      element('Arrow', { points: points.map(({ x, y }) => `${x},${y}`).join(' ') }),
    ),
  ];
  return container('Drawing', { title, width, height, fontSize }, shapes, indent);
}

const handlers: Handlers<Block, Place, string | string[]> = {
  section,
  part: ({ name, title, children }, place) =>
    wrapper('Part', { name }, place, (inner) => [...titled('PartTitle', title), ...blocks(children, inner)]),
  paragraph: ({ role, children }) => para({ format: role && capitalised(role) }, children),
  heading: ({ depth, children }) => para({ format: `Minor${depth}` }, children),
  code: ({ lang, value, highlighted }) =>
    para(
      { format: 'Code', lang, highlighted: highlighted && true },
      highlighted ?? (value ? [text(value)] : []),
      'code',
    ),
  signature: ({ children }) => para({ format: 'Signature' }, children, 'code'),
  list: ({ ordered, start, children }, place) =>
    wrapper('List', { ordered, start }, place, (inList) =>
      children.map((item) => wrapper('Item', {}, inList, (inner) => blocks(item.children, inner))),
    ),
  definitionList: ({ children }, place) =>
    wrapper('Definitions', {}, place, (inList) =>
      children.map((item) =>
        wrapper('Item', {}, inList, (inner) => [
          para({ format: 'Term' }, item.term),
          ...blocks(item.children, inner),
        ]),
      ),
    ),
  table,
  admonition: ({ kind, title, children }, place) =>
    wrapper('Admonition', { kind }, place, (inner) => [
      ...titled(`${capitalised(kind)}Title`, title),
      ...blocks(children, inner),
    ]),
  blockquote: ({ children }, place) => wrapper('Quote', {}, place, (inner) => blocks(children, inner)),
  thematicBreak: () => '<Rule/>',
  diagram: (node, place) =>
    wrapper('Diagram', {}, place, (inner) => [drawing(node, inner), ...blocks([node.outline], inner)]),
  contents: ({ title, depth }) => element('Contents', { title, depth }),
  index: ({ category }) => element('Index', { category }),
};

export function blocks(nodes: readonly Block[], place: Place): string[] {
  return nodes.flatMap((node) => dispatch(handlers, node, place));
}
