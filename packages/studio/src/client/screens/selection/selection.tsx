import type { SymbolTree } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Search, Segments, Select, searchFor } from '../../parts/controls.tsx';
import { Icon } from '../../parts/icon.tsx';
import { Rows } from '../../parts/rows.tsx';
import { Screen } from '../../parts/screen.tsx';
import { SidePanel } from '../../parts/side-panel.tsx';
import { Empty, Loaded } from '../../parts/states.tsx';
import { useQuery } from '../../query.ts';
import { save } from '../../settings.ts';
import { update, useShared } from '../../store.ts';
import { counted, figure, percent } from '../../words.ts';
import { Details, Rules } from './side.tsx';
import { buildTree, judge, obstacleOf, rejection, type TreeNode, type Verdict, visibleRows } from './tree.ts';

const FILTERS = [
  ['all', 'Everything'],
  ['undocumented', 'Undocumented'],
  ['out', 'Left out'],
] as const;
const INDENT = 18;
const NOTHING: Verdict = { on: false, partly: false, documented: 0, total: 0 };

function Meter({ documented, total }: Verdict): JSX.Element {
  return (
    <span class={documented < total ? 'meter short' : 'meter'}>
      <span style={{ width: percent(documented, total) }} />
    </span>
  );
}

function Coverage({ node, verdict }: { node: TreeNode; verdict: Verdict }): JSX.Element | null {
  const { on, documented, total } = verdict;
  if (!on) return <small>{node.symbol?.barred === 'access' ? node.symbol.access : 'left out'}</small>;
  if (node.children.length === 0 || total === 0)
    return documented < total ? <small class="lacking">no text</small> : null;
  return (
    <>
      <small>
        {figure(documented)}/{figure(total)}
        <span class="unseen"> documented</span>
      </small>
      <Meter {...verdict} />
    </>
  );
}

/** A lone folder or namespace stands open, so that the first view shows something to choose from. */
function startsOpen({ parent, kind }: TreeNode): boolean {
  if (!parent) return true;
  const peers = parent.children.filter((other) => other.kind === kind);
  return peers.length === 1 && ['folder', 'file', 'namespace'].includes(kind) && startsOpen(parent);
}

function Selection({ tree }: { tree: SymbolTree }): JSX.Element {
  const values = useShared('values');
  const [view, setView] = useState({ typed: '', filter: 'all', by: 'file' });
  /** The nodes that the user opened or closed. */
  const [opened, setOpened] = useState(new Map<string, boolean>());
  const [activeKey, setActiveKey] = useState<string>();
  const [side, setSide] = useState('details');
  const root = useMemo(() => buildTree(tree, view.by === 'file'), [tree, view.by]);
  const verdicts = useMemo(() => judge(root, values), [root, values]);
  const verdictOf = (node: TreeNode): Verdict => verdicts.get(node) ?? NOTHING;
  const rows = useMemo(() => {
    const fits = searchFor(view.typed);
    const passes = (node: TreeNode): boolean => {
      const { on } = verdicts.get(node) ?? NOTHING;
      if (view.filter === 'undocumented' && !(on && node.symbol?.documented === false)) return false;
      if (view.filter === 'out' && (on || !verdicts.get(node.parent ?? node)?.on)) return false;
      // A class's name is in those of its members, which would bury it.
      return fits(view.typed.includes('::') ? (node.symbol?.name ?? '') : node.label);
    };
    const sifts = view.typed.trim() !== '' || view.filter !== 'all';
    const isOpen = (node: TreeNode, leads: boolean): boolean =>
      node.children.length > 0 && (opened.get(node.key) ?? (sifts ? leads : startsOpen(node)));
    return visibleRows(root, isOpen, sifts ? passes : undefined);
  }, [root, verdicts, view, opened]);
  const parents = useMemo(() => new Set(rows.map(({ parent }) => parent)), [rows]);
  const active = rows.findIndex(({ key }) => key === activeKey);
  const chosen = rows[active];

  const look = (change: Partial<typeof view>): void => {
    setView({ ...view, ...change });
    setOpened(new Map());
  };
  const open = (node: TreeNode, isOpen = !parents.has(node)): void =>
    setOpened(new Map(opened).set(node.key, isOpen));
  const toggle = (node: TreeNode): void => {
    if (verdictOf(node).on) return void save(rejection(node, values));
    const { reason, remedy, isOwn } = obstacleOf(node, tree, values);
    const action = remedy && { label: remedy.label, run: () => save(remedy.change) };
    if (isOwn) action?.run();
    else update({ notice: { text: `${node.label} stays out. ${reason}`, action } });
  };
  const onKey = (key: string, node: TreeNode): boolean => {
    const isOpen = parents.has(node);
    if (key === ' ') toggle(node);
    else if (key === 'Enter' || key === (isOpen ? 'ArrowLeft' : 'ArrowRight')) open(node);
    else if (key === 'ArrowRight') setActiveKey(rows[active + 1]?.key);
    else if (key === 'ArrowLeft') setActiveKey(node.parent?.key || node.key);
    else return false;
    return true;
  };
  const describe = (node: TreeNode) => ({
    'aria-level': node.depth,
    'aria-posinset': node.position,
    'aria-setsize': node.parent?.children.length,
    'aria-expanded': node.children.length > 0 ? parents.has(node) : undefined,
    'aria-checked': verdictOf(node).partly ? ('mixed' as const) : verdictOf(node).on,
  });
  // The row as a whole is the control. These parts of it are only where a pointer does what Enter and Space do.
  const pointer = (act: () => void) => ({ 'aria-hidden': true, onClick: act });
  const whole = verdictOf(root);

  return (
    <div class="split selection">
      <div class="column">
        <div class="toolbar">
          <Search label="Find a file or symbol" value={view.typed} onChange={(typed) => look({ typed })} />
          <Select
            bare
            label="Show"
            value={view.filter}
            options={FILTERS}
            onChange={(filter) => look({ filter })}
          />
          <Segments
            label="Arrange by"
            value={view.by}
            options={[
              ['file', 'Files'],
              ['scope', 'Names'],
            ]}
            onChange={(by) => look({ by })}
          />
        </div>
        {rows.length === 0 ? (
          <Empty icon="search" title="Nothing matches">
            Try fewer letters, or show everything.
          </Empty>
        ) : (
          <Rows
            isTree
            label="Files and symbols"
            items={rows}
            rowHeight={30}
            active={active}
            onActivate={({ key }) => setActiveKey(key)}
            onKey={onKey}
            describe={describe}
          >
            {(node) => (
              <>
                <span
                  class="twisty"
                  style={{ marginLeft: `${(node.depth - 1) * INDENT}px` }}
                  {...pointer(() => open(node))}
                >
                  {node.children.length > 0 && <Icon name={parents.has(node) ? 'down' : 'right'} />}
                </span>
                <span class="tick" {...pointer(() => toggle(node))}>
                  <Icon name="check" />
                </span>
                {(node.kind === 'folder' || node.kind === 'file') && <Icon name={node.kind} />}
                <span class="name" title={node.symbol?.signature ?? node.file?.path}>
                  {node.label}{' '}
                  {node.symbol && (
                    <small>
                      {node.pattern.slice(node.symbol.name.length).match(/\(.*/)?.[0].replaceAll('\\', '') ??
                        node.kind}
                    </small>
                  )}
                </span>
                <Coverage node={node} verdict={verdictOf(node)} />
              </>
            )}
          </Rows>
        )}
        <div class="toolbar foot">
          <span role="status">
            {counted(whole.total, 'symbol')} in the manual,{' '}
            <strong>{percent(whole.documented, whole.total, 1)}</strong> documented
          </span>
          <Meter {...whole} />
        </div>
      </div>
      <SidePanel side={side} onSide={setSide} rules={<Rules />}>
        {chosen ? (
          <Details node={chosen} verdict={verdictOf(chosen)} tree={tree} />
        ) : (
          <Empty icon="selection" title="Choose a file or a symbol">
            What is ticked is in the manual. The arrow keys move, and Space accepts or rejects.
          </Empty>
        )}
      </SidePanel>
    </div>
  );
}

export function SelectionScreen(): JSX.Element {
  const tree = useQuery('symbols', {});
  return (
    <Screen title="Selection" lead="What goes into the manual." help="settings.md#selection">
      <Loaded query={tree}>{(data) => <Selection tree={data} />}</Loaded>
    </Screen>
  );
}
