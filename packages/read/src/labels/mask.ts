// Labels that open a line of prose: `Returns:`, `Note:`, and a team's own, such as `THREADS:` or `.THREADS`.
import type { Block } from '@george/model';
import type { Draft } from '../draft.ts';
import { indentOf, isBlank } from '../lines.ts';
import { MARKS, type Prose } from '../prose/atoms.ts';
import { extentOf } from '../prose/extent.ts';
import { readUnder, rowsOf } from './read.ts';
import { type Rubric, teamRubric, usualRubric } from './rubrics.ts';

export interface Labelling {
  draft: Draft;
  prose: Prose;
  keywords: ReadonlyMap<string, string> | undefined;
  /** Whether the usual labels count, beside the team's. */
  usual: boolean;
}

interface Label {
  rubric: Rubric;
  /** What follows it on its line. */
  rest: string;
}

const COLON_LABEL = /^ *(\p{Lu}[\p{L}\d_/ -]{0,40}?(?:\(s\))?) {0,12}:(?= |$)/u;
const SIGNED_LABEL = /^ *(?:\.(\p{Lu}[\p{Lu}\d_-]*)|@([\p{L}\d_-]+)):?(?= |$)/u;
const DEEPEST_LABEL = 3;

/** One of the team's keywords at the start of a line, in any of its three spellings. */
export function keywordAt(line: string, keywords: Labelling['keywords']): Label | undefined {
  if (!keywords?.size) return undefined;
  const match = COLON_LABEL.exec(line) ?? SIGNED_LABEL.exec(line);
  const rubric = match && teamRubric(match[1] ?? match[2] ?? '', keywords);
  return rubric ? { rubric, rest: line.slice(match[0].length) } : undefined;
}

function usualAt(line: string): Label | undefined {
  const match = indentOf(line) <= DEEPEST_LABEL ? COLON_LABEL.exec(line) : undefined;
  const rubric = match && usualRubric(match[1] ?? '');
  return match && rubric ? { rubric, rest: line.slice(match[0].length) } : undefined;
}

export function hasUsualLabel(text: string): boolean {
  return (
    text.includes(':') && text.split('\n').some((line) => line.includes(':') && usualAt(line) !== undefined)
  );
}

/** Each label and the lines that it owns become one atom, which files their text when it is reached. */
export function maskLabels(masked: string, { draft, prose, keywords, usual }: Labelling): string {
  if (!keywords?.size && !(usual && hasUsualLabel(masked))) return masked;
  const lines = masked.split('\n');
  const labels = lines.map((line) => keywordAt(line, keywords) ?? (usual ? usualAt(line) : undefined));
  const firstText = labels.filter(Boolean).length === 1 ? lines.findIndex((line) => !isBlank(line)) : -1;
  const isSafe = (at: number, { rubric: { role, direction }, rest }: Label, own: string[]): boolean => {
    if (keywordAt(lines[at] ?? '', keywords)) return true;
    // `Note: unused` beside a member is all that a summary could show of it.
    if (at === firstText && role !== 'description' && role !== 'deprecated') return false;
    // `Output: the count` on a field of a request is a sentence.
    if (direction && rest !== '' && !rowsOf(own, prose)) return false;
    return !continuesSentence(lines[at - 1]);
  };
  const result: string[] = [];
  for (let at = 0; at < lines.length; ) {
    const label = labels[at];
    const own = label && ownedLines(lines, at, label, (index) => labels[index] !== undefined);
    if (!label || !own || own.every(isBlank) || !isSafe(at, label, own)) {
      result.push(lines[at++] ?? '');
      continue;
    }
    const source = lines.slice(at, at + own.length).join('\n');
    const read = (): Block[] => readUnder(draft, label.rubric, own, prose);
    result.push('', prose.atoms.hold({ kind: 'block', source, read }), '');
    at += own.length;
  }
  return result.join('\n');
}

/** As in "… with the header\nDate: …", where the line only happened to break. */
function continuesSentence(previous = ''): boolean {
  return /(?:,|\b(?:the|an?|of|to|in|and|or|as|with|by|for|is))$/.test(previous.slice(-8));
}

function ownedLines(
  lines: readonly string[],
  start: number,
  { rubric, rest }: Label,
  isLabel: (index: number) => boolean,
): string[] | undefined {
  if (rest.includes(MARKS.command)) return undefined;
  const indent = indentOf(lines[start] ?? '');
  // Under `Author:`, an unknown `Reviewed by:` is a sibling. Under `Parameters:`, `Count:` is a row.
  const isSibling = (line: string): boolean =>
    rubric.role === 'section' && rest !== '' && indentOf(line) <= indent && COLON_LABEL.test(line);
  const own = [rest];
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const isRow = rubric.role === 'parameters' && indentOf(line) > indent;
    if ((isLabel(index) && !isRow) || line.includes(MARKS.command) || isSibling(line)) break;
    own.push(line);
  }
  return own.slice(0, extentOf(own, indent, true));
}
