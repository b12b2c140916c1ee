// Which declarations use each type, and which functions call each other.
import { append } from '../collections.ts';
import { allItems, type Item, isRecord } from './item.ts';
import type { Names } from './names.ts';

function isInside(item: Item, scope: Item): boolean {
  for (let above: Item | undefined = item; above; above = above.parent) if (above === scope) return true;
  return false;
}

export class Usage {
  private readonly users = new Map<Item, Item[]>();
  private readonly callees = new Map<Item, Item[]>();
  private readonly callers = new Map<Item, Item[]>();
  /** The names in each type as it was written. Few types are written only once. */
  private readonly words = new Map<string, string[]>();

  constructor(items: readonly Item[], names: Names) {
    for (const item of allItems(items)) {
      this.addTypes(item, names);
      this.addCalls(item, names);
    }
  }

  /** The functions, records and typedefs that name the type, other than its own members. */
  usersOf(type: Item): Item[] {
    return [...new Set(this.users.get(type))];
  }

  calleesOf(item: Item): Item[] {
    return this.callees.get(item) ?? [];
  }

  callersOf(item: Item): Item[] {
    return this.callers.get(item) ?? [];
  }

  private addTypes(item: Item, names: Names): void {
    const { symbol, parent } = item;
    if (symbol.kind === 'macro') return;
    const user = symbol.kind === 'variable' && parent && isRecord(parent) ? parent : item;
    if (user.symbol.shortName === '') return;
    for (const declared of [symbol, ...symbol.parameters]) {
      for (const word of this.wordsOf(declared.type ?? '')) {
        const type = names.findType(word, item);
        if (type && !isInside(item, type)) append(this.users, type, user);
      }
    }
  }

  private wordsOf(type: string): string[] {
    let words = this.words.get(type);
    if (!words) {
      words = type.match(/[A-Za-z_]\w*(?:::\w+)*/g) ?? [];
      this.words.set(type, words);
    }
    return words;
  }

  /** A call is known by its name alone, so among overloads the first stands for all. */
  private addCalls(item: Item, names: Names): void {
    for (const name of item.symbol.calls ?? []) {
      const [callee] = names.lookUp(
        name,
        item,
        ({ symbol }) => symbol.kind === 'function' || symbol.kind === 'macro',
      );
      if (!callee || callee === item || this.calleesOf(item).includes(callee)) continue;
      append(this.callees, item, callee);
      append(this.callers, callee, item);
    }
  }
}
