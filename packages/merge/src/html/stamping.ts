import type { Stamping } from '../text/stamp.ts';

export function isStyleSheet(source: string): boolean {
  return !/<(?:html|body|main)\b/i.test(source) && source.includes('{');
}

export const stamping: Stamping = {
  // Listings are copies of the source, which nobody would want merged.
  paths: /^(?!html\/source\/).*\.(?:html?|css)$/i,
  comment: (words, source) => (isStyleSheet(source) ? `/* ${words} */` : `<!-- ${words} -->`),
  stampAt: (source) => source.indexOf('\n', source.indexOf('<meta name="generator"')) + 1,
};
