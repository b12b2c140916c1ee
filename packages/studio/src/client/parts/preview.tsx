// A piece of the manual, as its formats show it.
import type { OutlineEntry, Preview } from '@george/project/workbench';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { BASE, fetchSample, type Piece } from '../api.ts';
import { type Query, useLoaded, useQuery } from '../query.ts';
import { useScheme } from './scheme.tsx';
import { Pane } from './screen.tsx';
import { Empty, Loaded } from './states.tsx';

/** The site's page has room around it that a pane cannot spare. */
const FITTED = `
  :root { font-size: 15px; scroll-padding-top: 1rem }
  body .page { padding: 1.25rem 1.75rem 2rem }
  main > section { margin-top: 0 !important; padding-top: 0 !important; border-top: 0 !important }
  main > .entry > .source { top: 0.3rem }`;

interface FrameProps {
  preview: Preview;
  title?: string;
  /** Only a picture of the page, on white. */
  thumbnail?: boolean;
  /** A newer page is on its way. */
  outdated?: boolean;
  onFollow?(anchor: string): void;
  /** With it, each entry gets a link to its source. */
  onSource?(place: OutlineEntry): void;
}

function fill(page: Document, { html, entry, places }: Preview, withSources: boolean): void {
  page.documentElement.innerHTML = html;
  page.head.append(Object.assign(page.createElement('style'), { textContent: FITTED }));
  for (const section of page.querySelectorAll('main > section'))
    if (section.id !== entry?.anchor) section.remove();
  for (const { anchor, title } of withSources ? places : []) {
    const link = Object.assign(page.createElement('a'), {
      className: 'source',
      href: `#${anchor}`,
      textContent: 'Source',
    });
    link.ariaLabel = `Source of ${title}`;
    page.getElementById(anchor)?.firstElementChild?.after(link);
  }
}

/** The frame's own policy lets no script run in it and nothing load. Filling it in place keeps it from flickering. */
export function PageFrame({
  preview,
  title = 'Preview',
  thumbnail,
  outdated,
  onFollow,
  onSource,
}: FrameProps): JSX.Element {
  const [page, setPage] = useState<Document | null>(null);
  const scheme = useScheme();
  const last = useRef<string | undefined>(undefined);
  const withSources = onSource !== undefined;
  useLayoutEffect(() => {
    if (!page) return;
    const top = last.current === preview.entry?.anchor ? page.documentElement.scrollTop : 0;
    fill(page, preview, withSources);
    page.documentElement.scrollTop = top;
    last.current = preview.entry?.anchor;
  }, [page, preview, withSources]);
  useLayoutEffect(() => {
    if (!page) return;
    page.documentElement.dataset.theme = thumbnail ? 'light' : scheme;
    if (thumbnail) page.documentElement.style.overflow = 'hidden';
    page.onclick = (event) => {
      const link = (event.target as Element).closest('a');
      const address = link?.getAttribute('href');
      if (!address) return;
      event.preventDefault();
      const place = preview.places.find(({ anchor }) => `#${anchor}` === address);
      if (!address.startsWith('#')) open(address, '_blank', 'noreferrer');
      else if (place && link?.className === 'source') onSource?.(place);
      else if (onFollow) onFollow(address.slice(1));
      else page.getElementById(address.slice(1))?.scrollIntoView();
    };
  });
  return (
    <iframe
      class="page"
      title={title}
      aria-busy={outdated}
      src={`${BASE}frame.html`}
      inert={thumbnail}
      onLoad={({ currentTarget }) => setPage(currentTarget.contentDocument)}
    />
  );
}

export function PagePreview({
  query,
  ...rest
}: Omit<FrameProps, 'preview'> & { query: Query<Preview> }): JSX.Element {
  if (query.failure?.code === 'no-entry' && !query.loading)
    return <Empty icon="viewer" title="This entry is not in the manual" />;
  return (
    <Loaded query={query}>
      {(preview) => <PageFrame {...rest} preview={preview} outdated={query.loading} />}
    </Loaded>
  );
}

export function EntryPreview({
  piece,
  ...rest
}: Omit<FrameProps, 'preview'> & { piece: Piece }): JSX.Element {
  return <PagePreview {...rest} query={useQuery('preview', piece)} />;
}

function PdfFrame({ pdf }: { pdf: Blob }): JSX.Element {
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const made = URL.createObjectURL(pdf);
    setAddress(made);
    return () => URL.revokeObjectURL(made);
  }, [pdf]);
  if (!navigator.pdfViewerEnabled) return <Empty icon="file" title="This browser does not show PDF" />;
  return (
    <iframe
      key={address}
      class="page"
      title="Printed page"
      src={address && `${address}#toolbar=0&navpanes=0&view=FitH`}
    />
  );
}

export function PrintedPreview({ piece }: { piece: Piece }): JSX.Element {
  const query = useLoaded(piece, (signal) => fetchSample(piece, 'pdf', signal));
  return <Loaded query={query}>{(pdf) => <PdfFrame pdf={pdf} />}</Loaded>;
}

export function TextPreview({ piece, format }: { piece: Piece; format: string }): JSX.Element {
  const query = useLoaded([piece, format], async (signal) =>
    (await fetchSample(piece, format, signal)).text(),
  );
  return (
    <Loaded query={query}>
      {(text) => (
        <Pane label="Text of the sample" kind="source">
          <pre>{text}</pre>
        </Pane>
      )}
    </Loaded>
  );
}
