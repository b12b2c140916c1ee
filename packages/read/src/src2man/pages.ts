// A source file to a page for each comment that opens with a section number.
import { type Document, UserError } from '@george/model';
import { lineFinder } from '../lines.ts';
import { pageOf, type Txt2manOptions } from '../txt2man/page.ts';
import { type FlatSection, filledTexts, type Line, numberedLines } from '../txt2man/sections.ts';
import { type PageComment, readPageComment } from './comment.ts';
import { nextDeclaration } from './declaration.ts';

export interface Src2manOptions extends Omit<Txt2manOptions, 'title' | 'manSection'> {
  /** The header that goes with the source. A page whose name it holds gets an `#include` of it. */
  header?: { path: string; text: string };
}

export interface SourcePage {
  name: string;
  manSection: string;
  line: number;
  document: Document;
}

interface Found {
  comment: PageComment;
  start: number;
  end: number;
  line: number;
}

function findComments(source: string, { file, report }: Src2manOptions): Found[] {
  const found: Found[] = [];
  const lineOf = lineFinder(source);
  let end = 0;
  for (const { 0: opener, index: start } of source.matchAll(/^[ \t]*\/\*\*[ \t]+\d.*/gm)) {
    if (start < end || opener.includes('*/')) continue;
    const line = lineOf(start) + 1;
    end = source.indexOf('*/', start) + 2;
    if (end < 2) throw new UserError('open-comment', 'this comment is never closed', { file, line });
    const comment = readPageComment(source.slice(start, end), line);
    if (comment) found.push({ comment, start, end, line });
    else {
      const message =
        "this comment makes no page: that takes a section such as 3, then a line 'name - summary'";
      report({ file, line, level: 'warning', code: 'not-a-page', message });
    }
  }
  return found;
}

/** Lines in which a backslash is only a backslash. */
function literal(text: string, line: number): Line[] {
  return numberedLines(text.replaceAll('\\', '\\\\').split('\n'), line);
}

export function readSourcePages(source: string, options: Src2manOptions): SourcePage[] {
  const { file, header } = options;
  const headerWords = new Set(header?.text.match(/\w+/g));
  const found = findComments(source, options);
  return found.map(({ comment, end, line }, index) => {
    const { name, manSection } = comment;
    let { synopsis } = comment;
    if (filledTexts(synopsis).length === 0) {
      const declaration = nextDeclaration(
        source.slice(end, found[index + 1]?.start).replace(/^[ \t]*\n?/, ''),
      );
      const isRecord = /^(?:typedef\s+)?struct\b[^(;]*\{/.test(declaration ?? '');
      const include = headerWords.has(name) && !isRecord ? `#include "${header?.path}"\n` : '';
      synopsis = declaration ? literal(include + declaration, line) : [];
    }
    const sections: FlatSection[] = [
      { title: 'NAME', lines: [comment.nameLine] },
      ...(synopsis.length > 0 ? [{ title: 'SYNOPSIS', lines: synopsis }] : []),
      { title: 'DESCRIPTION', lines: comment.description },
      ...comment.others,
      { title: 'FILE', lines: numberedLines([file], line), plain: true },
    ];
    const document = pageOf(sections, { file, line }, { ...options, title: name, manSection });
    return { name, manSection, line, document };
  });
}
