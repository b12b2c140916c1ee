// The project's docs, in a drawer. scripts/build-studio.mjs turns them into help.json.
import { type ComponentChild, h, type JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { BASE } from '../api.ts';
import { update, useShared } from '../store.ts';
import { IconButton } from './icon.tsx';
import { Pane } from './screen.tsx';
import { Empty } from './states.tsx';

type HelpNode = string | [tag: string, attributes: Record<string, string>, ...children: HelpNode[]];
type Pages = Record<string, HelpNode[]>;

const FIRST_PAGE = 'studio.md';

function textOf(node: HelpNode | undefined): string {
  if (typeof node !== 'object') return node ?? '';
  const [, , ...children] = node;
  return children.map(textOf).join('');
}

function idOf(heading: string): string {
  return `help-${heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')}`;
}

function drawn(node: HelpNode, page: string, pages: Pages): ComponentChild {
  if (typeof node === 'string') return node;
  const [tag, attributes, ...inner] = node;
  const children = inner.map((child) => drawn(child, page, pages));
  if (tag === 'img') return <img src={`${BASE}help/${attributes.src}`} alt={attributes.alt} />;
  if (/^h[1-5]$/.test(tag)) return h(`h${Number(tag[1]) + 1}`, { id: idOf(textOf(node)) }, children);
  if (tag !== 'a') return h(tag, attributes, children);
  const target = attributes.href?.replace(/^(?=#)/, page) ?? '';
  // Only the docs are in the package.
  if (!pages[target.replace(/#.*/, '')]) return children;
  const follow = (event: Event): void => {
    event.preventDefault();
    update({ help: target });
  };
  return (
    <a href={`#${target}`} onClick={follow}>
      {children}
    </a>
  );
}

export function Help(): JSX.Element {
  const help = useShared('help');
  const dialog = useRef<HTMLDialogElement>(null);
  const [pages, setPages] = useState<Pages>();
  const [wanted = '', heading] = help?.split('#') ?? [];
  const page = pages?.[wanted] ? wanted : FIRST_PAGE;
  useEffect(() => {
    if (!help) return dialog.current?.close();
    const wasOpen = dialog.current?.open;
    if (!wasOpen) dialog.current?.showModal();
    if (!pages)
      fetch(`${BASE}help.json`)
        .then((response) => response.json())
        .then(setPages, () => update({ help: undefined, offline: true }));
    const pane = dialog.current?.querySelector<HTMLElement>('.pane');
    if (!wasOpen || document.activeElement?.tagName !== 'SELECT') pane?.focus();
    pane?.scrollTo(0, 0);
    if (heading) document.getElementById(idOf(heading))?.scrollIntoView();
  }, [help, heading, pages]);
  const close = (): void => update({ help: undefined });
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: a click beside it closes it, as Escape does.
    <dialog
      ref={dialog}
      class="help"
      aria-label="Help"
      onClose={close}
      onClick={({ target }) => target === dialog.current && close()}
    >
      {help && (
        <div class="column">
          <div class="toolbar">
            <strong>Help</strong>
            <select
              aria-label="Page"
              value={page}
              onChange={({ currentTarget }) => update({ help: currentTarget.value })}
            >
              {Object.entries(pages ?? {}).map(([name, [title]]) => (
                <option key={name} value={name}>
                  {textOf(title)}
                </option>
              ))}
            </select>
            <IconButton icon="close" label="Close the help" onClick={close} />
          </div>
          <Pane label="Text of the help" kind="prose">
            {pages ? (
              pages[page]?.map((node) => drawn(node, page, pages))
            ) : (
              <Empty icon="help" title="Loading" />
            )}
          </Pane>
        </div>
      )}
    </dialog>
  );
}
