import { mergerOf } from '../merger.ts';
import { baseIdOf, handles, stamp } from './stamp.ts';

export const merger = mergerOf({ handles, stamp, baseIdOf }, () => import('./splitter.ts'));
