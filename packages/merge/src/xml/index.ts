import { mergerOf } from '../merger.ts';
import { type Stamping, textStamper } from '../text/stamp.ts';

export const stamping: Stamping = {
  paths: /\.xml$/i,
  comment: (words) => `<!-- ${words} -->`,
  stampAt: (source) => Math.max(0, source.search(/<Manual[\s>]/)),
};

export const merger = mergerOf(
  textStamper(stamping),
  async () => (await import('./splitter.ts')).splitter,
  () => import('./cut.ts'),
);
