// Beside the tree: the chosen file or symbol, and the rules that hold for all.
import type { SymbolTree } from '@george/project/workbench';
import type { JSX } from 'preact';
import { CheckField, ChecksField, ListField } from '../../parts/fields.tsx';
import { EntryPreview } from '../../parts/preview.tsx';
import { Group, Pane } from '../../parts/screen.tsx';
import { Excerpt } from '../../parts/source.tsx';
import { go, linkTo } from '../../router.ts';
import { save } from '../../settings.ts';
import { state, useShared } from '../../store.ts';
import { capitalised, counted, figure, plural } from '../../words.ts';
import { obstacleOf, rejection, type TreeNode, type Verdict } from './tree.ts';

export function Rules(): JSX.Element {
  const kinds = state.project.choices.kinds.map((kind) => [kind, capitalised(plural(kind))] as const);
  const access = ['public', 'protected', 'private'].map((name) => [name, capitalised(name)] as const);
  return (
    <div class="pane padded">
      <Group title="What the manual has">
        <ChecksField of="select.access" label="Members" options={access} usual={['public', 'protected']} />
        <ChecksField of="select.excludeKinds" label="Kinds" options={kinds} inverse />
        <CheckField of="select.documented" label="Only symbols that have a comment" />
        <CheckField of="select.internal" label="Also what is marked as internal" />
      </Group>
      <Group title="Patterns" hint="A star stands for any text. A class or namespace brings its members.">
        <ListField of="select.exclude" label="Reject these names" placeholder="*_internal" />
        <ListField of="select.excludeFiles" label="Reject these files" placeholder="detail/*" />
        <ListField of="select.include" label="Accept only these names" />
        <ListField of="select.files" label="Accept only these files" />
      </Group>
      <Group title="Parts of comments">
        <ListField of="select.excludeSections" label="Leave out these parts" placeholder="todo" />
        <ListField of="select.sections" label="Make a report of only these parts" placeholder="purpose" />
      </Group>
    </div>
  );
}

function describeCoverage({ symbol }: TreeNode, { documented, total }: Verdict): string {
  if (total > 1 || !symbol)
    return `In the manual, with ${figure(documented)} of ${counted(total, 'symbol')} documented.`;
  return documented < total ? 'In the manual, with no text.' : 'In the manual.';
}

export function Details({
  node,
  verdict,
  tree,
}: {
  node: TreeNode;
  verdict: Verdict;
  tree: SymbolTree;
}): JSX.Element {
  const values = useShared('values');
  const { symbol, file } = node;
  const obstacle = verdict.on ? undefined : obstacleOf(node, tree, values);
  const action = obstacle ? obstacle.remedy : { label: 'Reject', change: rejection(node, values) };
  const anchor = verdict.on ? (symbol ?? file)?.anchor : undefined;
  return (
    <Pane label="The chosen item" kind="padded filling">
      <div class="row spread">
        <div class="subject">
          <h2>
            {symbol?.name ?? file?.name ?? node.label} <small>{node.kind}</small>
          </h2>
          <p class="hint">{obstacle ? `Left out. ${obstacle.reason}` : describeCoverage(node, verdict)}</p>
        </div>
        {action && (
          <button type="button" onClick={() => save(action.change)}>
            {action.label}
          </button>
        )}
      </div>
      {file && <Excerpt file={file.path} line={symbol?.line ?? 1} />}
      {anchor && (
        <div class="card column grows">
          <EntryPreview
            title="Entry"
            piece={{ anchor }}
            onFollow={(entry) => go(linkTo('viewer', { entry }))}
          />
        </div>
      )}
    </Pane>
  );
}
