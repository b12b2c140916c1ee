export type Matcher = (...spellings: string[]) => boolean;

/** Whether any spelling fits any pattern, in which `*` is any text and `?` any character; `\*` is a star. */
export function matcher(patterns: readonly string[]): Matcher {
  const sources = patterns.map((pattern) =>
    pattern.replace(/\*\*\/|\\?[!-/:-@[-^`{-~]/g, (sign) => {
      if (sign === '**/') return '(?:.*/)?';
      if (sign === '*') return '.*';
      return sign === '?' ? '.' : `\\u{${sign.codePointAt(sign.length - 1)?.toString(16)}}`;
    }),
  );
  const any = new RegExp(`^(?:${sources.join('|')})$`, 'u');
  return (...spellings) => patterns.length > 0 && spellings.some((spelling) => any.test(spelling));
}
