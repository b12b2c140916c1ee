// The document's nodes to HTML. What writers format with Markdown is set by mdast-util-to-hast. What george
// generates, which is nine tenths of a manual, is written straight as text.
import {
  type Block,
  type Document,
  dispatch,
  type Handlers,
  type Heading,
  type Image,
  type Inline,
  type Node,
  type Reference,
  type Section,
  safeUrl,
  type Table,
  type TableCell,
  type TableRow,
  text,
} from '@george/model';
import type { Element } from 'hast';
import type { Nodes as MdastNode } from 'mdast';
import { toHast } from 'mdast-util-to-hast';
import { contentsList, contentsTree } from './contents.ts';
import { diagram } from './diagram.ts';
import { attribute, escapeAttribute, escapeCode, escapeProse, type Html } from './escape.ts';
import { headingTag } from './hast.ts';
import { type Place, placeOn } from './place.ts';
import { serialise } from './serialise.ts';
import { relativeUrl } from './site.ts';
import { termIndex } from './term-index.ts';

type Inner = Exclude<Node, Document>;

const PIXELS_PER_POINT = 4 / 3;

function inlineHtml(nodes: readonly Inline[], at: Place): Html {
  let html = '';
  let startsLine = false;
  for (const node of nodes) {
    const own = dispatch<Inner, Place, Html>(handlers, node, at);
    html += startsLine ? own.replace(/^(<[^>]*>)?[ \t]+/, '$1') : own;
    startsLine = node.type === 'break';
  }
  return html;
}

/** Each ends its line. */
function lines(nodes: readonly Inner[], at: Place): Html {
  let html = '';
  for (const node of nodes) html += `${dispatch(handlers, node, at)}\n`;
  return html;
}

/** A single block, as most cells and list items have, stays on the line of what holds it. */
function compact(blocks: readonly Block[], at: Place): Html {
  if (blocks.length > 1) return `\n${lines(blocks, at)}`;
  return blocks[0] ? dispatch<Inner, Place, Html>(handlers, blocks[0], at) : '';
}

/** `content` stands in for the node's own children. */
function standard(node: object, content: readonly Html[] = [], hProperties?: object): Html {
  const children = content.map((value) => ({ type: 'html', value }));
  const tree = { ...node, children, data: { hProperties } } as MdastNode;
  return serialise(toHast(tree, { allowDangerousHtml: true }) as Element);
}

function styled(node: { children: Inline[] }, at: Place): Html {
  return standard(node, [inlineHtml(node.children, at)]);
}

function linked(href: Html | undefined, children: Inline[], at: Place, title?: string | null): Html {
  if (href === undefined || at.inLink) return inlineHtml(children, at);
  at.inLink = true;
  const content = inlineHtml(children, at);
  at.inLink = false;
  return content && `<a${attribute('title', title || undefined)} href="${href}">${content}</a>`;
}

function outwardHref(url: string): Html | undefined {
  const safe = safeUrl(url, true);
  return safe && escapeAttribute(safe);
}

function reference({ anchor, manSection, children }: Reference, at: Place): Html {
  const label = manSection ? [...children, text(`(${manSection})`)] : children;
  return linked(at.site.hrefOf(anchor, at.path), label, at);
}

function image({ url, alt, title }: Image, at: Place): Html {
  const picture = at.site.pictures.get(url);
  if (!picture) return linked(outwardHref(url), [text(alt || url)], at, title);
  return standard({ type: 'image', url: at.site.pictureUrl(picture, at.path), alt: alt ?? '', title }, [], {
    width: Math.round(picture.width * PIXELS_PER_POINT),
    height: Math.round(picture.height * PIXELS_PER_POINT),
  });
}

/** The listing marks the line with the section's anchor, so the link stays the same when lines move. */
function sourceLink({ origin, anchor }: Section, { site, path }: Place): Html {
  const source = origin && site.listings.get(origin.file);
  if (!source) return '';
  return `<a class="source"${attribute('href', `${relativeUrl(path, source.path)}#${anchor}`)}>Source</a>\n`;
}

function minorHeading({ depth, children }: Heading, at: Place): Html {
  const level = at.level + 1 + Math.max(depth - at.topDepth, 0);
  return standard({ type: 'heading', depth: Math.min(level, 6) }, [inlineHtml(children, at)], {
    class: 'minor',
  });
}

/** The place of the blocks under a heading. */
function below(at: Place, blocks: readonly Block[], section = at.section): Place {
  let topDepth = 6;
  for (const block of blocks) if (block.type === 'heading') topDepth = Math.min(topDepth, block.depth);
  return placeOn(at, at.level + 1, section, topDepth);
}

function section(node: Section, at: Place): Html {
  const tag = headingTag(at.level + 1);
  // The style sheet counts a chapter's sections, so that a new one does not change the text of the others.
  const number = at.section ? undefined : at.site.numberOf(node);
  const numbering = number ? ` numbered" style="counter-reset: level1 ${number} level2` : '';
  return `<section id="${escapeAttribute(node.anchor)}" class="${escapeAttribute(node.role)}${numbering}">
<${tag}${attribute('data-kind', node.kind)}>${inlineHtml(node.title, at)}</${tag}>
${sourceLink(node, at)}${lines(node.children, below(at, node.children, node))}</section>`;
}

function tableRow(node: TableRow, at: Place, align?: Table['align']): Html {
  let column = 0;
  let cells = '';
  for (const cell of node.children) {
    const side = align?.[column];
    column += cell.columnSpan ?? 1;
    cells += `${tableCell(cell, at, node.heading, side === 'left' ? undefined : side)}\n`;
  }
  return `<tr>\n${cells}</tr>`;
}

function tableCell(node: TableCell, at: Place, isHeading?: boolean, side?: string | null): Html {
  const span = (node.columnSpan ?? 1) > 1 ? attribute('colspan', String(node.columnSpan)) : '';
  const attributes = span + attribute('class', side);
  const content = compact(node.children, at);
  return isHeading ? `<th scope="col"${attributes}>${content}</th>` : `<td${attributes}>${content}</td>`;
}

function table(node: Table, at: Place): Html {
  let head = '';
  let body = '';
  for (const row of node.children) {
    if (row.heading) head += `${tableRow(row, at, node.align)}\n`;
    else body += `${tableRow(row, at, node.align)}\n`;
  }
  return `<table${attribute('class', node.role)}>
${head && `<thead>\n${head}</thead>\n`}${body && `<tbody>\n${body}</tbody>\n`}</table>`;
}

export function codeHtml(nodes: readonly Inline[], at: Place): Html {
  at.inCode = true;
  const html = inlineHtml(nodes, at);
  at.inCode = false;
  return html;
}

function textOf({ value }: { value: string }, at: Place): Html {
  return at.inCode ? escapeCode(value) : escapeProse(value);
}

export function blockHtml(blocks: readonly Inner[], at: Place): Html[] {
  return blocks.map((block) => dispatch(handlers, block, at));
}

const handlers: Handlers<Inner, Place, Html> = {
  section,
  part({ name, title, children }, at) {
    const tag = headingTag(at.level + 1);
    return `<div class="part" data-part="${escapeAttribute(name)}">
<${tag}>${escapeProse(title)}</${tag}>
${lines(children, below(at, children))}</div>`;
  },
  paragraph: ({ role, children }, at) =>
    `${role ? `<p${attribute('class', role)}>` : '<p>'}${inlineHtml(children, at)}</p>`,
  heading: minorHeading,
  code: (node, at) => `<pre><code>${codeHtml(node.highlighted ?? [text(node.value)], at)}</code></pre>`,
  signature: (node, at) => `<pre class="signature"><code>${codeHtml(node.children, at)}</code></pre>`,
  list: (node, at) => standard(node.ordered ? node : { type: 'list' }, blockHtml(node.children, at)),
  listItem: (node, at) => `<li>${compact(node.children, at)}</li>`,
  definitionList: (node, at) => `<dl>\n${lines(node.children, at)}</dl>`,
  definitionItem: (node, at) =>
    `<dt>${inlineHtml(node.term, at)}</dt>\n<dd>${compact(node.children, at)}</dd>`,
  table,
  tableRow,
  tableCell,
  admonition: (
    { kind, title, children },
    at,
  ) => `<div class="admonition ${escapeAttribute(kind)}" role="note">
<p class="label">${escapeProse(title)}</p>
${lines(children, at)}</div>`,
  blockquote: (node, at) => standard(node, blockHtml(node.children, at)),
  thematicBreak: (node) => standard(node),
  diagram,
  contents: (node, at) =>
    serialise(
      at.site.isOnePage ? contentsTree(node, at) : contentsList(at.site, node.title, at.path, at.level + 1),
    ),
  index: termIndex,
  text: textOf,
  inlineCode: (node) => `<code>${escapeProse(node.value)}</code>`,
  emphasis: styled,
  strong: styled,
  delete: styled,
  subscript: (node, at) => `<sub>${inlineHtml(node.children, at)}</sub>`,
  superscript: (node, at) => `<sup>${inlineHtml(node.children, at)}</sup>`,
  break: () => '<br>',
  link: (node, at) => linked(outwardHref(node.url), node.children, at, node.title),
  image,
  reference,
  indexTerm: () => '',
  token: (node, at) => `<span class="${escapeAttribute(node.kind)}">${textOf(node, at)}</span>`,
};
