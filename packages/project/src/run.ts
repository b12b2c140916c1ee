import type { Diagnostic, Report } from '@george/model';

export type Progress =
  | { stage: 'analyse'; done: number; total: number }
  | { stage: 'compose' }
  | { stage: 'emit'; format: string; done: number }
  | { stage: 'merge'; format: string };

/** 0: done. 1: done, but a person must look. 2: an input or an output was refused. */
export type Status = 0 | 1 | 2;

export interface Listeners {
  /** Gets each message as it arises. The result lists them too. */
  report?: Report;
  progress?: (progress: Progress) => void;
}

/** A writer's words are missing from the manual, or may be out of date. */
export function isAboutNote({ code }: Diagnostic): boolean {
  return code === 'orphan-note' || code === 'stale-note';
}

/** The messages and progress of one command. */
export class Run {
  readonly diagnostics: Diagnostic[] = [];
  readonly progress: (progress: Progress) => void;
  /** The format that was last worked on. */
  format: string | undefined;
  private readonly seen = new Set<string>();
  private readonly listener: Report | undefined;

  constructor({ report, progress }: Listeners) {
    this.listener = report;
    this.progress = (event) => {
      if ('format' in event) this.format = event.format;
      progress?.(event);
    };
  }

  /** Several formats may meet the same fault; it is told once. */
  readonly report: Report = (diagnostic) => {
    const { file, line, column, message } = diagnostic;
    const key = JSON.stringify([file, line, column, message]);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.diagnostics.push(diagnostic);
    this.listener?.(diagnostic);
  };

  status(needsLook = false): Status {
    if (this.diagnostics.some(({ level }) => level === 'error')) return 2;
    return needsLook ? 1 : 0;
  }
}
