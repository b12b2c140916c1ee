// The flat list that `george scan` prints.
import type { Access, Analysis, SymbolKind } from '@george/analyse';
import { readCatalogue } from './catalogue/catalogue.ts';
import { documentationText } from './catalogue/documentation.ts';
import { allItems, type Item } from './catalogue/item.ts';
import type { ReadOptions } from './options.ts';

export interface ListedSymbol {
  kind: SymbolKind;
  name: string;
  file: string;
  line: number;
  signature: string;
  parameters: { name: string; type: string }[];
  /** All its documentation, parameters included. */
  text: string;
  access?: Access;
  condition?: string;
}

function listed({ symbol, documentation }: Item): ListedSymbol {
  const { kind, name, file, line, signature, access, condition } = symbol;
  const parameters = symbol.parameters.map((parameter) => ({ name: parameter.name, type: parameter.type }));
  return {
    kind,
    name,
    file,
    line,
    signature,
    parameters,
    text: documentationText(documentation),
    access,
    condition,
  };
}

/** Every named symbol, whether or not a manual would show it. */
export function listSymbols(analysis: Analysis, options: ReadOptions): ListedSymbol[] {
  return allItems(readCatalogue(analysis, options).items)
    .filter(({ symbol }) => symbol.shortName !== '')
    .map(listed);
}
