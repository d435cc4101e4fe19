// What the server asks of its workers. A job carries the text that it is about, so a new worker can take any job.
import type { Section } from '../../report/words.js';
import type { Progress } from '../../base/budget.js';
import type { Limits } from '../../base/limits.js';
import type { Answer, ImportOptions, ImportResult, Query, QueryKind } from '../../protocol.js';
import type { Findings } from '../../lsp/documents/checking.js';
import type { Snapshot } from '../../engine/snapshot.js';

export interface Source {
  readonly text: string;
  readonly limits: Limits;
  readonly engine: 'sweep' | 'paper';
}

export interface Jobs {
  check: [Omit<Source, 'engine'>, Findings];
  /** Undefined if exploring the states finds an error. */
  solve: [Source, Snapshot | undefined];
  advise: [{ source: Source; location: string }, Section[]];
  describeEdge: [{ source: Source; origin: number }, string[]];
  explore: [{ source: Source; query: Query }, Answer<QueryKind>];
  import: [{ bytes: Uint8Array; options: ImportOptions }, ImportResult];
}

export type JobName = keyof Jobs;

export interface ToWorker {
  readonly name: JobName;
  readonly input: Jobs[JobName][0];
  readonly limits: Limits;
  /** Set to 1 to stop the job. It is absent where threads cannot share memory. */
  readonly stop: Int32Array | undefined;
}

export type FromWorker = { readonly progress: Progress } | { readonly output: unknown } | { readonly error: string };
