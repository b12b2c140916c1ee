import type { OutlineEntry } from '@george/project/workbench';
import type { JSX } from 'preact';
import { ChecksField, SelectField } from '../../parts/fields.tsx';
import { Picker } from '../../parts/picker.tsx';
import { Group } from '../../parts/screen.tsx';
import { trySave, useSetting } from '../../settings.ts';
import { Ordered, readTitled, type Titled, writeTitled } from './ordered.tsx';

const THE_REST = '...';

const GROUPINGS = [
  ['auto', 'Namespace, or else header'],
  ['file', 'Header'],
  ['namespace', 'Namespace'],
  ['group', 'Doxygen group'],
  ['alphabet', 'Initial letter'],
] as const;

const DEPTHS = [
  ['', "By the manual's size"],
  ['0', 'No contents'],
  ['1', 'Chapters'],
  ['2', 'Two levels'],
  ['3', 'Down to entries'],
] as const;

const GATHERED = [
  ['deprecated', 'Deprecations'],
  ['todo', 'To-do items'],
  ['index-by-kind', 'Index by kind'],
  ['index', 'Index'],
] as const;

export function Chapters({ entries }: { entries: OutlineEntry[] }): JSX.Element {
  const path = ['structure', 'chapters'];
  const written = readTitled(useSetting(path));
  const items = written.some(({ name }) => name === THE_REST) ? written : [...written, { name: THE_REST }];
  const change = (next: Titled[]) =>
    trySave([{ path, value: next.length > 1 ? writeTitled(next) : undefined }]);
  const unplaced = entries.filter(({ chapter }) => chapter && !items.some(({ name }) => name === chapter));
  const place = ({ chapter = '' }: OutlineEntry) =>
    change(
      items.toSpliced(
        items.findIndex(({ name }) => name === THE_REST),
        0,
        { name: chapter },
      ),
    );
  return (
    <>
      <Group title="Chapters" hint="A class always has a chapter of its own.">
        <div class="grid two">
          <SelectField of="structure.groupBy" label="One chapter for each" options={GROUPINGS} usual="auto" />
          <SelectField of="structure.contentsDepth" label="Contents" options={DEPTHS} />
        </div>
      </Group>
      <Group title="Order and titles" hint="Pick a chapter to move it or to give it another title.">
        <Picker label="Pick a chapter" entries={unplaced} onPick={place} />
        <Ordered
          label="Order of the chapters"
          items={items}
          nameOf={({ name }) =>
            name !== THE_REST
              ? name
              : items.length > 1
                ? 'All other chapters'
                : 'All chapters, in their usual order'
          }
          placeholderOf={({ name }) => (name === THE_REST ? undefined : 'Its own title')}
          onChange={change}
        />
      </Group>
      <Group title="Lists and indexes" hint="Each appears only when it has something to list.">
        <ChecksField of="structure.omit" label="Lists and indexes" bare options={GATHERED} inverse />
      </Group>
    </>
  );
}
