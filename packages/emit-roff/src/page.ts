// Arranges the sections of a page under the headings that readers of man pages expect.
import {
  type Block,
  inlineText,
  type Part,
  paragraph,
  part,
  reference,
  type Section,
  text,
} from '@george/model';
import { addBlock, addBlocks, addIndented, sectionMark } from './blocks.ts';
import { breakLongWords, escapeText, foldSpace, quoted, textLine } from './escape.ts';
import { type State, within } from './state.ts';

const HEADER_WIDTH = 78;
const USUAL_VOLUME = 'Library Functions Manual';

function addHeading(macro: '.SH' | '.SS', title: string, { source, width }: State): void {
  const argument = breakLongWords(quoted(title), width);
  source.addHeading(`${macro} ${/^"\w+"$/.test(argument) ? argument.slice(1, -1) : argument}`);
}

/** One of the usual headings, unless `write` puts nothing under it. */
function addUnder(heading: string, { source }: State, write: () => void): void {
  source.addHeading(heading);
  source.keepIfFollowed(write);
}

function isPart(block: Block, name: string): block is Part {
  return block.type === 'part' && block.name === name;
}

/** A section's blocks, with the most prominent of its minor headings as subheadings. */
function addProse(blocks: Block[], state: State): void {
  let top = Number.POSITIVE_INFINITY;
  for (const block of blocks) if (block.type === 'heading') top = Math.min(top, block.depth);
  for (const block of blocks) {
    if (block.type === 'heading' && block.depth === top) addHeading('.SS', inlineText(block.children), state);
    else addBlock(block, state);
  }
}

function addPart(title: string, blocks: Block[], state: State): void {
  addHeading('.SH', title, state);
  addProse(blocks, state);
}

/** Entries get subheadings. Other sections get main headings, when they are the page's own children. */
function addSubsection(section: Section, outer: State, isMain = section.role !== 'entry'): void {
  const state = within(section, outer);
  const title = inlineText(section.title);
  state.source.add(sectionMark(section));
  if (isMain) {
    addPart(
      title.toUpperCase(),
      section.children.filter((block) => block.type !== 'section'),
      state,
    );
    for (const block of section.children) if (block.type === 'section') addSubsection(block, state, false);
  } else {
    addHeading('.SS', title, state);
    addBlocks(section.children, state);
  }
}

function summaryOf(section: Section): string {
  return foldSpace(section.summary ?? '').trim();
}

function standInSummary({ page, document }: State): string {
  const [{ kind, title }] = page.sections;
  return foldSpace(kind ? `${kind} in ${document.metadata.title}` : inlineText(title)).trim();
}

function addName(state: State): void {
  const { name, stem, sections } = state.page;
  const summary = sections.map(summaryOf).find(Boolean) ?? (standInSummary(state) || stem);
  // whatis takes a comma, a space or a last dash for the end of a name.
  const listed = /^[^\s,]+(?<!-)$/.test(name) ? name : stem;
  const line = `${escapeText(listed, 'literal')} \\- ${escapeText(summary, 'prose')}`;
  state.source.add('.SH NAME');
  // It would also print a plain break point as a colon, but it skips a point of hyphenation.
  state.source.add(textLine(breakLongWords(line, state.width).replaceAll('\\:', '\\%')));
}

function addSynopsis(state: State): void {
  const { sections } = state.page;
  const preamble: string[] = [];
  const declarations: Block[] = [];
  for (const { topic, children } of sections) {
    for (const line of topic?.preamble ?? []) if (!preamble.includes(line)) preamble.push(line);
    for (const block of children) {
      if (block.type === 'signature') declarations.push(block);
      else if (isPart(block, 'synopsis')) for (const child of block.children) declarations.push(child);
    }
  }
  addUnder('.SH SYNOPSIS', state, () => {
    if (preamble.length > 0) addBlock({ type: 'signature', children: [text(preamble.join('\n'))] }, state);
    addBlocks(declarations, state);
  });
}

/** NAME has said the brief already, so it is repeated only when there is nothing else to say. */
function withoutBrief(blocks: Block[], section: Section): Block[] {
  const first = blocks[0];
  if (first?.type !== 'paragraph') return blocks;
  const rest = blocks.slice(1);
  const saysMore = rest.some((block) => block.type !== 'paragraph' || block.role !== 'detail');
  if (!saysMore || foldSpace(inlineText(first.children)).trim() !== summaryOf(section)) return blocks;
  const hasAddress = first.children.some(({ type }) => type === 'link' || type === 'image');
  return hasAddress ? blocks : rest;
}

function addSeeAlso(parts: Part[], state: State): void {
  const { parent } = state.page;
  addUnder('.SH "SEE ALSO"', state, () => {
    for (const { children } of parts) addBlocks(children, state);
    if (parent) addBlock(paragraph(reference(parent.sections[0].anchor, parent.name)), state);
  });
}

/** SYNOPSIS has the `#include` line, which other formats show as a paragraph. */
function repeatsPreamble(block: Block, { topic }: Section): boolean {
  return block.type === 'paragraph' && (topic?.preamble?.includes(inlineText(block.children)) ?? false);
}

function addSingleBody(section: Section, state: State): void {
  const description: Block[] = [];
  const parts: Part[] = [];
  const references: Part[] = [];
  const subsections: Section[] = [];
  for (const block of section.children) {
    if (block.type === 'section') subsections.push(block);
    else if (block.type !== 'part') {
      if (block.type !== 'signature' && !repeatsPreamble(block, section)) description.push(block);
    } else if (block.name === 'description') for (const child of block.children) description.push(child);
    else if (block.name === 'seeAlso') references.push(block);
    else if (block.name !== 'synopsis') parts.push(block);
  }
  addUnder('.SH DESCRIPTION', state, () => addProse(withoutBrief(description, section), state));
  for (const { name, title, children } of parts)
    addPart(name === 'returns' ? 'RETURN VALUE' : title.toUpperCase(), children, state);
  for (const subsection of subsections) addSubsection(subsection, state);
  addSeeAlso(references, state);
}

/** One of several sections with one name: its declaration, and all about it indented below. */
function addOverload(section: Section, state: State): void {
  const signatures = section.children.filter((block) => block.type === 'signature');
  const rest = section.children.filter(
    (block) => block.type !== 'signature' && !isPart(block, 'synopsis') && !repeatsPreamble(block, section),
  );
  if (signatures.length === 0) addBlock(part('description', inlineText(section.title), rest), state);
  else {
    addBlocks(signatures, state);
    addIndented(section === state.page.sections[0] ? withoutBrief(rest, section) : rest, state);
  }
}

function addSharedBody(state: State): void {
  const { page, source } = state;
  source.add('.SH DESCRIPTION');
  for (const section of page.sections) {
    // The first stands right under the heading, with only its mark between.
    if (section === page.sections[0]) source.addHeading(sectionMark(section));
    else source.add(sectionMark(section));
    addOverload(section, within(section, state));
  }
  addSeeAlso([], state);
}

function addAuthoredBody(section: Section, state: State): void {
  for (const block of section.children) {
    if (block.type === 'section') addSubsection(block, state);
    else if (block.type === 'part') addPart(block.title, block.children, state);
    else addBlock(block, state);
  }
}

function addBody(section: Section, state: State): void {
  const isShared = state.page.sections.length > 1;
  if (!isShared && state.page.authored) {
    addAuthoredBody(section, state);
    return;
  }
  if (!isShared) state.source.add(sectionMark(section));
  addName(state);
  addSynopsis(state);
  if (isShared) addSharedBody(state);
  else addSingleBody(section, state);
}

/** Formatters parse the date, and do not know an escaped hyphen in it. */
function titleField(value: string): string {
  return /^[\d-]+$/.test(value) ? value : quoted(value);
}

function titleLine({ page, document: { metadata } }: State): string {
  const isOwnTitle = page.authored && metadata.title === page.name;
  const source = [isOwnTitle ? '' : metadata.title, metadata.release].filter(Boolean).join(' ');
  // The header has the name at both ends, and a long one would be printed over what stands between them.
  const room = HEADER_WIDTH - 2 * `${page.name}(${page.manSection}) `.length;
  const volume = !page.authored && room < (metadata.volume ?? USUAL_VOLUME).length ? '' : metadata.volume;
  const fields = [page.name, page.manSection, metadata.date ?? '', source];
  if (volume !== undefined) fields.push(volume);
  return `.TH ${fields.map(titleField).join(' ')}`;
}

/** A name that is hyphenated cannot be searched for, and long ones leave holes in justified lines. */
const RAGGED = '.nr HY 0\n.ds AD l\n.nh\n.ad l';

export function writePage(state: State): string {
  const { page, source } = state;
  const section = page.sections[0];
  source.addAll(['.\\" Generated by george', titleLine(state), RAGGED]);
  addBody(section, within(section, state));
  // This tells man to run tbl. It must be the first line.
  if (source.lines.includes('.TS')) source.lines.unshift('\'\\" t');
  source.add('');
  return source.lines.join('\n');
}
