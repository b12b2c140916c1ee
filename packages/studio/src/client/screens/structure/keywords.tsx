import type { JSX } from 'preact';
import { Adder, Check, Checks, Select, TextInput } from '../../parts/controls.tsx';
import { IconButton } from '../../parts/icon.tsx';
import { Group } from '../../parts/screen.tsx';
import { asList, listOrNothing, save, trySave, useSetting } from '../../settings.ts';
import { state } from '../../store.ts';
import { capitalised, plural } from '../../words.ts';

interface Keyword {
  title?: string;
  required?: unknown;
  priority?: string;
  index?: boolean;
}

const PRIORITIES = [
  ['', 'As the rules say'],
  ['off', 'Say nothing'],
  ['warning', 'A warning'],
  ['error', 'An error'],
] as const;

function KeywordCard({ word, keyword }: { word: string; keyword: Keyword }): JSX.Element {
  const path = ['keywords', word];
  // The keyword is saved whole, so that it stays when its last key goes.
  const change = (changes: Keyword) => trySave([{ path, value: { ...keyword, ...changes } }]);
  const kinds = state.project.choices.kinds.map((kind) => [kind, capitalised(plural(kind))] as const);
  return (
    <fieldset class="card item-card" aria-label={word}>
      <div class="row spread">
        <code class="strong">{word}</code>
        <IconButton icon="close" label={`Remove ${word}`} onClick={() => save({ path })} />
      </div>
      <div class="grid two">
        <TextInput
          live
          label="Heading"
          placeholder={capitalised(word.toLowerCase())}
          value={keyword.title ?? ''}
          onCommit={(title) => change({ title: title || undefined })}
        />
        <Select
          label="When it is missing"
          options={PRIORITIES}
          value={keyword.priority ?? ''}
          onChange={(priority) => change({ priority: priority || undefined })}
        />
      </div>
      <Checks
        label="Required of"
        options={kinds}
        chosen={asList(keyword.required)}
        onChange={(required) => change({ required: listOrNothing(required) })}
      />
      <Check
        label="Gather its uses into a chapter"
        checked={keyword.index ?? false}
        onChange={(index) => change({ index: index || undefined })}
      />
    </fieldset>
  );
}

export function Keywords(): JSX.Element {
  const keywords = new Map(
    Object.entries<Keyword>((useSetting(['keywords']) ?? {}) as Record<string, Keyword>),
  );
  return (
    <Group
      title="Keywords"
      hint="A keyword is a comment section of your team's own, written as THREADS: or @threads."
    >
      {[...keywords].map(([word, keyword]) => (
        <KeywordCard key={word} word={word} keyword={keyword} />
      ))}
      <Adder
        label="New keyword"
        placeholder="THREADS"
        onAdd={(word) => trySave([{ path: ['keywords', word], value: keywords.get(word) ?? {} }])}
      />
    </Group>
  );
}
