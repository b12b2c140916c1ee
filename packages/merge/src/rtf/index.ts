import { mergerOf } from '../merger.ts';
import { baseIdOf, handles, isPristine, stamp } from './stamp.ts';

export const merger = mergerOf(
  { handles, stamp, baseIdOf, isPristine },
  () => import('./splitter.ts'),
  () => import('./cut.ts'),
);
