// Arranges the sections of a page under the headings that readers of man pages expect.
import {
  type Block,
  inlineText,
  type Part,
  paragraph,
  part,
  plainText,
  reference,
  type Section,
  text,
} from '@george/model';
import { blockLines, continued, indented, sectionMark, unfilled } from './blocks.ts';
import { breakLongWords, escapeText, foldSpace, quoted, textLine } from './escape.ts';
import { signatureLines } from './inlines.ts';
import type { State } from './state.ts';

const USUAL_HEADINGS = new Map([
  ['returns', 'RETURN VALUE'],
  ['seeAlso', 'SEE ALSO'],
]);

const HEADER_WIDTH = 78;
const USUAL_VOLUME = 'Library Functions Manual';

function headed(macro: '.SH' | '.SS', title: string, lines: string[], state: State): string[] {
  return [
    `${macro} ${breakLongWords(quoted(title), state.width).replace(/^"(\w+)"$/, '$1')}`,
    ...continued(lines),
  ];
}

function mainHeading(title: string, lines: string[], state: State): string[] {
  return lines.length > 0 ? headed('.SH', title, lines, state) : [];
}

function isPart(block: Block, name: string): block is Part {
  return block.type === 'part' && block.name === name;
}

function within(section: Section, state: State): State {
  return { ...state, origin: section.origin ?? state.origin };
}

/** A section's blocks, with the most prominent of its minor headings as subheadings. */
function prose(blocks: Block[], state: State): string[] {
  const lines: string[] = [];
  const top = blocks.reduce(
    (least, block) => (block.type === 'heading' ? Math.min(least, block.depth) : least),
    6,
  );
  let afterHeading = false;
  for (const block of blocks) {
    const isHeading = block.type === 'heading' && block.depth === top;
    const own = isHeading ? headed('.SS', inlineText(block.children), [], state) : blockLines([block], state);
    for (const line of afterHeading ? continued(own) : own) lines.push(line);
    if (own.length > 0) afterHeading = isHeading;
  }
  return lines;
}

/** Entries get subheadings. Other sections get main headings, when they are the page's own children. */
function subsection(section: Section, outer: State, isMain: boolean): string[] {
  const state = within(section, outer);
  const title = inlineText(section.title);
  if (!isMain)
    return [sectionMark(section), ...headed('.SS', title, blockLines(section.children, state), state)];
  const own = section.children.filter((block) => block.type !== 'section');
  return [
    sectionMark(section),
    ...headed('.SH', title.toUpperCase(), prose(own, state), state),
    ...section.children.flatMap((block) => (block.type === 'section' ? subsection(block, state, false) : [])),
  ];
}

function subsections(section: Section, state: State): string[] {
  return section.children.flatMap((block) =>
    block.type === 'section' ? subsection(block, state, block.role !== 'entry') : [],
  );
}

function summaryOf(section: Section): string {
  return foldSpace(section.summary ?? '').trim();
}

function nameSection(state: State): string[] {
  const { name, stem, sections } = state.page;
  const [first] = sections;
  const title = first ? inlineText(first.title) : name;
  const fallback = first?.kind ? `${first.kind} in ${state.document.metadata.title}` : title;
  const summary = sections.map(summaryOf).find(Boolean) ?? (foldSpace(fallback).trim() || stem);
  // whatis takes a comma, a space or a last dash for the end of a name.
  const listed = /^[^\s,]+(?<!-)$/.test(name) ? name : stem;
  const line = `${escapeText(listed, 'literal')} \\- ${escapeText(summary, 'prose')}`;
  // It would also print a plain break point as a colon, but it skips a point of hyphenation.
  return ['.SH NAME', textLine(breakLongWords(line, state.width).replaceAll('\\:', '\\%'))];
}

function synopsis(state: State): string[] {
  const { sections } = state.page;
  const preamble = [...new Set(sections.flatMap(({ topic }) => topic?.preamble ?? []))];
  const declarations = sections.flatMap((section) =>
    section.children.flatMap((block) => {
      if (isPart(block, 'synopsis')) return block.children;
      return block.type === 'signature' ? [block] : [];
    }),
  );
  const lines = [
    ...unfilled(preamble.flatMap((line) => signatureLines([text(line)], state))),
    ...blockLines(declarations, state),
  ];
  return mainHeading('SYNOPSIS', lines, state);
}

/** NAME has said the brief already, so it is repeated only when there is nothing else to say. */
function withoutBrief(blocks: Block[], section: Section): Block[] {
  const [first, ...rest] = blocks;
  const isBrief = first?.type === 'paragraph' && foldSpace(plainText(first)).trim() === summaryOf(section);
  const hasAddress = isBrief && first.children.some(({ type }) => type === 'link' || type === 'image');
  const saysMore = rest.some((block) => block.type !== 'paragraph' || block.role !== 'detail');
  return isBrief && !hasAddress && saysMore ? rest : blocks;
}

function seeAlso(parts: Part[], state: State): string[] {
  const { parent } = state.page;
  const anchor = parent?.sections[0]?.anchor;
  const up = parent && anchor && parent !== state.page ? [paragraph(reference(anchor, parent.name))] : [];
  return mainHeading(
    'SEE ALSO',
    blockLines([...parts.flatMap(({ children }) => children), ...up], state),
    state,
  );
}

/** SYNOPSIS has the `#include` line, which other formats show as a paragraph. */
function repeatsPreamble(block: Block, { topic }: Section): boolean {
  return block.type === 'paragraph' && (topic?.preamble?.includes(plainText(block)) ?? false);
}

function singleBody(section: Section, state: State): string[] {
  const description: Block[][] = [];
  const parts: Part[] = [];
  for (const block of section.children) {
    if (repeatsPreamble(block, section)) continue;
    if (block.type !== 'part') {
      if (block.type !== 'signature' && block.type !== 'section') description.push([block]);
    } else if (block.name === 'description') description.push(block.children);
    else if (block.name !== 'synopsis') parts.push(block);
  }
  const references = parts.filter(({ name }) => name === 'seeAlso');
  const headingOf = ({ name, title }: Part): string => USUAL_HEADINGS.get(name) ?? title.toUpperCase();
  return [
    ...mainHeading('DESCRIPTION', prose(withoutBrief(description.flat(), section), state), state),
    ...parts
      .filter(({ name }) => name !== 'seeAlso')
      .flatMap((own) => headed('.SH', headingOf(own), prose(own.children, state), state)),
    ...subsections(section, state),
    ...seeAlso(references, state),
  ];
}

/** One of several sections with one name: its declaration, and all about it indented below. */
function overload(section: Section, state: State): string[] {
  const signatures = section.children.filter((block) => block.type === 'signature');
  const rest = section.children.filter(
    (block) => block.type !== 'signature' && !isPart(block, 'synopsis') && !repeatsPreamble(block, section),
  );
  if (signatures.length === 0)
    return blockLines([part('description', inlineText(section.title), rest)], state);
  const body = indented(section === state.page.sections[0] ? withoutBrief(rest, section) : rest, state);
  return [...blockLines(signatures, state), ...body];
}

function sharedBody(state: State): string[] {
  const lines = state.page.sections.flatMap((section, index) => {
    const own = overload(section, within(section, state));
    return [sectionMark(section), ...(index === 0 ? continued(own) : own)];
  });
  return [...mainHeading('DESCRIPTION', lines, state), ...seeAlso([], state)];
}

function authoredBody(section: Section, state: State): string[] {
  return section.children.flatMap((block) => {
    if (block.type === 'section') return subsection(block, state, block.role !== 'entry');
    if (block.type !== 'part') return blockLines([block], state);
    return headed('.SH', block.title, prose(block.children, state), state);
  });
}

function body(section: Section, state: State): string[] {
  if (state.page.sections.length > 1)
    return [...nameSection(state), ...synopsis(state), ...sharedBody(state)];
  if (state.page.authored) return authoredBody(section, state);
  return [sectionMark(section), ...nameSection(state), ...synopsis(state), ...singleBody(section, state)];
}

function titleLine({ page, document: { metadata } }: State): string {
  const isOwnTitle = page.authored && metadata.title === page.name;
  const source = [isOwnTitle ? '' : metadata.title, metadata.release].filter(Boolean).join(' ');
  // The header has the name at both ends, and a long one would be printed over what stands between them.
  const room = HEADER_WIDTH - 2 * `${page.name}(${page.manSection}) `.length;
  const volume = !page.authored && room < (metadata.volume ?? USUAL_VOLUME).length ? '' : metadata.volume;
  const fields = [page.name, page.manSection, metadata.date ?? '', source, volume];
  // Formatters parse the date, and do not know an escaped hyphen in it.
  const written = fields.map(
    (field) => field !== undefined && (/^[\d-]+$/.test(field) ? field : quoted(field)),
  );
  return `.TH ${written.filter(Boolean).join(' ')}`;
}

export function writePage(state: State): string {
  const [section] = state.page.sections;
  const lines = section ? body(section, within(section, state)) : [];
  return [
    // Tells man to run tbl. It must be the first line.
    ...(lines.includes('.TS') ? ['\'\\" t'] : []),
    '.\\" Generated by george',
    titleLine(state),
    // A name that is hyphenated cannot be searched for, and long ones leave holes in justified lines.
    '.nr HY 0',
    '.ds AD l',
    '.nh',
    '.ad l',
    ...lines,
    '',
  ].join('\n');
}
