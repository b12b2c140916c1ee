// Tells code, drawings and aligned columns from prose, where the writer did not mark them.
import { indentOf, leastIndent } from '../lines.ts';

type Look = 'drawn' | 'prose' | 'unclear';

/** Lines `start` up to `end`. */
export interface Run {
  start: number;
  end: number;
}

const DRAWING = [
  /^[-+|/\\^v_=<>.:*'` ]*$/,
  /[\u2500-\u259f]|\+--|--\+|\|--|--\||\|__|__\||-----|^\|.*\|$|^[|/\\] /,
  // Columns. Some writers put two or three spaces after a sentence.
  /[^\s.?!,] {3,}\S|\S {4,}\S/,
];
const CODE = [
  /^[{}]|\{$|^\/[/*]|^# ?(?:include *[<"]|(?:define|if|ifdef|ifndef|pragma) |else$|endif)|^\$ \w/,
  /^[%@][\w.]+ = |^(?:if|for|while|switch) ?\(.*\)$|[;{] +\/[/*]/,
];
const STATEMENT = /[)\]}];$|^[^ ]+(?: [^ ]+){0,2};$|[^=!<>]= /;
const FORMULA = /^[^ ]+(?: [^ ]+){0,2} [-+*|&:]?= |\S ?(?:-->|==>|=>| ->) |^[\w:.>-]+\(.*\)$/;
const SENTENCE = /(?:^| )(?:[\p{L}'’]+[,.;:]? ){4}\p{L}/u;

// Between them, these match wherever one of the patterns above could. Each passes quickly over ordinary text.
const ODD_SIGN = /[^\w ,.\n](?<=[|\s\u2500-\u259f]|--[-+>]|\+--|=>| ->|=(?= )|[;{](?= *$| +\/))/m;
const ODD_LINE = /\n *(?:.{200}|[{}/#$]|\\ |[\w:.>-]+ ?\(.*\) *$|[-+\\^v_=<>.:*'`][-+/\\^v_=<>.:*'` ]*$)/m;

/** False if no line that follows a line end in the text has to keep its shape. */
export function mayBeDrawn(text: string): boolean {
  return ODD_SIGN.test(text) || ODD_LINE.test(text) || (text.includes('   ') && /\S {3,}\S/.test(text));
}

function lookOf(line: string): Look {
  // No line of a drawing is longer, and the patterns stay cheap.
  const content = line.trim().slice(0, 200);
  // An anchor or an index term shows as nothing.
  if (content === '') return 'prose';
  if (DRAWING.some((sign) => sign.test(content)) || CODE.some((sign) => sign.test(content))) return 'drawn';
  if (SENTENCE.test(content)) return 'prose';
  const isCode =
    (content.endsWith(';') && STATEMENT.test(content)) ||
    (FORMULA.test(content) && !/^[A-Z][a-z]+ \w/.test(line));
  return isCode ? 'drawn' : 'unclear';
}

/**
 * The runs of a paragraph's lines that must keep their shape. `margin` is the indent of the text around
 * it. A line given as `undefined` is known to be prose.
 */
export function preformattedRuns(
  lines: readonly (string | undefined)[],
  margin: number,
  endsInColon: (index: number) => boolean,
): Run[] {
  if (lines.length === 1 && indentOf(lines[0] ?? '') < margin + 2) return [];
  const looks = lines.map((line) => (line === undefined ? 'prose' : lookOf(line)));
  if (!looks.includes('drawn')) return [];
  const texts = lines.map((line) => line ?? '');
  const isInset = (index: number): boolean => indentOf(texts[index] ?? '') >= margin + 2;
  const isLeadIn = (index: number): boolean =>
    looks[index] !== 'drawn' &&
    !isInset(index) &&
    /^ *\p{Lu}.*:$| .* .*:$/u.test(texts[index]?.slice(-200) ?? '');
  const runs: Run[] = [];
  for (let start = 0; start < lines.length; start++) {
    if (looks[start] === 'prose' || isLeadIn(start)) continue;
    const isIntroduced = start === 0 || endsInColon(start - 1);
    // The short last line of a sentence is no part of what follows it.
    if (looks[start] === 'unclear' && !isInset(start) && (!isIntroduced || texts[start]?.endsWith('.')))
      continue;
    const inset = isInset(start);
    const continues = (index: number): boolean =>
      inset && isIntroduced && isInset(index)
        ? lines[index] !== undefined
        : looks[index] !== 'prose' && !isLeadIn(index);
    let next = start + 1;
    while (next < lines.length && continues(next)) next++;
    let end = next;
    while (
      end > start &&
      looks[end - 1] === 'unclear' &&
      !isInset(end - 1) &&
      isSentencePart(texts[end - 1], next < lines.length)
    )
      end--;
    const drawn = looks.slice(start, end).filter((look) => look === 'drawn').length;
    const standsOut = isIntroduced && leastIndent(texts.slice(start, end)) >= margin + 2;
    if (drawn >= (standsOut ? 1 : 2) && drawn * 4 >= end - start) runs.push({ start, end });
    start = next - 1;
  }
  return runs;
}

function isSentencePart(line: string | undefined, proseFollows: boolean): boolean {
  return proseFollows || /\p{L}\.$/u.test(line ?? '');
}
