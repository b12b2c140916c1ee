import type { Diagnostic, RawComment } from '@george/model';
import { toRaw } from '../comments/attach.ts';
import { lex } from '../preprocess/lexer.ts';
import { extractComments, namesOwnSubject } from '../scripts/extract.ts';
import type { ProseFile, SourceFile } from '../symbols.ts';
import type { Found, FoundScript } from './find.ts';
import { displayPath, pathWithin } from './paths.ts';
import { type Reading, readText } from './text.ts';

/** Beside C or C++, a script that nobody named is taken for a tool of the build, unless its comments say otherwise. */
export function readScripts(
  scripts: readonly FoundScript[],
  besideCode: boolean,
  reading: Reading,
): SourceFile[] {
  return scripts.flatMap((script) => {
    const { absolute, root, syntax } = script;
    const held: Diagnostic[] = [];
    const comments = commentsOf(script, { ...reading, report: (message) => held.push(message) });
    const isWanted = !syntax || reading.named.has(absolute);
    const counts =
      isWanted ||
      comments?.some(({ text, marked }) => (besideCode ? marked && namesOwnSubject(text) : marked));
    // What is wrong with a file that is no input is of no interest.
    if (counts || !besideCode) for (const message of held) reading.report(message);
    if (!counts || !comments) return [];
    const path = displayPath(absolute, reading.cwd);
    const includeName = pathWithin(root, absolute) ?? path;
    return [{ path, includeName, language: syntax?.name ?? 'dox', isHeader: false, includes: [], comments }];
  });
}

function commentsOf({ absolute, syntax }: FoundScript, reading: Reading): RawComment[] | undefined {
  const text = readText(absolute, reading);
  if (text === undefined) return undefined;
  const path = displayPath(absolute, reading.cwd);
  if (syntax) return extractComments(text, path, syntax);
  return lex(text, path, reading.report)
    .flatMap((lexeme) => (lexeme.kind === 'comment' ? [toRaw(lexeme, 'free')] : []))
    .filter(({ marked }) => marked);
}

export function readProse(files: Found['prose'], reading: Reading): ProseFile[] {
  return files.flatMap(({ absolute, root }) => {
    const text = readText(absolute, reading);
    const path = displayPath(absolute, reading.cwd);
    return text === undefined ? [] : [{ path, name: pathWithin(root, absolute) ?? path, text }];
  });
}
