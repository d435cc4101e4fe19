// The limits that only the process can keep: its memory, and the time of code that reports to no budget.
import vm from 'node:vm';
import type { Budget, Progress } from '../base/budget.js';
import { LimitError } from '../base/limits.js';
import { builtin } from './builtin.js';

/** Of the heap. Beyond this the collector thrashes, and then the process dies without a word of ours. */
const MOST_MEMORY = 0.8;
/** The part of the heap's limit that is for young objects alone. */
const NURSERY_BYTES = 48 * 2 ** 20;
/** No heap fills up within this many polls of the start. */
const UNWATCHED_POLLS = 8;

let polls = 0;
let v8: ReturnType<typeof builtin<'node:v8'>> | undefined;

export function outOfMemory(phase: string): LimitError {
  const megabytes = Math.round((builtin('node:v8').getHeapStatistics().heap_size_limit - NURSERY_BYTES) / 2 ** 20);
  return new LimitError(
    `${phase} was stopped at the memory limit of ${megabytes} MB. Raise it with NODE_OPTIONS=--max-old-space-size=${2 * megabytes}.`,
  );
}

/** For a budget's poll: stops the work before the memory runs out. */
export function checkMemory({ phase }: Progress): void {
  if (++polls <= UNWATCHED_POLLS) return;
  const { used_heap_size: used, heap_size_limit: limit } = (v8 ??= builtin('node:v8')).getHeapStatistics();
  if (used > MOST_MEMORY * (limit - NURSERY_BYTES) + NURSERY_BYTES / 3) throw outOfMemory(phase);
}

/** Stops the work at the time limit wherever it is, inside a library too. It must leave nothing half done that is used again. */
export function withinTime<Result>(budget: Budget, work: () => Result): Result {
  const timeout = Math.min(2 ** 31 - 1, Math.max(1, Math.ceil(budget.millisecondsLeft())));
  try {
    return vm.runInNewContext('work()', { work }, { timeout, displayErrors: false }) as Result;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? budget.outOfTime() : error;
  }
}
