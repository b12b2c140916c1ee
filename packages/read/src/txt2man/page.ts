// Flat sections to a page: one topic, with a part for each section.
import {
  anchorFor,
  type Block,
  type Document,
  type InlineLike,
  inlines,
  type Location,
  type PartName,
  paragraph,
  part,
  type Report,
  section,
  strong,
} from '@george/model';
import { append, codeText, collapseSpaces } from '../lines.ts';
import { type BlockOptions, readBlocks } from './blocks.ts';
import { printed } from './escapes.ts';
import { type FlatSection, filledTexts, type Line, linesUnder } from './sections.ts';
import { isC, learnSynopsis } from './synopsis.ts';
import { BOLD, ITALIC, styled, Vocabulary } from './words.ts';

export interface Txt2manOptions {
  file: string;
  report: Report;
  /** The page's name. Without it, the first name under NAME serves. */
  title?: string;
  /** Without it, 3 for a synopsis in C and 1 for any other. */
  manSection?: string;
  date?: string;
  release?: string;
  volume?: string;
  /** Words and phrases to set in bold, and in italics, wherever they stand in running text. */
  bold?: readonly string[];
  italic?: readonly string[];
  /** For a man page: displays and lists keep their typed indents, where other formats have their own. */
  asTyped?: boolean;
}

const PART_NAMES = new Map<string, PartName>([
  ['NAME', 'name'],
  ['SYNOPSIS', 'synopsis'],
  ['DESCRIPTION', 'description'],
  ['RETURN VALUE', 'returns'],
  ['RETURN VALUES', 'returns'],
  ['EXAMPLE', 'examples'],
  ['EXAMPLES', 'examples'],
  ['SEE ALSO', 'seeAlso'],
]);

const REQUEST = /^\.(?:[BIR]{1,2}|S[HS]|T[HPSE]|[LPIH]P|R[SE]|E[XE]|U[RE]|br|sp|nf|fi|\\")(?= |$)/;

export function partName(title: string): string {
  return PART_NAMES.get(title) ?? title.toLowerCase();
}

/** `ls, dir - list files` has the names `ls, dir` and the summary `list files`. */
export function splitNameLine(line: string): { names: string; dash: string; summary: string } {
  const text = collapseSpaces(line).trim();
  const dash = / (?:(?:\\?-){1,2}|[–—]|\\\(e[mn])(?: |$)/.exec(text);
  if (!dash) return { names: text, dash: '', summary: '' };
  return {
    names: text.slice(0, dash.index),
    dash: dash[0],
    summary: text.slice(dash.index + dash[0].length),
  };
}

export function namesIn(nameLine: string): string[] {
  return printed(splitNameLine(nameLine).names).split(/[ ,]+/).filter(Boolean);
}

/** A line with names and a dash of its own describes another command, and whatis wants a break before it. */
function nameBlocks(lines: readonly Line[], vocabulary: Vocabulary): Block[] {
  const entries: string[][] = [];
  let hasDash = false;
  for (const text of filledTexts(lines)) {
    const { names, dash } = splitNameLine(text);
    if (entries.length === 0 || (hasDash && dash && !/[^,] /.test(names))) entries.push([]);
    entries.at(-1)?.push(text);
    hasDash ||= dash !== '';
  }
  const children = entries.flatMap((entry, index): InlineLike[] => {
    const { names, dash, summary } = splitNameLine(entry.join(' '));
    const line = [strong(printed(names)), printed(dash), ...styled(summary, vocabulary)];
    return index === 0 ? line : [{ type: 'break' }, ...line];
  });
  return children.length > 0 ? [{ type: 'paragraph', children: inlines(children) }] : [];
}

export function synopsisText(lines: readonly Line[]): string {
  return codeText(lines.map(({ text }) => text));
}

function sectionBlocks(
  { title, lines, plain }: FlatSection,
  options: BlockOptions,
  given: Vocabulary,
): Block[] {
  if (plain) return filledTexts(lines).map((text) => paragraph(text));
  if (title === 'NAME') return nameBlocks(lines, given);
  if (title !== 'SYNOPSIS') return readBlocks(lines, options);
  const children = styled(synopsisText(lines), options.vocabulary);
  return children.length > 0 ? [{ type: 'signature', children }] : [];
}

function givenWords({ bold = [], italic = [] }: Txt2manOptions): Vocabulary {
  const vocabulary = new Vocabulary();
  for (const phrase of bold) vocabulary.add(phrase.trim(), BOLD);
  for (const phrase of italic) vocabulary.add(phrase.trim(), ITALIC);
  return vocabulary;
}

function reportRequests(sections: readonly FlatSection[], file: string, report: Report): void {
  for (const { text, number } of sections.flatMap(({ lines }) => lines)) {
    const request = REQUEST.exec(text)?.[0];
    if (!request) continue;
    const message = `${request} is printed as text, since flat text takes no roff requests`;
    report({ file, line: number, level: 'warning', code: 'request-as-text', message });
  }
}

export function pageOf(
  sections: readonly FlatSection[],
  origin: Location,
  options: Txt2manOptions,
): Document {
  reportRequests(sections, options.file, options.report);
  const nameLine = filledTexts(linesUnder('NAME', sections)).join(' ');
  const names = namesIn(nameLine);
  const synopsis = synopsisText(linesUnder('SYNOPSIS', sections));
  const [given, vocabulary] = [givenWords(options), givenWords(options)];
  learnSynopsis(synopsis, names, vocabulary);

  const children: Block[] = [];
  for (const flat of sections) {
    const blocks = sectionBlocks(flat, { vocabulary, asTyped: options.asTyped }, given);
    append(children, flat.title ? [part(partName(flat.title), printed(flat.title), blocks)] : blocks);
  }
  const name = options.title || names[0] || 'untitled';
  const manSection = options.manSection || (isC(synopsis) ? '3' : '1');
  const { date, release, volume } = options;
  return {
    type: 'root',
    metadata: { title: name, date, release, volume },
    children: [
      {
        ...section('chapter', anchorFor('page', name), `${name}(${manSection})`, children),
        name,
        summary: printed(splitNameLine(nameLine).summary) || undefined,
        topic: { name, manSection },
        origin,
      },
    ],
  };
}
