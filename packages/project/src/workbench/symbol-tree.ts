// Every file and symbol of the sources, with whether the manual has it and what keeps it out.
import type { Analysis, CodeSymbol, SourceFile, SymbolKind } from '@george/analyse';
import { type Finding, matcher, type Selection } from '@george/compose';
import { plainText, type Section } from '@george/model';
import type { Outline } from './outline.ts';
import { everySymbol, overloadName } from './symbols.ts';

interface Row {
  /** What `select` names it by. */
  pattern: string;
  shown: boolean;
  /** The patterns of `exclude` or `excludeFiles` that it fits. */
  rejectedBy?: string[];
  /** Set when there is a list `include` or `files`, and it is not on it. */
  unlisted?: boolean;
  anchor?: string;
}

export interface FileRow extends Row {
  path: string;
  name: string;
}

export interface SymbolRow extends Row {
  name: string;
  shortName: string;
  kind: SymbolKind;
  signature: string;
  /** Indexes into the lists of files and symbols. A parent comes before its members. */
  file: number;
  parent?: number;
  line: number;
  /** Set for what counts towards coverage. */
  documented?: boolean;
  /** Set when `select.access` or the kinds of `select` leave it out. */
  barred?: 'access' | 'kind';
  access?: string;
}

export interface SymbolTree {
  files: FileRow[];
  symbols: SymbolRow[];
}

const LISTS = ['synopsis', 'members', 'values'];

/** As a pattern that fits only itself. */
function literal(name: string): string {
  return name.replace(/[*?\\]/g, '\\$&');
}

function patternsFitting(patterns: readonly string[] = []): (...names: string[]) => string[] | undefined {
  const any = matcher(patterns);
  const each = patterns.map((pattern) => ({ pattern, fits: matcher([pattern]) }));
  return (...names) =>
    any(...names) ? each.filter(({ fits }) => fits(...names)).map(({ pattern }) => pattern) : undefined;
}

function fileRows(files: SourceFile[], outline: Outline, select: Selection): FileRow[] {
  const rejecting = patternsFitting(select.excludeFiles);
  const listed = select.files && matcher(select.files);
  return files.map(({ path, includeName: name }) => {
    const endings = path.split('/').map((_, index, parts) => parts.slice(index).join('/'));
    const rejectedBy = rejecting(name, `/${path}`, ...endings);
    const unlisted = listed && !listed(name, `/${path}`, ...endings);
    // A short name would also fit a namesake in another folder.
    const shared = files.some((other) => other.path !== path && other.path.endsWith(`/${name}`));
    const sections = outline.inFile(path);
    const { anchor } = sections.find(({ role }) => role === 'chapter') ?? sections[0] ?? {};
    const pattern = literal(shared ? path : name);
    return { path, name, pattern, shown: !rejectedBy && !unlisted, rejectedBy, unlisted, anchor };
  });
}

/** A field or a value has no section: it stands in the declaration or a table of its type's entry. */
function listedIn({ role, children }: Section): Set<string> | undefined {
  if (role !== 'entry') return undefined;
  const lists = children.filter(
    (block) => block.type === 'signature' || (block.type === 'part' && LISTS.includes(block.name)),
  );
  return new Set(lists.flatMap((block) => plainText(block).match(/[\p{L}\p{N}_$]+/gu) ?? []));
}

interface Scope {
  index?: number;
  included: boolean;
  entry?: { anchor: string; listed?: Set<string> };
}

export function symbolTree(
  analysis: Analysis,
  outline: Outline,
  findings: Finding[],
  select: Selection = {},
): SymbolTree {
  const { access = ['public', 'protected'], excludeKinds = [] } = select;
  const fileIndex = new Map(analysis.files.map(({ path }, index) => [path, index]));
  const undocumented = new Set(findings.map(({ file, line, symbol }) => `${line} ${symbol} ${file}`));
  const rejecting = patternsFitting(select.exclude);
  const listed = select.include && matcher(select.include);
  const uses = new Map<string, number>();
  for (const { name, shortName } of everySymbol(analysis.symbols))
    for (const word of new Set([name, shortName])) uses.set(word, (uses.get(word) ?? 0) + 1);
  const symbols: SymbolRow[] = [];

  const add = (symbol: CodeSymbol, scope: Scope): void => {
    const { name, shortName, kind, line, signature } = symbol;
    const overload = overloadName(symbol);
    const included = scope.included || !listed || listed(name, shortName, overload);
    const section = outline.sectionOf(symbol);
    const entry = section
      ? { anchor: section.anchor, listed: symbol.members.length > 0 ? listedIn(section) : undefined }
      : scope.entry;
    const rejectedBy = rejecting(name, shortName, overload);
    const hidden = symbol.access && !access.includes(symbol.access);
    const barred = hidden ? 'access' : excludeKinds.includes(kind) ? 'kind' : undefined;
    const isListed = scope.entry?.listed && (shortName === '' || scope.entry.listed.has(shortName));
    const shown = section !== undefined || Boolean(isListed && !rejectedBy && !barred);
    const counts = shown && kind !== 'namespace' && !symbol.traits.includes('deleted');
    // An unnamed enum cannot be named in a pattern, so its values stand in its place.
    const index = shortName === '' ? scope.index : symbols.length;
    const row: SymbolRow = {
      name,
      shortName,
      kind,
      line,
      signature,
      shown,
      rejectedBy,
      barred,
      access: symbol.access,
      file: fileIndex.get(symbol.file) ?? 0,
      parent: scope.index,
      pattern: literal((uses.get(name) ?? 0) > 1 ? overload : name),
      unlisted: included ? undefined : true,
      anchor: shown ? entry?.anchor : undefined,
      documented: counts ? !undocumented.has(`${line} ${name} ${symbol.file}`) : undefined,
    };
    if (shortName !== '') symbols.push(row);
    const first = symbols.length;
    for (const member of symbol.members) add(member, { index, included, entry: shown ? entry : undefined });
    // A namespace has no section of its own in some groupings.
    row.shown ||= symbols.slice(first).some((member) => member.shown);
  };
  for (const symbol of analysis.symbols) add(symbol, { included: false });
  return { files: fileRows(analysis.files, outline, select), symbols };
}
