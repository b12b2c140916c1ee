// Reads the MIF-like XML of schema/manual.xsd, as george wrote it or as a person edited it.
import type { Asset, Document, Listing, Metadata, Report, Section } from '@george/model';
import { fieldsOf, requiredOf } from './attributes.ts';
import { readFlow } from './blocks.ts';
import { type Element, elementsIn, parseElements, type Source, sourceOf } from './elements.ts';
import { readInlines, wordsIn } from './inlines.ts';

const VERSION = 1;
const PARTS = new Set(['Metadata', 'Catalog', 'Sections', 'Assets', 'Listings']);
const MEDIA_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/svg+xml'] as const;
const METADATA = {
  title: 'text',
  subtitle: 'text',
  release: 'text',
  author: 'text',
  date: 'text',
  language: 'text',
  volume: 'text',
  titlePage: 'flag',
  logo: 'text',
  notice: 'text',
} as const;

function metadataOf(element: Element | undefined, source: Source): Metadata {
  const fields = element && fieldsOf(element, METADATA, source);
  return { ...fields, title: fields?.title ?? '' };
}

function factsOf(element: Element, source: Source): [string, Partial<Section>] {
  const facts: Partial<Section> = fieldsOf(element, { kind: 'text', name: 'text', summary: 'text' }, source);
  const lines = (parent: Element): string[] =>
    elementsIn(parent, 'Text').map((line) => wordsIn(line, { source, verbatim: true }));
  for (const folder of elementsIn(element, 'Folder')) facts.folder = lines(folder);
  for (const topic of elementsIn(element, 'Topic')) {
    facts.topic = requiredOf(topic, { name: 'text', manSection: 'text' }, source);
    for (const preamble of elementsIn(topic, 'Preamble')) facts.topic.preamble = lines(preamble);
  }
  for (const origin of elementsIn(element, 'Origin')) {
    facts.origin = {
      ...requiredOf(origin, { file: 'text', line: 'number' }, source),
      ...fieldsOf(origin, { column: 'number' }, source),
    };
  }
  return [requiredOf(element, { anchor: 'text' }, source).anchor, facts];
}

function assetOf(element: Element, source: Source): [string, Asset] {
  const { url, ...fields } = requiredOf(
    element,
    { url: 'text', mediaType: MEDIA_TYPES, width: 'number', height: 'number' },
    source,
  );
  const pieces = elementsIn(element, 'Data').map((data) =>
    Buffer.from(requiredOf(data, { base64: 'text' }, source).base64, 'base64'),
  );
  return [url, { ...fields, bytes: Buffer.concat(pieces) }];
}

function listingOf(element: Element, source: Source): Listing {
  const lines = elementsIn(element, 'Line').map((line) => readInlines(line, { source, verbatim: true }));
  return {
    ...requiredOf(element, { file: 'text' }, source),
    ...fieldsOf(element, { name: 'text' }, source),
    lines,
  };
}

/** Whatever is not one of the other parts belongs to the flow, so that a stray paragraph is kept. */
function flowOf(root: Element): Element {
  const children = root.children.flatMap((child) => {
    if (typeof child === 'string') return child;
    return child.name === 'Flow' ? child.children : PARTS.has(child.name) ? [] : child;
  });
  return { ...root, children };
}

export function readXml(text: string, options: { file: string; report: Report }): Document {
  const xml = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const source = sourceOf(xml, options);
  const outermost = parseElements(xml, options.file, source);
  if (!['Manual', 'Flow', 'Para'].includes(outermost.name)) {
    throw source.fault(
      outermost.offset,
      `this is not george's XML: it starts with <${outermost.name}>, not <Manual>`,
    );
  }
  const root = outermost.name === 'Manual' ? outermost : { ...outermost, children: [outermost] };
  const { version = VERSION } = fieldsOf(root, { version: 'number' }, source);
  if (version > VERSION)
    throw source.fault(root.offset, `this XML is of version ${version}, which needs a later george`);
  const listed = <T>(
    part: string,
    name: string,
    read: (element: Element, source: Source) => T,
  ): T[] | undefined => {
    const parts = elementsIn(root, part);
    return parts.length > 0
      ? parts.flatMap((each) => elementsIn(each, name)).map((each) => read(each, source))
      : undefined;
  };
  const facts = new Map(listed('Sections', 'Section', factsOf));
  const [assets, listings] = [listed('Assets', 'Asset', assetOf), listed('Listings', 'Listing', listingOf)];
  return {
    type: 'root',
    metadata: metadataOf(elementsIn(root, 'Metadata')[0], source),
    children: readFlow(flowOf(root), { source, facts, anchors: new Set() }),
    ...(assets && { assets: Object.fromEntries(assets) }),
    ...(listings && { listings }),
  };
}
