// A paragraph with no tag of its own takes the format of the one before it in the file, and a save relies on
// that. So each is pinned to what it inherits, which is written out if the merge changes its neighbour.
import { type Patch, patched, replacement } from '../core/text.ts';
import { first, parse, type Statement, within } from './statements.ts';

export const PIN = 'GeorgeFormat';

/** Is shown every paragraph of a file in order. */
class Inherited {
  private statements = new Set<string>();

  get text(): string {
    return [...this.statements].join(' ');
  }

  pass(source: string, { children }: Statement): void {
    for (const { name, start, end } of children) {
      if (name === 'PgfTag') this.statements.clear();
      else if (name !== 'Pgf') continue;
      const statement = source.slice(start, end);
      this.statements.delete(statement);
      this.statements.add(statement);
    }
  }
}

/** The pin of each paragraph that needs one, by its start. */
export function pinsOf(source: string, root: Statement): Map<number, string> {
  const inherited = new Inherited();
  const pins = new Map<number, string>();
  for (const paragraph of within(root, 'Para')) {
    if (!first(paragraph, 'PgfTag')) pins.set(paragraph.start, `<${PIN} ${inherited.text}>`);
    inherited.pass(source, paragraph);
  }
  return pins;
}

export function unpinned(source: string): string {
  if (!source.includes(`<${PIN} `)) return source;
  const root = parse(source);
  const inherited = new Inherited();
  const patches: Patch[] = [];
  for (const paragraph of within(root, 'Para')) {
    const pin = first(paragraph, PIN);
    if (pin) {
      const format = source.slice(pin.start + PIN.length + 2, pin.end - 1);
      patches.push(replacement(pin, format === inherited.text ? '' : ` ${format}`));
      inherited.pass(source, pin);
    }
    inherited.pass(source, paragraph);
  }
  return patched(source, root, patches);
}
