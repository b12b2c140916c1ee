// The list of symbols that is kept beside each base, by which a later build knows what became of each.
import type { Analysis, CodeSymbol } from '@george/analyse';
import { asRecords, recordsOf, type SymbolRecord } from '@george/compare';
import { type Block, type Document, inlineText } from '@george/model';

export interface ListedSymbol extends SymbolRecord {
  /** Absent on a symbol with no entry of its own, such as a field or one that the selection leaves out. */
  entry?: [anchor: string, title: string, chapter: string, overload?: string];
}

/** The symbols of the entries, by their anchors. */
export type EntrySymbols = Map<string, { symbol: CodeSymbol; overload: string | undefined }>;

/** All that were analysed, so that one which is only left out of the manual does not seem renamed. */
export function listSymbols(analysis: Analysis, document: Document, entries: EntrySymbols): ListedSymbol[] {
  // A symbol that only a comment describes is in no analysis.
  const described = Array.from(entries.values(), ({ symbol }) => symbol);
  const records: Map<CodeSymbol, ListedSymbol> = recordsOf(analysis.symbols.concat(described));
  const visit = (blocks: readonly Block[], chapter?: string): void => {
    for (const block of blocks) {
      if (block.type !== 'section') continue;
      const title = inlineText(block.title);
      const { symbol, overload } = entries.get(block.anchor) ?? {};
      const record = symbol && records.get(symbol);
      if (record)
        record.entry ??= [
          block.anchor,
          title,
          chapter ?? title,
          ...(overload ? [overload] : []),
        ] as ListedSymbol['entry'];
      visit(block.children, chapter ?? title);
    }
  };
  visit(document.children);
  return [...records.values()];
}

export function formatSymbols(symbols: readonly ListedSymbol[]): Uint8Array {
  return Buffer.from(JSON.stringify(symbols));
}

/** Nothing, when the list is damaged. */
export function parseSymbols(content: Uint8Array): ListedSymbol[] | undefined {
  const isSound = ({ entry }: ListedSymbol): boolean =>
    entry === undefined ||
    (Array.isArray(entry) && entry.length >= 3 && entry.every((part) => typeof part === 'string'));
  try {
    const records = asRecords(JSON.parse(new TextDecoder().decode(content)));
    return records?.every(isSound) ? records : undefined;
  } catch {
    return undefined;
  }
}
