import type { Location, Report } from '@george/model';
import type { Unit } from '../input/units.ts';
import type { Language } from '../symbols.ts';
import { type Alternative, type Item, type MacroDefinition, reconcile } from './alternatives.ts';
import { Conditionals } from './conditionals.ts';
import { Expander } from './expander.ts';
import {
  type Definition,
  type MacroExports,
  type MacroIndex,
  MacroScope,
  parseMacro,
  predefine,
} from './macros.ts';
import { type Branch, Certainty, type Directive, type Lexeme, makeToken, type Token } from './tokens.ts';

const MAX_INCLUDE_DEPTH = 200;
const BARRIER = { kind: 'barrier' } as const;

/**
 * Preprocesses files of one language. Each file is read on its own. Of a header that it includes it sees
 * only the macros, and those are worked out once, however many files include it.
 */
export class Preprocessor {
  private readonly index: MacroIndex = new Map();
  private readonly exports = new Map<Unit, MacroExports>();
  private readonly predefined: Map<string, Definition>;
  private depth = 0;

  constructor(language: Language, defines: readonly string[], headers: readonly Unit[]) {
    this.predefined = predefine(language, defines);
    for (const header of headers) this.exportsOf(header);
  }

  run(unit: Unit, report: Report): Item[] {
    const scope = new MacroScope(this.exports.get(unit) ?? noExports(unit), this.index, this.predefined);
    return new Pass(this, scope, (file) => file.lexemes(), report).run(unit);
  }

  /** In an include cycle, the file that is still being read has exported nothing yet. */
  exportsOf(unit: Unit): MacroExports {
    const known = this.exports.get(unit);
    if (known) return known;
    const exports = noExports(unit);
    if (this.depth >= MAX_INCLUDE_DEPTH) return exports;
    this.exports.set(unit, exports);
    const scope = new MacroScope(exports, this.index, this.predefined);
    this.depth++;
    new Pass(
      this,
      scope,
      (file) => file.directives,
      () => {},
    ).run(unit);
    this.depth--;
    scope.publish();
    return exports;
  }
}

function noExports({ role }: Unit): MacroExports {
  return { isHeader: role === 'header', reach: new Map() };
}

/** One reading of one file, with the fragments that it includes. */
class Pass {
  private readonly output: Item[] = [];
  private readonly definitions = new Map<string, MacroDefinition>();
  private readonly reading = new Set<Unit>();
  private readonly guarded = new Set<Unit>();
  private readonly expander: Expander;

  constructor(
    private readonly preprocessor: Preprocessor,
    private readonly scope: MacroScope,
    private readonly lexemesOf: (unit: Unit) => readonly Lexeme[],
    private readonly report: Report,
  ) {
    this.expander = new Expander(
      (name) => scope.findForCode(name),
      (name) => this.warn('runaway-macro', `${name.text} expands without end, so it is left as it is`, name),
    );
  }

  run(unit: Unit): Item[] {
    const branch: Branch = { certainty: Certainty.certain, conditions: [], open: true, excluded: false };
    this.read(unit, branch);
    branch.open = false;
    return this.output;
  }

  private read(unit: Unit, branch: Branch): void {
    const lexemes = this.lexemesOf(unit);
    const isIncluded = this.reading.size > 0;
    // A table's sections are switches for its includer, not platforms.
    const strict = unit.role === 'table';
    const conditionals = new Conditionals(branch, (name) => this.scope.find(name), unit.guards, strict);
    const groups: Alternative[][] = [];
    this.reading.add(unit);
    for (let at = 0; at < lexemes.length; ) {
      const lexeme = lexemes[at++] as Lexeme;
      if (lexeme.kind === 'directive') this.obey(lexeme, unit, conditionals, groups);
      else if (!conditionals.active) continue;
      else if (lexeme.kind === 'comment') this.output.push(lexeme);
      else if (lexeme.kind === 'word' && this.scope.findForCode(lexeme.text)?.macro) {
        at = this.expand(lexemes, at - 1, conditionals.branch);
      } else this.emit(isIncluded ? copy(lexeme) : lexeme, conditionals.branch);
    }
    this.reading.delete(unit);
    const { unclosed } = conditionals;
    if (unclosed) this.warn('unbalanced-conditional', `this #${unclosed.name} has no #endif`, unclosed);
  }

  private emit(token: Token, branch: Branch): void {
    token.branch = branch;
    this.output.push(token);
  }

  private expand(lexemes: readonly Lexeme[], start: number, branch: Branch): number {
    const tokens: Token[] = [];
    const end = this.expander.expandAt(lexemes, start, tokens);
    for (const token of tokens) {
      for (const origin of token.origins) origin.size++;
      this.emit(token.origins.length > 0 ? token : copy(token), branch);
    }
    const standsAlone = (lexemes[end]?.line ?? 0) > (lexemes[end - 1]?.line ?? 0) + 1;
    if (tokens.length === 0 && standsAlone) this.output.push(BARRIER);
    return end;
  }

  private obey(directive: Directive, unit: Unit, conditionals: Conditionals, groups: Alternative[][]): void {
    const { output } = this;
    const step = conditionals.follow(directive);
    if (step === undefined) {
      if (conditionals.active) this.perform(directive, unit, conditionals.branch);
    } else if (step === 'stray') {
      this.warn('unbalanced-conditional', `this #${directive.name} has no #if`, directive);
    } else {
      if (step === 'open') groups.push([]);
      const start = groups.at(-1)?.at(-1)?.start ?? output.length;
      if (output.length > start && output.at(-1)?.kind === 'comment') output.push(BARRIER);
      if (step === 'close') reconcile(output, groups.pop() ?? [], conditionals.branch);
      else if (conditionals.active)
        groups.at(-1)?.push({ start: output.length, preferred: conditionals.preferred });
    }
  }

  private perform(directive: Directive, unit: Unit, branch: Branch): void {
    const included = unit.includes.get(directive);
    if (directive.name === 'define') this.define(directive, unit, branch);
    else if (directive.name === 'undef') this.undefine(directive.tokens[0]?.text ?? '', branch);
    else if (directive.name.startsWith('include') || directive.name === 'import') {
      this.output.push(BARRIER);
      if (included) this.include(included, branch);
    }
  }

  private include(unit: Unit, branch: Branch): void {
    if (unit.role === 'header' || unit.role === 'source') {
      this.scope.include(this.preprocessor.exportsOf(unit), branch.certainty);
    } else if (!this.reading.has(unit) && !this.guarded.has(unit) && this.reading.size < MAX_INCLUDE_DEPTH) {
      if (unit.guards.include.size > 0) this.guarded.add(unit);
      this.read(unit, branch);
      this.output.push(BARRIER);
    }
  }

  private define(directive: Directive, unit: Unit, branch: Branch): void {
    const macro = parseMacro(directive.tokens);
    if (!macro) {
      this.warn('parse-error', 'cannot read this #define', directive);
      return;
    }
    this.scope.set(macro.name, macro, branch);
    if (unit.guards.include.has(directive)) this.output.push(BARRIER);
    else {
      const definition: MacroDefinition = { kind: 'define', macro, directive, branch, withdrawn: false };
      this.definitions.set(macro.name, definition);
      this.output.push(definition);
      if (directive.comment) this.output.push(directive.comment);
    }
  }

  private undefine(name: string, branch: Branch): void {
    this.scope.set(name, undefined, branch);
    const definition = this.definitions.get(name);
    if (definition && (definition.branch === branch || branch.conditions.length === 0))
      definition.withdrawn = true;
  }

  private warn(code: string, message: string, { file, line, column }: Location): void {
    this.report({ level: 'warning', code, message, file, line, column });
  }
}

function copy(token: Token): Token {
  return makeToken(token.kind, token.text, token, token.spaced);
}
