// A whole Markdown file. remark parses it; its HTML is read as that of a comment is.
import {
  type AdmonitionKind,
  admonition,
  type Block,
  code,
  type Heading,
  type Inline,
  inlineCode,
  link,
  list,
  paragraph,
  type Report,
  text,
} from '@george/model';
import type * as Mdast from 'mdast';
import { asInline, foldContainers } from '../html/containers.ts';
import { peekTag, takeEntity, takeHtml } from '../html/tags.ts';
import { parseMarkdown } from '../libraries.ts';
import { collapseSpaces } from '../lines.ts';
import { Atoms, type Prose, withoutMarks } from '../prose/atoms.ts';
import { Cursor } from '../prose/cursor.ts';
import { readParagraph } from '../prose/inline.ts';
import { linkTo, tidy } from '../prose/nodes.ts';
import { restore } from '../prose/restore.ts';
import { squared } from '../prose/tables.ts';
import { findExcess, TOO_DEEP } from './limits.ts';

export interface MarkdownOptions {
  file: string;
  report: Report;
  /** Told of each `{#label}` after a heading, and of each `<a name>`. */
  onLabel?: Prose['onLabel'];
}

const ALERTS = new Map<string, [AdmonitionKind, string]>([
  ['NOTE', ['note', 'Note']],
  ['TIP', ['note', 'Tip']],
  ['IMPORTANT', ['warning', 'Important']],
  ['WARNING', ['warning', 'Warning']],
  ['CAUTION', ['warning', 'Caution']],
]);

export function readMarkdown(source: string, options: MarkdownOptions): Block[] {
  const clean = withoutMarks(source).replace(/\r\n?/g, '\n');
  const excess = findExcess(clean);
  try {
    if (!excess) return new Converter(options).convert(parseMarkdown(clean));
  } catch (error) {
    // The survey does not parse, so it can take for code what remark goes on to nest.
    if (!(error instanceof RangeError)) throw error;
  }
  const { line, cause = TOO_DEEP } = excess ?? {};
  const message = `this file ${cause}, so it is shown as it was typed`;
  options.report({ level: 'warning', code: 'markdown-too-complex', message, file: options.file, line });
  return [code(clean.trimEnd())];
}

class Converter {
  private readonly options: MarkdownOptions;
  private readonly atoms = new Atoms();
  private readonly prose: Prose;
  private readonly definitions = new Map<string, Mdast.Definition>();
  private readonly usedDefinitions = new Set<string>();
  private readonly footnotes: Mdast.FootnoteDefinition[] = [];
  private readonly footnoteNumbers = new Map<string, number>();

  constructor(options: MarkdownOptions) {
    this.options = options;
    this.prose = { atoms: this.atoms, onLabel: options.onLabel ?? (() => {}) };
  }

  convert(root: Mdast.Root): Block[] {
    this.survey(root);
    const blocks = this.blocks(root.children);
    if (this.footnotes.length === 0) return blocks;
    const notes = this.footnotes.map((note) => this.blocks(note.children));
    return [...blocks, { type: 'thematicBreak' }, list(notes, true)];
  }

  private survey(node: Mdast.Nodes): void {
    if (node.type === 'definition' && !this.definitions.has(node.identifier))
      this.definitions.set(node.identifier, node);
    if (node.type === 'linkReference' || node.type === 'imageReference')
      this.usedDefinitions.add(node.identifier);
    if (node.type === 'footnoteDefinition') {
      const number = this.footnotes.push(node);
      if (!this.footnoteNumbers.has(node.identifier)) this.footnoteNumbers.set(node.identifier, number);
    }
    if ('children' in node) for (const child of node.children) this.survey(child);
  }

  /** Siblings are masked together, since an element may open in one and close in another. */
  private blocks(nodes: readonly Mdast.RootContent[]): Block[] {
    const mask = (node: Mdast.RootContent): string =>
      node.type === 'html'
        ? this.html(node) + this.atoms.block('')
        : this.atoms.hold({ kind: 'block', source: '', read: () => this.block(node) });
    return this.flow(nodes.map(mask).join(''));
  }

  private flow(masked: string): Block[] {
    const read = (inside: string): Block[] =>
      readParagraph(inside, this.prose, (piece) => tidy(restore([text(piece)], this.prose)));
    return read(foldContainers(masked, read, this.prose));
  }

  private block(node: Mdast.RootContent): Block[] {
    switch (node.type) {
      case 'paragraph':
        return this.flow(this.phrasing(node.children));
      case 'heading':
        return [this.heading(node)];
      case 'code':
        return [code(node.value, node.lang ?? undefined)];
      case 'thematicBreak':
        return [{ type: 'thematicBreak' }];
      case 'blockquote':
        return [this.quote(node)];
      case 'list':
        return [this.list(node)];
      case 'table':
        return [this.table(node)];
      case 'definition':
        // `[//]: # (text)` is the customary way to write a comment.
        if (this.usedDefinitions.has(node.identifier) || /^#?$/.test(node.url)) return [];
        return [paragraph(`${node.label}: `, link(node.url, node.url), node.title ? ` (${node.title})` : '')];
      default:
        // Footnotes are gathered at the end, and remark puts no other node at this level.
        return [];
    }
  }

  private heading(node: Mdast.Heading): Heading {
    const masked = this.phrasing(node.children);
    const label = /\{#([\w:.-]+)\}$/.exec(masked);
    const heading: Heading = {
      type: 'heading',
      depth: node.depth,
      children: asInline(this.flow(masked.slice(0, label?.index))),
    };
    if (label?.[1]) this.prose.onLabel(label[1], heading);
    return heading;
  }

  private quote(node: Mdast.Blockquote): Block {
    const first = node.children[0]?.type === 'paragraph' ? node.children[0].children[0] : undefined;
    const marker = first?.type === 'text' ? /^\[!(\w+)\]/.exec(first.value) : null;
    const alert = ALERTS.get(marker?.[1] ?? '');
    if (!alert || first?.type !== 'text') return { type: 'blockquote', children: this.blocks(node.children) };
    first.value = first.value.slice(marker?.[0].length);
    return admonition(...alert, this.blocks(node.children));
  }

  private list(node: Mdast.List): Block {
    const items = node.children.map(({ checked, children }) => {
      if (typeof checked === 'boolean' && children[0]?.type === 'paragraph') {
        children[0].children.unshift(text(checked ? '[x] ' : '[ ] '));
      }
      return this.blocks(children);
    });
    const result = list(items, node.ordered === true);
    return (node.start ?? 1) === 1 ? result : { ...result, start: node.start };
  }

  private table(node: Mdast.Table): Block {
    return squared({
      type: 'table',
      align: node.align,
      children: node.children.map((row, index) => ({
        type: 'tableRow',
        ...(index === 0 && { heading: true }),
        children: row.children.map((cell) => ({
          type: 'tableCell',
          children: this.flow(this.phrasing(cell.children)),
        })),
      })),
    });
  }

  private phrasing(nodes: readonly Mdast.PhrasingContent[]): string {
    return nodes
      .map((node) => {
        if (node.type === 'text') return withoutMarks(collapseSpaces(node.value));
        return node.type === 'html' ? this.html(node) : this.atoms.inline('', this.inline(node));
      })
      .join('');
  }

  private inline(node: Exclude<Mdast.PhrasingContent, Mdast.Text | Mdast.Html>): Inline {
    const inside = (parent: { children: Mdast.PhrasingContent[] }): Inline[] =>
      restore([text(this.phrasing(parent.children))], this.prose);
    switch (node.type) {
      case 'emphasis':
      case 'strong':
      case 'delete':
        return { type: node.type, children: inside(node) };
      case 'inlineCode':
        return inlineCode(node.value.replaceAll('\n', ' '));
      case 'break':
        return { type: 'break' };
      case 'link':
      case 'linkReference':
        return linkTo(this.address(node), inside(node));
      case 'image':
      case 'imageReference':
        return { type: 'image', ...this.address(node), alt: node.alt ?? '' };
      case 'footnoteReference':
        return { type: 'superscript', children: [text(String(this.footnoteNumbers.get(node.identifier)))] };
    }
  }

  private address(node: Mdast.Resource | Mdast.Reference): { url: string; title?: string } {
    const { url = '', title } = ('url' in node ? node : this.definitions.get(node.identifier)) ?? {};
    return title ? { url, title } : { url };
  }

  private html(node: Mdast.Html): string {
    const cursor = new Cursor(node.value);
    return cursor.mask(/[<&]/g, (sign) => {
      if (sign === '&') return takeEntity(cursor, this.atoms);
      // A lone `<T>` or `<B>` is more likely C++ than HTML.
      const tag = peekTag(cursor);
      const mask = /^<[A-Z]>$/.test(tag?.source ?? '') ? undefined : takeHtml(cursor, this.atoms, true);
      if (mask === undefined && tag?.closing) {
        const { file, report } = this.options;
        const message = `the HTML element <${tag.name}> is not supported, and is shown as it was typed`;
        report({ level: 'warning', code: 'unknown-html', message, file, line: node.position?.start.line });
      }
      return mask;
    });
  }
}
