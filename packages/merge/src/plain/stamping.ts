import type { Stamping } from '../text/stamp.ts';

/** Plain text has nowhere to hide an id, so a file finds its base by resemblance. */
export const stamping: Stamping = { paths: /\.(?:txt|text)$/i };
