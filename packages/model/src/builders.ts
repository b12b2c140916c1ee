import type {
  Admonition,
  AdmonitionKind,
  Block,
  Code,
  DefinitionList,
  Inline,
  InlineCode,
  Link,
  List,
  Paragraph,
  Part,
  Reference,
  Section,
  Styled,
  Table,
  TableRow,
  Text,
  Token,
  TokenKind,
} from './tree.ts';

/** A string stands for a text node. */
export type InlineLike = Inline | string;

export function text(value: string): Text {
  return { type: 'text', value };
}

function wordsOf(item: InlineLike): string | undefined {
  return typeof item === 'string' ? item : item.type === 'text' ? item.value : undefined;
}

/** Joins neighbouring text and drops empty text, so that equal content gives equal trees. */
export function inlines(items: readonly InlineLike[], makeText = text): Inline[] {
  // Made at its size: an array that grew keeps room for 16 more, which doubles the memory of a large manual.
  const result = new Array<Inline>(items.length);
  let count = 0;
  for (let at = 0; at < items.length; ) {
    const first = items[at++] as InlineLike;
    let words = wordsOf(first);
    if (words === undefined) {
      result[count++] = first as Inline;
      continue;
    }
    const { length } = words;
    for (; at < items.length; at++) {
      const more = wordsOf(items[at] as InlineLike);
      if (more === undefined) break;
      words += more;
    }
    if (words !== '')
      result[count++] = typeof first !== 'string' && words.length === length ? first : makeText(words);
  }
  return count === items.length ? result : result.slice(0, count);
}

export function inlineCode(value: string): InlineCode {
  return { type: 'inlineCode', value };
}

export function token(kind: TokenKind, value: string): Token {
  return { type: 'token', kind, value };
}

export function emphasis(...children: InlineLike[]): Styled<'emphasis'> {
  return { type: 'emphasis', children: inlines(children) };
}

export function strong(...children: InlineLike[]): Styled<'strong'> {
  return { type: 'strong', children: inlines(children) };
}

export function link(url: string, ...children: InlineLike[]): Link {
  return { type: 'link', url, children: inlines(children) };
}

export function reference(anchor: string, ...children: InlineLike[]): Reference {
  return { type: 'reference', anchor, children: inlines(children) };
}

/** A reference to a name that has yet to be looked up. */
export function mention(target: string, ...children: InlineLike[]): Reference {
  return { type: 'reference', target, children: inlines(children) };
}

export function paragraph(...children: InlineLike[]): Paragraph {
  return { type: 'paragraph', children: inlines(children) };
}

export function code(value: string, lang?: string): Code {
  return lang ? { type: 'code', lang, value } : { type: 'code', value };
}

export function list(items: Block[][], ordered = false): List {
  return { type: 'list', ordered, children: items.map((children) => ({ type: 'listItem', children })) };
}

export function definitionList(items: [term: InlineLike[], description: Block[]][]): DefinitionList {
  return {
    type: 'definitionList',
    children: items.map(([term, children]) => ({ type: 'definitionItem', term: inlines(term), children })),
  };
}

export function tableRow(cells: Block[][]): TableRow {
  return { type: 'tableRow', children: cells.map((children) => ({ type: 'tableCell', children })) };
}

export function headingRow(titles: string[]): TableRow {
  return { ...tableRow(titles.map((title) => [paragraph(title)])), heading: true };
}

export function table(rows: TableRow[], role?: Table['role']): Table {
  return role ? { type: 'table', role, children: rows } : { type: 'table', children: rows };
}

export function admonition(kind: AdmonitionKind, title: string, children: Block[]): Admonition {
  return { type: 'admonition', kind, title, children };
}

export function part(name: Part['name'], title: string, children: Block[]): Part {
  return { type: 'part', name, title, children };
}

export function section(role: Section['role'], anchor: string, title: string, children: Block[]): Section {
  return { type: 'section', role, anchor, title: [text(title)], children };
}
