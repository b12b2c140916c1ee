// The declaration that follows a doctext comment, as it was written.
import { splitLines } from '../frame.ts';
import { codeText } from '../lines.ts';
import type { Kind } from './comments.ts';

const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//.*`;
const TOKEN = new RegExp(
  String.raw`${COMMENT}|"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.){1,4}'|[^\s\w]|\w+`,
  'g',
);
const DEFINE = /^\s*#[ \t]*define(?:[^\n\\]|\\[\s\S])*/;

/** Whether what follows a list of bare names, which closes at `closed`, declares one of them. */
function declaresParameter(head: string, closed = 0): boolean {
  const names = /\(([\w\s,]+)$/.exec(head.slice(0, closed).slice(-500))?.[1]?.split(',') ?? [];
  const declared = new Set(head.slice(closed).match(/\w+/g));
  return names.some((name) => declared.has(name.trim()));
}

/** Up to the body, or to a `;` straight after the parameters. The declarations of a K&R function stay. */
function functionEnd(source: string): number | undefined {
  let depth = 0;
  let closed: number | undefined;
  let firstSemicolon: number | undefined;
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) continue;
    if (token === '(') depth++;
    else if (token === ')' && --depth === 0) closed ??= index;
    else if (depth === 0 && token === '{') return index;
    else if (depth === 0 && token === ';') {
      if (firstSemicolon === undefined && !declaresParameter(source.slice(0, index), closed))
        return index + 1;
      firstSemicolon ??= index + 1;
    }
  }
  return firstSemicolon;
}

function typeEnd(source: string): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (token === '{') depth++;
    else if (token === '}') depth--;
    else if (token === ';' && depth <= 0) return index + 1;
  }
  return undefined;
}

function endOf(kind: Kind, source: string): number | undefined {
  if (kind === 'J') return /\n[ \t]*\n|$/.exec(source)?.index;
  return (
    DEFINE.exec(source)?.[0].length ?? (kind === '@' || kind === 'P' ? functionEnd(source) : typeEnd(source))
  );
}

export function hasAutomaticSynopsis(kind: Kind): boolean {
  return '@PSEJ'.includes(kind);
}

/** Nothing when no whole declaration follows. `ignored` are words to leave out, such as export macros. */
export function synopsisAfter(kind: Kind, following: string, ignored: readonly string[]): string | undefined {
  const source = following.replace(/^\s*\n/, '');
  const end = endOf(kind, source);
  const dropped = new Set(kind === '@' || kind === 'P' ? ['register', ...ignored] : ignored);
  const kept = source
    .slice(0, end ?? 0)
    .replace(/(\w+)[ \t]*/g, (typed, word: string) => (dropped.has(word) ? '' : typed));
  return codeText(splitLines(kept, 8)) || undefined;
}

export function enumeratorsIn(declaration: string): string[] {
  const bare = declaration.replace(new RegExp(COMMENT, 'g'), ' ').replace(/^[ \t]*#.*/gm, '');
  const body = bare
    .slice(bare.indexOf('{') + 1, Math.max(bare.lastIndexOf('}'), 0))
    .replace(/\([^()]*\)/g, '');
  return body.split(',').flatMap((item) => /^\s*([A-Za-z_]\w*)/.exec(item)?.[1] ?? []);
}
