// The limit that only the process can keep: its memory.
import type { Progress } from '../../base/budget.js';
import { LimitError } from '../../base/limits.js';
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
