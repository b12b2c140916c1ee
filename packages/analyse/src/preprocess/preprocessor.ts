import type { Location, Report } from '@george/model';
import { isDoctext } from '../comments/classify.ts';
import { describes, isDocComment } from '../comments/facts.ts';
import { lexemesOf, type Unit } from '../input/units.ts';
import { LIMITS } from '../limits.ts';
import { type Alternative, type Item, type MacroDefinition, reconcile } from './alternatives.ts';
import { Conditionals } from './conditionals.ts';
import { Expander } from './expander.ts';
import {
  type Definition,
  type Find,
  type Force,
  type MacroExports,
  type MacroIndex,
  MacroScope,
  parseMacro,
} from './macros.ts';
import { Reach } from './reach.ts';
import {
  type Branch,
  Certainty,
  type Comment,
  type Directive,
  type Expansion,
  type Lexeme,
  looksLikeMacro,
  spell,
  Token,
} from './tokens.ts';
import type { Trace } from './trace.ts';

const MAX_INCLUDERS = 3;
const TOO_DEEP = `includes are nested beyond the limit of ${LIMITS.includeDepth} levels, so this one is not followed`;
const BARRIER = { kind: 'barrier' } as const;

export interface Preprocessed {
  items: Item[];
  /** The files whose macros were worked out on the way. That may bear on the files after this one. */
  loaded: Unit[];
}

/**
 * Preprocesses files of one language and set of flags. Each file is read on its own. Of a header that it includes it sees
 * only the macros, and those are worked out once, however many files include it.
 */
export class Preprocessor {
  private readonly index: MacroIndex = new Map();
  private readonly exports = new Map<Unit, MacroExports>();
  /** By how many further includers count, and then by includer. */
  private readonly bequests = Array.from(
    { length: MAX_INCLUDERS },
    () => new Map<Unit, Map<Directive, Find>>(),
  );
  private depth = 0;
  private loaded: Unit[] = [];

  constructor(
    private readonly predefined: ReadonlyMap<string, Definition>,
    headers: readonly Unit[],
    private readonly report: Report,
  ) {
    for (const header of headers) {
      // What a header defines may depend on what its includer defined before it.
      if (header.includer?.unit.role === 'header') this.exportsOf(header.includer.unit);
      this.exportsOf(header);
    }
  }

  run(unit: Unit, report: Report, trace?: Trace): Preprocessed {
    this.loaded = [];
    const pass = new Pass(this, this.scopeOf(unit, MAX_INCLUDERS), lexemesOf, report, trace);
    return { items: pass.run(unit), loaded: this.loaded };
  }

  /** A header may rely on what its includer, and theirs, defined before it. That is worked out on demand. */
  private scopeOf(unit: Unit, includers: number): MacroScope {
    const includer = unit.role === 'header' && includers > 0 ? unit.includer : undefined;
    if (!includer)
      return new MacroScope(this.exports.get(unit) ?? noExports(unit, 0), this.index, this.predefined);
    for (
      let above: Unit | undefined = unit, left = includers;
      above && left >= 0;
      above = above.includer?.unit, left--
    )
      this.exportsOf(above);
    return new MacroScope(this.exportsOf(unit), this.index, this.predefined, (name) => {
      // A source's `#define free my_free` is its own affair.
      if (includer.unit.role === 'source' && !looksLikeMacro(name)) return undefined;
      return this.bequestsOf(includer.unit, includers - 1).get(includer.directive)?.(name);
    });
  }

  /** What a file knows where it includes each header. It is read once for all of them, which may be thousands. */
  private bequestsOf(unit: Unit, includers: number): Map<Directive, Find> {
    const known = this.bequests[includers]?.get(unit);
    if (known) return known;
    const scope = this.scopeOf(unit, includers);
    const bequests = new Map<Directive, Find>();
    const pass = new Pass(this, scope, directivesOf, ignore);
    pass.beforeDirective = (directive) => {
      if (unit.includes.get(directive)?.includer?.directive === directive)
        bequests.set(directive, scope.mark());
    };
    pass.run(unit);
    this.bequests[includers]?.set(unit, bequests);
    return bequests;
  }

  /** In an include cycle, the file that is still being read has exported nothing yet. */
  exportsOf(unit: Unit, ofIncluder?: Find): MacroExports {
    const known = this.exports.get(unit);
    if (known) return known;
    if (this.depth >= LIMITS.includeDepth) {
      this.report({ level: 'warning', code: 'limit', message: TOO_DEEP, file: unit.path });
      return noExports(unit, 0);
    }
    const exports = noExports(unit, this.exports.size + 1);
    this.exports.set(unit, exports);
    this.loaded.push(unit);
    const scope = new MacroScope(exports, this.index, this.predefined, ofIncluder);
    this.depth++;
    new Pass(this, scope, directivesOf, ignore).run(unit);
    this.depth--;
    scope.publish();
    return exports;
  }
}

function directivesOf({ directives }: Unit): Directive[] {
  return directives;
}

function ignore(): void {}

/** The number 0 is for files whose macros are never published. */
function noExports({ role }: Unit, number: number): MacroExports {
  return { number, isHeader: role === 'header', reach: new Reach(), repeated: [] };
}

/** One reading of one file, with the fragments that it includes. */
class Pass {
  beforeDirective: ((directive: Directive) => void) | undefined;
  private readonly output: Item[] = [];
  private readonly definitions = new Map<string, MacroDefinition | undefined>();
  /** For each `#pragma push_macro` of a name, what its `pop_macro` does. */
  private readonly pushed = new Map<string, (() => void)[]>();
  private readonly reading = new Set<Unit>();
  private readonly passedGuards = new Set<Directive>();
  private readonly expander: Expander;
  private readonly find: Find;
  private readonly findForCode: Find;
  /** The tokens that macros and included tables have added. */
  private added = 0;
  private hasNotedCpp = false;

  constructor(
    private readonly preprocessor: Preprocessor,
    private readonly scope: MacroScope,
    private readonly lexemesOf: (unit: Unit) => readonly Lexeme[],
    private readonly report: Report,
    private readonly trace?: Trace,
  ) {
    this.find = trace ? (name) => trace.answered(scope.find(name)) : (name) => scope.find(name);
    this.findForCode = trace
      ? (name) => trace.answered(scope.findForCode(name))
      : (name) => scope.findForCode(name);
    this.expander = new Expander(this.findForCode, (name) =>
      this.warn(
        'runaway-macro',
        `${name.text} expands beyond the limit of ${LIMITS.macroTokens} tokens or ${LIMITS.macroDepth} levels, so it is left as it is`,
        name,
      ),
    );
  }

  run(unit: Unit): Item[] {
    const branch: Branch = { certainty: Certainty.certain, conditions: [], open: true, excluded: false };
    for (const forced of unit.forced) this.scope.include(this.preprocessor.exportsOf(forced), branch);
    this.read(unit, branch);
    branch.open = false;
    return this.output;
  }

  private read(unit: Unit, branch: Branch): void {
    const lexemes = this.lexemesOf(unit);
    const isIncluded = this.reading.size > 0;
    // A table's sections are switches for its includer, not platforms.
    const strict = unit.role === 'table';
    const conditionals = new Conditionals(branch, this.find, unit.guards, strict, this.passedGuards);
    const groups: Alternative[][] = [];
    this.reading.add(unit);
    if (isIncluded) this.charge(lexemes.length, lexemes[0]);
    for (let at = 0; at < lexemes.length && this.added <= LIMITS.addedTokens; ) {
      const lexeme = lexemes[at++] as Lexeme;
      if (lexeme.kind === 'directive') this.obey(lexeme, unit, conditionals, groups);
      else if (!conditionals.active) {
        if (lexeme.kind === 'comment' && unit.language === 'c')
          this.noteCppLeftOut(lexeme, lexemes[at], conditionals);
      } else if (lexeme.kind === 'comment') this.output.push(lexeme);
      else if (lexeme.kind === 'word' && this.isMacro(lexeme.text, conditionals.branch)) {
        at = this.expand(lexemes, at - 1, conditionals.branch);
      } else this.emit(isIncluded ? copy(lexeme) : lexeme, conditionals.branch);
    }
    this.reading.delete(unit);
    const { unclosed } = conditionals;
    if (unclosed && this.added <= LIMITS.addedTokens)
      this.warn('unbalanced-conditional', `this #${unclosed.name} has no #endif`, unclosed);
  }

  /** Reading as C drops what is documented for C++, which must not happen in silence. */
  private noteCppLeftOut(comment: Comment, next: Lexeme | undefined, conditionals: Conditionals): void {
    if (this.hasNotedCpp || next?.kind !== 'word' || next.text === 'extern') return;
    if (!isDocComment(comment) || !describes(comment)) return;
    if (!conditionals.switchedOffBy?.tokens.some(({ text }) => text === '__cplusplus')) return;
    this.hasNotedCpp = true;
    const { file, line, column } = comment;
    const message = 'this file is read as C, so its part for C++ is left out; set language: c++ to have it';
    this.report({ level: 'note', code: 'cpp-left-out', message, file, line, column });
  }

  /** Within `#ifndef X`, what other platforms define as X is known not to hold. */
  private isMacro(name: string, { conditions }: Branch): boolean {
    const found = this.findForCode(name);
    if (!found?.macro) return false;
    return found.certainty === Certainty.certain || !conditions.includes(`!defined(${name})`);
  }

  private charge(tokens: number, place: Location | undefined): void {
    this.added += tokens;
    const message = `macros and includes add more than the limit of ${LIMITS.addedTokens} tokens, so the rest of the file is not read`;
    if (place && this.added > LIMITS.addedTokens) this.warn('limit', message, place);
  }

  private emit(token: Token, branch: Branch): void {
    token.branch = branch;
    this.output.push(token);
  }

  private expand(lexemes: readonly Lexeme[], start: number, branch: Branch): number {
    const tokens: Token[] = [];
    const end = this.expander.expandAt(lexemes, start, tokens);
    this.charge(this.expander.spent, lexemes[start]);
    for (const token of tokens) {
      const { origins, notes } = token;
      for (let at = 0; at < origins.length; at++) (origins[at] as Expansion).size++;
      // Their indentation in the macro says nothing of what they describe.
      if (notes) for (const note of notes) this.output.push({ ...note, column: token.column });
      this.emit(origins.length > 0 ? token : copy(token), branch);
    }
    const standsAlone = (lexemes[end]?.line ?? 0) > (lexemes[end - 1]?.line ?? 0) + 1;
    if (tokens.length === 0 && standsAlone) this.output.push(BARRIER);
    return end;
  }

  private obey(directive: Directive, unit: Unit, conditionals: Conditionals, groups: Alternative[][]): void {
    this.beforeDirective?.(directive);
    const { output } = this;
    const step = conditionals.follow(directive);
    if (step === undefined) {
      if (conditionals.active) this.perform(directive, unit, conditionals);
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

  private perform(directive: Directive, unit: Unit, conditionals: Conditionals): void {
    if (directive.name === 'define') this.define(directive, unit, conditionals);
    else if (directive.name === 'pragma') this.pragma(directive);
    else if (directive.name === 'undef') this.undefine(directive.tokens[0]?.text ?? '', conditionals);
    else if (directive.name.startsWith('include') || directive.name === 'import') {
      this.output.push(BARRIER);
      // Doctext names a file's public header in a comment on the line that includes it.
      if (directive.comment && isDoctext(directive.comment.text))
        this.output.push(directive.comment, BARRIER);
      const included = unit.includes.get(directive) ?? this.computed(directive, unit);
      if (included) this.include(included, directive, conditionals.branch);
    }
  }

  /** `#include CONFIG_FILE` */
  private computed({ tokens }: Directive, unit: Unit): Unit | undefined {
    if (tokens[0]?.kind !== 'word') return undefined;
    const written = spell(this.expander.expandAll(tokens));
    return /^(?:".+"|<.+>)$/.test(written) ? unit.find(written) : undefined;
  }

  private include(unit: Unit, directive: Directive, branch: Branch): void {
    if (unit.role === 'header' || unit.role === 'source') {
      const isFirst = unit.includer?.directive === directive && unit.includer.unit.role === 'header';
      const ofIncluder: Find | undefined = isFirst ? (name) => this.scope.find(name) : undefined;
      this.scope.include(this.preprocessor.exportsOf(unit, ofIncluder), branch);
    } else if (this.reading.size >= LIMITS.includeDepth) this.warn('limit', TOO_DEEP, directive);
    else if (!this.reading.has(unit)) {
      this.trace?.included(unit, directive);
      this.read(unit, branch);
      this.output.push(BARRIER);
    }
  }

  private define(directive: Directive, unit: Unit, conditionals: Conditionals): void {
    const { branch } = conditionals;
    const macro = parseMacro(directive.tokens);
    if (!macro) {
      this.warn('parse-error', 'cannot read this #define', directive);
      return;
    }
    this.scope.set(macro.name, macro, branch, this.forceOn(macro.name, conditionals));
    if (unit.guards.include.has(directive)) this.output.push(BARRIER);
    else {
      const definition: MacroDefinition = { kind: 'define', macro, directive, branch, withdrawn: false };
      this.definitions.set(macro.name, definition);
      this.output.push(definition);
      if (directive.comment) this.output.push(directive.comment);
    }
  }

  private undefine(name: string, conditionals: Conditionals): void {
    const { branch } = conditionals;
    this.scope.set(name, undefined, branch, this.forceOn(name, conditionals));
    const definition = this.definitions.get(name);
    if (definition && (definition.branch === branch || branch.conditions.length === 0))
      definition.withdrawn = true;
  }

  private pragma({ tokens: [action, , quoted] }: Directive): void {
    const name = quoted?.kind === 'string' ? quoted.text.slice(1, -1) : '';
    if (action?.text === 'push_macro') this.push(name);
    else if (action?.text === 'pop_macro') this.pushed.get(name)?.pop()?.();
  }

  /** Until its `pop_macro`, the name may be undefined or defined anew with no effect on the file's symbols. */
  private push(name: string): void {
    const restore = this.scope.save(name);
    const lasting = this.definitions.get(name);
    this.definitions.delete(name);
    const pop = (): void => {
      restore();
      const passing = this.definitions.get(name);
      if (passing) passing.withdrawn = true;
      this.definitions.set(name, lasting);
    };
    if (!this.pushed.get(name)?.push(pop)) this.pushed.set(name, [pop]);
  }

  private forceOn(name: string, { force }: Conditionals): Force {
    return this.pushed.get(name)?.length ? 'yields' : force;
  }

  private warn(code: string, message: string, { file, line, column }: Location): void {
    this.report({ level: 'warning', code, message, file, line, column });
  }
}

function copy(token: Token): Token {
  return new Token(token.kind, token.text, token, token.spaced);
}
