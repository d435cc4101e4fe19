import type { Progress } from '../../base/budget.js';
import { LimitError } from '../../base/limits.js';
import { count } from '../../base/plurals.js';
import type { Settings } from '../documents/settings.js';
import type { FromWorker, JobName, Jobs, ToWorker } from '../../ide/worker/jobs.js';

export interface Thread {
  post(message: ToWorker): void;
  terminate(): void;
}

export interface Listener {
  readonly onMessage: (message: FromWorker) => void;
  readonly onDeath: (outOfMemory: boolean) => void;
}

export type Spawn = (listener: Listener, megabytes: number) => Thread;

export class Cancelled extends Error {
  constructor() {
    super('The work was cancelled.');
  }
}

interface Job {
  readonly message: ToWorker;
  readonly onProgress: ((progress: Progress) => void) | undefined;
  readonly resolve: (output: never) => void;
  readonly reject: (error: Error) => void;
}

/** How long a worker has to stop by itself, which keeps its cache, before it is ended. */
const GRACE_MILLISECONDS = 1000;
/** A browser shares memory between workers only on an isolated page. */
const SHARES_MEMORY = typeof SharedArrayBuffer !== 'undefined' && globalThis.crossOriginIsolated !== false;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Runs jobs one at a time in a worker, which it starts when needed and replaces when it dies. */
export class WorkerHandle {
  private thread: Thread | undefined;
  private memory = 0;
  private current: Job | undefined;
  private queue: Job[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: { readonly spawn: Spawn; readonly settings: Settings }) {}

  run<Name extends JobName>(name: Name, input: Jobs[Name][0], onProgress?: Job['onProgress']): Promise<Jobs[Name][1]> {
    const stop = SHARES_MEMORY ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
    return new Promise((resolve, reject) => {
      this.queue.push({
        message: { name, input, limits: this.host.settings.limits, stop },
        onProgress,
        resolve,
        reject,
      });
      this.startNext();
    });
  }

  /** Every job so far is rejected at once with `Cancelled`. */
  cancelAll(): void {
    for (const job of this.queue.splice(0)) job.reject(new Cancelled());
    const { current } = this;
    if (!current) return;
    current.reject(new Cancelled());
    const { stop } = current.message;
    if (!stop) this.endThread(new Cancelled());
    else if (Atomics.exchange(stop, 0, 1) === 0) this.endThreadAfter(GRACE_MILLISECONDS, new Cancelled());
  }

  dispose(): void {
    this.cancelAll();
    this.endThread(new Cancelled());
  }

  private startNext(): void {
    if (this.current || this.queue.length === 0) return;
    if (this.memory !== this.host.settings.memory) this.dropThread();
    const job = (this.current = this.queue.shift() as Job);
    this.thread ??= this.startThread();
    this.thread.post(job.message);
    // The worker watches the time itself. This is for a step so long that it never looks.
    const { seconds } = job.message.limits;
    const late = new LimitError(`The work was stopped at the time limit of ${count(seconds, 'second')}.`, 'seconds');
    this.endThreadAfter(seconds * 1000 + 2 * GRACE_MILLISECONDS, late);
  }

  private startThread(): Thread {
    const memory = (this.memory = this.host.settings.memory);
    const onMessage = (message: FromWorker): void => {
      if (thread !== this.thread) return;
      if ('progress' in message) return this.current?.onProgress?.(message.progress);
      if ('error' in message) this.current?.reject(new Error(message.error));
      else this.current?.resolve(message.output as never);
      this.finishJob();
    };
    const onDeath = (outOfMemory: boolean): void => {
      const reason = outOfMemory
        ? `The work ran out of its ${memory} MB of memory. Raise the limit with the setting ptg.limits.memory.`
        : 'The worker ended before its work was done. Solve again to start a new one.';
      if (thread === this.thread) this.endThread(new Error(reason));
    };
    const thread = this.host.spawn({ onMessage, onDeath }, memory);
    return thread;
  }

  private endThreadAfter(milliseconds: number, reason: Error): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.endThread(reason), Math.min(milliseconds, LONGEST_TIMER));
  }

  private dropThread(): void {
    const { thread } = this;
    this.thread = undefined;
    thread?.terminate();
  }

  private endThread(reason: Error): void {
    this.dropThread();
    this.current?.reject(reason);
    this.finishJob();
  }

  private finishJob(): void {
    clearTimeout(this.timer);
    this.current = undefined;
    this.startNext();
  }
}
