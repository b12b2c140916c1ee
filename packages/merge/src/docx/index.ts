import type { Merger } from '../api.ts';
import { mergerOf } from '../merger.ts';
import * as stamper from './stamp.ts';

export const merger: Merger = mergerOf(
  stamper,
  () => import('./splitter.ts'),
  () => import('./cut.ts'),
);
