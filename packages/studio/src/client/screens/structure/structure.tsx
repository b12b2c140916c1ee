import type { OutlineEntry } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Piece } from '../../api.ts';
import { Segments } from '../../parts/controls.tsx';
import { Picker } from '../../parts/picker.tsx';
import { EntryPreview, PrintedPreview } from '../../parts/preview.tsx';
import { Screen } from '../../parts/screen.tsx';
import { useQuery } from '../../query.ts';
import { linkTo, useRoute } from '../../router.ts';
import { capitalised } from '../../words.ts';
import { Chapters } from './chapters.tsx';
import { Entries } from './entries.tsx';
import { Keywords } from './keywords.tsx';
import { Notes } from './notes.tsx';
import { ThemeFields } from './theme.tsx';
import { Variables } from './variables.tsx';

/** Each tab's page of help, and what its preview shows until the user picks something else. */
const TABS = new Map<string, { help: string; piece: Piece }>([
  ['chapters', { help: 'settings.md#structure', piece: { front: true } }],
  ['entries', { help: 'settings.md#structure', piece: {} }],
  ['theme', { help: 'settings.md#styles', piece: { sample: true } }],
  ['variables', { help: 'settings.md#variables', piece: { front: true } }],
  ['keywords', { help: 'check.md#keywords', piece: {} }],
  ['notes', { help: 'notes.md', piece: {} }],
]);

/** A note may name an overload, and may leave out a namespace or a folder. */
function entryAbout(subject: string, entries: OutlineEntry[]): OutlineEntry | undefined {
  const name = subject.replace(/(?<!operator)\(.*/, '');
  return (
    entries.find((entry) => (entry.subject ?? entry.title) === subject) ??
    entries.find(({ title }) => title === name || title.endsWith(`::${name}`) || title.endsWith(`/${name}`))
  );
}

export function StructureScreen(): JSX.Element {
  const wanted = useRoute().values.get('tab') ?? '';
  const tab = TABS.has(wanted) ? wanted : 'chapters';
  const entries = useQuery('outline', {}).data ?? [];
  const [kind, setKind] = useState('default');
  const [medium, setMedium] = useState('screen');
  const [picked, setPicked] = useState<{ tab?: string; anchor?: string; subject?: string }>({});
  const { anchor: chosen, subject } = picked.tab === tab ? picked : ({} as typeof picked);
  const entry = subject ? entryAbout(subject, entries) : entries.find(({ anchor }) => anchor === chosen);
  const anchor = entry?.anchor ?? chosen;
  const usual = tab === 'entries' && kind !== 'default' ? { kind } : TABS.get(tab)?.piece;
  const piece: Piece = anchor ? { anchor } : (usual ?? {});
  const chooseKind = (name: string): void => {
    setKind(name);
    setPicked({});
  };
  return (
    <Screen
      title="Structure"
      lead="How the manual is arranged, and how it looks."
      help={TABS.get(tab)?.help ?? ''}
    >
      <div class="split structure">
        <div class="column">
          <nav class="tabs" aria-label="Structure">
            {[...TABS.keys()].map((name) => (
              <a
                key={name}
                href={linkTo('structure', { tab: name })}
                aria-current={name === tab ? 'true' : undefined}
              >
                {capitalised(name)}
              </a>
            ))}
          </nav>
          <div key={tab} class="pane padded">
            {tab === 'chapters' && <Chapters entries={entries} />}
            {tab === 'entries' && <Entries kind={kind} onKind={chooseKind} />}
            {tab === 'theme' && <ThemeFields />}
            {tab === 'variables' && <Variables />}
            {tab === 'keywords' && <Keywords />}
            {tab === 'notes' && (
              <Notes entries={entries} onSubject={(name) => setPicked({ tab, subject: name })} />
            )}
          </div>
        </div>
        <section class="column" aria-label="Live preview">
          <div class="toolbar shaded">
            <h2>Preview</h2>
            <Picker
              label="Show another entry"
              entries={entries}
              onPick={(one) => setPicked({ tab, anchor: one.anchor })}
            />
            {anchor && (
              <button type="button" class="quiet" onClick={() => setPicked({})}>
                Reset
              </button>
            )}
            <Segments
              label="Medium"
              value={medium}
              options={[
                ['screen', 'Screen'],
                ['print', 'Print'],
              ]}
              onChange={setMedium}
            />
          </div>
          {medium === 'print' ? (
            <PrintedPreview piece={piece} />
          ) : (
            <EntryPreview piece={piece} onFollow={(target) => setPicked({ tab, anchor: target })} />
          )}
        </section>
      </div>
    </Screen>
  );
}
