import type { Report } from '@george/model';

/** Runs some work, and shows its messages to the user. */
export type Display = <Result>(work: (listeners: { report: Report }) => Promise<Result>) => Promise<Result>;
