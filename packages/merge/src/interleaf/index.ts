import type { Merger } from '../api.ts';

export const merger: Merger | undefined = undefined;
