// An entry beside its source. Each leads to the other.
import type { OutlineEntry } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Search, searchFor } from '../parts/controls.tsx';
import { EntryPreview } from '../parts/preview.tsx';
import { Rows } from '../parts/rows.tsx';
import { Screen } from '../parts/screen.tsx';
import { Lines, type Place, PlaceBar } from '../parts/source.tsx';
import { Empty, Loaded, Working } from '../parts/states.tsx';
import { useQuery } from '../query.ts';
import { go, linkTo, useRoute } from '../router.ts';
import { overloadOf } from '../words.ts';

/** Lines are fetched in stretches, so that moving within a file seldom fetches it again. */
const STRETCH = 2000;

function Source({ file, line }: Place): JSX.Element {
  const middle = Math.round(line / STRETCH) * STRETCH + 1;
  const query = useQuery('source', { file, line: middle, radius: STRETCH, entries: true });
  return (
    <>
      <PlaceBar file={file} line={line} />
      <Loaded query={query}>
        {(excerpt) => (excerpt.file === file ? <Lines excerpt={excerpt} marked={line} /> : <Working />)}
      </Loaded>
    </>
  );
}

function Viewer({ entries }: { entries: OutlineEntry[] }): JSX.Element {
  const { values } = useRoute();
  const [typed, setTyped] = useState('');
  const listed = useMemo(() => {
    const fits = searchFor(typed);
    return entries.filter(({ title }) => fits(title));
  }, [entries, typed]);
  const anchor = values.get('entry') ?? (entries.find(({ kind }) => kind === 'class') ?? entries[0])?.anchor;
  const sourced = values.get('source') ?? anchor;
  const { file, line = 1 } = entries.find((entry) => entry.anchor === sourced) ?? {};
  if (anchor === undefined)
    return (
      <Empty icon="viewer" title="The manual is empty">
        Choose what it should hold under Selection.
      </Empty>
    );
  return (
    <div class="split viewer">
      <div class="column">
        <div class="toolbar">
          <Search label="Find an entry" value={typed} onChange={setTyped} />
        </div>
        {listed.length === 0 ? (
          <Empty icon="search" title="No entry has that name" />
        ) : (
          <Rows
            label="Entries"
            items={listed}
            rowHeight={28}
            active={listed.findIndex((entry) => entry.anchor === anchor)}
            onActivate={(entry) => location.replace(linkTo('viewer', { entry: entry.anchor }))}
          >
            {({ title, chapter, subject }) => (
              <span class={chapter ? 'name strong' : typed ? 'name' : 'name inner'} title={title}>
                {chapter || typed ? title : title.split('::').at(-1)}
                <small>{overloadOf({ title, subject })}</small>
              </span>
            )}
          </Rows>
        )}
      </div>
      <div class="column">
        <EntryPreview
          title="Entry"
          piece={{ anchor }}
          onFollow={(entry) => go(linkTo('viewer', { entry }))}
          onSource={(place) => go(linkTo('viewer', { entry: anchor, source: place.anchor }))}
        />
      </div>
      <div class="column shaded">
        {file === undefined ? (
          <Empty icon="file" title="No source">
            george gathers this part from the rest of the manual.
          </Empty>
        ) : (
          <Source file={file} line={line} />
        )}
      </div>
    </div>
  );
}

export function ViewerScreen(): JSX.Element {
  const outline = useQuery('outline', {});
  return (
    <Screen title="Viewer" lead="From an entry to its source, and back." help="studio.md#screens">
      <Loaded query={outline}>{(entries) => <Viewer entries={entries} />}</Loaded>
    </Screen>
  );
}
