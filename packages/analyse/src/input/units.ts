import { readFileSync } from 'node:fs';
import { decodeText, type Report } from '@george/model';
import { findGuards, type Guards } from '../preprocess/guards.ts';
import { lex } from '../preprocess/lexer.ts';
import type { Directive, Lexeme } from '../preprocess/tokens.ts';
import type { Language } from '../symbols.ts';
import { displayPath, type FoundFile, type Role, reportUnreadable, roleOf } from './find.ts';
import { IncludeResolver } from './includes.ts';
import { languageByName, weighLanguage } from './language.ts';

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
  lexemes(): Lexeme[];
}

/** Tokens take many times the room of their text. Beyond this many characters, files are lexed again. */
const RETAINED_CHARACTERS = 2_000_000;

/** Reads the inputs and all that they include, links them, and settles the language of each. */
export function loadUnits(
  found: readonly FoundFile[],
  includeDirs: readonly string[],
  cwd: string,
  report: Report,
): Unit[] {
  const resolver = new IncludeResolver(found, includeDirs);
  const reader = new UnitReader(cwd, report);
  for (const { absolute, role } of found) reader.read(absolute, role);
  // The list grows as includes lead outside the inputs.
  for (const unit of reader.units) {
    for (const directive of unit.directives) {
      const [name] = directive.tokens;
      if (directive.name !== 'include' || name?.kind !== 'string') continue;
      const path = resolver.resolve(name.text, unit.absolute);
      const included = path === undefined ? undefined : reader.read(path, roleOf(path) ?? 'header');
      if (included && included !== unit) unit.includes.set(directive, included);
    }
  }
  const names = resolver.includeNames();
  for (const unit of reader.units) unit.includeName = names.get(unit.absolute);
  spreadCpp(reader.units, reader.undecided);
  return reader.units;
}

class UnitReader {
  readonly units: Unit[] = [];
  /** Headers with no C++ of their own, with the includes that may yet show them to be C++. */
  readonly undecided = new Map<Unit, Directive[]>();
  private readonly byPath = new Map<string, Unit | undefined>();
  private retained = 0;

  constructor(
    private readonly cwd: string,
    private readonly report: Report,
  ) {}

  read(absolute: string, role: Role): Unit | undefined {
    if (!this.byPath.has(absolute)) {
      const path = displayPath(absolute, this.cwd);
      const text = this.readText(absolute, path);
      this.byPath.set(absolute, text === undefined ? undefined : this.add(absolute, path, role, text));
    }
    return this.byPath.get(absolute);
  }

  private readText(absolute: string, file: string): string | undefined {
    try {
      const text = decodeText(readFileSync(absolute));
      if (!text.includes('\0')) return text;
      this.report({
        level: 'warning',
        code: 'binary-source',
        message: 'is not text, so it is left out',
        file,
      });
    } catch (error) {
      reportUnreadable(file, error, this.report);
    }
    return undefined;
  }

  private add(absolute: string, path: string, role: Role, text: string): Unit {
    const lexemes = lex(text, path, this.report);
    const directives = lexemes.filter((lexeme) => lexeme.kind === 'directive');
    const named = languageByName(absolute);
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
