import { hasErrors } from '../../syntax/diagnostic.js';
import type { Analysis } from '../../model/analysis.js';
import type { GameStatus } from '../../protocol.js';
import type { Client } from './client.js';
import { ProgressBar } from './progress.js';
import { Cancelled, WorkerHandle } from '../pool/handle.js';
import type { SolveRequest } from '../../engine/session.js';
import type { JobName, Jobs } from '../../ide/worker/jobs.js';
import type { LocationSummary, Snapshot } from '../../engine/snapshot.js';

const fingerprints = new WeakMap<Analysis, string>();

/** Equal for two texts that differ only in comments and layout. */
export function fingerprintOf(analysis: Analysis): string {
  let fingerprint = fingerprints.get(analysis);
  if (fingerprint === undefined) {
    const { tokens, declarations } = analysis.model.tree;
    const words = tokens.texts.filter((text) => text !== ';').join(' ');
    fingerprints.set(analysis, (fingerprint = `${declarations.length} ${hasErrors(analysis.diagnostics)} ${words}`));
  }
  return fingerprint;
}

/** The values of one version of a document. */
export class Result {
  private static made = 0;
  readonly revision = ++Result.made;
  private index: Map<string, number> | undefined;

  constructor(
    readonly source: SolveRequest,
    readonly fingerprint: string,
    readonly snapshot: Snapshot,
  ) {}

  private indexOf(location: string): number | undefined {
    this.index ??= new Map(this.snapshot.locations.map((name, i) => [name, i]));
    return this.index.get(location);
  }

  briefOf(location: string): string | undefined {
    const index = this.indexOf(location);
    return index === undefined ? undefined : this.snapshot.briefs[index];
  }

  summaryOf(location: string): LocationSummary | undefined {
    const index = this.indexOf(location);
    return index === undefined ? undefined : (JSON.parse(this.snapshot.summaries[index]) as LocationSummary);
  }
}

/** Solves one document in a worker of its own, which also holds its cache. A newer solve replaces an older one. */
export class Solving {
  phase: GameStatus['phase'] = 'unsolved';
  /** Why the last solve failed, and the fingerprint of the text that it failed on. */
  failure: { readonly message: string; readonly fingerprint: string } | undefined;
  result: Result | undefined;
  private readonly worker: WorkerHandle;
  private running: { readonly source: SolveRequest; readonly done: Promise<void> } | undefined;

  constructor(
    private readonly client: Client,
    private readonly title: string,
    private readonly onChange: () => void,
  ) {
    this.worker = new WorkerHandle(client);
  }

  /** Resolves when the solve has ended, in whatever way. */
  solve(analysis: Analysis): Promise<void> {
    const { limits, engine } = this.client.settings;
    const source = { text: analysis.model.tree.text, limits, engine };
    const same = this.running?.source;
    if (this.running && same?.text === source.text && same.limits === limits && same.engine === engine)
      return this.running.done;
    this.worker.cancelAll();
    this.running = undefined;
    this.failure = undefined;
    this.phase = hasErrors(analysis.diagnostics) ? 'errors' : 'solving';
    if (this.phase === 'solving') this.running = { source, done: this.run(source, fingerprintOf(analysis)) };
    this.onChange();
    return this.running?.done ?? Promise.resolve();
  }

  private async run(source: SolveRequest, fingerprint: string): Promise<void> {
    const bar = new ProgressBar(this.client, `Solving ${this.title}`, () => this.cancel());
    const outcome = await this.worker
      .run('solve', source, (progress) => bar.report(progress))
      .catch((error: Error) => error);
    bar.end();
    if (this.running?.source !== source) return;
    this.running = undefined;
    this.phase = outcome instanceof Error ? 'stopped' : outcome ? 'solved' : 'errors';
    if (!(outcome instanceof Error)) this.result = outcome ? new Result(source, fingerprint, outcome) : this.result;
    else if (!(outcome instanceof Cancelled)) this.failure = { message: outcome.message, fingerprint };
    this.onChange();
  }

  cancel(): void {
    this.worker.cancelAll();
  }

  /** Asks the worker about the values at hand. It waits for a solve that is under way. */
  async ask<Name extends Extract<JobName, 'advise' | 'describeEdge' | 'explore'>>(
    name: Name,
    question: Omit<Jobs[Name][0], 'source'>,
  ): Promise<Jobs[Name][1]> {
    while (this.running) await this.running.done;
    if (!this.result) throw new Error('The game is not solved yet.');
    return this.worker.run(name, { ...question, source: this.result.source } as Jobs[Name][0]);
  }

  dispose(): void {
    this.running = undefined;
    this.worker.dispose();
  }
}
