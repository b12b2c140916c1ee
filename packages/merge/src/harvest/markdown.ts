// Writes paragraphs, lists and tables as the Markdown of a note. The serialiser escapes.
import { createHash } from 'node:crypto';
import type * as mdast from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown } from 'mdast-util-to-markdown';
import { isBlank, type Letter, type Mark, type Picture, type Reading, spelt } from './reading.ts';

export interface Cell {
  columns: number;
  content: Written[];
}

export type Written = Reading | { rows: Cell[][] };

type Flow = mdast.BlockContent;
type Phrasing = mdast.PhrasingContent;

/** Outermost first. */
const NESTING = ['url', 'strong', 'emphasis', 'delete', 'subscript', 'superscript', 'code'] as const;
const TAGS: Partial<Record<Mark, string>> = { delete: 'del', subscript: 'sub', superscript: 'sup' };

function html(value: string): mdast.Html {
  return { type: 'html', value };
}

/** The letters between the blanks at either end, and those blanks. */
function trimmed(letters: Letter[]): [before: Letter[], core: Letter[], after: Letter[]] {
  const end = letters.findLastIndex((letter) => !isBlank(letter)) + 1;
  const start = end === 0 ? 0 : letters.findIndex((letter) => !isBlank(letter));
  return [letters.slice(0, start), letters.slice(start, end), letters.slice(end)];
}

function runsOf<Item>(items: Item[], key: (item: Item) => unknown): Item[][] {
  const runs: Item[][] = [];
  for (const [index, item] of items.entries()) {
    if (index > 0 && key(item) === key(items[index - 1] as Item)) runs.at(-1)?.push(item);
    else runs.push([item]);
  }
  return runs;
}

function isSimple({ columns, content: [first, second] }: Cell): boolean {
  if (columns > 1 || second) return false;
  if (!first) return true;
  return (
    'letters' in first && !first.item && !first.role && !first.depth && !/\\\|/.test(spelt(first.letters))
  );
}

export class MarkdownWriter {
  readonly pictures = new Map<string, Uint8Array>();
  private readonly footnotes: mdast.FootnoteDefinition[] = [];
  private readonly counts = new Map<string, number>();
  private readonly stem: string;

  /** The names of pictures start with `stem`. */
  constructor(stem: string) {
    this.stem = stem;
  }

  write(content: Written[]): string {
    const children = [...this.flow(content), ...this.footnotes];
    const extensions = [gfmToMarkdown({ tablePipeAlign: false })];
    return toMarkdown({ type: 'root', children }, { bullet: '-', extensions });
  }

  private flow(content: Written[]): Flow[] {
    const kind = (one: Written): unknown => ('rows' in one ? one : one.item ? 'list' : (one.role ?? one));
    return runsOf(content, kind).flatMap((run): Flow | Flow[] => {
      const [first] = run as [Written];
      if ('rows' in first) return this.table(first.rows);
      const readings = run as Reading[];
      if (first.item) return this.lists(readings);
      if (first.role === 'code') {
        const value = readings.map(({ letters }) => spelt(letters).trimEnd()).join('\n');
        return { type: 'code', lang: first.language, value };
      }
      if (first.role === 'quote')
        return { type: 'blockquote', children: readings.map((one) => this.paragraph(one)) };
      if (!first.depth) return this.paragraph(first);
      const depth = Math.min(first.depth, 6) as mdast.Heading['depth'];
      return { type: 'heading', depth, children: this.line(first.letters) };
    });
  }

  private paragraph({ letters }: Reading): mdast.Paragraph {
    return { type: 'paragraph', children: this.line(letters) };
  }

  private line(letters: Letter[]): Phrasing[] {
    return this.phrasing(trimmed(letters)[1]);
  }

  private lists(readings: Reading[]): mdast.List[] {
    const top: mdast.List[] = [];
    const open: { depth: number; list: mdast.List }[] = [];
    for (const reading of readings) {
      const { ordered, depth, list: name } = reading.item as NonNullable<Reading['item']>;
      // Numbers go on across a paragraph that interrupts their list.
      const start = name && depth === 0 ? (this.counts.get(name) ?? 0) + 1 : 1;
      if (name && depth === 0) this.counts.set(name, start);
      while (open.length > 1 && (open.at(-1)?.depth ?? 0) > depth) open.pop();
      const last = open.at(-1);
      if (last && last.depth >= depth && last.list.ordered !== ordered) open.pop();
      if ((open.at(-1)?.depth ?? -1) < depth) {
        const list: mdast.List = { type: 'list', ordered, start, spread: false, children: [] };
        (open.at(-1)?.list.children.at(-1)?.children ?? top).push(list);
        open.push({ depth, list });
      }
      open
        .at(-1)
        ?.list.children.push({ type: 'listItem', spread: false, children: [this.paragraph(reading)] });
    }
    return top;
  }

  /** A table of GFM has one line in each cell. Any other is written in HTML, with Markdown in its cells. */
  private table(rows: Cell[][]): Flow[] {
    if (rows.flat().every(isSimple)) {
      const cell = ({ content: [only] }: Cell): mdast.TableCell => ({
        type: 'tableCell',
        children: this.line((only as Reading | undefined)?.letters ?? []),
      });
      return [
        { type: 'table', children: rows.map((row) => ({ type: 'tableRow', children: row.map(cell) })) },
      ];
    }
    const cell = ({ columns, content }: Cell): Flow[] => [
      html(columns > 1 ? `<td colspan="${columns}">` : '<td>'),
      ...this.flow(content),
      html('</td>'),
    ];
    const parts = rows.flatMap((row) => [html('<tr>'), ...row.flatMap(cell), html('</tr>')]);
    return runsOf([html('<table>'), ...parts, html('</table>')], (node) => node.type === 'html' || node).map(
      (run) =>
        (run.length > 1 ? html(run.map((node) => (node as mdast.Html).value).join('')) : run[0]) as Flow,
    );
  }

  private phrasing(letters: Letter[], level = 0): Phrasing[] {
    const layer = NESTING[level];
    if (!layer) return this.plain(letters);
    const key = ({ url, marks, picture, footnote }: Letter): unknown => {
      if (layer === 'code') return marks.includes(layer) && !picture && !footnote;
      if (layer !== 'url') return marks.includes(layer);
      // A name in code finds its entry by itself.
      return url?.startsWith('#') && marks.includes('code') ? undefined : url;
    };
    const nodes = runsOf(letters, key).flatMap((run): Phrasing[] => {
      const [before, core, after] = trimmed(run);
      if (!core[0] || !key(core[0])) return this.phrasing(run, level + 1);
      return [...this.plain(before), ...this.wrapped(layer, core, level), ...this.plain(after)];
    });
    // The serialiser looks only within one node for what must be escaped.
    return runsOf(nodes, (node) => node.type === 'text' || node).map((run) =>
      run.length > 1
        ? { type: 'text', value: run.map((node) => (node as mdast.Text).value).join('') }
        : (run[0] as Phrasing),
    );
  }

  private wrapped(layer: (typeof NESTING)[number], letters: Letter[], level: number): Phrasing[] {
    if (layer === 'code') return [{ type: 'inlineCode', value: spelt(letters).replace(/\s/g, ' ') }];
    const children = this.phrasing(letters, level + 1);
    if (layer === 'url') return [{ type: 'link', url: letters[0]?.url ?? '', children }];
    // Stars work for certain only around plain words; tags work anywhere.
    const isPlain = children.length === 1 && /^[\p{L}\p{N}](?:.*[\p{L}\p{N}.:!?])?$/u.test(spelt(letters));
    if ((layer === 'strong' || layer === 'emphasis') && isPlain) return [{ type: layer, children }];
    const tag = TAGS[layer] ?? (layer === 'strong' ? 'strong' : 'em');
    return [html(`<${tag}>`), ...children, html(`</${tag}>`)];
  }

  private plain(letters: Letter[]): Phrasing[] {
    const apart = (letter: Letter): unknown =>
      letter.picture || letter.footnote ? letter : letter.text === '\n';
    return runsOf(letters, apart).flatMap((run): Phrasing | Phrasing[] => {
      const [{ picture, footnote, text }] = run as [Letter];
      if (picture) return this.image(picture);
      if (footnote) return this.footnote(footnote);
      if (text === '\n') return run.map(() => html('<br>'));
      return { type: 'text', value: spelt(run).replace(/[ \t]+/g, ' ') };
    });
  }

  private image({ bytes, extension, alt }: Picture): mdast.Image {
    const url = `${this.stem}-${createHash('sha256').update(bytes).digest('hex').slice(0, 8)}.${extension}`;
    this.pictures.set(url, bytes);
    return { type: 'image', url, alt: alt.replace(/\s+/g, ' ') };
  }

  private footnote(letters: Letter[]): mdast.FootnoteReference {
    const identifier = String(this.footnotes.length + 1);
    this.footnotes.push({ type: 'footnoteDefinition', identifier, children: [this.paragraph({ letters })] });
    return { type: 'footnoteReference', identifier };
  }
}
