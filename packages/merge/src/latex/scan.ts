// Finds where things end in LaTeX source, past comments, escapes and verbatim text.

/** In these a percent sign, an ampersand and an empty line are only text. */
export const VERBATIM = /^(?:listing|signature|[vV]erbatim\*?|lstlisting|minted|alltt|comment)$/;

const BRACE = /\\[\s\S]|%.*|[{}]/g;
const LISTING_BRACE = /\\[\s\S]|[{}]/g;
const TOKEN =
  /\\(begin|end)\{([^{}]*)\}|\\verb\*?([^a-z\s*]).*?\3|\\(?:url|href)\{[^{}]*\}|\\[a-z]+|\\[\s\S]|%.*|[{}&]|\n[ \t]*(?=\n)/gi;

export function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

/** The offset of the brace that closes the group whose content starts at `from`. */
export function groupEnd(source: string, from: number, limit: number, isListing = false): number | undefined {
  const pattern = isListing ? LISTING_BRACE : BRACE;
  const text = source.slice(from, limit);
  let depth = 1;
  for (let found = matchAt(pattern, text, 0); found; found = pattern.exec(text)) {
    depth += found[0] === '{' ? 1 : found[0] === '}' ? -1 : 0;
    if (depth === 0) return from + found.index;
  }
  return undefined;
}

export interface Token {
  text: string;
  start: number;
  /** How many groups, and how many environments, were opened since the scan began and lie around it. */
  groups: number;
  environments: number;
}

export function* tokens(source: string, from: number, limit: number): Iterable<Token> {
  let [groups, environments, at] = [0, 0, from];
  for (
    let found = matchAt(TOKEN, source, at);
    found && found.index < limit;
    found = matchAt(TOKEN, source, at)
  ) {
    const text = found[0];
    const edge = found[1];
    at = found.index + text.length;
    if (text === '}') groups--;
    if (edge === 'end') environments--;
    yield { text, start: found.index, groups, environments };
    if (text === '{') groups++;
    if (edge === 'begin') environments++;
    if (edge === 'begin' && VERBATIM.test(found[2] as string))
      at = Math.max(source.indexOf(`\\end{${found[2]}}`, at), at);
  }
}

/** The offset of the `\end` of the environment whose content starts at `from`. */
export function environmentEnd(
  source: string,
  name: string,
  from: number,
  limit: number,
): number | undefined {
  const [opener, closer] = [`\\begin{${name}}`, `\\end{${name}}`];
  if (VERBATIM.test(name)) {
    const end = source.indexOf(closer, from);
    return end >= 0 && end < limit ? end : undefined;
  }
  let depth = 1;
  for (const { text, start } of tokens(source, from, limit)) {
    depth += text === opener ? 1 : text === closer ? -1 : 0;
    if (depth === 0) return start;
  }
  return undefined;
}
