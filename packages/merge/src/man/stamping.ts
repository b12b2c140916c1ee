import type { Stamping } from '../text/stamp.ts';

export const stamping: Stamping = { paths: /\.(?:\d\w*|man)$/, comment: (words) => `.\\" ${words}` };
