import path from 'node:path';
import type { Worker } from 'node:worker_threads';
import type { VariedPoint } from '../../engine/vary/point.js';
import { builtin } from '../common/builtin.js';
import { outOfMemory } from '../common/memory.js';
import type { VaryJob } from './job.js';

export interface PoolOptions {
  readonly threads: number;
  /** Ends the work at once. The points that are not done then have no result. */
  readonly signal: AbortSignal;
  readonly onResult: (index: number, point: VariedPoint) => void;
}

function answerOf(worker: Worker, at: string): Promise<VariedPoint | undefined> {
  return new Promise<VariedPoint | undefined>((resolve, reject) => {
    worker.removeAllListeners('message').removeAllListeners('error').removeAllListeners('exit');
    worker
      .once('message', resolve)
      .once('error', reject)
      .once('exit', () => resolve(undefined));
    worker.postMessage(at);
  });
}

/** Each thread takes the next point as soon as it is free. One that runs out of memory fails its point, and is replaced. */
export async function solvePoints(
  job: VaryJob,
  points: readonly string[],
  { threads, signal, onResult }: PoolOptions,
): Promise<void> {
  const workers = new Set<Worker>();
  let next = 0;
  const stop = (): void => {
    next = points.length;
    for (const worker of workers) void worker.terminate();
  };
  const work = async (): Promise<void> => {
    let worker: Worker | undefined;
    while (next < points.length) {
      const index = next++;
      const at = points[index];
      worker ??= new (builtin('node:worker_threads').Worker)(path.join(__dirname, 'ptg-vary.js'), { workerData: job });
      workers.add(worker);
      try {
        const point = await answerOf(worker, at);
        if (point) onResult(index, point);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
        worker = undefined;
        onResult(index, { at, failure: { kind: 'limit', message: outOfMemory('Solving').message } });
      }
    }
    await worker?.terminate();
  };
  signal.addEventListener('abort', stop);
  try {
    await Promise.all(Array.from({ length: Math.min(threads, points.length) }, work));
  } finally {
    stop();
  }
}
