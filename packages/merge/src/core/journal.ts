// What the merge did, and what a person must still look at.
import type { Change, Finding, MergeReport } from '../api.ts';
import type { Paragraph } from '../splitter.ts';
import { excerpt } from './text.ts';
import { contrasted, wordDifference } from './words.ts';

type Advice = Record<Finding['kind'], string>;

const TRACKED_ADVICE: Advice = {
  conflict: 'Reject or delete the marked text to keep yours; or accept it and delete yours.',
  orphan: 'Move or delete your text, or keep it; then reject or delete the mark.',
  doubtful: 'Keep the text, or delete it if it is not yours; then reject or delete the mark.',
  'changed-deleted': 'It stays deleted; copy it from a fresh build if you want it back.',
  overruled: 'Yours stays; copy the other from a fresh build if you want it.',
  replaced: 'Copy it from the backup into the text of the manual.',
};

const NOTE_ADVICE: Advice = {
  ...TRACKED_ADVICE,
  conflict: 'Keep one version; delete the other, and the note.',
  orphan: 'Move or delete your text, or keep it; then delete the note.',
  doubtful: 'Keep the text, or delete it if it is not yours; then delete the note.',
};

const ABSENT_ADVICE = 'It stays out; copy it from a fresh build unless you deleted it.';

const WORDING: Record<Finding['kind'], (yours: string, theirs: string) => string> = {
  conflict: (yours, theirs) => `you wrote "${yours}" where the source now says "${theirs}"`,
  orphan: (yours) => `the source no longer has the text that you edited: "${yours}"`,
  doubtful: (yours, theirs) =>
    theirs ? `the source has text that this file lacks: "${theirs}"` : `the source does not have "${yours}"`,
  'changed-deleted': (_, theirs) => `the source changed text that you deleted: "${theirs}"`,
  overruled: (yours, theirs) => `you have "${yours}" where the source now has "${theirs}"`,
  replaced: (yours) => `a generated list was made again, without what you typed in it: "${yours}"`,
};

export class Journal {
  readonly report: MergeReport = { kept: 0, updated: 0, added: 0, removed: 0, findings: [] };
  /** The text of each paragraph of the user's, as it must stand in the result. */
  readonly promised: string[] = [];
  /** The paragraphs whose only difference was the date of another build. */
  readonly redated: Paragraph[] = [];

  readonly advice: Advice;

  constructor(tracks: boolean, explain: boolean) {
    this.advice = tracks ? TRACKED_ADVICE : NOTE_ADVICE;
    if (explain) this.report.changes = [];
  }

  /** A change of a link or a style alone is not counted. */
  change(change: Omit<Change, 'difference'>): void {
    const { before, after } = change;
    if (before === after) return;
    this.report[before === '' ? 'added' : after === '' ? 'removed' : 'updated']++;
    this.report.changes?.push({ ...change, difference: wordDifference(before, after) });
  }

  /** The user's paragraph that was marked has become `text`. */
  settle(yours: string, text: string): void {
    const { findings } = this.report;
    const at = findings.findIndex((one) => one.yours === yours && ['conflict', 'orphan'].includes(one.kind));
    if (at >= 0) findings.splice(at, 1);
    if (this.promised.includes(yours)) this.promised[this.promised.indexOf(yours)] = text;
  }

  find(finding: Omit<Finding, 'message'>): void {
    const { kind, name, yours, theirs } = finding;
    const what = WORDING[kind](...contrasted(yours, theirs));
    const advice = kind === 'doubtful' && theirs ? ABSENT_ADVICE : this.advice[kind];
    const message = `${name ? `in "${excerpt(name)}", ` : ''}${what}. ${advice}`;
    this.report.findings.push({ ...finding, message });
  }
}
