// Holds the documentation to a team's standard.
import type { Analysis } from '@george/analyse';
import { compareText, type Location, plainText, type Reference, walk } from '@george/model';
import type { Documentation } from '@george/read';
import { keywordTitle, readCatalogue } from './catalogue/catalogue.ts';
import { documentationNodes, documentationText, saysSomething } from './catalogue/documentation.ts';
import { Inheritance } from './catalogue/inheritance.ts';
import { allItems, type Catalogue, hasTrait, type Item, originOf, type Page } from './catalogue/item.ts';
import { Names } from './catalogue/names.ts';
import { select } from './catalogue/select.ts';
import { groupBy } from './collections.ts';
import type { Keyword, Level, SelectOptions } from './options.ts';

export type Rule = 'undocumented' | 'parameters' | 'returns' | 'references' | 'keywords';

export interface Finding extends Location {
  rule: Rule;
  level: 'warning' | 'error';
  /** The qualified name of what it is about, unless that is a file or a page. */
  symbol?: string;
  message: string;
}

export interface Coverage {
  file: string;
  documented: number;
  total: number;
}

export interface CheckOptions extends SelectOptions {
  /** A rule that is not named is a warning. */
  rules?: Partial<Record<Rule, Level>>;
}

/** A namespace has no one place to be described in, and a deleted function is there not to be used. */
function needsComment(item: Item): boolean {
  return item.symbol.kind !== 'namespace' && item.symbol.shortName !== '' && !hasTrait(item, 'deleted');
}

function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\p{N}_$]+/gu) ?? [];
}

/** A plain word such as `size` may be in the text by chance, unless it is set as code or opens an item. */
function describes(documentation: Documentation, name: string): boolean {
  let found = !/^[A-Z]?[a-z]*$/.test(name) && wordsIn(documentationText(documentation)).includes(name);
  for (const root of documentationNodes(documentation))
    walk(root, (node) => {
      if (node.type === 'inlineCode' || node.type === 'reference')
        found ||= wordsIn(plainText(node)).at(-1) === name;
      if (node.type !== 'listItem' && node.type !== 'definitionItem' && node.type !== 'tableRow') return;
      // A list of constants often leaves out their common prefix.
      const [first = ''] = wordsIn(plainText(node));
      found ||= first === name || (/^[A-Z][A-Z\d_]+$/.test(first) && name.endsWith(`_${first}`));
    });
  return found;
}

function isDescribedByParent({ symbol: { kind, shortName }, parent }: Item): boolean {
  if (!parent || parent.symbol.kind === 'namespace') return false;
  return (kind === 'enumerator' || kind === 'variable') && describes(parent.documentation, shortName);
}

function parameterFaults({ symbol, documentation }: Item): string[] {
  const described = documentation.parameters.flatMap(({ names }) =>
    names.map((name) => name.replace(/^[*&]+|(?<=.)\.\.\.$/g, '')),
  );
  const declared = symbol.parameters.map(
    ({ name, type }) => name.replace(/(?<=.)\.\.\.$/, '') || (type.endsWith('...') ? '...' : ''),
  );
  const callable = symbol.kind === 'function' || declared.length > 0;
  if (described.length === 0 || !callable) return [];
  // A comment may call an unnamed parameter, or the variable arguments, what it likes.
  const nameless = declared.filter(
    (name) => name === '' || (name === '...' && !described.includes(name)),
  ).length;
  const extra = described.filter((name) => !declared.includes(name));
  const prose = { ...documentation, parameters: [], returns: [], returnValues: [] };
  const missing = declared.filter(
    (name) => name !== '' && name !== '...' && !described.includes(name) && !describes(prose, name),
  );
  return [
    ...(extra.length > nameless ? extra : []).map(
      (name) => `the comment of ${symbol.name} describes a parameter '${name}', which it does not have`,
    ),
    ...missing.map((name) => `the parameter '${name}' of ${symbol.name} is not described`),
  ];
}

function lacksReturnText({ symbol, documentation }: Item): boolean {
  const returnsValue = symbol.kind === 'function' && symbol.type && !/^(?:void|auto)$/.test(symbol.type);
  if (!returnsValue || documentation.returns.length + documentation.returnValues.length > 0) return false;
  return !/\breturn/i.test(documentationText(documentation));
}

function missingKeywords(
  { symbol, documentation }: Item,
  keywords: Record<string, Keyword>,
): [string, Keyword][] {
  return Object.entries(keywords).filter(
    ([word, { required }]) =>
      required?.includes(symbol.kind) &&
      !documentation.sections.some(({ key }) => key === word.toLowerCase()),
  );
}

/** Knows every name in the sources, also those that the manual leaves out. */
function deadReferenceFinder(catalogue: Catalogue): (documentation: Documentation, scope?: Item) => string[] {
  const names = new Names(catalogue.items);
  const owners = [...allItems(catalogue.items), ...pagesOf(catalogue)];
  const labels = new Set([
    ...pagesOf(catalogue).flatMap(({ label }) => [label, label.slice(label.lastIndexOf('/') + 1)]),
    ...owners.flatMap(({ documentation }) => documentation.labels.map(({ name }) => name.replace(/.*#/, ''))),
  ]);
  const isDead = ({ target, manSection }: Reference, scope: Item | undefined): boolean => {
    if (target === undefined || manSection || labels.has(target) || target.startsWith('std::')) return false;
    return !scope?.symbol.parameters.some(({ name }) => name === target) && !names.find(target, scope);
  };
  return (documentation, scope) => {
    const dead = new Set<string>();
    for (const root of documentationNodes(documentation)) {
      walk(
        root,
        (node) =>
          node.type === 'reference' && isDead(node, scope) && dead.add(node.target ?? plainText(node)),
      );
    }
    return [...dead];
  };
}

function pagesOf({ files, pages, groups, mainPage }: Catalogue): Page[] {
  return [...files.values(), ...pages.values(), ...groups.values(), ...(mainPage ? [mainPage] : [])];
}

export function check(
  analysis: Analysis,
  options: CheckOptions,
): { findings: Finding[]; coverage: Coverage[] } {
  const catalogue = readCatalogue(analysis, options);
  const deadIn = deadReferenceFinder(catalogue);
  select(catalogue, {
    ...options.select,
    documented: false,
    sections: undefined,
    excludeSections: undefined,
  });
  const items = allItems(catalogue.items);
  const findings: Finding[] = [];
  const add = (rule: Rule, owner: Item | Page, message: string, priority?: Level): void => {
    const general = options.rules?.[rule] ?? 'warning';
    const level = general === 'off' ? general : (priority ?? general);
    const place = 'symbol' in owner ? { ...originOf(owner), symbol: owner.symbol.name } : owner.origin;
    if (level !== 'off') findings.push({ ...place, rule, level, message });
  };
  // Before overrides take their bases' text, so that a fault is found once, where it was written.
  for (const owner of [...items, ...pagesOf(catalogue)]) {
    const item = 'symbol' in owner ? owner : undefined;
    for (const target of deadIn(owner.documentation, item))
      add('references', owner, `the reference to ${target} leads to nothing in the sources`);
    if (!item || !saysSomething(item.documentation) || item.documentation.inherits) continue;
    for (const fault of parameterFaults(item)) add('parameters', item, fault);
    if (lacksReturnText(item))
      add('returns', item, `the comment of ${item.symbol.name} has no text on what it returns`);
  }
  new Inheritance(catalogue.items, new Names(catalogue.items)).handDownDocumentation();
  const counted = items.filter(needsComment);
  const noted = new Set(catalogue.notes?.waiting.map(({ owner }) => owner));
  const documented = new Set(
    counted.filter(
      (item) => saysSomething(item.documentation) || noted.has(item) || isDescribedByParent(item),
    ),
  );
  for (const item of counted) {
    const { kind, name } = item.symbol;
    if (!documented.has(item)) add('undocumented', item, `the ${kind} ${name} is not documented`);
    for (const [word, { title, priority }] of missingKeywords(item, options.keywords ?? {})) {
      add(
        'keywords',
        item,
        `the ${kind} ${name} has no ${word} section (${title ?? keywordTitle(word)})`,
        priority,
      );
    }
  }
  const coverage = [...groupBy(counted, ({ symbol }) => symbol.file)].map(([file, own]) => ({
    file,
    documented: own.filter((item) => documented.has(item)).length,
    total: own.length,
  }));
  return {
    findings: findings.sort((a, b) => compareText(a.file, b.file) || a.line - b.line),
    coverage: coverage.sort((a, b) => compareText(a.file, b.file)),
  };
}
