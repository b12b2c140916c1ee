// Lines of the project's files, always as text.
import type { Diagnostic } from '@george/project';
import type { OutlineEntry, SourceExcerpt } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { call, failureOf } from '../api.ts';
import { useQuery } from '../query.ts';
import { linkTo } from '../router.ts';
import { complain, update } from '../store.ts';
import { lastPart } from '../words.ts';
import { Icon } from './icon.tsx';
import { Pane } from './screen.tsx';
import { Failure, Loaded, Working } from './states.tsx';

export interface Place {
  file: string;
  line: number;
}

async function edit({ file, line }: Place): Promise<void> {
  try {
    const { inTerminal } = await call('edit', { file, line });
    const where = inTerminal ? 'the terminal that runs the studio' : 'your editor';
    update({ notice: { text: `${lastPart(file)} is open at line ${line} in ${where}.` } });
  } catch (error) {
    complain(failureOf(error));
  }
}

export function PlaceBar({ file, line }: Place): JSX.Element {
  return (
    <div class="toolbar">
      <code class="path" title={file}>
        <bdi>
          {file}:{line}
        </bdi>
      </code>
      <button type="button" onClick={() => edit({ file, line })}>
        <Icon name="edit" />
        Open in editor
      </button>
    </div>
  );
}

function EntryLink({ entry }: { entry: OutlineEntry }): JSX.Element {
  const label = `Entry of ${entry.title}`;
  return (
    <a href={linkTo('viewer', { entry: entry.anchor })} aria-label={label} title={label}>
      <Icon name="viewer" />
    </a>
  );
}

/** Keeps the marked line in view. A line that declares something leads to its entry. */
export function Lines({ excerpt, marked }: { excerpt: SourceExcerpt; marked: number }): JSX.Element {
  const { file, first, lines, entries } = excerpt;
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const pane = box.current?.parentElement;
    const line = box.current?.querySelector<HTMLElement>('[aria-current]');
    if (pane && line) pane.scrollTop = line.offsetTop - pane.clientHeight * 0.55;
  }, [file, first, marked]);
  const declared = new Map(entries.toReversed().map((entry) => [entry.line, entry]));
  return (
    <Pane label={`Lines of ${lastPart(file)}`} kind="source">
      <div ref={box}>
        {lines.map((pieces, index) => {
          const number = first + index;
          const entry = declared.get(number);
          return (
            <div key={number} class="line" aria-current={number === marked ? 'location' : undefined}>
              <span class="gutter">
                {entry && <EntryLink entry={entry} />}
                {number}
              </span>
              <code>
                {pieces.map(([text, kind], at) =>
                  kind ? (
                    <span key={at} class={kind}>
                      {text}
                    </span>
                  ) : (
                    text
                  ),
                )}
              </code>
            </div>
          );
        })}
      </div>
    </Pane>
  );
}

const EXCERPT_RADIUS = 40;

export function Excerpt({ file, line }: Place): JSX.Element {
  const query = useQuery('source', { file, line, radius: EXCERPT_RADIUS });
  return (
    <div class="card excerpt">
      <PlaceBar file={file} line={line} />
      <Loaded query={query}>
        {(excerpt) => (excerpt.file === file ? <Lines excerpt={excerpt} marked={line} /> : <Working />)}
      </Loaded>
    </div>
  );
}

export function BrokenSettings({ fault }: { fault: Diagnostic }): JSX.Element {
  return (
    <Pane label="The fault" kind="padded narrow">
      <Failure failure={fault} />
      {fault.file && <Excerpt file={fault.file} line={fault.line ?? 1} />}
      <p class="hint">The studio goes on as soon as you save the file.</p>
    </Pane>
  );
}
