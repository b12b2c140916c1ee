// What a merge's report means to the user.
import type { MergeReport } from '@george/merge';
import type { Diagnostic } from '@george/model';

export const NO_TRACKING = {
  code: 'no-tracked-changes',
  message: "this format has no tracked changes, so the source's are not marked; --dry-run lists them",
};

/** `others` is the number of further files that lack theirs. */
export function noBase(others: number): string {
  const also = others > 0 ? ` (nor that of ${others} more)` : '';
  return `the version that this file was made from is not in .george/${also}, so your edits cannot all be told from older generated text; nothing of yours is deleted, and what is in doubt is marked. Commit all of .george/ with the manual`;
}

export function findingMessages({ findings }: MergeReport, shown: (path: string) => string): Diagnostic[] {
  return findings.map(({ path, line, kind, message }) => ({
    file: shown(path),
    line,
    level: 'warning',
    code: kind,
    message,
  }));
}

/** A change to text that the user deleted asks nothing of them. */
export function needsLook(report: MergeReport | undefined): boolean {
  return report?.findings.some(({ kind }) => kind !== 'changed-deleted') ?? false;
}
