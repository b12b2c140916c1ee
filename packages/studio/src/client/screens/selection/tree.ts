// The files and symbols as a tree, and what the settings make of each node before the server has said.
import type { Change, FileRow, SymbolRow, SymbolTree, Values } from '@george/project/workbench';
import { asList, listOrNothing, valueAt } from '../../settings.ts';

export interface TreeNode {
  /** The same from one answer of the server to the next. */
  key: string;
  label: string;
  kind: string;
  /** What `select` names it by, and under which key. */
  pattern: string;
  list: 'exclude' | 'excludeFiles';
  file?: FileRow;
  symbol?: SymbolRow;
  parent?: TreeNode;
  children: TreeNode[];
  depth: number;
  /** Among its parent's children, from 1. */
  position: number;
}

export interface Verdict {
  on: boolean;
  /** Something inside it was rejected. */
  partly: boolean;
  documented: number;
  total: number;
}

function attach(parent: TreeNode, node: Omit<TreeNode, 'children' | 'depth' | 'position'>): TreeNode {
  const child = {
    ...node,
    parent,
    children: [],
    depth: parent.depth + 1,
    position: parent.children.length + 1,
  };
  parent.children.push(child);
  return child;
}

function fileNodes(files: FileRow[], root: TreeNode): Map<FileRow, TreeNode> {
  const folders = new Map<string, TreeNode>();
  const folderOf = (parts: string[]): TreeNode => {
    if (parts.length === 0) return root;
    const pattern = `${parts.join('/')}/*`;
    const node = {
      key: pattern,
      label: parts.at(-1) ?? '',
      kind: 'folder',
      pattern,
      list: 'excludeFiles',
    } as const;
    const folder = folders.get(pattern) ?? attach(folderOf(parts.slice(0, -1)), node);
    folders.set(pattern, folder);
    return folder;
  };
  // Folders come before the files beside them.
  const order = ({ name }: FileRow): string => name.toLowerCase().replace(/[^/]*$/, '\uffff$&');
  return new Map(
    files
      .toSorted((a, b) => (order(a) < order(b) ? -1 : 1))
      .map((file) => {
        const parts = file.name.split('/');
        const node = { key: file.path, label: parts.at(-1) ?? '', kind: 'file', pattern: file.pattern, file };
        return [file, attach(folderOf(parts.slice(0, -1)), { ...node, list: 'excludeFiles' })];
      }),
  );
}

/** A namespace is spread over many files, so the order of its source means little. */
function sortChildren({ children }: TreeNode): void {
  const order = ({ kind, label }: TreeNode): string =>
    (kind === 'namespace' ? ' ' : '') + label.toLowerCase();
  children.sort((a, b) => Number(order(a) > order(b)) - Number(order(a) < order(b)));
  for (const [index, child] of children.entries()) child.position = index + 1;
}

export function buildTree({ files, symbols }: SymbolTree, byFile: boolean): TreeNode {
  const root: TreeNode = {
    key: '',
    label: '',
    kind: 'root',
    pattern: '',
    list: 'exclude',
    children: [],
    depth: 0,
    position: 1,
  };
  const ofFiles = byFile ? fileNodes(files, root) : undefined;
  const nodes = new Map<number | undefined, TreeNode>();
  for (const [index, symbol] of symbols.entries()) {
    const { kind, name, shortName, pattern, signature } = symbol;
    if (byFile && kind === 'namespace') continue;
    const file = files[symbol.file];
    const scope = nodes.get(symbol.parent);
    const node = {
      key: `${name} ${signature} ${file?.path}`,
      label: scope ? shortName : name,
      kind,
      pattern,
      symbol,
      file,
    };
    nodes.set(index, attach(scope ?? (file && ofFiles?.get(file)) ?? root, { ...node, list: 'exclude' }));
  }
  for (const scope of byFile ? [] : [root, ...nodes.values()])
    if (scope === root || scope.kind === 'namespace') sortChildren(scope);
  return root;
}

/** The patterns of the settings, as they are now, that reject this very node. */
export function rejecting(node: TreeNode, list: readonly string[]): string[] {
  const fitting = (node.symbol ?? node.file)?.rejectedBy ?? [];
  return list.filter((pattern) => pattern === node.pattern || fitting.includes(pattern));
}

export function listIn(values: Values, key: string): string[] {
  return asList(valueAt(values, ['select', key]));
}

export function judge(root: TreeNode, values: Values): Map<TreeNode, Verdict> {
  const lists = { exclude: listIn(values, 'exclude'), excludeFiles: listIn(values, 'excludeFiles') };
  const verdicts = new Map<TreeNode, Verdict>();
  const visit = (
    node: TreeNode,
    above: { on: boolean; released: boolean },
  ): Verdict & { rejected: boolean } => {
    const row = node.symbol ?? node.file;
    const rejected = rejecting(node, lists[node.list]).length > 0;
    const released = above.released || (row?.rejectedBy !== undefined && !rejected);
    const on = above.on && !rejected && (!row || row.shown || (released && !node.symbol?.barred));
    const own = on ? node.symbol?.documented : undefined;
    const verdict = {
      on,
      rejected,
      partly: false,
      documented: Number(own === true),
      total: Number(own !== undefined),
    };
    for (const child of node.children) {
      const inner = visit(child, { on, released: released && on });
      verdict.partly ||= on && (inner.rejected || inner.partly);
      verdict.documented += inner.documented;
      verdict.total += inner.total;
    }
    verdicts.set(node, verdict);
    return verdict;
  };
  visit(root, { on: true, released: false });
  return verdicts;
}

/** With a test, the nodes that pass it and those that lead to them. */
export function visibleRows(
  root: TreeNode,
  isOpen: (node: TreeNode, leads: boolean) => boolean,
  passes?: (node: TreeNode) => boolean,
): TreeNode[] {
  const leading = new Set<TreeNode>();
  const mark = (node: TreeNode): boolean => {
    if (node.children.filter(mark).length > 0) leading.add(node);
    return leading.has(node) || (passes?.(node) ?? false);
  };
  if (passes) mark(root);
  const rows: TreeNode[] = [];
  const add = (parent: TreeNode): void => {
    const sifts = passes && (parent === root || leading.has(parent));
    for (const node of parent.children) {
      if (sifts && !leading.has(node) && !passes(node)) continue;
      rows.push(node);
      if (isOpen(node, leading.has(node))) add(node);
    }
  };
  add(root);
  return rows;
}

function changed(key: string, list: string[]): Change {
  return { path: ['select', key], value: listOrNothing(list) };
}

export function rejection(node: TreeNode, values: Values): Change {
  return changed(node.list, [...listIn(values, node.list), node.pattern]);
}

/** Why a node is left out, and the change that would bring it in. */
export interface Obstacle {
  reason: string;
  remedy?: { label: string; change: Change };
  /** The remedy brings in nothing else, so a tick may apply it unasked. */
  isOwn?: boolean;
}

function patternObstacle(node: TreeNode, values: Values, isOwn: boolean): Obstacle | undefined {
  const list = listIn(values, node.list);
  const patterns = rejecting(node, list);
  if (patterns.length === 0) return undefined;
  const change = changed(
    node.list,
    list.filter((pattern) => !patterns.includes(pattern)),
  );
  const wider = patterns.find((pattern) => pattern !== node.pattern && pattern !== node.label);
  if (wider)
    return { reason: `The pattern ${wider} rejects it.`, remedy: { label: 'Remove the pattern', change } };
  if (isOwn) return { reason: 'It is rejected.', remedy: { label: 'Accept', change }, isOwn };
  return {
    reason: `The ${node.kind} ${node.label} is rejected.`,
    remedy: { label: `Accept ${node.label}`, change },
  };
}

/** The node, and the namespaces, classes and file that it is in, whichever way the tree is arranged. */
function surroundings(node: TreeNode, { symbols }: SymbolTree): TreeNode[] {
  const found: TreeNode[] = [];
  for (let above = node.parent; above; above = above.parent) found.unshift(above);
  for (let symbol = symbols[node.symbol?.parent ?? -1]; symbol; symbol = symbols[symbol.parent ?? -1])
    found.push({ ...node, symbol, label: symbol.name, kind: symbol.kind, pattern: symbol.pattern });
  const { file } = node;
  if (!file || !node.symbol) return found;
  return [
    ...found,
    {
      ...node,
      symbol: undefined,
      label: file.name,
      kind: 'file',
      pattern: file.pattern,
      list: 'excludeFiles',
    },
  ];
}

export function obstacleOf(node: TreeNode, tree: SymbolTree, values: Values): Obstacle {
  const outer = surroundings(node, tree).flatMap((above) => patternObstacle(above, values, false) ?? []);
  const rejected = outer[0] ?? patternObstacle(node, values, true);
  if (rejected) return rejected;
  const { symbol, file } = node;
  if (symbol?.barred)
    return {
      reason:
        symbol.barred === 'access'
          ? `It is ${symbol.access}, which the rules leave out.`
          : 'The rules leave out this kind of symbol.',
    };
  const [key, row] = file?.unlisted ? ['files', file] : ['include', symbol];
  if (!row?.unlisted)
    return {
      reason: 'It is internal, local to one source file or an export macro, or a rule leaves it out.',
    };
  const change = changed(key, [...listIn(values, key), row.pattern]);
  return {
    reason: 'The rules list what the manual has, and it is not on the list.',
    remedy: { label: 'Accept', change },
    isOwn: true,
  };
}
