import type { Stamping } from '../text/stamp.ts';

export const stamping: Stamping = { paths: /\.(?:md|markdown)$/i, comment: (words) => `<!-- ${words} -->` };
