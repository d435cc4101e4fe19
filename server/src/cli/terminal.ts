// Output for a process that is busy: written at once, so that memory stays flat and a closed pipe is noticed.
import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { getHeapStatistics } from 'node:v8';
import type { Progress } from '../base/budget.js';
import { LimitError } from '../base/limits.js';

const OUTPUT = 1;
const ERRORS = 2;
const CHUNK = 1 << 16;
const QUIET_MILLISECONDS = 1000;
const REFRESH_MILLISECONDS = 100;
/** Of the heap. Beyond this the collector thrashes, and then the process dies without a word of ours. */
const MOST_MEMORY = 0.8;
/** The part of the heap's limit that is for young objects alone. */
const NURSERY_BYTES = 48 * 2 ** 20;

/** Whoever read the output has gone. */
export class ClosedPipe extends Error {}

let pending = '';
let progressShown = false;
let lastRefresh = 0;
const started = Date.now();

function writeAll(descriptor: number, text: string): void {
  // A Windows console needs Node's own conversion of the text.
  if (isatty(descriptor)) return void (descriptor === OUTPUT ? process.stdout : process.stderr).write(text);
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') throw new ClosedPipe();
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function clearProgress(): void {
  if (progressShown) writeAll(ERRORS, '\r\x1b[K');
  progressShown = false;
}

export function flush(): void {
  const text = pending;
  pending = '';
  clearProgress();
  if (text) writeAll(OUTPUT, text);
}

export function write(text: string): void {
  pending += text;
  if (pending.length >= CHUNK) flush();
}

export function print(line = ''): void {
  write(`${line}\n`);
}

/** To standard error. */
export function tell(line: string): void {
  flush();
  writeAll(ERRORS, `${line}\n`);
}

/** Shows long work on a terminal, and stops it before the memory runs out. */
export function watch({ phase, fraction }: Progress): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used > MOST_MEMORY * (limit - NURSERY_BYTES) + NURSERY_BYTES / 3) {
    const megabytes = Math.round((limit - NURSERY_BYTES) / 2 ** 20);
    throw new LimitError(
      `${phase} was stopped at the memory limit of ${megabytes} MB. Raise it with NODE_OPTIONS=--max-old-space-size=${2 * megabytes}.`,
    );
  }
  const now = Date.now();
  if (now - started < QUIET_MILLISECONDS || now - lastRefresh < REFRESH_MILLISECONDS || !isatty(ERRORS)) return;
  lastRefresh = now;
  progressShown = true;
  const share = fraction ? ` ${Math.floor(100 * fraction)}%` : '';
  writeAll(ERRORS, `\r\x1b[K${phase}${share}, ${Math.floor((now - started) / 1000)} s`);
}
