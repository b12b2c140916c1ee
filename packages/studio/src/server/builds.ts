// Builds and dry runs. They go on when the page is closed, and beside the questions that other screens ask.
import { type BuildResult, type Diagnostic, type Progress, UserError } from '@george/project';
import { failureOf } from '@george/project/workbench';
import type { Worker } from './worker.ts';

export interface BuildRequest {
  dryRun: boolean;
  overwrite?: boolean;
  trackChanges?: boolean;
}

export interface Job extends BuildRequest {
  id: number;
  running: boolean;
  progress?: Progress;
  failure?: Diagnostic;
}

export class Builds {
  /** The last job that ended, and its result unless it failed. */
  finished?: { job: number; result?: BuildResult };
  private last?: Job;

  constructor(private readonly worker: Worker) {}

  get job(): Job | undefined {
    return this.last && { ...this.last, progress: this.worker.progress };
  }

  start(request: BuildRequest): Job {
    if (this.last?.running) throw new UserError('busy', 'a build is running already');
    const job: Job = { ...request, id: (this.last?.id ?? 0) + 1, running: true };
    this.last = job;
    void this.run(job, request);
    return job;
  }

  /** Only a dry run is cut short: a build is left to finish what it writes. */
  cancel(): void {
    if (this.last?.dryRun) this.worker.stop();
  }

  private async run(job: Job, request: BuildRequest): Promise<void> {
    try {
      this.finished = { job: job.id, result: await this.worker.ask('build', request) };
    } catch (error) {
      this.finished = { job: job.id };
      job.failure = failureOf(error);
    }
    // A build holds much memory, and the next must load plug-ins afresh.
    this.worker.stop();
    job.running = false;
  }
}
