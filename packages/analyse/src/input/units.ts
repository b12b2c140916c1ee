import { dirname } from 'node:path';
import type { Flags } from '../build/flags.ts';
import { LIMITS } from '../limits.ts';
import { findGuards, type Guards } from '../preprocess/guards.ts';
import { Lexer } from '../preprocess/lexer.ts';
import type { Directive, Lexeme } from '../preprocess/tokens.ts';
import type { Language } from '../symbols.ts';
import { type Role, roleOf } from './find.ts';
import type { IncludeResolver } from './includes.ts';
import { type LanguageEvidence, languageByName, weighLanguage } from './language.ts';
import { settleLanguages } from './mixed.ts';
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
  text: string;
  directives: Directive[];
  guards: Guards;
  includes: Map<Directive, Unit>;
  /** The first file to include it, whose macros it may rely on. */
  includer: { unit: Unit; directive: Directive } | undefined;
  /** Those that the build compiles it with; for a header, those of the first source to include it. */
  flags: Flags | undefined;
  /** The files of `-include`. */
  forced: Unit[];
  /** For `lexemesOf`. */
  kept: Lexeme[] | undefined;
  /** Reads the file that it means by `"name"` or `<name>`. */
  find(written: string): Unit | undefined;
}

/** Most C++ shows itself within this many lexemes. */
const OPENING = 60;

/** Reads files and all that they include, links them, and settles the language of each. */
export class UnitReader {
  readonly units: Unit[] = [];
  /** Headers with no C++ of their own, with the includes that may yet show them to be C++. */
  private readonly undecided = new Map<Unit, LanguageEvidence>();
  private readonly byPath = new Map<string, Unit | undefined>();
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
      const folder = dirname(unit.absolute);
      for (const directive of unit.directives) {
        const name = directive.tokens[0];
        if (directive.name !== 'include' || name?.kind !== 'string') continue;
        const included = this.find(name.text, folder, unit.flags);
        if (!included || included === unit) continue;
        unit.includes.set(directive, included);
        if (!included.includer || (unit.role === 'header' && included.includer.unit.role !== 'header'))
          included.includer = { unit, directive };
      }
    }
  }

  settleLanguages(): void {
    settleLanguages(this.units, this.undecided);
  }

  private find(written: string, folder: string, flags: Flags | undefined): Unit | undefined {
    const path = this.resolver.resolve(written, folder, flags?.includeDirs);
    if (path === undefined) return undefined;
    return this.byPath.get(path) ?? this.read(path, roleOf(path) ?? 'header', flags);
  }

  private add(absolute: string, role: Role, text: string, flags: Flags | undefined): Unit {
    const path = displayPath(absolute, this.reading.cwd);
    const lexer = new Lexer(text, path, this.reading.report);
    const { lexemes } = lexer;
    const named =
      this.language ?? (role === 'source' ? flags?.language : undefined) ?? languageByName(absolute);
    if (!named) lexer.read(OPENING);
    let evidence = named ? undefined : weighLanguage(lexemes);
    if (evidence?.hasCpp === false) {
      lexer.read();
      evidence = weighLanguage(lexemes);
    } else lexer.skim();
    if (lexer.tooDeep) {
      const cause = `nesting goes beyond the limit of ${LIMITS.nesting} levels`;
      refuse(absolute, cause, 'the rest of the file is not read', this.reading, lexer.tooDeep);
      return this.add(absolute, role, text.split('\n', lexer.tooDeep - 1).join('\n'), flags);
    }
    const directives = lexemes.filter((lexeme) => lexeme.kind === 'directive');
    const unit: Unit = {
      absolute,
      path,
      includeName: undefined,
      role,
      language: named ?? (evidence?.hasCpp ? 'c++' : 'c'),
      text,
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
      kept: undefined,
    };
    if (evidence && !evidence.hasCpp) this.undecided.set(unit, evidence);
    this.units.push(unit);
    return unit;
  }
}

/** Only files that are read inside others are asked for twice, so only their lexemes are held on to. */
export function lexemesOf(unit: Unit): Lexeme[] {
  if (unit.kept) return unit.kept;
  const lexer = new Lexer(unit.text, unit.path, () => {}, unit.directives);
  lexer.read();
  if (unit.role === 'fragment' || unit.role === 'table') unit.kept = lexer.lexemes;
  return lexer.lexemes;
}
