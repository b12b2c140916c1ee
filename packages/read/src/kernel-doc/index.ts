// The Linux kernel's convention: a name line, `@name:` fields, and a few sections, in reStructuredText.
import { type Block, code, type RawComment } from '@george/model';
import type { CommentOptions, Convention } from '../conventions.ts';
import type { Described, Documentation, Subject } from '../documentation.ts';
import { Draft } from '../draft.ts';
import { linesOf } from '../frame.ts';
import { keywordAt, maskLabels } from '../labels/mask.ts';
import { fileUnder, ownRubric, type Rubric, teamRubric, usualRubric } from '../labels/rubrics.ts';
import { append, hangingCodeText, indentOf, isBlank } from '../lines.ts';
import { Atoms, type Prose, withoutMarks } from '../prose/atoms.ts';
import { readBlocks } from '../prose/blocks.ts';
import { extentOf } from '../prose/extent.ts';
import { readHanging } from '../prose/hanging.ts';
import { detect, FIELD, FREE_TEXT, NAME_LINE, SECTION } from './detect.ts';
import { maskRst } from './rst.ts';

export const kernelDoc: Convention = {
  detect,
  read: (comment, options) => new Reader(comment, options).read(),
};

const KERNEL_TAB = 8;
const EXAMPLES = ownRubric('examples');
/** Labels that the kernel's own parser leaves in the text, and GTK-Doc's. */
const OTHER_LABEL = /^(See(?: also)?|Since|Deprecated):(?= |$)/;

/** A field or a section, with all lines up to the next. `lines[0]` is the rest of its own line. */
interface Stretch {
  head: string | Rubric;
  indent: number;
  lines: string[];
}

class Reader {
  private readonly draft = new Draft();
  private readonly prose: Prose = { atoms: new Atoms(), onLabel() {} };
  private described: Described[] = this.draft.current.parameters;
  private hasNoName = false;

  constructor(
    private readonly comment: RawComment,
    private readonly options: CommentOptions,
  ) {}

  read(): Documentation[] {
    const typed = linesOf(this.comment, KERNEL_TAB).map(withoutMarks);
    const start = typed.findIndex((line) => !isBlank(line));
    const lines = typed.slice(Math.max(start, 0));
    const title = FREE_TEXT.exec(lines[0] ?? '')?.[1]?.trim();
    if (title === undefined) this.readEntry(lines);
    else {
      const isFile = title === '' || `/${this.comment.file}`.endsWith(`/${title}`);
      // A title is unique only within its file.
      const page: Subject = {
        kind: 'page',
        name: `${this.comment.file.replace(/.*[/\\]/, '')}/${title}`,
        title,
      };
      this.draft.startSubject(isFile ? { kind: 'file', name: title } : page);
      this.addText(lines.slice(1));
    }
    return this.draft.finish();
  }

  private readEntry(lines: string[]): void {
    const { lead, stretches } = this.split(lines);
    const [only, second] = stretches;
    if (lead.length === 0 && typeof only?.head === 'string' && typeof second?.head !== 'string') {
      // Inside a type, the comment is about one member, and its text may have paragraphs.
      append(this.draft.current.body, this.hanging(only.lines));
      stretches.shift();
    } else this.readLead(lead);
    for (const stretch of stretches) this.readStretch(stretch);
  }

  private split(lines: readonly string[]): { lead: string[]; stretches: Stretch[] } {
    const lead: string[] = [];
    const stretches: Stretch[] = [];
    for (const [index, line] of lines.entries()) {
      const isName = index === 0 && /^ *\w+:$/.test(line) && FIELD.test(lines[1] ?? '');
      const [head, rest = ''] = isName ? [] : (this.headAt(line) ?? []);
      if (head) stretches.push({ head, indent: indentOf(line), lines: [rest] });
      else (stretches.at(-1)?.lines ?? lead).push(line);
    }
    return { lead, stretches };
  }

  private headAt(line: string): [head: string | Rubric, rest: string] | undefined {
    const { keywords } = this.options;
    const field = FIELD.exec(line);
    // A parameter may be called `context`, `description` or `threads`.
    if (field?.[1] && !/^returns?$/i.test(field[1])) return [field[1], line.slice(field[0].length)];
    const keyword =
      line.trimStart().startsWith('@') && this.isParameter(line) ? undefined : keywordAt(line, keywords);
    if (keyword) return [keyword.rubric, keyword.rest];
    const [source, word] = SECTION.exec(line) ?? OTHER_LABEL.exec(line) ?? [];
    // In lower case and set in, it is a word of the sentence above.
    if (!source || !word || (indentOf(line) > 1 && /^ *[a-z]/.test(line))) return undefined;
    const rubric = /^examples?$/i.test(word) ? EXAMPLES : (usualRubric(word) ?? ownRubric(word));
    return [teamRubric(word, keywords) ?? rubric, line.slice(source.length)];
  }

  private isParameter(line: string): boolean {
    return this.comment.text.includes(`${/@\w+/.exec(line)?.[0]}:`);
  }

  private readLead([first = '', ...rest]: string[]): void {
    const { current } = this.draft;
    const [source, kind = '', name = ''] = NAME_LINE.exec(first) ?? [];
    if (source === undefined) {
      this.hasNoName = true;
      this.addText([first, ...rest]);
      return;
    }
    if (/struct|union|enum/.test(kind)) this.described = current.members;
    // Beside a declaration it describes that, even when its name line was copied from another.
    if (this.comment.placement === 'free') this.draft.startSubject({ kind: 'symbol', name });
    const gap = rest.findIndex(isBlank);
    const end = gap < 0 ? rest.length : gap;
    const [brief, ...more] = this.hanging([first.slice(source.length), ...rest.slice(0, end)]);
    if (brief?.type === 'paragraph') current.brief = brief.children;
    else if (brief) more.unshift(brief);
    append(current.body, more);
    this.addText(rest.slice(end));
  }

  private readStretch({ head, indent, lines }: Stretch): void {
    const { draft } = this;
    const runsOn =
      typeof head !== 'string' && (head === EXAMPLES || /^(?:note|description)$/.test(head.role));
    const extent = runsOn ? lines.length : extentOf(lines, indent, typeof head !== 'string');
    const own = lines.slice(0, extent);
    if (typeof head === 'string') {
      const name = head.replace('->', '.').replace(/(?<=\w)\.\.\.$/, '');
      // With no name line to say what it is about, capitals show a list of constants.
      const described =
        /^[A-Z\d]+_[A-Z\d_]+$/.test(name) && this.hasNoName ? draft.current.members : this.described;
      described.push({ names: [name], description: this.hanging(own) });
    } else
      append(
        draft.current.body,
        fileUnder(draft, head, head === EXAMPLES ? example(own) : this.hanging(own)),
      );
    this.addText(lines.slice(extent));
  }

  private hanging(lines: readonly string[]): Block[] {
    const [first = '', ...rest] = lines;
    return readHanging(maskRst([first.trim(), ...rest], this.prose), this.prose);
  }

  private addText(lines: readonly string[]): void {
    if (lines.every(isBlank)) return;
    const { draft, prose } = this;
    const masked = maskRst(['', ...lines], prose).join('\n');
    const labelled = maskLabels(masked, { draft, prose, keywords: this.options.keywords, usual: false });
    append(draft.current.body, readBlocks(labelled.split('\n'), prose));
  }
}

function example(lines: readonly string[]): Block[] {
  const value = hangingCodeText(lines.filter((line, index) => index === 0 || line.trim() !== '::'));
  return value ? [code(value)] : [];
}
