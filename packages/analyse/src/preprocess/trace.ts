import type { Unit } from '../input/units.ts';
import type { Definition, Macro } from './macros.ts';
import type { Directive, Token } from './tokens.ts';

/**
 * All that the preprocessing of one file learns from outside its own text. The same text with the same trace
 * gives the same output.
 */
export class Trace {
  /** The tables and fragments that were read inside the file. */
  readonly fragments: Unit[] = [];
  private readonly events: (string | number)[] = [];
  private readonly macros = new Map<Macro | undefined, number>();
  private questions = 0;

  /** Most words are no macro. Those are only counted, which places the others. */
  answered(definition: Definition | undefined): Definition | undefined {
    this.questions++;
    if (definition) this.events.push(this.questions, definition.certainty, this.identify(definition.macro));
    return definition;
  }

  included(unit: Unit, { file, line }: Directive): void {
    this.fragments.push(unit);
    this.events.push(this.questions, JSON.stringify([file, line, unit.path, unit.role]));
  }

  toString(): string {
    return this.events.join();
  }

  private identify(macro: Macro | undefined): string | number {
    const known = this.macros.get(macro);
    if (known !== undefined) return known;
    this.macros.set(macro, this.macros.size);
    return JSON.stringify(
      macro ? [macro.name, macro.parameters, macro.variadic, essenceOf(macro.body)] : null,
    );
  }
}

/** All that matters of a directive's tokens where they are used: not their own place, but that of their comments. */
export function essenceOf(tokens: readonly Token[]): string {
  let essence = '';
  for (let at = 0; at < tokens.length; at++) {
    const { text, spaced, notes } = tokens[at] as Token;
    // No file that is read holds a NUL.
    essence += (spaced ? '\0 ' : '\0') + text;
    if (notes) essence += `\0\n${JSON.stringify(notes.map((note) => ({ ...note, facts: 0 })))}`;
  }
  return essence;
}
