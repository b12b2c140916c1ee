// A doctext page as a section of the tree.
import {
  anchorFor,
  type Block,
  code,
  type Inline,
  inlineCode,
  inlineText,
  type Part,
  paragraph,
  part,
  type Section,
  section,
  walk,
} from '@george/model';
import type { FilePage } from '@george/read/doctext';

export interface Layout {
  isMan: boolean;
  manSection: string;
  /** Text for the top of each automatic synopsis. */
  preamble?: string;
  /** The source's path as the page is to show it. */
  location?: string;
}

/** Other sites link to `Name.html#Name`, so a name is its own anchor where it can be. */
export function anchorOf(name: string): string {
  return /^[A-Za-z][\w.-]*$/.test(name) ? name : anchorFor('page', name);
}

/** The names that lead to a page: its own, its enumerators, and the terms of `+I` and `.I`. */
export function indexedNames({ name, aliases, enumerators, parts }: FilePage): string[] {
  const names = new Set([name, ...aliases, ...enumerators]);
  for (const own of parts) walk(own, (node) => node.type === 'indexTerm' && names.add(node.term));
  return [...names];
}

function automaticSynopsis({ declaration, includes }: FilePage, preamble = ''): Block[] {
  if (!declaration) return [];
  return [code([preamble.trimEnd(), ...includes, declaration].filter(Boolean).join('\n'), 'c')];
}

/** One heading serves a written synopsis that directly follows the automatic one. */
function partsOf(page: FilePage, { preamble, location }: Layout): Part[] {
  const isLevel = ({ name }: Part): boolean => name === 'level';
  const written = page.parts.filter((own) => own.children.length > 0 || own.name !== 'seeAlso');
  const automatic = automaticSynopsis(page, preamble);
  const opening = written[0]?.name === 'synopsis' ? written.splice(0, 1) : [];
  const synopsis = [...automatic, ...opening.flatMap(({ children }) => children)];
  const rest = written.filter((own) => !isLevel(own));
  const closing = rest.at(-1)?.name === 'seeAlso' ? rest.splice(-1) : [];
  return [
    ...(synopsis.length > 0 ? [part('synopsis', 'Synopsis', synopsis)] : []),
    ...rest,
    ...written.filter(isLevel),
    ...closing,
    ...(location === undefined ? [] : [part('location', 'Location', [paragraph(inlineCode(location))])]),
  ];
}

export function sectionOf(page: FilePage, layout: Layout): Section {
  const { name, aliases, summary, origin } = page;
  const names = [name, ...aliases].join(', ');
  const terms = [name, ...aliases, ...page.enumerators].map((term): Inline => ({ type: 'indexTerm', term }));
  const parts = partsOf(page, layout);
  const nameLine = paragraph(names, ...(summary.length > 0 ? [' - ', inlineText(summary)] : []));
  const children = layout.isMan
    ? [part('name', 'Name', [nameLine]), ...parts].map((own) => ({ ...own, title: own.title.toUpperCase() }))
    : [paragraph(...terms, ...summary), ...parts];
  return {
    ...section('chapter', anchorOf(name), names, children),
    name,
    summary: inlineText(summary),
    topic: { name, manSection: layout.manSection },
    origin,
  };
}
