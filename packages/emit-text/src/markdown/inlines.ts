// Inline nodes as mdast's phrasing. The serialiser escapes; these shapes avoid what it cannot express.
import { dispatch, type Handlers, type Image, type Inline, safeUrl, text } from '@george/model';
import type { Html, PhrasingContent } from 'mdast';
import { oneLine } from '../common.ts';
import type { State } from './state.ts';

type Phrasing = PhrasingContent[];

export function html(value: string): Html {
  return { type: 'html', value };
}

export function words(value: string): Phrasing {
  return value === '' ? [] : [{ type: 'text', value: oneLine(value) }];
}

function tagged(name: string, content: Phrasing): Phrasing {
  return content.length > 0 ? [html(`<${name}>`), ...content, html(`</${name}>`)] : [];
}

export function codeSpan(value: string, state: State): Phrasing {
  if (value.trim() === '') return words(value);
  // A cell has no way to write a backslash before a bar in a code span.
  if (state.inLine && value.includes('\\|')) return tagged('code', words(value));
  return [{ type: 'inlineCode', value: oneLine(value) }];
}

/** Neighbours of one kind become one, as their marks would run together. */
function joined(nodes: Phrasing, result: Phrasing = []): Phrasing {
  for (const node of nodes) {
    const last = result.at(-1);
    if (last?.type !== node.type || node.type === 'html' || node.type === 'link') result.push(node);
    else if ('value' in last && 'value' in node) last.value += node.value;
    else if ('children' in last && 'children' in node) joined(node.children, last.children);
    else result.push(node);
  }
  return result;
}

function all(nodes: readonly Inline[], state: State): Phrasing {
  return joined(nodes.flatMap((node) => dispatch(handlers, node, state)));
}

/** Marks work for certain only beside a letter, a digit or code; tags work anywhere. */
function takesMarks(content: Phrasing): boolean {
  const suits = (node: PhrasingContent | undefined, edge: RegExp): boolean =>
    node?.type === 'text' ? edge.test(node.value) : node !== undefined && node.type !== 'html';
  return suits(content[0], /^[\p{L}\p{N}([-]/u) && suits(content.at(-1), /[\p{L}\p{N}.:!?)\]]$/u);
}

function styled(type: 'emphasis' | 'strong' | 'delete', tag: string) {
  return (node: { children: Inline[] }, state: State): Phrasing => {
    const { styles = [] } = state;
    if (styles.includes(type)) return all(node.children, state);
    const children = all(node.children, { ...state, styles: [...styles, type] });
    return type !== 'delete' && takesMarks(children) ? [{ type, children }] : tagged(tag, children);
  };
}

function linked(url: string | undefined, label: Inline[], state: State, title?: string | null): Phrasing {
  if (url === undefined || state.inLink) return all(label, state);
  const children = all(label, { ...state, inLink: true });
  return children.length > 0 ? [{ type: 'link', url, title: title && oneLine(title), children }] : [];
}

function image({ url, alt, title }: Image, state: State): Phrasing {
  const path = state.pictures.get(url);
  if (path === undefined) return linked(safeUrl(url, true), [text(alt || url)], state, title);
  return [{ type: 'image', url: encodeURI(path), alt: oneLine(alt ?? ''), title: title && oneLine(title) }];
}

const handlers: Handlers<Inline, State, Phrasing> = {
  text: (node) => words(node.value),
  inlineCode: (node, state) => codeSpan(node.value, state),
  token: (node, state) => codeSpan(node.value, state),
  emphasis: styled('emphasis', 'em'),
  strong: styled('strong', 'strong'),
  delete: styled('delete', 'del'),
  subscript: (node, state) => tagged('sub', all(node.children, state)),
  superscript: (node, state) => tagged('sup', all(node.children, state)),
  break: (_, state) => [state.inLine || state.inLink || state.styles ? html('<br>') : { type: 'break' }],
  link: (node, state) => linked(safeUrl(node.url, true), node.children, state, node.title),
  image,
  reference: ({ anchor, manSection, children }, state) => {
    const url = anchor !== undefined && state.anchors.has(anchor) ? `#${anchor}` : undefined;
    return linked(url, manSection ? [...children, text(`(${manSection})`)] : children, state);
  },
  indexTerm: () => [],
};

/** A term or a title in bold. */
export function bold(nodes: Inline[], state: State): Phrasing {
  return phrasing([{ type: 'strong', children: nodes }], state);
}

function isBlank(node: PhrasingContent): boolean {
  return node.type === 'break' || (node.type === 'text' && node.value.trim() === '');
}

/** The content of a block, with no space or break at either end. */
export function phrasing(nodes: readonly Inline[], state: State): Phrasing {
  const whole = all(nodes, state);
  const content = whole.slice(
    whole.findIndex((node) => !isBlank(node)),
    whole.findLastIndex((node) => !isBlank(node)) + 1,
  );
  return content.map((node, at): PhrasingContent => {
    // The serialiser drops a line end before a tag, which could open a block.
    if (node.type === 'break' && content[at + 1]?.type === 'html') return html('<br>');
    if (node.type !== 'text') return node;
    const opened =
      (content[at - 1]?.type ?? 'break') === 'break' ? node.value.replace(/^ +/, '') : node.value;
    return { ...node, value: at === content.length - 1 ? opened.replace(/(?<! ) +$/, '') : opened };
  });
}
