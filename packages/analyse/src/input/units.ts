import { dirname } from 'node:path';
import type { Flags } from '../build/flags.ts';
import { LIMITS } from '../limits.ts';
import { findGuards, type Guards, opensConditional } from '../preprocess/guards.ts';
import { lex } from '../preprocess/lexer.ts';
import { type Directive, isToken, type Lexeme, nesting } from '../preprocess/tokens.ts';
import type { Language } from '../symbols.ts';
import { type Role, roleOf } from './find.ts';
import type { IncludeResolver } from './includes.ts';
import { languageByName, weighLanguage } from './language.ts';
import { displayPath } from './paths.ts';
import { type Reading, readText, refuse } from './text.ts';

/** A file that has been read. */
export interface Unit {
  absolute: string;
  path: string;
  /** Absent for a file that is no input, and is read only because an input includes it. */
  includeName: string | undefined;
  role: Role;
  language: Language;
  directives: Directive[];
  guards: Guards;
  includes: Map<Directive, Unit>;
  /** The first file to include it, whose macros it may rely on. */
  includer: { unit: Unit; directive: Directive } | undefined;
  /** Those that the build compiles it with; for a header, those of the first source to include it. */
  flags: Flags | undefined;
  /** The files of `-include`. */
  forced: Unit[];
  lexemes(): Lexeme[];
  /** Reads the file that it means by `"name"` or `<name>`. */
  find(written: string): Unit | undefined;
}

/** Tokens take many times the room of their text. Beyond this many characters, files are lexed again. */
const RETAINED_CHARACTERS = 2_000_000;

/** Reads files and all that they include, links them, and settles the language of each. */
export class UnitReader {
  readonly units: Unit[] = [];
  /** Headers with no C++ of their own, with the includes that may yet show them to be C++. */
  private readonly undecided = new Map<Unit, Directive[]>();
  private readonly byPath = new Map<string, Unit | undefined>();
  private retained = 0;
  private linked = 0;

  /** `language` overrules all other signs. */
  constructor(
    private readonly resolver: IncludeResolver,
    private readonly reading: Reading,
    private readonly language: Language | undefined,
  ) {}

  read(absolute: string, role: Role, flags?: Flags): Unit | undefined {
    if (!this.byPath.has(absolute)) {
      const text = readText(absolute, this.reading);
      this.byPath.set(absolute, text === undefined ? undefined : this.add(absolute, role, text, flags));
    }
    return this.byPath.get(absolute);
  }

  /** Follows the includes of what was read since the last call. The list grows on the way. */
  link(): void {
    while (this.linked < this.units.length) {
      const unit = this.units[this.linked++] as Unit;
      for (const { name, folder } of unit.flags?.forced ?? []) {
        const forced = this.find(`"${name}"`, folder, unit.flags);
        if (forced) unit.forced.push(forced);
      }
      for (const directive of unit.directives) {
        const [name] = directive.tokens;
        if (directive.name !== 'include' || name?.kind !== 'string') continue;
        const included = this.find(name.text, dirname(unit.absolute), unit.flags);
        if (!included || included === unit) continue;
        unit.includes.set(directive, included);
        if (!included.includer || (unit.role === 'header' && included.includer.unit.role !== 'header'))
          included.includer = { unit, directive };
      }
    }
  }

  settleLanguages(): void {
    spreadCpp(this.units, this.undecided);
  }

  private find(written: string, folder: string, flags: Flags | undefined): Unit | undefined {
    const path = this.resolver.resolve(written, folder, flags?.includeDirs);
    return path === undefined ? undefined : this.read(path, roleOf(path) ?? 'header', flags);
  }

  private add(absolute: string, role: Role, text: string, flags: Flags | undefined): Unit {
    const path = displayPath(absolute, this.reading.cwd);
    const lexemes = lex(text, path, this.reading.report);
    const tooDeep = findTooDeep(lexemes);
    if (tooDeep) {
      const cause = `nesting goes beyond the limit of ${LIMITS.nesting} levels`;
      refuse(absolute, cause, 'the rest of the file is not read', this.reading, tooDeep.line);
      return this.add(absolute, role, text.split('\n', tooDeep.line - 1).join('\n'), flags);
    }
    const directives = lexemes.filter((lexeme) => lexeme.kind === 'directive');
    const named =
      this.language ?? (role === 'source' ? flags?.language : undefined) ?? languageByName(absolute);
    const evidence = named ? undefined : weighLanguage(lexemes);
    this.retained += text.length;
    const unit: Unit = {
      absolute,
      path,
      includeName: undefined,
      role,
      language: named ?? (evidence?.hasCpp ? 'c++' : 'c'),
      directives,
      guards: findGuards(directives),
      includes: new Map(),
      includer: undefined,
      flags,
      forced: [],
      find: (written) => {
        const found = this.find(written, dirname(absolute), flags);
        this.link();
        return found;
      },
      lexemes: lexemeSource(
        text,
        path,
        directives,
        role,
        this.retained < RETAINED_CHARACTERS ? lexemes : undefined,
      ),
    };
    if (evidence && !evidence.hasCpp) this.undecided.set(unit, evidence.includes);
    this.units.push(unit);
    return unit;
  }
}

function findTooDeep(lexemes: readonly Lexeme[]): Lexeme | undefined {
  let brackets = 0;
  let conditionals = 0;
  return lexemes.find((lexeme) => {
    if (isToken(lexeme)) brackets = Math.max(0, brackets + nesting(lexeme));
    else if (lexeme.kind === 'directive')
      conditionals = Math.max(
        0,
        conditionals + Number(opensConditional(lexeme)) - Number(lexeme.name === 'endif'),
      );
    return brackets > LIMITS.nesting || conditionals > LIMITS.nesting;
  });
}

/** Only files that are read inside others are asked for twice, so only their lexemes are held on to. */
function lexemeSource(
  text: string,
  path: string,
  directives: Directive[],
  role: Role,
  first: Lexeme[] | undefined,
): () => Lexeme[] {
  let kept = first;
  return () => {
    let next = 0;
    const lexemes =
      kept ??
      lex(text, path, () => {}).map((lexeme) =>
        lexeme.kind === 'directive' ? (directives[next++] as Directive) : lexeme,
      );
    kept = role === 'fragment' || role === 'table' ? lexemes : undefined;
    return lexemes;
  };
}

/** A header that includes C++ is C++. */
function spreadCpp(units: readonly Unit[], undecided: ReadonlyMap<Unit, Directive[]>): void {
  const includers = new Map<Unit | undefined, Unit[]>();
  for (const [unit, directives] of undecided) {
    for (const included of directives.map((directive) => unit.includes.get(directive))) {
      if (!includers.get(included)?.push(unit)) includers.set(included, [unit]);
    }
  }
  const cpp = new Set(units.filter(({ language }) => language === 'c++'));
  for (const unit of cpp) {
    unit.language = 'c++';
    for (const includer of includers.get(unit) ?? []) cpp.add(includer);
  }
}
