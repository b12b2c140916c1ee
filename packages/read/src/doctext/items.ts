// The items of doctext's lists, and the names under See Also.
import { type Inline, inlineCode, inlines, mention } from '@george/model';
import { codeText, indentOf, isBlank } from '../lines.ts';

export interface TypedItem {
  term: string;
  /** The first is the rest of the term's line. */
  lines: string[];
}

const VALUE_ROW = /^ *(`[A-Z]\w*`|[A-Z][A-Z\d]*_[A-Z\d_]+) +- (.*)/;

/** A dash with a blank after it is preferred, so that `read-only - text` keeps its term whole. */
export function splitItem(typed: string): TypedItem {
  const line = typed.trim();
  const dash = /(?<=[^\\])-(?= |$)/.exec(line) ?? /(?<=[^\\-])-/.exec(line);
  if (!dash) return { term: line, lines: [''] };
  const term = line.slice(0, dash.index).replace(/ -$/, '').trim();
  return { term, lines: [line.slice(dash.index + 1).trim()] };
}

/** `$` lines that all describe constants, as `NAME - meaning`, are a list in all but their mark. */
export function valueRows(lines: readonly string[]): TypedItem[] | undefined {
  const rows: TypedItem[] = [];
  const margin = indentOf(lines[0] ?? '');
  for (const line of lines) {
    const [, term, rest = ''] = VALUE_ROW.exec(line) ?? [];
    const last = rows.at(-1);
    if (term) rows.push({ term, lines: [rest] });
    else if (last && (isBlank(line) || indentOf(line) > margin)) last.lines.push(line);
    else return undefined;
  }
  return rows;
}

/** Under `-quotefmt` a writer doubles the quotes of verbatim text too. */
export function verbatimText(lines: readonly string[], quoteFormat = false): string {
  const value = codeText(lines);
  return quoteFormat ? value.replace(/(['`])\1/g, '$1') : value;
}

/** The same row of names with one comma between each two, or nothing if it is a sentence. */
export function namesIn(nodes: readonly Inline[]): Inline[] | undefined {
  const names: Inline[] = [];
  const hasCommas = nodes.some((node) => node.type === 'text' && node.value.includes(','));
  for (const node of nodes) {
    if (node.type === 'inlineCode') names.push(nameOf(node.value));
    else if (node.type !== 'text') names.push(node);
    else {
      for (const word of node.value.match(/[^\s,]+/g) ?? []) {
        const isWord =
          /^(?:and|or|the|for|in)$/.test(word) ||
          (!hasCommas && nodes.length + node.value.split(' ').length > 2 && /^[a-z]+$/.test(word));
        if (isWord || !/^[\w:]+(?:\(\d?\))?$/.test(word)) return undefined;
        names.push(nameOf(word));
      }
    }
  }
  return inlines(names.flatMap((name, index) => (index > 0 ? [', ', name] : [name])));
}

function nameOf(typed: string): Inline {
  return mention(typed.replace(/\(\)$/, ''), inlineCode(typed));
}
