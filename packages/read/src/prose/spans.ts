// Finds the stretches of a paragraph that are Markdown. CommonMark would also take the stars of
// `char *p, char* q` and the underscores of `__flags__`, so only well-formed spans count.

export interface Span {
  start: number;
  end: number;
  /** The lengths of the markup at its two ends. */
  opener: number;
  closer: number;
}

// Each pattern looks ahead by a bounded length, so a paragraph takes linear time.
const BEFORE = String.raw`(?<=^|[\s(\["'“‘—/\x8b]|\w-|[\s(][*_~]{1,3}|^[*_~]{1,3})`;
const FIRST = String.raw`(?=[\p{L}\p{N}"'“(\[\x86\x88]|[_~]+[\p{L}\x86])`;
const AFTER = String.raw`(?![\p{L}\p{N}(=\x86]|_[\p{L}\p{N}])`;

const STARS = new RegExp(
  String.raw`${BEFORE}(?<!\*)(\*{1,3})${FIRST}((?:[^*]|(?<=\s)\*{1,2}[\p{L} ]{1,80}(?<! )\*{1,2}(?=[ ,.])){1,400}?)(?<![\s(])\1(?![*/])${AFTER}`,
  'gu',
);
const UNDERSCORES = new RegExp(
  String.raw`${BEFORE}(?<!_)(_{1,2})(?=[\p{L}\p{N}*\x86])([^_]{1,400})(?<!\s)\1(?!_)${AFTER}`,
  'gu',
);
const TILDES = /(?<![\w~])(~~)(?=[^\s~])([^~]{1,400})(?<!\s)~~(?![\w~])/g;
const LINK = /(?<![\w\]])(!?\[)(?:[^[\]]|\[[^[\]]{0,100}\](?:\(\x89\d+\x8b\))?){0,400}(\]\(\x89\d+\x8b\))/g;
const MAYBE_SPAN = /\*|~~|\]\(|(?:^|[^A-Za-z\d])_/;
const TYPE_NAME = /\b(?:char|void|int|long|short|float|double|const|unsigned|\w+_t)$/;

/** The spans that are inside no other, in order. */
export function outerSpans(text: string): Span[] {
  if (!MAYBE_SPAN.test(text)) return [];
  const spans: Span[] = [];
  for (const span of allSpans(text)) if (span.start >= (spans.at(-1)?.end ?? 0)) spans.push(span);
  return spans;
}

export function allSpans(text: string): Span[] {
  const spans: Span[] = [];
  const add = (match: RegExpExecArray, closer = match[1]?.length ?? 0): void => {
    spans.push({
      start: match.index,
      end: match.index + match[0].length,
      opener: match[1]?.length ?? 0,
      closer,
    });
  };
  if (text.includes('*')) for (const match of text.matchAll(STARS)) if (!isPointers(match)) add(match);
  if (/(?:^|[^A-Za-z\d])_/.test(text))
    for (const match of text.matchAll(UNDERSCORES)) if (!isReservedName(match)) add(match);
  if (text.includes('~~')) for (const match of text.matchAll(TILDES)) add(match);
  if (text.includes('](')) for (const match of text.matchAll(LINK)) add(match, match[2]?.length);
  return spans.sort((a, b) => a.start - b.start);
}

/** `*out is a char*` and `(*fn)(void*)`. */
function isPointers([, , content = '']: RegExpExecArray): boolean {
  if (content.split('(').length !== content.split(')').length || /^[^(]*\)/.test(content)) return true;
  return content.includes(' ') && TYPE_NAME.test(content.slice(-40));
}

/** `__flags__`, and `_begin to end_`, where the first and last words are names. */
function isReservedName([, underscores, content = '']: RegExpExecArray): boolean {
  return underscores === '__' && (!content.includes(' ') || content.includes('('));
}
