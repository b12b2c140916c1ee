import type { Stamping } from '../text/stamp.ts';

export const stamping: Stamping = {
  // Listings are copies of the source, which nobody would want merged.
  paths: /^(?!html\/source\/).*\.html?$/i,
  comment: (words) => `<!-- ${words} -->`,
  stampAt: (source) => source.indexOf('\n', source.search(/<meta name="generator"/)) + 1,
};
