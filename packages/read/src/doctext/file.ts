// All the pages of one source file, each with the declaration that follows its comment.
import { findComments } from './comments.ts';
import { type DoctextPage, type PageOptions, readPage } from './page.ts';
import { enumeratorsIn, hasAutomaticSynopsis, synopsisAfter } from './synopsis.ts';

export interface FileOptions extends PageOptions {
  /** Words to leave out of declarations. */
  ignored?: readonly string[];
  /** What opens each line of a comment, in a language without C's comments. */
  skipPrefix?: string;
}

export interface FilePage extends DoctextPage {
  declaration?: string;
  /** The `#include` lines that the file's `/*I` comments have asked for so far. */
  includes: string[];
  enumerators: string[];
}

function withoutPrefix(source: string, prefix: string): string {
  const bare = prefix.trimEnd();
  const stripped = (line: string): string =>
    line.startsWith(prefix) ? line.slice(prefix.length) : line.trimEnd() === bare ? '' : line;
  return source.split('\n').map(stripped).join('\n');
}

export function readDoctextFile(text: string, file: string, options: FileOptions): FilePage[] {
  const warn = (line: number, code: string, message: string): void =>
    options.report({ level: 'warning', code, message, file, line });
  const source = options.skipPrefix ? withoutPrefix(text, options.skipPrefix) : text;
  const onUnclosed = (line: number): void =>
    warn(line, 'unclosed-comment', 'this comment never ends, and gives no page');
  const includes = new Set<string>();
  const pages: FilePage[] = [];
  for (const comment of findComments(source, onUnclosed)) {
    const { kind, line } = comment;
    if (kind === 'I') includes.add(`#include ${comment.content.trim()}`);
    const page = readPage(comment, { file, line }, options);
    if (!page) continue;
    if (page.name === '') {
      warn(line, 'no-name', 'this comment names nothing, and gives no page');
      continue;
    }
    const isAutomatic = hasAutomaticSynopsis(kind);
    const declaration = isAutomatic
      ? synopsisAfter(kind, comment.following, options.ignored ?? [])
      : undefined;
    if (isAutomatic && !declaration && !page.parts.some(({ name }) => name === 'synopsis'))
      warn(
        line,
        'no-declaration',
        `no declaration follows the comment on ${page.name}, so its page has no synopsis`,
      );
    const enumerators = kind === 'E' ? enumeratorsIn(declaration ?? '') : [];
    pages.push({ ...page, declaration, includes: [...includes], enumerators });
  }
  return pages;
}
