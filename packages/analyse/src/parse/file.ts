import type { Diagnostic, RawComment } from '@george/model';
import { attachComments } from '../comments/attach.ts';
import { accessMark } from '../comments/classify.ts';
import type { Item, MacroDefinition } from '../preprocess/alternatives.ts';
import { type Gap, separate } from '../preprocess/stream.ts';
import type { Access, CommentPosition, Language } from '../symbols.ts';
import { Code } from './code.ts';
import type { Context, Declared, Site } from './declared.ts';
import { declareMacro, foldStandIns } from './defines.ts';
import { readScope } from './scope.ts';

export interface ParsedFile {
  declared: Declared[];
  /** The namespaces that its `using namespace` directives name. */
  usings: string[][];
  comments: RawComment[];
  messages: Diagnostic[];
}

/** What the files of one language share. */
export interface Parsing extends Pick<Context, 'grammar' | 'knownParameters'> {
  language: Language;
  commentPosition: CommentPosition | undefined;
}

const MAX_WARNINGS = 20;

/** From the preprocessor's output to declarations with their comments. */
export function parseFile(
  items: readonly Item[],
  { language, grammar, knownParameters, commentPosition }: Parsing,
): ParsedFile {
  const stream = separate(items);
  const code = new Code(stream.tokens, language === 'c++');
  const size = stream.tokens.length + 1;
  const commented = new Uint8Array(size);
  for (const { position } of stream.gaps) commented[position] = 1;
  const messages: Diagnostic[] = [];
  const context: Context = {
    code,
    grammar,
    knownParameters,
    sites: { starts: new Array(size), ends: new Array(size), braces: new Map(), bodies: new Map() },
    commented,
    usings: [],
    // In C++ such a comment is a label that someone took out.
    accessMarks: findAccessMarks(code.cpp ? [] : stream.gaps),
    warn(at, text) {
      const { file, line, column } = code.token(at);
      if (messages.length === MAX_WARNINGS) return;
      const isLast = messages.length === MAX_WARNINGS - 1;
      const message = isLast ? `${text}; later faults in this file are not listed` : text;
      messages.push({ level: 'warning', code: 'parse-error', message, file, line, column });
    },
  };
  const members: Declared[] = [];
  const scope = { members, outermost: members, className: undefined, access: undefined, depth: 0 };
  readScope(context, { from: 0, to: stream.tokens.length }, scope);

  const macros = stream.definitions.map((definition) => ({
    definition,
    declared: declareMacro(definition, language),
  }));
  const macroSites = new Map<MacroDefinition, Site>();
  for (const { definition, declared } of macros) {
    const { symbol } = declared;
    const { column } = definition.directive;
    macroSites.set(definition, {
      owners: [symbol],
      name: symbol.name,
      kind: 'macro',
      column,
      hasBody: false,
    });
  }
  const comments = attachComments(stream, context.sites, macroSites, commentPosition);
  const lasting = macros.filter(
    ({ definition, declared }) => !definition.withdrawn || isDocumented(declared),
  );
  return {
    declared: foldStandIns(
      interleave(
        members,
        lasting.map(({ declared }) => declared),
      ),
    ),
    usings: context.usings,
    comments,
    messages,
  };
}

function findAccessMarks(gaps: readonly Gap[]): Map<number, Access> {
  const marks = new Map<number, Access>();
  for (const { comments, position } of gaps) {
    for (const { text, startsLine } of comments) {
      const access = startsLine ? accessMark(text) : undefined;
      if (access) marks.set(position, access);
    }
  }
  return marks;
}

export function isDocumented({ symbol }: Declared): boolean {
  return symbol.comments.some(({ marked }) => marked);
}

/** Puts the macros among the declarations, in the order of the source. */
function interleave(declarations: readonly Declared[], macros: readonly Declared[]): Declared[] {
  const all: Declared[] = [];
  let next = 0;
  for (const declaration of declarations) {
    while ((macros[next]?.symbol.line ?? Number.POSITIVE_INFINITY) < declaration.symbol.line)
      all.push(macros[next++] as Declared);
    all.push(declaration);
  }
  return all.concat(macros.slice(next));
}
