import type { Stamping } from '../text/stamp.ts';

export const stamping: Stamping = { paths: /\.(?:la)?tex$/i, comment: (words) => `% ${words}` };
