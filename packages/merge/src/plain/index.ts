import type { Merger } from '../api.ts';
import { mergerOf } from '../merger.ts';
import { textStamper } from '../text/stamp.ts';
import { stamping } from './stamping.ts';

export const merger: Merger = mergerOf(
  textStamper(stamping),
  async () => (await import('./splitter.ts')).splitter,
  () => import('./cut.ts'),
);
