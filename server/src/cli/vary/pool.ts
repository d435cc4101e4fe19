import path from 'node:path';
import { count } from '../../base/plurals.js';
import type { VariedPoint } from '../../engine/vary/point.js';
import { outOfMemory } from '../common/memory.js';
import { showProgress } from '../common/terminal.js';
import type { VaryJob } from './worker.js';

const PROGRESS_MILLISECONDS = 200;

/** Gives the points in their order. After Ctrl+C it gives only those that are done. */
export async function solvePoints(job: VaryJob, points: readonly string[], threads: number): Promise<VariedPoint[]> {
  // The other commands need not wait for it to load.
  const { Piscina } = await import('piscina');
  const filename = path.join(__dirname, 'ptg-vary.js');
  const size = Math.min(threads, points.length);
  const pool = new Piscina<string, VariedPoint>({
    filename,
    name: 'solve',
    workerData: job,
    minThreads: size,
    maxThreads: size,
  });
  const results: VariedPoint[] = [];
  let done = 0;
  const solve = async (at: string, index: number): Promise<void> => {
    try {
      results[index] = await pool.run(at);
    } catch (error) {
      // The pool replaces a thread that has run out of memory, so only this point fails.
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      results[index] = { at, failure: { kind: 'limit', message: outOfMemory('Solving').message } };
    }
    done++;
  };
  const timer = setInterval(
    () => showProgress({ phase: `Solved ${done} of ${count(points.length, 'point')}`, fraction: undefined }),
    PROGRESS_MILLISECONDS,
  );
  try {
    await new Promise((resolve, reject) => {
      process.once('SIGINT', resolve);
      pool.on('error', reject);
      Promise.all(points.map(solve)).then(resolve, reject);
    });
    return results.flat();
  } finally {
    clearInterval(timer);
    process.removeAllListeners('SIGINT');
    await pool.destroy();
  }
}
