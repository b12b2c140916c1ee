import type { Language } from '../symbols.ts';
import { lex } from './lexer.ts';
import { Reach } from './reach.ts';
import { type Branch, Certainty, isToken, looksLikeMacro, type Token } from './tokens.ts';

export interface Macro {
  name: string;
  /** Absent for an object-like macro. An unnamed `...` is `__VA_ARGS__`. */
  parameters: string[] | undefined;
  variadic: boolean;
  body: Token[];
}

/** What is known of a name. With no macro, it was undefined. */
export interface Definition {
  macro: Macro | undefined;
  certainty: number;
}

export type Find = (name: string) => Definition | undefined;

/** Reads what follows `#define`. */
export function parseMacro(tokens: Token[]): Macro | undefined {
  const name = tokens[0];
  const open = tokens[1];
  if (name?.kind !== 'word') return undefined;
  if (open?.text !== '(' || open.spaced) {
    return { name: name.text, parameters: undefined, variadic: false, body: tokens.slice(1) };
  }
  const close = tokens.findIndex((token) => token.text === ')');
  if (close < 0) return undefined;
  const parameters = tokens.slice(2, close).flatMap((token) => (token.kind === 'word' ? [token.text] : []));
  const variadic = tokens[close - 1]?.text === '...';
  if (variadic && tokens[close - 2]?.kind !== 'word') parameters.push('__VA_ARGS__');
  return { name: name.text, parameters, variadic, body: tokens.slice(close + 1) };
}

const NEVER_DEFINED = ['__cplusplus', 'c_plusplus', '__OBJC__', '__ASSEMBLER__', '__ASSEMBLY__', 'Q_MOC_RUN'];

/** These decide no conditional. They pick the branch to follow where only one can be: GCC's on Linux. */
const USUALLY_DEFINED = [
  ...['__GNUC__=12', '__GNUC_MINOR__=2', '__linux__', '__unix__', '__LP64__', '__CHAR_BIT__=8'],
  ...['__has_attribute(x)=1', '__has_builtin(x)=1', '__has_cpp_attribute(x)=1'],
];

/** What a compiler knows before it reads a file. A setting is `NAME` or `NAME=VALUE`. */
export function predefine(
  language: Language,
  settings: readonly string[],
  undefines: readonly string[] = [],
): Map<string, Definition> {
  const table = new Map<string, Definition>();
  const define = (setting: string, certainty: number): void => {
    const text = setting.includes('=') ? setting.replace('=', ' ') : `${setting} 1`;
    const macro = parseMacro(lex(text, '', () => {}).filter(isToken));
    if (macro) table.set(macro.name, { macro, certainty });
  };
  for (const name of NEVER_DEFINED) table.set(name, { macro: undefined, certainty: Certainty.certain });
  define('__STDC__', Certainty.certain);
  for (const setting of USUALLY_DEFINED) define(setting, Certainty.likely);
  if (language === 'c++') define('__cplusplus=202002L', Certainty.certain);
  else define('__STDC_VERSION__=201710L', Certainty.likely);
  // Qt's own headers are seldom among the inputs, and this macro declares a type that its users name.
  define('Q_DECLARE_FLAGS(Flags,Enum)=typedef QFlags<Enum> Flags;', Certainty.likely);
  for (const name of undefines) table.set(name, { macro: undefined, certainty: Certainty.certain });
  for (const setting of settings) {
    // A C header has the flags of a C++ source that includes it, and is still read as C.
    if (language === 'c++' || !/^__cplusplus=\d+L$/.test(setting)) define(setting, Certainty.certain);
  }
  return table;
}

/** The macros that a file leaves behind. Includers refer to it, and never copy it. */
export interface MacroExports {
  /** Its place among the files that have been read. */
  number: number;
  isHeader: boolean;
  reach: Reach;
  /** What it says each time that it is included. */
  repeated: [name: string, Definition][];
}

/**
 * How a directive bears on a file that includes its header. One that `yields` leaves that file's own macro in force,
 * being a default or lasting only until a `pop_macro`. One that no guard surrounds acts `always`, not just `once`.
 */
export type Force = 'yields' | 'once' | 'always';

/** Every file's definitions of each name, included files first. */
export type MacroIndex = Map<string, (Definition & { from: MacroExports; force: Force })[]>;

interface OwnDefinition extends Definition {
  branch: Branch;
  /** The files that were included before it. */
  after: Reach;
  force: Force;
  /** What holds in the branches that this definition is not in. */
  shadowed: OwnDefinition | undefined;
}

/** The macros in force at the preprocessor's place in one file. */
export class MacroScope {
  private reach = new Reach();
  /** Whether a definition or a mark holds `reach`, so that the next include must change a copy. */
  private reachIsHeld = false;
  /** What the files included so far say of each name that was asked for. Thousands of files may define one. */
  private included: Map<string, Definition | undefined> | undefined;
  private readonly local = new Map<string, OwnDefinition>();
  /** What the file itself said of each name, at the marks from which on it did so. */
  private readonly history = new Map<string, { from: number; own: OwnDefinition | undefined }[]>();
  /** The names whose own definition may not be the one in `history`. */
  private readonly unsettled = new Set<string>();
  private marks = 0;

  constructor(
    private readonly self: MacroExports,
    private readonly index: MacroIndex,
    private readonly predefined: ReadonlyMap<string, Definition>,
    /** What the file's includer knows of a name where it includes the file. */
    private readonly ofIncluder?: Find,
  ) {}

  set(name: string, macro: Macro | undefined, branch: Branch, force: Force): void {
    const { certainty } = branch;
    const shadowed = certainty === Certainty.certain ? undefined : this.local.get(name);
    this.local.set(name, { macro, certainty, branch, force, after: this.heldReach(), shadowed });
    this.unsettled.add(name);
  }

  /** Gives what brings the name's present meaning back. */
  save(name: string): () => void {
    const own = this.local.get(name);
    return () => {
      if (own) this.local.set(name, { ...own, after: this.heldReach() });
      else this.local.delete(name);
      this.unsettled.add(name);
    };
  }

  include(file: MacroExports, branch: Branch): void {
    const isAgain = this.reach.certaintyOf(file.number) > 0;
    if (this.reachIsHeld) this.reach = this.reach.copy();
    this.reachIsHeld = false;
    this.reach.add(file.number, file.reach, branch.certainty);
    this.included = undefined;
    if (!isAgain) return;
    // A prologue defines anew what an epilogue has undefined.
    for (const [name, { macro, certainty }] of file.repeated) {
      if (this.find(name)?.macro === macro) continue;
      const isAsSure = certainty >= branch.certainty;
      this.set(name, macro, isAsSure ? branch : { ...branch, certainty, open: false, outer: branch }, 'once');
    }
  }

  /** What a compiler would know of the name here. */
  find(name: string): Definition | undefined {
    return this.weighed(name, this.ownDefinition(name));
  }

  /** Gives a `find` that answers for this place, whatever directives follow. */
  mark(): Find {
    const mark = ++this.marks;
    for (const name of this.unsettled) {
      if (isOver(this.local.get(name)?.branch)) this.unsettled.delete(name);
      const own = this.ownDefinition(name);
      const past = this.history.get(name) ?? [];
      const last = past[past.length - 1]?.own;
      if (own?.macro === last?.macro && own?.certainty === last?.certainty && own?.after === last?.after)
        continue;
      past.push({ from: mark, own });
      this.history.set(name, past);
    }
    const here = new MacroScope(this.self, this.index, this.predefined, this.ofIncluder);
    here.reach = this.heldReach();
    return (name) => here.weighed(name, this.history.get(name)?.findLast(({ from }) => from <= mark)?.own);
  }

  /** What to replace the name with in code, which need not include the headers that it relies on. */
  findForCode(name: string): Definition | undefined {
    if (!this.local.has(name) && !this.index.has(name)) return this.predefined.get(name);
    const found = this.find(name);
    if (!found) return this.strayDefinition(name);
    if (found.certainty > Certainty.unlikely) return found;
    // Another platform's `#define stat _stat` must not rename anything.
    return looksLikeMacro(name) && !isConstant(found.macro) && !renames(found.macro) ? found : undefined;
  }

  /** Adds the file's own definitions to the index. */
  publish(): void {
    this.self.reach = this.reach;
    for (const name of this.local.keys()) {
      const own = this.ownDefinition(name);
      if (!own || this.overruling(name, own)) continue;
      const { macro, certainty, force } = own;
      const definition = { macro, certainty, force, from: this.self };
      if (!this.index.get(name)?.push(definition)) this.index.set(name, [definition]);
      if (force === 'always' && certainty > Certainty.unlikely) this.self.repeated.push([name, definition]);
    }
  }

  private heldReach(): Reach {
    this.reachIsHeld = true;
    return this.reach;
  }

  /**
   * What a header says of the name that was first included after the file's own directive. Against a `#define` it
   * must be certain, as its conditions were weighed without that macro.
   */
  private overruling(name: string, own: OwnDefinition): Definition | undefined {
    if (own.after === this.reach) return undefined;
    let later: Definition | undefined;
    for (const { macro, certainty, force, from } of this.index.get(name) ?? []) {
      const reached = this.reach.certaintyOf(from.number);
      if (from === this.self || reached < own.branch.certainty || own.after.certaintyOf(from.number) > 0)
        continue;
      if (own.macro ? certainty === Certainty.certain && force !== 'yields' : certainty > Certainty.unlikely)
        later = { macro, certainty: Math.min(certainty, reached) };
    }
    return later;
  }

  private weighed(name: string, written: OwnDefinition | undefined): Definition | undefined {
    const own = written && (this.overruling(name, written) ?? written);
    if (own && own.certainty > Certainty.unlikely) return own;
    const outer = this.includedDefinition(name) ?? this.predefined.get(name) ?? this.inherited(name);
    return own && (outer?.certainty ?? 0) <= Certainty.unlikely ? own : outer;
  }

  /** Inside its own branch a definition is certain, unless a later branch may have changed it. */
  private ownDefinition(name: string): OwnDefinition | undefined {
    let unlikely: OwnDefinition | undefined;
    let most: number = Certainty.certain;
    for (let own = this.local.get(name); own; own = own.shadowed) {
      if (isExcluded(own.branch)) continue;
      if (own.branch.open || own.certainty > Certainty.unlikely) {
        const certainty = own.branch.open ? most : Math.min(own.certainty, most);
        return certainty === own.certainty ? own : { ...own, certainty };
      }
      most = Certainty.likely;
      if (own.macro) unlikely ??= own;
    }
    return unlikely;
  }

  private includedDefinition(name: string): Definition | undefined {
    const definitions = this.index.get(name);
    if (!definitions) return undefined;
    this.included ??= new Map();
    let best = this.included.get(name);
    if (best || this.included.has(name)) return best;
    for (const { macro, certainty: own, from } of definitions) {
      const certainty = from === this.self ? 0 : Math.min(own, this.reach.certaintyOf(from.number));
      if (certainty >= Math.min(best?.certainty ?? Certainty.unlikely, Certainty.likely)) {
        best = { macro, certainty };
      }
    }
    this.included.set(name, best);
    return best;
  }

  /** It is never certain, since another file may include this one with other macros. */
  private inherited(name: string): Definition | undefined {
    const definitions = this.ofIncluder && this.index.get(name);
    if (!definitions || definitions.some(({ from }) => from === this.self)) return undefined;
    const found = this.ofIncluder?.(name);
    return found?.macro && { macro: found.macro, certainty: Math.min(found.certainty, Certainty.likely) };
  }

  /** From a header that is not included. Constants are passed over: the name may mean something else here. */
  private strayDefinition(name: string): Definition | undefined {
    const definitions = this.index.get(name);
    if (!definitions || !looksLikeMacro(name) || !name.includes('_')) return undefined;
    return definitions.find(
      ({ macro, from }) => macro && !isConstant(macro) && from.isHeader && from !== this.self,
    );
  }
}

/** Whether every conditional around the branch has had its `#endif`. */
function isOver(branch: Branch | undefined): boolean {
  return !branch?.outer || (!branch.open && !branch.excluded && isOver(branch.outer));
}

function isExcluded({ excluded, outer }: Branch): boolean {
  return excluded || (outer !== undefined && isExcluded(outer));
}

/** `#define INTEGER STRING`. Were it decoration, it would be known by where it stands. */
function renames(macro: Macro | undefined): boolean {
  return macro?.body.length === 1 && !macro.parameters && /^[A-Z]/.test(macro.body[0]?.text ?? '');
}

function isConstant(macro: Macro | undefined): boolean {
  const first = macro?.body[0];
  return first !== undefined && !macro?.parameters && !/^(?:[a-z_}[*,]|[A-Z]{2})/.test(first.text);
}
