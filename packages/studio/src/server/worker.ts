// The pipeline runs in a process of its own, so that the server answers while it works, and outlives its faults.
import { type ChildProcess, fork } from 'node:child_process';
import { type Diagnostic, type Progress, UserError } from '@george/project';
import { failureOf, Workbench } from '@george/project/workbench';

const MARK = 'GEORGE_STUDIO_WORKER';
const PROGRESS_MS = 60;

type Method = keyof Workbench;
type Reply = { progress: Progress } | { result: unknown } | { failure: Diagnostic };

export function isWorker(): boolean {
  return process.env[MARK] === '1' && process.send !== undefined;
}

/** Answers the server until it goes away. */
export function runWorker(): Promise<void> {
  delete process.env[MARK];
  const send = (reply: Reply): void => void (process.connected && process.send?.(reply));
  let told = { task: '', at: 0 };
  const workbench = new Workbench(process.cwd(), (progress) => {
    const task = 'format' in progress ? `${progress.stage} ${progress.format}` : progress.stage;
    if (task === told.task && performance.now() - told.at < PROGRESS_MS) return;
    told = { task, at: performance.now() };
    send({ progress });
  });
  process.on('message', async ({ method, input }: { method: Method; input: never }) => {
    try {
      send({ result: await workbench[method](input) });
    } catch (error) {
      send({ failure: failureOf(error) });
    }
  });
  return new Promise((done) => process.once('disconnect', done));
}

export class Worker {
  /** Of the question that is being answered. */
  progress?: Progress;
  private child?: ChildProcess;
  private queue: Promise<unknown> = Promise.resolve();

  /** `command` is the script and arguments that reach `runWorker`. */
  constructor(
    private readonly root: string,
    private readonly command: readonly string[],
  ) {}

  /** Questions are answered in turn. One that nobody waits for any more is passed over. */
  ask<Name extends Method>(
    method: Name,
    input: Parameters<Workbench[Name]>[0],
    signal?: AbortSignal,
  ): ReturnType<Workbench[Name]> {
    const answer = this.queue.then(() => {
      signal?.throwIfAborted();
      return this.exchange(method, input);
    });
    this.queue = answer.catch(() => {});
    return answer as ReturnType<Workbench[Name]>;
  }

  /** Ends the process, with all that it remembers. The next question starts another. */
  stop(): void {
    this.child?.kill();
    this.child = undefined;
  }

  private start(): ChildProcess {
    const [script = '', ...args] = this.command;
    const child = fork(script, args, {
      cwd: this.root,
      env: { ...process.env, [MARK]: '1' },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const forget = (): void => {
      if (this.child === child) this.child = undefined;
    };
    return child.on('exit', forget).on('error', forget);
  }

  private exchange(method: Method, input: unknown): Promise<unknown> {
    this.child ??= this.start();
    const { child } = this;
    return new Promise((resolve, reject) => {
      const settle = (outcome: () => void): void => {
        child.off('message', onMessage).off('exit', onEnd).off('error', onEnd);
        this.progress = undefined;
        outcome();
      };
      const onMessage = (reply: Reply): void => {
        if ('progress' in reply) this.progress = reply.progress;
        else if ('result' in reply) settle(() => resolve(reply.result));
        else settle(() => reject(new UserError(reply.failure.code, reply.failure.message, reply.failure)));
      };
      const onEnd = (): void => {
        const cause = child.killed
          ? 'the work was stopped'
          : "george stopped unexpectedly; the studio's terminal may say why";
        settle(() => reject(new UserError(child.killed ? 'stopped' : 'worker-died', cause)));
      };
      child.on('message', onMessage).on('exit', onEnd).on('error', onEnd).send({ method, input });
    });
  }
}
