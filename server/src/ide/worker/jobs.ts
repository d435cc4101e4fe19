// What the server asks of its workers. A job carries the text that it is about, so a new worker can take any job.
import type { Section } from '../../report/words.js';
import type { Progress } from '../../base/budget.js';
import type { Limits } from '../../base/limits.js';
import type { Answer, Query, QueryKind } from '../../engine/explorer/questions.js';
import type { SolveRequest } from '../../engine/session.js';
import type { GameClass } from '../../game/class.js';
import type { ImportOptions, ImportResult } from '../../import/index.js';
import type { Diagnostic } from '../../syntax/diagnostic.js';
import type { Snapshot } from '../../engine/snapshot.js';

export interface Checked {
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined while there are errors, or while the states are being explored. */
  readonly gameClass: GameClass | undefined;
}

export interface Jobs {
  check: [Omit<SolveRequest, 'engine'>, Checked];
  /** Undefined if exploring the states finds an error. */
  solve: [SolveRequest, Snapshot | undefined];
  advise: [{ source: SolveRequest; location: string }, Section[]];
  describeEdge: [{ source: SolveRequest; origin: number }, string[]];
  explore: [{ source: SolveRequest; query: Query }, Answer<QueryKind>];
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
