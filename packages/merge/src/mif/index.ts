import { mergerOf } from '../merger.ts';
import { textStamper } from '../text/stamp.ts';
import { stamping } from './stamp.ts';

export const merger = mergerOf(
  textStamper(stamping),
  async () => (await import('./splitter.ts')).splitter,
  () => import('./cut.ts'),
);
