// Dotted headings: a line that starts with a dot and a word in capitals opens a section.
import type { RawComment } from '@george/model';
import type { CommentOptions, Convention } from '../conventions.ts';
import type { Documentation, Subject } from '../documentation.ts';
import { Draft } from '../draft.ts';
import { linesOf } from '../frame.ts';
import { keywordAt } from '../labels/mask.ts';
import { readUnder } from '../labels/read.ts';
import { ownRubric, type Rubric, teamRubric, usualRubric } from '../labels/rubrics.ts';
import { append, hangingCodeText, isBlank } from '../lines.ts';
import { Atoms, type Prose, withoutMarks } from '../prose/atoms.ts';
import { maskPlainText } from '../prose/masks.ts';

export const dotted: Convention = { detect, read };

const HEADING = /^ *\.(SEE ALSO|RETURN VALUES?|[A-Z][A-Z\d_-]+):?(?= |$)/;
const MAYBE_HEADING = /\.[A-Z]{2}/;
const WELL_KNOWN =
  /^(?:FUNCTION|PURPOSE|DESCRIPTION|PARAMETERS?|RETURNS?|NAME|MODULE|FILE|AUTHORS?|HISTORY|SYNOPSIS|NOTES?)$/;
const COMMAND = /(?:^|\s)[@\\](?:brief|param|returns?|file|code|verbatim|note|see)\b|```/;
const DESCRIPTION = ownRubric('purpose');
const SUBJECTS = new Map<string, Omit<Subject, 'name'>>([
  ['FUNCTION', { kind: 'symbol', declares: 'function' }],
  ['NAME', { kind: 'symbol' }],
  ['FILE', { kind: 'file' }],
  ['MODULE', { kind: 'file' }],
]);

/** `.NET` or `.PHONY` may open a line of any comment, so unknown headings must open the comment and be several. */
function detect(comment: RawComment): boolean {
  if (!MAYBE_HEADING.test(comment.text) || COMMAND.test(comment.text)) return false;
  const lines = linesOf(comment).filter((line) => !isBlank(line));
  const words = lines.flatMap((line) => HEADING.exec(line)?.[1] ?? []);
  if (words.some((word) => WELL_KNOWN.test(word))) return true;
  const [source, first = ''] = HEADING.exec(lines[0] ?? '') ?? [];
  return first.length > 3 && (words.length > 1 || (source === lines[0] && lines.length > 1));
}

interface Stretch {
  /** The dotted word, where it had one. */
  word?: string;
  rubric: Rubric;
  lines: string[];
}

function rubricOf(word: string, keywords: CommentOptions['keywords']): Rubric {
  const usual = usualRubric(word);
  const hasField = usual && /^(?:description|parameters|returns|seeAlso)$/.test(usual.role);
  return teamRubric(word, keywords) ?? (hasField ? usual : ownRubric(word));
}

function stretchesOf(lines: readonly string[], keywords: CommentOptions['keywords']): Stretch[] {
  const stretches: Stretch[] = [{ rubric: DESCRIPTION, lines: [''] }];
  for (const line of lines) {
    const [source, word] = HEADING.exec(line) ?? [];
    const keyword = keywordAt(line, keywords);
    if (source && word)
      stretches.push({ word, rubric: rubricOf(word, keywords), lines: [line.slice(source.length)] });
    else if (keyword) stretches.push({ rubric: keyword.rubric, lines: [keyword.rest] });
    else stretches.at(-1)?.lines.push(line);
  }
  return stretches;
}

/** The name that opens the text, and the text after it: `mix() - blends` or `int mix(int a)`. */
function nameIn(lines: readonly string[]): { name: string; declaration?: string; rest: string[] } {
  const at = lines.findIndex((line) => !isBlank(line));
  const first = lines[at]?.trim() ?? '';
  const below = lines.slice(at + 1);
  const declared = /^[\w:*& ]{0,200}?([\w:~]+) ?\([^()]+\);?$|^[\w:*& ]{1,200}[ *&]([\w:~]+) ?\(\);?$/.exec(
    first,
  );
  if (declared) return { name: declared[1] ?? declared[2] ?? '', declaration: first, rest: ['', ...below] };
  const [source = '', name = ''] = /^([^\s(,]*[^\s(,:])(?: ?\(\))?(?:[:,]| +--?(?= ))?/.exec(first) ?? [];
  return { name, rest: [first.slice(source.length), ...below] };
}

function read(comment: RawComment, { keywords }: CommentOptions): Documentation[] {
  const draft = new Draft();
  const prose: Prose = { atoms: new Atoms(), onLabel() {}, isLiteral: true };
  const add = (rubric: Rubric, lines: readonly string[]): void => {
    const masked = maskPlainText(lines.join('\n'), prose.atoms).split('\n');
    append(draft.current.body, readUnder(draft, rubric, masked, prose));
  };
  for (const { word = '', rubric, lines } of stretchesOf(linesOf(comment, 8).map(withoutMarks), keywords)) {
    const subject = SUBJECTS.get(word);
    if (subject) {
      const { name, declaration, rest } = nameIn(lines);
      const isFile = word === 'NAME' && /\.\w+$/.test(name);
      if (subject.kind === 'symbol' && name === '') continue;
      draft.startSubject({
        ...(isFile ? { kind: 'file' } : subject),
        name,
        ...(declaration && { declaration }),
      });
      add(DESCRIPTION, rest);
    } else if (word === 'SYNOPSIS') {
      draft.current.synopsis = [draft.current.synopsis, hangingCodeText(lines)].filter(Boolean).join('\n');
    } else add(rubric, lines);
  }
  return draft.finish();
}
