// What crosses to a worker of `ptg vary`. After the job it is sent one point at a time, and answers each.
import type { Limits } from '../../base/limits.js';
import type { DataCache } from '../common/data-files.js';

export interface VaryJob {
  readonly text: string;
  readonly folder: string;
  readonly data: DataCache;
  readonly defines: ReadonlyMap<string, string>;
  readonly constant: string;
  readonly clock: string;
  /** For each point by itself. */
  readonly limits: Limits;
}
