// remark takes quadratic time, or overflows the stack, on some shapes that no real document has.

const MOST_CHARACTERS = 4_000_000;
const MOST_LINES = 30_000;
const MOST_HEADINGS = 4000;
const DEEPEST_CONTAINERS = 40;
const MOST_SIGNS_IN_A_PARAGRAPH = 2000;
const MARKER = String.raw`(?:>|[-*+][ \t]|\d{1,9}[.)][ \t]|\[\^[^\]\s]{1,999}\]:)`;
/** Containers nest by several markers on one line, or by the indent of one. */
const DEEP_CONTAINERS = new RegExp(
  String.raw`^(?:[ \t]*${MARKER}){${DEEPEST_CONTAINERS}}(?![-* ]*$)|^(?: {4}|\t){${DEEPEST_CONTAINERS}} *${MARKER}`,
);
const STARTS_BLOCK = /^[ \t>]*(?:$|[-*+|] |\d+[.)] |#|\[[^\]]*\]: )/;
const HEADING = /^ {0,3}(?:#{1,6} |=+ *$|-+ *$)/;
const SIGN = /[*~[\]`<]|(?<![a-z\d])_|_(?![a-z\d])/gi;

export const TOO_DEEP = 'nests its lists or quotations too deeply';

export interface Excess {
  line?: number;
  cause: string;
}

function moreThan(limit: number, things: string): string {
  return `has more than ${limit.toLocaleString('en')} ${things}`;
}

/** The first limit that a file passes, if there is one. */
export function findExcess(source: string): Excess | undefined {
  if (source.length > MOST_CHARACTERS) return { cause: moreThan(MOST_CHARACTERS, 'characters') };
  const lines = source.split('\n');
  if (lines.length > MOST_LINES) return { cause: moreThan(MOST_LINES, 'lines') };
  let signs = 0;
  let headings = 0;
  let fence: string | undefined;
  for (const [index, text] of lines.entries()) {
    const line = index + 1;
    if (fence) {
      if (text.trimStart().startsWith(fence)) fence = undefined;
      continue;
    }
    fence = /^ *(`{3,}(?=[^`]*$)|~{3,})/.exec(text.slice(0, 200))?.[1];
    if (STARTS_BLOCK.test(text) || text.startsWith('|')) signs = 0;
    signs += text.match(SIGN)?.length ?? 0;
    if (signs > MOST_SIGNS_IN_A_PARAGRAPH)
      return { line, cause: moreThan(MOST_SIGNS_IN_A_PARAGRAPH, 'markup signs in a paragraph') };
    if (HEADING.test(text) && ++headings > MOST_HEADINGS)
      return { line, cause: moreThan(MOST_HEADINGS, 'headings') };
    if (DEEP_CONTAINERS.test(text)) return { line, cause: TOO_DEEP };
  }
  return undefined;
}
