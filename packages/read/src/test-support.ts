// A compact notation for trees, so that a test can state a whole result in a line or two.
import type { Diagnostic, Node, RawComment } from '@george/model';
import { type CommentOptions, type Documentation, readComment } from './index.ts';

export function showNodes(nodes: readonly Node[], separator = ''): string {
  return nodes.map(showNode).join(separator);
}

export function showBlocks(nodes: readonly Node[]): string {
  return showNodes(nodes, ' ¶ ');
}

function showNode(node: Node): string {
  switch (node.type) {
    case 'text':
      return node.value;
    case 'inlineCode':
      return `‹${node.value}›`;
    case 'code':
      return `code${node.lang ?? ''}«${node.value}»`;
    case 'break':
      return '↵';
    case 'paragraph':
      return showNodes(node.children);
    case 'heading':
      return `h${node.depth}(${showNodes(node.children)})`;
    case 'link':
      return `link(${node.url}|${showNodes(node.children)})`;
    case 'reference':
      return `ref(${node.target}|${showNodes(node.children)})`;
    case 'image':
      return `image(${node.url}|${node.alt})`;
    case 'list':
      return `${node.ordered ? `ol${node.start ?? ''}` : 'ul'}${showNodes(node.children)}`;
    case 'listItem':
      return `[${showBlocks(node.children)}]`;
    case 'tableRow':
      return `${node.heading ? 'head' : ''}[${showNodes(node.children, '|')}]`;
    case 'tableCell':
      return showBlocks(node.children) + (node.columnSpan ? `×${node.columnSpan}` : '');
    case 'definitionItem':
      return `[${showNodes(node.term)}: ${showBlocks(node.children)}]`;
    case 'admonition':
      return `${node.kind}:${node.title}(${showBlocks(node.children)})`;
    case 'blockquote':
      return `quote(${showBlocks(node.children)})`;
    default:
      return 'children' in node ? `${node.type}(${showNodes(node.children)})` : node.type;
  }
}

/** One line for each field that holds something. */
export function show(documentation: Documentation): string {
  const { subject, brief, body, returns, seeAlso, sections } = documentation;
  const described = (
    ['parameters', 'templateParameters', 'members', 'returnValues', 'throws'] as const
  ).flatMap((field) =>
    documentation[field].map(({ names, direction, description }) => [
      `${field} ${names.join('+')}${direction ? ` [${direction}]` : ''}`,
      showBlocks(description) || '-',
    ]),
  );
  return [
    ['subject', Object.values(subject ?? {}).join('|')],
    ['synopsis', documentation.synopsis],
    ['brief', showNodes(brief)],
    ['body', showBlocks(body)],
    ...described,
    ['returns', showBlocks(returns)],
    ['see', seeAlso.map((item) => showNodes(item)).join(' ; ')],
    ...sections.map(({ key, children }) => [key, showBlocks(children)]),
  ]
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}: ${value}`)
    .join('\n');
}

/** Reads a comment that stands at line 10 of `a.h`. */
export function readTyped(
  text: string,
  options: Partial<CommentOptions> = {},
  place: Partial<RawComment> = {},
): { all: Documentation[]; messages: Diagnostic[] } {
  const messages: Diagnostic[] = [];
  const comment = {
    text,
    file: 'a.h',
    line: 10,
    placement: 'before',
    marked: /^\/(?:\*[*!]|\/[/!])/.test(text),
    ...place,
  } as const;
  return { all: readComment(comment, { report: (message) => messages.push(message), ...options }), messages };
}

export function framed(text: string): string {
  return text.replace(/^/gm, '/// ');
}

/** What the text of a comment says, in the notation of `show`. */
export function said(text: string): string {
  return readTyped(framed(text)).all.map(show).join('\n--\n');
}

/** The body that some text gives when it follows a brief. */
export function bodyOf(text: string): string {
  return showBlocks(readTyped(framed(`@brief Brief.\n@details\n\n${text}`)).all[0]?.body ?? []);
}
