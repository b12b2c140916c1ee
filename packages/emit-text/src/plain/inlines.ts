import { dispatch, type Handlers, type Inline, safeUrl, withControlPictures } from '@george/model';
import { oneLine } from '../common.ts';

type Escaper = (value: string) => string;

function all(nodes: readonly Inline[], clean: Escaper): string {
  return nodes.map((node) => dispatch(handlers, node, clean)).join('');
}

function children(node: { children: Inline[] }, clean: Escaper): string {
  return all(node.children, clean);
}

function withAddress(label: string, url: string): string {
  const address = safeUrl(url);
  if (!address || label === url || `mailto:${label}` === url) return label;
  return `${label} <${address}>`;
}

/** As formulae are typed: `x^2`, `x^(n+1)`. */
function script(sign: string): typeof children {
  return (node, clean) => {
    const value = children(node, clean);
    return value && (/^[\p{L}\p{N}]+$/u.test(value) ? sign + value : `${sign}(${value})`);
  };
}

const handlers: Handlers<Inline, Escaper, string> = {
  text: (node, clean) => clean(node.value),
  inlineCode: (node, clean) => clean(node.value),
  token: (node, clean) => clean(node.value),
  // Stars and underscores would read as C.
  emphasis: children,
  strong: children,
  delete: (node, clean) => `[deleted: ${children(node, clean)}]`,
  subscript: script('_'),
  superscript: script('^'),
  break: () => '\n',
  link: (node, clean) => withAddress(children(node, clean), node.url),
  image: (node, clean) => withAddress(`[Picture: ${clean(node.alt || node.url)}]`, node.url),
  reference: (node, clean) => children(node, clean) + (node.manSection ? clean(`(${node.manSection})`) : ''),
  indexTerm: () => '',
};

/** Running text, with a line end only where the writer broke the line. */
export function prose(nodes: readonly Inline[]): string {
  return all(nodes, oneLine);
}

export function verbatim(nodes: readonly Inline[]): string[] {
  return all(nodes, withControlPictures)
    .split('\n')
    .map((line) => line.trimEnd());
}
